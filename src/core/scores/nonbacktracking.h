/* The non-backtracking matrix W of an undirected graph, never built. Its entry
 * for the arcs k -> l and i -> j is 1 where l = i and k != j. Vectors have an
 * entry for each arc, and length 1 unless they are 0. */
#ifndef TS_NONBACKTRACKING_H
#define TS_NONBACKTRACKING_H

#include "lanczos.h"

/* The leading eigenvalue, and a right eigenvector with no negative entry. */
ts_eigenvalue ts_nb_eigenvector(ts_host *host, const ts_graph *graph,
                                double *vector);

/* Multiplies a constant vector by W, `steps` times, and gives the factor by
 * which the last step lengthened it. O(M) a step. */
double ts_nb_power(ts_host *host, const ts_graph *graph, int32_t steps,
                   double *vector);

#endif
