/* Compressed adjacency, and the ways to make one. Nodes count from 0. */
#ifndef TS_GRAPH_H
#define TS_GRAPH_H

#include "base/host.h"

/* The arcs of node u are offsets[u] to offsets[u + 1] - 1, sorted by their
 * head, with no loop or repeat. An undirected edge is an arc each way. */
typedef struct {
  int32_t nodes;
  const int32_t *offsets;
  const int32_t *heads;
} ts_graph;

typedef struct {
  int32_t count;
  const int32_t *items;
} ts_nodes;

/* Pairs of nodes that count from 1: long lists are used without a copy. */
typedef struct {
  int32_t count;
  const int32_t *from;
  const int32_t *to;
} ts_pairs;

static inline int32_t ts_arcs(const ts_graph *graph) {
  return graph->offsets[graph->nodes];
}

static inline int32_t ts_degree(const ts_graph *graph, int32_t node) {
  return graph->offsets[node + 1] - graph->offsets[node];
}

/* The place of `node` in an ascending list that holds it. O(log(count)). */
int32_t ts_find_node(ts_nodes sorted, int32_t node);

/* The arc from `tail` to `head`, which must exist. O(log(degree)). */
int32_t ts_find_arc(const ts_graph *graph, int32_t tail, int32_t head);

/* For each arc of `graph`, the arc of `reversed` that runs back. An undirected
 * graph is its own reverse. O(M). */
int32_t *ts_reverse_arcs(ts_host *host, const ts_graph *graph,
                         const ts_graph *reversed);

/* The subgraph induced by `members`: its node i is members.items[i]. Its heads
 * are sorted only if the members are. O(sum of their degrees). */
ts_graph ts_induce(ts_host *host, const ts_graph *graph, ts_nodes members);

/* One byte a node, 1 for `members`. */
uint8_t *ts_flags(ts_host *host, int32_t nodes, ts_nodes members);

#endif
