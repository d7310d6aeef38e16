/* Routines behind the limits and the fit of beta. */
#include "glue.h"

#include "fit/likelihood.h"
#include "simulate/rare.h"

/* A matrix with a column for each set, and a row for each figure of a
 * ts_findings. `room` has a column for each set too. */
SEXP r_scout(SEXP handle, SEXP process, SEXP seed_sets, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const double *total = REAL(glue_field(settings, "total"));
  const ts_survey survey = {glue_audience(host, settings),
                            {total[0], total[1]},
                            glue_integer(settings, "runs"),
                            glue_integer(settings, "budget"),
                            glue_key(glue_field(settings, "key"))};
  const int32_t count = Rf_length(seed_sets);
  const ts_nodes *sets = glue_sets(host, seed_sets);
  const double *room = REAL(glue_field(settings, "room"));
  const double *largest = REAL(glue_field(settings, "largest"));
  const int *steady = LOGICAL(glue_field(settings, "steady"));
  ts_errand *errands = TS_NEW(host, ts_errand, count);
  for (int32_t set = 0; set < count; set++, room += 2) {
    errands[set] =
        (ts_errand){sets[set], {room[0], room[1]}, largest[set], steady[set]};
  }
  ts_findings *findings = TS_NEW(host, ts_findings, count);
  ts_scout(host, &model, &survey, errands, count, findings);

  SEXP result = Rf_allocMatrix(REALSXP, 9, count);
  double *cell = REAL(result);
  for (int32_t set = 0; set < count; set++) {
    const ts_findings *found = findings + set;
    for (int32_t k = 0; k < 2; k++) {
      *cell++ = found->excess[k];
      *cell++ = found->most[k];
      *cell++ = found->chance[k];
      *cell++ = found->floor[k];
    }
    *cell++ = found->horizon;
  }
  return result;
}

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
