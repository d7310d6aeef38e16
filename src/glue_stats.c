/* Routines behind the fit of beta. */
#include "glue.h"

#include "fit/likelihood.h"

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
