/* Immunization's routines. Its samples also go to r_search() and r_explain().
 */
#include "glue_problem.h"

#include "sample/paths.h"
#include "search/averted.h"

/* Gives the sample's `pointer` and its `cost`, which also has the `count` of
 * its outbreaks, and the mean `value` of a world and of its `square`. */
SEXP r_outbreaks(SEXP handle, SEXP process, SEXP roles, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  SEXP efficacy = glue_field(settings, "efficacy");
  const ts_outbreak_design design = {
      &model,
      glue_roles(host, roles),
      REAL(glue_field(settings, "values")),
      Rf_isNull(efficacy) ? NULL : REAL(efficacy),
      glue_nodes(host, glue_field(settings, "sources")),
      glue_integer(settings, "one_source") == 1,
      glue_integer(settings, "worlds"),
      glue_key(glue_field(settings, "key"))};
  ts_outbreaks *sample = TS_NEW(host, ts_outbreaks, 1);
  *sample = ts_draw_outbreaks(host, &design,
                              glue_nodes(host, glue_field(settings, "kept")));
  double cost[] = {sample->work, sample->bytes, sample->count, 0, 0};
  for (int32_t i = 0; i < sample->count; i++) {
    cost[3] += sample->list[i].value / sample->worlds;
    cost[4] += sample->list[i].value * sample->list[i].value / sample->worlds;
  }
  ts_selection *selection = ts_averted_new(host, sample);
  const char *names[] = {"pointer", "cost", ""};
  const char *costs[] = {"work", "bytes", "count", "value", "square", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, R_MakeExternalPtr(selection, handle, roles));
  SET_VECTOR_ELT(result, 1, glue_table(costs, REALSXP, 1));
  for (R_xlen_t i = 0; i < Rf_xlength(VECTOR_ELT(result, 1)); i++) {
    REAL(VECTOR_ELT(VECTOR_ELT(result, 1), i))[0] = cost[i];
  }
  UNPROTECT(1);
  return result;
}

/* What `nodes` avert, and the work that the sample has taken since its draws.
 */
SEXP r_averted(SEXP sample, SEXP nodes) {
  ts_selection *selection = selection_of(sample);
  ts_choose_set(selection, vertices_of(selection, nodes));
  return glue_doubles(
      (double[]){selection->totals->targets, (double)selection->work}, 2);
}

/* The bound on what any allowed set averts. */
SEXP r_prove_paths(SEXP sample, SEXP proof, SEXP nodes) {
  const ts_selection *selection = selection_of(sample);
  ts_host *host = selection->host;
  const ts_proof own = glue_proof(host, proof);
  const ts_nodes set = vertices_of(selection, nodes);
  const ts_cover cover =
      ts_path_cover(host, ts_outbreaks_of(selection), set, own.work);
  return Rf_ScalarReal(ts_prove(host, &cover, &own, set).score);
}
