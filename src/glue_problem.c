/* The optimizer's lists as the core's types. R/optimize-sample.R makes them. */
#include "glue_problem.h"

static const double *doubles_or_null(SEXP list, const char *name) {
  SEXP values = glue_field(list, name);
  return Rf_isNull(values) ? NULL : REAL(values);
}

static ts_nodes flag(ts_host *host, uint8_t *flags, SEXP roles,
                     const char *name, uint8_t role) {
  const ts_nodes nodes = glue_nodes(host, glue_field(roles, name));
  for (int32_t i = 0; i < nodes.count; i++) {
    flags[nodes.items[i]] |= role;
  }
  return nodes;
}

ts_roles *glue_roles(ts_host *host, SEXP roles) {
  SEXP pool = glue_field(roles, "pool");
  SEXP quotas = glue_field(pool, "quotas");
  SEXP group = glue_field(pool, "group");
  uint8_t *flags = TS_NEW(host, uint8_t, glue_integer(roles, "nodes"));
  flag(host, flags, roles, "targets", TS_TARGET);
  flag(host, flags, roles, "immune", TS_IMMUNE);
  ts_roles *own = TS_NEW(host, ts_roles, 1);
  own->flags = flags;
  own->has_idle = flag(host, flags, roles, "idle", TS_IDLE).count > 0;
  own->audience = glue_audience(host, roles);
  own->candidates = flag(host, flags, roles, "candidates", TS_CANDIDATE);
  own->included = flag(host, flags, roles, "included", TS_INCLUDED);
  own->pool = (ts_pool){glue_integer(pool, "least"),
                        glue_integer(pool, "size"),
                        Rf_length(quotas),
                        INTEGER(quotas),
                        Rf_isNull(group) ? NULL : INTEGER(group),
                        doubles_or_null(pool, "prices"),
                        glue_double(pool, "budget")};
  return own;
}

ts_design glue_design(ts_host *host, SEXP design) {
  const double *draws = REAL(glue_field(design, "draws"));
  const double *caps = REAL(glue_field(design, "caps"));
  return (ts_design){.model = glue_model(host, glue_field(design, "process")),
                     .roots = glue_nodes(host, glue_field(design, "roots")),
                     .shares = doubles_or_null(design, "shares"),
                     .root_draws = draws[0],
                     .hit_draws = draws[1],
                     .world_draws = draws[2],
                     .netted = glue_integer(design, "netted") == 1,
                     .first_cell = glue_integer(design, "first_cell") - 1,
                     .hit_cell = glue_integer(design, "hit_cell") - 1,
                     .largest = glue_integer(design, "largest"),
                     .cap = caps[0],
                     .cap_per_target = caps[1]};
}

/* A row of a table of forms: see new_forms(). */
static ts_form form_at(SEXP forms, R_xlen_t row) {
  return (ts_form){(int32_t)doubles_or_null(forms, "first")[row] - 1,
                   (int32_t)doubles_or_null(forms, "last")[row],
                   {doubles_or_null(forms, "targets")[row],
                    doubles_or_null(forms, "others")[row]},
                   doubles_or_null(forms, "constant")[row]};
}

static int32_t count_forms(SEXP forms) {
  return Rf_length(glue_field(forms, "first"));
}

ts_goal glue_goal(ts_host *host, SEXP goal) {
  SEXP numerators = glue_field(goal, "numerators");
  SEXP given = glue_field(goal, "constraints");
  ts_score *scores = TS_NEW(host, ts_score, count_forms(numerators));
  ts_form *constraints = TS_NEW(host, ts_form, count_forms(given));
  for (int32_t i = 0; i < count_forms(numerators); i++) {
    scores[i] = (ts_score){form_at(numerators, i),
                           form_at(glue_field(goal, "denominators"), i)};
  }
  for (int32_t i = 0; i < count_forms(given); i++) {
    constraints[i] = form_at(given, i);
  }
  return (ts_goal){scores, count_forms(numerators), constraints,
                   count_forms(given), glue_integer(goal, "least")};
}

ts_proof glue_proof(ts_host *host, SEXP proof) {
  SEXP forms = glue_field(proof, "forms");
  ts_inequality *all = TS_NEW(host, ts_inequality, count_forms(forms));
  for (int32_t i = 0; i < count_forms(forms); i++) {
    all[i] =
        (ts_inequality){form_at(forms, i), doubles_or_null(forms, "alpha")[i],
                        doubles_or_null(forms, "tilt")[i],
                        doubles_or_null(forms, "largest")[i]};
  }
  return (ts_proof){{all, glue_integer(proof, "scores"), count_forms(forms),
                     glue_integer(proof, "ratio") == 1},
                    doubles_or_null(forms, "scale"),
                    glue_double(proof, "closeness"),
                    glue_double(proof, "work"),
                    glue_double(proof, "bytes")};
}
