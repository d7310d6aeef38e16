/* The leading eigenvector of A - diag(shift), for the adjacency matrix A of an
 * undirected graph. */
#ifndef TS_LANCZOS_H
#define TS_LANCZOS_H

#include "graph/graph.h"

typedef struct {
  double value;
  bool converged;
} ts_eigenvalue;

typedef struct {
  ts_graph graph;
  const double *shift; /* may be NULL */
  double tolerance;    /* on the residual, relative to the largest degree */
  double *vector;      /* gets a unit vector with no negative entry */
  ts_eigenvalue result;
} ts_eigenproblem;

/* Solves the problems side by side, a thread each. The search starts from a
 * constant vector, so components that tie share the result, and the order of
 * the nodes does not matter. O(N + M) memory, and time a step. */
void ts_leading_eigenvectors(ts_host *host, ts_eigenproblem *problems,
                             int32_t count);

/* Scales `vector` to length 1 unless it is 0, and gives its old length. */
double ts_normalize(double *vector, int32_t count);

#endif
