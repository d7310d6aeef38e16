/* The optimizer's routine. */
#include "glue.h"

#include "search/optimize.h"

static SEXP swap_table(const ts_solution *solution) {
  const char *names[] = {"place", "index", "targets", "others", ""};
  SEXP result = PROTECT(glue_table(names, REALSXP, solution->swap_count));
  for (int32_t row = 0; row < solution->swap_count; row++) {
    const ts_swap swap = solution->swaps[row];
    REAL(VECTOR_ELT(result, 0))[row] = swap.place + 1;
    REAL(VECTOR_ELT(result, 1))[row] = swap.node + 1;
    REAL(VECTOR_ELT(result, 2))[row] = swap.outcome.wanted;
    REAL(VECTOR_ELT(result, 3))[row] = swap.outcome.unwanted;
  }
  UNPROTECT(1);
  return result;
}

SEXP r_optimize(SEXP handle, SEXP process, SEXP reversed, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model forward = glue_model(host, process);
  const ts_model backward = glue_model(host, reversed);
  const ts_nodes allowed = glue_nodes(host, glue_field(settings, "allowed"));
  const ts_problem problem = {
      .forward = &forward,
      .backward = &backward,
      .targets = glue_nodes(host, glue_field(settings, "targets")),
      .allowed = ts_flags(host, forward.graph.nodes, allowed),
      .seeds = glue_integer(settings, "n"),
      .goal = {glue_integer(settings, "ratio"), glue_double(settings, "cost")},
      .hits = glue_integer(settings, "hits"),
      .bound = glue_integer(settings, "bound"),
      .effort = glue_double(settings, "effort"),
      .memory = glue_double(settings, "memory"),
      .key = glue_key(glue_field(settings, "key"))};
  const ts_solution solution = ts_optimize(host, &problem);

  const char *names[] = {"seeds", "worlds", "hits", "bound", "swaps", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, glue_integers(solution.seeds, problem.seeds, 1));
  SET_VECTOR_ELT(result, 1, Rf_ScalarReal((double)solution.worlds));
  SET_VECTOR_ELT(result, 2, Rf_ScalarReal((double)solution.hits));
  SET_VECTOR_ELT(result, 3, Rf_ScalarReal(solution.bound));
  SET_VECTOR_ELT(result, 4, swap_table(&solution));
  UNPROTECT(1);
  return result;
}
