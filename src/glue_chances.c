/* Routines on a chance for each arc. R's own operations on so long a vector
 * could not be interrupted. */
#include "glue.h"

enum { STRETCH = 1 << 15 }; /* arcs that a rule is given at once */

static bool is_chance(double x) {
  return x >= 0 && x <= 1;
}

/* The place, from 1, of the first value that is no probability, or 0. */
SEXP r_first_bad_chance(SEXP handle, SEXP values) {
  ts_host *host = glue_host(handle);
  const double *value = REAL(values);
  for (R_xlen_t i = 0, count = Rf_xlength(values); i < count; i++) {
    if (!is_chance(value[i])) {
      return Rf_ScalarReal((double)i + 1);
    }
    ts_tick(host, 1);
  }
  return Rf_ScalarReal(0);
}

/* The values of `rule(a, b)`, valid until R next allocates. NULL unless they
 * are a double for each of `a`. */
static const double *apply_rule(SEXP rule, SEXP a, SEXP b) {
  SEXP call = PROTECT(Rf_lang3(rule, a, b));
  SEXP values = PROTECT(Rf_eval(call, R_BaseEnv));
  const bool fits =
      TYPEOF(values) == REALSXP && Rf_length(values) == Rf_length(a);
  const double *found = fits ? REAL(values) : NULL;
  UNPROTECT(2);
  return found;
}

static SEXP chances_list(SEXP chances, bool symmetric) {
  const char *names[] = {"chances", "symmetric", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, chances);
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(symmetric));
  UNPROTECT(1);
  return result;
}

/* `rule` gives a double for each pair of a sender's degree and a receiver's,
 * which are `into`. NULL if one is no probability. */
SEXP r_degree_chances(SEXP handle, SEXP spread_graph, SEXP into, SEXP rule) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(glue_field(spread_graph, "adjacency"));
  const double *received = REAL(into);
  SEXP result = PROTECT(glue_vector(REALSXP, ts_arcs(&graph)));
  bool symmetric = !glue_integer(spread_graph, "directed");
  bool sound = true;
  for (int32_t first = 0, tail = 0; first < ts_arcs(&graph) && sound;) {
    const int32_t left = ts_arcs(&graph) - first;
    const int32_t count = left < STRETCH ? left : STRETCH;
    SEXP senders = PROTECT(Rf_allocVector(REALSXP, count));
    SEXP receivers = PROTECT(Rf_allocVector(REALSXP, count));
    double *from = REAL(senders);
    double *to = REAL(receivers);
    for (int32_t i = 0; i < count; i++) {
      to[i] = received[graph.heads[first + i]];
    }
    for (int32_t i = 0; i < count; i++) {
      while (graph.offsets[tail + 1] <= first + i) {
        tail++;
      }
      from[i] = ts_degree(&graph, tail);
    }
    double *chances = REAL(result) + first;
    const double *forth = apply_rule(rule, senders, receivers);
    sound = forth != NULL;
    for (int32_t i = 0; i < count && sound; i++) {
      chances[i] = forth[i];
      sound = is_chance(forth[i]);
    }
    const double *back =
        sound && symmetric ? apply_rule(rule, receivers, senders) : NULL;
    for (int32_t i = 0; i < count && symmetric; i++) {
      symmetric = back != NULL && back[i] == chances[i];
    }
    UNPROTECT(2);
    first += count;
    ts_tick(host, count);
  }
  SEXP found = sound ? chances_list(result, symmetric) : R_NilValue;
  UNPROTECT(1);
  return found;
}

/* values[c(first, second)] for doubles. `second` may be NULL. */
SEXP r_at_ends(SEXP handle, SEXP values, SEXP first, SEXP second) {
  ts_host *host = glue_host(handle);
  const int32_t edges = Rf_length(first);
  const int32_t ends = Rf_isNull(second) ? 1 : 2;
  const double *value = REAL(values);
  SEXP result = PROTECT(glue_vector(REALSXP, (R_xlen_t)ends * edges));
  double *found = REAL(result);
  for (int32_t end = 0; end < ends; end++) {
    const int32_t *nodes = INTEGER(end == 0 ? first : second);
    for (int32_t i = 0; i < edges; i++) {
      *found++ = value[nodes[i] - 1];
      ts_tick(host, 1);
    }
  }
  UNPROTECT(1);
  return result;
}

/* `values` are one for each edge, and then perhaps one for each edge reversed.
 * They are laid on the arcs. */
SEXP r_edge_chances(SEXP handle, SEXP spread_graph, SEXP values) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(glue_field(spread_graph, "adjacency"));
  const ts_pairs edges = glue_pairs(spread_graph);
  const bool directed = glue_integer(spread_graph, "directed");
  const double *forth = REAL(values);
  const double *back =
      Rf_xlength(values) > edges.count ? forth + edges.count : forth;
  SEXP result = PROTECT(glue_vector(REALSXP, ts_arcs(&graph)));
  double *chances = REAL(result);
  /* In order, or all its pages would be touched between two polls. */
  for (int32_t arc = 0; arc < ts_arcs(&graph); arc++) {
    chances[arc] = 0;
    ts_tick(host, 1);
  }
  bool symmetric = !directed;
  for (int32_t i = 0; i < edges.count; i++) {
    const int32_t from = edges.from[i] - 1;
    const int32_t to = edges.to[i] - 1;
    chances[ts_find_arc(&graph, from, to)] = forth[i];
    if (!directed) {
      chances[ts_find_arc(&graph, to, from)] = back[i];
      symmetric &= forth[i] == back[i];
    }
    ts_tick(host, 4);
  }
  SEXP found = chances_list(result, symmetric);
  UNPROTECT(1);
  return found;
}

/* The process's chances, on the arcs of its `reversed` adjacency. */
SEXP r_reverse_chances(SEXP handle, SEXP process, SEXP reversed) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(glue_field(process, "adjacency"));
  const ts_graph turned = glue_graph(reversed);
  const double *chances = REAL(glue_field(process, "chances"));
  const int32_t *arcs = ts_reverse_arcs(host, &turned, &graph);
  SEXP result = PROTECT(glue_vector(REALSXP, ts_arcs(&graph)));
  double *found = REAL(result);
  for (int32_t arc = 0; arc < ts_arcs(&graph); arc++) {
    found[arc] = chances[arcs[arc]];
    ts_tick(host, 1);
  }
  UNPROTECT(1);
  return result;
}

/* The adjacency of the arcs that can pass an infection on. */
SEXP r_open_arcs(SEXP handle, SEXP process) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_graph open = ts_open_arcs(host, &model);
  return open.heads == model.graph.heads ? glue_field(process, "adjacency")
                                         : glue_adjacency(host, &open);
}

/* For each node, the sum over the arcs into it of `values`, which are one for
 * all arcs or one for each. */
SEXP r_sums_into(SEXP handle, SEXP adjacency, SEXP values) {
  ts_host *host = glue_host(handle);
  const ts_graph graph = glue_graph(adjacency);
  const double *value = REAL(values);
  const bool per_arc = Rf_xlength(values) != 1;
  double *sums = ts_alloc_touched(host, (size_t)graph.nodes, sizeof(double));
  for (int32_t arc = 0; arc < ts_arcs(&graph); arc++) {
    sums[graph.heads[arc]] += value[per_arc ? arc : 0];
    ts_tick(host, 1);
  }
  return glue_doubles(sums, graph.nodes);
}
