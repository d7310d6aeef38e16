/* Routines that score nodes and arcs. */
#include "glue.h"

#include "base/top.h"
#include "graph/traverse.h"
#include "scores/influence.h"
#include "scores/nonbacktracking.h"

/* In the subgraph of the nodes `within`, or else `without` some, if not NULL.
 */
SEXP r_influence(SEXP handle, SEXP adjacency, SEXP nodes, SEXP radius,
                 SEXP within, SEXP without) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  uint8_t *members = NULL;
  if (!Rf_isNull(within)) {
    members = ts_flags(host, graph.nodes, glue_nodes(host, within));
  } else if (!Rf_isNull(without)) {
    members = ts_flags(host, graph.nodes, glue_nodes(host, without));
    for (int32_t node = 0; node < graph.nodes; node++) {
      members[node] ^= 1;
    }
  }
  SEXP result = PROTECT(glue_vector(REALSXP, Rf_xlength(nodes)));
  ts_collective_influence(host, &graph, members, glue_nodes(host, nodes),
                          Rf_asInteger(radius), REAL(result));
  UNPROTECT(1);
  return result;
}

/* The nodes within `depth` steps of `sources`, in graph order. */
SEXP r_nodes_within(SEXP handle, SEXP adjacency, SEXP sources, SEXP depth) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  int32_t *level = TS_NEW(host, int32_t, graph.nodes);
  const int32_t found =
      ts_search(host, &graph, glue_nodes(host, sources), Rf_asInteger(depth),
                level, TS_NEW(host, int32_t, graph.nodes));
  const char *names[] = {"index", "distance", ""};
  SEXP result = PROTECT(glue_table(names, INTSXP, found));
  int32_t *index = INTEGER(VECTOR_ELT(result, 0));
  int32_t *distance = INTEGER(VECTOR_ELT(result, 1));
  for (int32_t node = 0, row = 0; row < found; node++) {
    index[row] = node + 1;
    distance[row] = level[node] - 1;
    row += level[node] > 0;
    ts_tick(host, 1);
  }
  UNPROTECT(1);
  return result;
}

SEXP r_degrees(SEXP adjacency) {
  const ts_graph graph = glue_graph(adjacency);
  SEXP result = glue_vector(INTSXP, graph.nodes);
  int32_t *degrees = INTEGER(result);
  for (int32_t node = 0; node < graph.nodes; node++) {
    degrees[node] = ts_degree(&graph, node);
  }
  return result;
}

SEXP r_neighbour_sums(SEXP handle, SEXP adjacency, SEXP values) {
  const ts_graph graph = glue_graph(adjacency);
  SEXP result = PROTECT(glue_vector(REALSXP, graph.nodes));
  ts_neighbour_sums(glue_host(handle), &graph, REAL(values), REAL(result));
  UNPROTECT(1);
  return result;
}

/* The lowest of the `wanted` highest scores. */
SEXP r_cutoff(SEXP handle, SEXP scores, SEXP wanted) {
  int32_t *places = TS_NEW(glue_host(handle), int32_t, Rf_asInteger(wanted));
  ts_top(REAL(scores), Rf_length(scores), Rf_asInteger(wanted), places);
  return Rf_ScalarReal(REAL(scores)[places[0]]);
}

static SEXP eigenpair(ts_eigenvalue found, SEXP vector) {
  const char *names[] = {"value", "vector", "converged", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, Rf_ScalarReal(found.value));
  SET_VECTOR_ELT(result, 1, vector);
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(found.converged));
  UNPROTECT(1);
  return result;
}

SEXP r_eigenvectors(SEXP handle, SEXP adjacencies) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(adjacencies);
  ts_eigenproblem *problems = TS_NEW(host, ts_eigenproblem, count);
  SEXP result = PROTECT(Rf_allocVector(VECSXP, count));
  for (int32_t i = 0; i < count; i++) {
    problems[i].graph = glue_graph(VECTOR_ELT(adjacencies, i));
    problems[i].tolerance = 1e-14;
    problems[i].vector =
        REAL(glue_add(result, i, REALSXP, problems[i].graph.nodes));
  }
  ts_leading_eigenvectors(host, problems, count);
  for (int32_t i = 0; i < count; i++) {
    SET_VECTOR_ELT(result, i,
                   eigenpair(problems[i].result, VECTOR_ELT(result, i)));
  }
  UNPROTECT(1);
  return result;
}

SEXP r_nb_eigenvector(SEXP handle, SEXP adjacency, SEXP steps) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  SEXP vector = PROTECT(glue_vector(REALSXP, ts_arcs(&graph)));
  ts_eigenvalue found = {0, true};
  if (Rf_isNull(steps)) {
    found = ts_nb_eigenvector(host, &graph, REAL(vector));
  } else {
    found.value = ts_nb_power(host, &graph, Rf_asInteger(steps), REAL(vector));
  }
  SEXP result = eigenpair(found, vector);
  UNPROTECT(1);
  return result;
}
