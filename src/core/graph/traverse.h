/* Searches of a graph. Each costs O(N + M) at most. */
#ifndef TS_TRAVERSE_H
#define TS_TRAVERSE_H

#include "graph.h"

/* Breadth-first search from distinct `sources`, for at most `depth` steps.
 * `level` must be 0 at the nodes that may be entered; it becomes 1 + the
 * distance. Writes the nodes found to `order`, and gives their number. */
int32_t ts_search(ts_host *host, const ts_graph *graph, ts_nodes sources,
                  int32_t depth, int32_t *level, int32_t *order);

/* Numbers the components of an undirected graph from 1, in node order. */
void ts_components(ts_host *host, const ts_graph *graph, int32_t *component);

/* The coreness of each node of an undirected graph. */
void ts_coreness(ts_host *host, const ts_graph *graph, int32_t *coreness);

/* Grows disjoint, connected clusters of `size` nodes, breadth first, from each
 * of `starts` in turn that has room. Gives the number grown, up to `wanted`. */
int32_t ts_grow_clusters(ts_host *host, const ts_graph *graph, ts_nodes starts,
                         int32_t size, int32_t wanted, int32_t *members);

#endif
