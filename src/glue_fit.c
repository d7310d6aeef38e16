/* Routines behind the likelihood of cascades. */
#include "glue.h"

#include "fit/gibbs.h"
#include "fit/likelihood.h"

#include <string.h>

SEXP r_log_likelihood(SEXP handle, SEXP contacts, SEXP beta, SEXP lasting) {
  SEXP ends = glue_field(contacts, "group_ends");
  const ts_contacts data = {glue_graph(glue_field(contacts, "senders")),
                            REAL(glue_field(contacts, "failures")),
                            INTEGER(glue_field(contacts, "escaped")),
                            REAL(glue_field(contacts, "watched")),
                            glue_graph(glue_field(contacts, "receivers")),
                            {Rf_length(ends), INTEGER(ends)},
                            glue_double(contacts, "gamma")};
  const char *names[] = {"value", "settled", "lasting", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 2, glue_doubles(REAL(lasting), Rf_xlength(lasting)));
  const ts_likelihood found = ts_log_likelihood(
      glue_host(handle), &data, Rf_asReal(beta), REAL(VECTOR_ELT(result, 2)));
  SET_VECTOR_ELT(result, 0, Rf_ScalarReal(found.value));
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(found.settled));
  UNPROTECT(1);
  return result;
}

static ts_design design(SEXP designs, SEXP rates, const char *name) {
  SEXP x = glue_field(designs, name);
  return (ts_design){Rf_nrows(x), Rf_ncols(x), REAL(x),
                     REAL(glue_field(rates, name))};
}

static double *add_zeros(SEXP list, R_xlen_t place, R_xlen_t count) {
  double *values = REAL(glue_add(list, place, REALSXP, count));
  if (count > 0) {
    memset(values, 0, (size_t)count * sizeof(double));
  }
  return values;
}

/* A copy of a part of the state for the sampler to change, or else the part. */
static double *add_state(SEXP list, R_xlen_t place, SEXP values, bool copy) {
  SET_VECTOR_ELT(list, place,
                 copy ? glue_doubles(REAL(values), Rf_xlength(values))
                      : values);
  return REAL(VECTOR_ELT(list, place));
}

/* Sums over `settings$draws`, each after a sweep if `data` has `gaps`. Those
 * follow `settings$warm` sweeps that are not counted. */
SEXP r_hazards(SEXP handle, SEXP data, SEXP rates, SEXP state, SEXP settings) {
  ts_host *host = glue_host(handle);
  SEXP designs = glue_field(data, "x");
  SEXP gaps = glue_field(data, "gaps");
  const bool latent = !Rf_isNull(gaps);
  const int32_t draws = glue_integer(settings, "draws");
  const ts_hazards model = {
      design(designs, rates, "nodes"), design(designs, rates, "steps"),
      design(designs, rates, "arcs"), INTEGER(glue_field(data, "stretch")),
      glue_double(data, "deadline")};
  const R_xlen_t size = ts_coefficients(&model);
  const char *names[] = {"step",        "period", "nodes",   "steps", "arcs",
                         "information", "scores", "figures", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const ts_cases cases = {
      glue_graph(glue_field(data, "contacts")),
      INTEGER(glue_field(data, "arc_row")),
      INTEGER(glue_field(data, "node_row")),
      REAL(glue_field(data, "spared")),
      add_state(result, 0, glue_field(state, "step"), latent),
      add_state(result, 1, glue_field(state, "period"), latent)};
  ts_hazard_sums sums = {.residuals = {add_zeros(result, 2, model.nodes.rows),
                                       add_zeros(result, 3, model.steps.rows),
                                       add_zeros(result, 4, model.arcs.rows)},
                         .information = add_zeros(result, 5, size * size),
                         .score = add_zeros(result, 6, size * draws)};
  double *figures = add_zeros(result, 7, 4);
  ts_hazard_pass *pass = ts_new_hazard_pass(host, &model, &cases);
  ts_gibbs *gibbs = NULL;
  if (latent) {
    const ts_gaps open = {
        REAL(glue_field(gaps, "earliest")), REAL(glue_field(gaps, "latest")),
        REAL(glue_field(gaps, "unseen")), glue_double(gaps, "mean_period")};
    gibbs = ts_new_gibbs(host, &model, &cases, open,
                         glue_key(glue_field(settings, "key")));
  }
  for (int32_t draw = -glue_integer(settings, "warm"); draw < draws; draw++) {
    if (latent) {
      ts_sweep(host, gibbs);
    }
    if (draw >= 0) {
      ts_add_hazards(host, pass, &sums);
      sums.score += size;
      figures[0] += sums.value;
      figures[1] += sums.attributed;
      figures[2] += sums.infections;
      figures[3] += sums.unexplained;
    }
  }
  UNPROTECT(1);
  return result;
}
