/* From a list of edges to compressed adjacency.
 *
 * Sending each arc straight to its node would miss the cache twice an arc. So
 * the arcs are first dealt into a few hundred bins of neighbouring tails, which
 * writes a few hundred streams in order. Each bin is then sorted by tail and
 * head in the cache, and closed up in place. Both steps keep the order of equal
 * arcs, so the first listing of an edge is the one that stays, and dealing the
 * edges again finds the others. */
#ifndef TS_BUILD_H
#define TS_BUILD_H

#include "graph.h"

/* The graph of `edges`, without loops and repeats. Unless NULL, `dropped` gets
 * their positions in `edges`, ascending from 1. O(N + M) time, with two bytes
 * an arc and room for the largest bin beside the result. */
ts_graph ts_graph_build(ts_host *host, int32_t nodes, ts_pairs edges,
                        bool directed, ts_nodes *dropped);

/* Writes for each of `repeats` the position in `kept`, from 1, of the edge
 * between the same nodes. It must be there. O(N + M). */
void ts_match_edges(ts_host *host, int32_t nodes, ts_pairs repeats,
                    ts_pairs kept, bool directed, int32_t *positions);

#endif
