/* Scores that count a node's surroundings, on undirected graphs. */
#ifndef TS_INFLUENCE_H
#define TS_INFLUENCE_H

#include "graph/graph.h"

/* Collective influence (Morone and Makse 2015) of each of `nodes`: its degree
 * less one, times the sum of the degrees less one at distance `radius`.
 * Both are taken in the subgraph of `members`, a flag for each node, or NULL
 * for all. O(M) at radius 1; otherwise at most one ball for each node. */
void ts_collective_influence(ts_host *host, const ts_graph *graph,
                             const uint8_t *members, ts_nodes nodes,
                             int32_t radius, double *scores);

/* The sum of `values` over each node's neighbours. O(M). */
void ts_neighbour_sums(ts_host *host, const ts_graph *graph,
                       const double *values, double *sums);

#endif
