/* Routines that build, check and search a graph. */
#include "glue.h"

#include "base/checksum.h"
#include "graph/build.h"
#include "graph/traverse.h"

#include <string.h>

static ts_pairs pairs(SEXP from, SEXP to) {
  return (ts_pairs){Rf_length(from), INTEGER(from), INTEGER(to)};
}

SEXP r_adjacency(SEXP handle, SEXP nodes, SEXP from, SEXP to, SEXP directed) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = ts_graph_build(
      host, Rf_asInteger(nodes), pairs(from, to), Rf_asLogical(directed), NULL);
  return glue_adjacency(host, &graph);
}

/* The adjacency, and the positions of the loops and repeats that it omits. */
SEXP r_build(SEXP handle, SEXP nodes, SEXP from, SEXP to, SEXP directed) {
  ts_host *host = glue_host(handle);
  ts_nodes dropped = {0};
  const ts_graph graph =
      ts_graph_build(host, Rf_asInteger(nodes), pairs(from, to),
                     Rf_asLogical(directed), &dropped);
  const char *names[] = {"adjacency", "dropped", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, glue_adjacency(host, &graph));
  SET_VECTOR_ELT(result, 1, glue_long_copy(host, dropped.items, dropped.count));
  UNPROTECT(1);
  return result;
}

SEXP r_match_edges(SEXP handle, SEXP repeats, SEXP graph) {
  const ts_pairs wanted = glue_pairs(repeats);
  SEXP result = PROTECT(glue_vector(INTSXP, wanted.count));
  ts_match_edges(glue_host(handle), Rf_length(glue_field(graph, "ids")), wanted,
                 glue_pairs(graph), glue_integer(graph, "directed"),
                 INTEGER(result));
  UNPROTECT(1);
  return result;
}

/* x[-rows] for bare numbers and ascending rows, without R's index vectors. */
SEXP r_omit(SEXP handle, SEXP x, SEXP rows) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(x);
  const int32_t *next = INTEGER(rows);
  const int32_t *end = next + Rf_length(rows);
  const bool whole = TYPEOF(x) == INTSXP;
  SEXP result =
      PROTECT(glue_vector(whole ? INTSXP : REALSXP, count - Rf_length(rows)));
  const size_t size = whole ? sizeof(int32_t) : sizeof(double);
  const char *source = whole ? (char *)INTEGER(x) : (char *)REAL(x);
  char *kept = whole ? (char *)INTEGER(result) : (char *)REAL(result);
  for (int32_t row = 0; row < count;) {
    const int32_t stop = next < end ? *next - 1 : count;
    const int32_t run = stop - row < GLUE_STRETCH ? stop - row : GLUE_STRETCH;
    if (run > 0) {
      memcpy(kept, source + (size_t)row * size, (size_t)run * size);
      kept += (size_t)run * size;
      row += run;
    } else {
      next++;
      row++;
    }
    ts_tick(host, 1 + run);
  }
  UNPROTECT(1);
  return result;
}

SEXP r_find_arcs(SEXP handle, SEXP adjacency, SEXP from, SEXP to) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  const ts_pairs ends = pairs(from, to);
  SEXP result = PROTECT(Rf_allocVector(INTSXP, ends.count));
  int32_t *arcs = INTEGER(result);
  for (int32_t i = 0; i < ends.count; i++) {
    arcs[i] = ts_find_arc(&graph, ends.from[i] - 1, ends.to[i] - 1) + 1;
    ts_tick(host, 2);
  }
  UNPROTECT(1);
  return result;
}

SEXP r_induce(SEXP handle, SEXP adjacency, SEXP members) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  const ts_graph part = ts_induce(host, &graph, glue_nodes(host, members));
  return glue_adjacency(host, &part);
}

/* Takes a list of anything: this is what guards all the other routines. */
SEXP r_checksum(SEXP vectors) {
  uint64_t sum = 0;
  for (R_xlen_t i = 0; i < Rf_xlength(vectors); i++) {
    SEXP vector = VECTOR_ELT(vectors, i);
    const size_t count = (size_t)Rf_xlength(vector);
    if (TYPEOF(vector) == INTSXP) {
      sum = ts_checksum_integers(sum, INTEGER(vector), count);
    } else if (TYPEOF(vector) == REALSXP) {
      sum = ts_checksum_doubles(sum, REAL(vector), count);
    } else if (TYPEOF(vector) == STRSXP) {
      for (size_t k = 0; k < count; k++) {
        sum = ts_checksum_text(sum, CHAR(STRING_ELT(vector, (R_xlen_t)k)));
        if (k % GLUE_STRETCH == GLUE_STRETCH - 1) {
          R_CheckUserInterrupt();
        }
      }
    }
    if (count > GLUE_STRETCH) {
      R_CheckUserInterrupt();
    }
    sum = ts_checksum_text(sum, Rf_type2char((SEXPTYPE)TYPEOF(vector)));
  }
  /* Fifteen digits or fewer, so that it also survives dput(). */
  return Rf_ScalarReal((double)(sum % UINT64_C(999999999999989)));
}

static SEXP label_nodes(SEXP handle, SEXP adjacency,
                        void (*label)(ts_host *, const ts_graph *, int32_t *)) {
  const ts_graph graph = glue_graph(adjacency);
  SEXP result = PROTECT(Rf_allocVector(INTSXP, graph.nodes));
  label(glue_host(handle), &graph, INTEGER(result));
  UNPROTECT(1);
  return result;
}

SEXP r_components(SEXP handle, SEXP adjacency) {
  return label_nodes(handle, adjacency, ts_components);
}

SEXP r_coreness(SEXP handle, SEXP adjacency) {
  return label_nodes(handle, adjacency, ts_coreness);
}

SEXP r_grow_clusters(SEXP handle, SEXP adjacency, SEXP starts, SEXP size,
                     SEXP wanted) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  const int32_t each = Rf_asInteger(size);
  const int32_t clusters = Rf_asInteger(wanted);
  int32_t *members = TS_NEW(host, int32_t, (size_t)each * (size_t)clusters);
  const int32_t grown = ts_grow_clusters(host, &graph, glue_nodes(host, starts),
                                         each, clusters, members);
  return glue_integers(members, (R_xlen_t)grown * each, 1);
}
