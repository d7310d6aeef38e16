/* The sum of the degrees less one, over the nodes at one distance from a node.
 * One thread uses one ts_ball. */
#ifndef TS_BALL_H
#define TS_BALL_H

#include "graph/graph.h"

typedef struct ts_ball ts_ball;

/* `degrees` are those in a subgraph, and 0 outside it. `radius` is at least 2.
 */
ts_ball *ts_ball_new(ts_host *host, const ts_graph *graph,
                     const int32_t *degrees, int32_t radius);

/* Searches for some milliseconds. Gives true and writes `sum` once it is done;
 * until then it must be called with the same `node`. `anchor` is a neighbour,
 * best one with many of its own, and the same as in the last search. */
bool ts_search_ball(ts_ball *ball, int32_t node, int32_t anchor, int64_t *sum);

#endif
