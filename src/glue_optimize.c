/* The optimizer's routines. */
#include "glue_problem.h"

#include "search/walks.h"

#include <string.h>

static void put_row(SEXP table, R_xlen_t row, const double *values) {
  for (R_xlen_t column = 0; column < Rf_xlength(table); column++) {
    REAL(VECTOR_ELT(table, column))[row] = values[column];
  }
}

/* The source has one list of roots, whatever the sites. */
SEXP r_sample_cost(SEXP handle, SEXP sources, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_problem problem = glue_problem(host, sources, settings);
  const ts_source *source = problem.sources;
  const ts_cost cost =
      ts_sample_cost(host, &source->reversed, &problem.roles, source->design,
                     source->roots[0], source->work, problem.key);
  const char *names[] = {"small_work", "large_work", "large_pairs",
                         "bytes",      "cut_short",  ""};
  SEXP result = glue_table(names, REALSXP, 1);
  put_row(result, 0,
          (double[]){cost.small_work, cost.large_work, cost.large_pairs,
                     cost.bytes, cost.cut_short});
  return result;
}

/* A list of the `seeds`, as a table, and the `sums` that they cover. */
static SEXP found_list(const ts_search *search, bool reserves) {
  const ts_found found = ts_found_seeds(search, reserves);
  const char *parts[] = {"seeds", "sums", ""};
  const char *names[] = {"index",           "hits",           "targets",
                         "others",          "reserve",        "reserve_hits",
                         "reserve_targets", "reserve_others", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, parts));
  SEXP table =
      SET_VECTOR_ELT(result, 0, glue_table(names, REALSXP, found.count));
  for (int32_t i = 0; i < found.count; i++) {
    const ts_explained seed = found.seeds[i];
    put_row(table, i,
            (double[]){seed.node + 1, seed.gain.hits, seed.gain.targets,
                       seed.gain.others, seed.reserve + 1,
                       seed.reserve_gain.hits, seed.reserve_gain.targets,
                       seed.reserve_gain.others});
  }
  SET_VECTOR_ELT(result, 1, glue_doubles(found.total.sums, TS_SUMS));
  UNPROTECT(1);
  return result;
}

static int32_t count_members(const ts_search *search) {
  int32_t count = 0;
  for (int32_t i = 0; i < search->problem->site_count; i++) {
    count += search->sites[i].covers->size;
  }
  return count;
}

/* What each member would add alone. The selections are emptied. */
static SEXP alone_table(const ts_search *search) {
  const char *names[] = {"index", "hits", "targets", "others", ""};
  SEXP table = PROTECT(glue_table(names, REALSXP, count_members(search)));
  for (int32_t i = 0, row = 0; i < search->problem->site_count; i++) {
    ts_selection *selection = &search->sites[i].selection;
    selection->host = search->host;
    ts_choose_set(selection, (ts_nodes){0, NULL});
    for (int32_t member = 0; member < selection->members.count; member++) {
      const ts_outcome gain = selection->scenarios->gains[member];
      put_row(table, row++,
              (double[]){selection->members.items[member] + 1, gain.hits,
                         gain.targets, gain.others});
    }
  }
  UNPROTECT(1);
  return table;
}

static SEXP size_totals(const ts_search *search) {
  const size_t count = (size_t)count_members(search) + 1;
  double *totals = TS_NEW(search->host, double, count);
  for (int32_t i = 0; i < search->problem->site_count; i++) {
    ts_targets_by_size(search->sites[i].covers, totals);
  }
  return glue_doubles(totals, (R_xlen_t)count);
}

static SEXP granted_sums(const ts_search *search) {
  ts_weight granted = {{0}};
  for (int32_t i = 0; i < search->problem->site_count; i++) {
    ts_add_weight(&granted, 1, &search->sites[i].granted);
  }
  return glue_doubles(granted.sums, TS_SUMS);
}

/* One sample, and a search on it for each goal in turn. A goal that has a
 * `proof` is then bounded. */
SEXP r_search(SEXP handle, SEXP sources, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_problem problem = glue_problem(host, sources, settings);
  const ts_search search = ts_sample_sites(host, &problem);
  const bool explain = glue_integer(settings, "explain") == 1;
  SEXP goals = glue_field(settings, "goals");
  const char *names[] = {"found", "bound", "granted", "alone", "by_size", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP found = glue_add(result, 0, VECSXP, Rf_xlength(goals));
  for (R_xlen_t i = 0; i < Rf_xlength(goals); i++) {
    SEXP goal = VECTOR_ELT(goals, i);
    ts_improve(&search, glue_goal(goal),
               glue_double(settings, "search_effort"));
    SET_VECTOR_ELT(found, i, found_list(&search, explain));
    if (!Rf_isNull(glue_field(goal, "proof"))) {
      const ts_proof proof = glue_proof(glue_field(goal, "proof"));
      const ts_bound bound = ts_bound_sites(&search, &proof);
      SET_VECTOR_ELT(
          result, 1,
          glue_doubles((double[]){bound.score, bound.incumbent, bound.work},
                       3));
    }
  }
  SET_VECTOR_ELT(result, 2, granted_sums(&search));
  if (glue_integer(settings, "alone") == 1) {
    SET_VECTOR_ELT(result, 3, alone_table(&search));
  }
  if (explain) {
    SET_VECTOR_ELT(result, 4, size_totals(&search));
  }
  UNPROTECT(1);
  return result;
}

/* Lets the tests hold the proof against every set of a cover that they make up.
 * `weights` has a column for each item, and the nodes are in group order. */
SEXP r_prove(SEXP handle, SEXP members, SEXP weights, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_nodes nodes = glue_nodes(host, glue_field(settings, "candidates"));
  ts_items items = {0};
  for (R_xlen_t item = 0; item < Rf_xlength(members); item++) {
    ts_weight weight;
    memcpy(weight.sums, REAL(weights) + TS_SUMS * item, sizeof(weight.sums));
    ts_items_add(host, &items, glue_nodes(host, VECTOR_ELT(members, item)),
                 &weight);
  }
  ts_items_check(host);
  const ts_site_problem site = {
      ts_cover_new(host, &items, nodes, nodes.items),
      glue_pool(settings, settings),
      glue_nodes(host, glue_field(settings, "incumbent"))};
  const ts_proof proof = glue_proof(settings);
  ts_host *child = ts_child_host(host);
  return Rf_ScalarReal(ts_prove(host, &child, &site, 1, &proof).score);
}

SEXP r_walk_sums(SEXP handle, SEXP process, SEXP worth, SEXP steps) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  SEXP result = PROTECT(glue_vector(REALSXP, model.graph.nodes));
  ts_walk_sums(host, &model, REAL(worth), Rf_asInteger(steps), REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP r_risk_ceiling(SEXP handle, SEXP process, SEXP starts, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const char *names[] = {"risks", "finished", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP risks =
      SET_VECTOR_ELT(result, 0, glue_doubles(REAL(starts), Rf_xlength(starts)));
  const bool finished =
      ts_risk_ceiling(host, &model, glue_double(settings, "least"),
                      glue_double(settings, "work"), REAL(risks));
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(finished));
  UNPROTECT(1);
  return result;
}
