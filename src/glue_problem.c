/* The optimizer's lists as the core's types. R/optimize-sample.R makes them. */
#include "glue_problem.h"

static const double *doubles_or_null(SEXP list, const char *name) {
  SEXP values = glue_field(list, name);
  return Rf_isNull(values) ? NULL : REAL(values);
}

static void flag(uint8_t *flags, ts_nodes nodes, uint8_t role) {
  for (int32_t i = 0; i < nodes.count; i++) {
    flags[nodes.items[i]] |= role;
  }
}

ts_pool glue_pool(SEXP site, SEXP settings) {
  SEXP quotas = glue_field(site, "quotas");
  SEXP group = glue_field(settings, "pool_group");
  return (ts_pool){glue_integer(site, "least"),
                   glue_integer(site, "size"),
                   Rf_length(quotas),
                   INTEGER(quotas),
                   Rf_isNull(group) ? NULL : INTEGER(group),
                   doubles_or_null(settings, "prices"),
                   glue_double(settings, "budget")};
}

static ts_source source_for(ts_host *host, SEXP source) {
  return (ts_source){
      glue_model(host, glue_field(source, "reversed")),
      {doubles_or_null(source, "shares"), glue_double(source, "root_draws"),
       glue_double(source, "hit_draws"), glue_double(source, "survival"),
       glue_integer(source, "largest"), glue_double(source, "cap"),
       glue_double(source, "cap_per_target")},
      glue_sets(host, glue_field(source, "roots")),
      doubles_or_null(source, "unmeasured"),
      glue_double(source, "work")};
}

ts_problem glue_problem(ts_host *host, SEXP sources, SEXP settings) {
  SEXP given = glue_field(settings, "sites");
  ts_source *models = TS_NEW(host, ts_source, Rf_length(sources));
  for (int32_t i = 0; i < Rf_length(sources); i++) {
    models[i] = source_for(host, VECTOR_ELT(sources, i));
  }
  uint8_t *flags = TS_NEW(host, uint8_t, models->reversed.graph.nodes);
  ts_site *sites = TS_NEW(host, ts_site, Rf_length(given));
  for (int32_t i = 0; i < Rf_length(given); i++) {
    SEXP site = VECTOR_ELT(given, i);
    sites[i] = (ts_site){glue_nodes(host, glue_field(site, "candidates")),
                         glue_nodes(host, glue_field(site, "include")),
                         glue_pool(site, settings),
                         glue_sets(host, glue_field(site, "starts"))};
    flag(flags, sites[i].candidates, TS_CANDIDATE);
    flag(flags, sites[i].included, TS_INCLUDED);
  }
  const ts_roles roles = {flags, glue_audience(host, settings),
                          glue_double(settings, "most_harm")};
  flag(flags, roles.audience.targets, TS_TARGET);
  flag(flags, models->reversed.immune, TS_IMMUNE);
  return (ts_problem){roles,
                      sites,
                      Rf_length(given),
                      Rf_length(glue_field(VECTOR_ELT(given, 0), "starts")),
                      models,
                      Rf_length(sources),
                      glue_key(glue_field(settings, "key"))};
}

ts_goal glue_goal(SEXP goal) {
  return (ts_goal){(ts_objective)glue_integer(goal, "number"),
                   glue_double(goal, "cost"),
                   glue_double(goal, "min_targets"),
                   glue_double(goal, "max_others"),
                   glue_double(goal, "trace"),
                   glue_integer(goal, "fewer") == 1};
}

static ts_limit limit_for(SEXP limit) {
  const double *of = REAL(glue_field(limit, "of"));
  return (ts_limit){{of[0], of[1], of[2]},
                    glue_double(limit, "curvature"),
                    glue_double(limit, "constant"),
                    glue_double(limit, "scale")};
}

ts_proof glue_proof(SEXP proof) {
  SEXP limits = glue_field(proof, "limits");
  ts_proof result = {.objective = limit_for(VECTOR_ELT(limits, 0)),
                     .ratio = glue_integer(proof, "ratio") == 1,
                     .demand_count = Rf_length(limits) - 1,
                     .closeness = glue_double(proof, "closeness"),
                     .work = glue_double(proof, "work"),
                     .bytes = glue_double(proof, "bytes")};
  for (int32_t i = 0; i < result.demand_count; i++) {
    result.demands[i] = limit_for(VECTOR_ELT(limits, i + 1));
  }
  return result;
}
