/* The leading eigenvector of A - diag(shift), for the adjacency matrix A of an
 * undirected graph. */
#ifndef TS_LANCZOS_H
#define TS_LANCZOS_H

#include "graph.h"

typedef struct {
  double value;
  bool converged;
} ts_eigenvalue;

/* Writes a unit vector with no negative entry. `shift` may be NULL. The search
 * starts from a constant vector, so components that tie share the result, and
 * the order of the nodes does not matter. It stops when the residual is below
 * `tolerance` times the largest degree. O(N + M) memory, and time a step. */
ts_eigenvalue ts_leading_eigenvector(ts_host *host, const ts_graph *graph,
                                     const double *shift, double tolerance,
                                     double *vector);

/* Scales `vector` to length 1 unless it is 0, and gives its old length. */
double ts_normalize(double *vector, int32_t count);

#endif
