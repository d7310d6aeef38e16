#include "graph.h"

#include <stdlib.h>

enum { SHORT_LIST = 32 };

static int compare_nodes(const void *left, const void *right) {
  const int32_t a = *(const int32_t *)left;
  const int32_t b = *(const int32_t *)right;
  return (a > b) - (a < b);
}

static void sort_nodes(int32_t *list, int32_t count) {
  if (count > SHORT_LIST) {
    qsort(list, (size_t)count, sizeof(int32_t), compare_nodes);
    return;
  }
  for (int32_t i = 1; i < count; i++) {
    const int32_t node = list[i];
    int32_t place = i;
    for (; place > 0 && list[place - 1] > node; place--) {
      list[place] = list[place - 1];
    }
    list[place] = node;
  }
}

/* Sorts each node's heads and closes the gaps left by loops and repeats. */
static void tidy_lists(ts_host *host, int32_t nodes, int32_t *offsets,
                       int32_t *heads) {
  int32_t kept = 0;
  for (int32_t node = 0; node < nodes; node++) {
    const int32_t begin = offsets[node];
    const int32_t end = offsets[node + 1];
    sort_nodes(heads + begin, end - begin);
    offsets[node] = kept;
    int32_t previous = node;
    for (int32_t arc = begin; arc < end; arc++) {
      if (heads[arc] != node && heads[arc] != previous) {
        previous = heads[kept++] = heads[arc];
      }
    }
    ts_tick(host, 1 + end - begin);
  }
  offsets[nodes] = kept;
}

ts_graph ts_graph_build(ts_host *host, int32_t nodes, ts_pairs edges,
                        bool directed) {
  /* A counting sort, shifted so that the cursors end up as the offsets. */
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)nodes + 2);
  for (int32_t edge = 0; edge < edges.count; edge++) {
    offsets[edges.from[edge] + 1]++;
    offsets[edges.to[edge] + 1] += !directed;
    ts_tick(host, 1);
  }
  for (int32_t node = 0; node <= nodes; node++) {
    offsets[node + 1] += offsets[node];
  }
  int32_t *heads = TS_NEW(host, int32_t, offsets[nodes + 1]);
  for (int32_t edge = 0; edge < edges.count; edge++) {
    heads[offsets[edges.from[edge]]++] = edges.to[edge] - 1;
    if (!directed) {
      heads[offsets[edges.to[edge]]++] = edges.from[edge] - 1;
    }
    ts_tick(host, 1);
  }
  tidy_lists(host, nodes, offsets, heads);
  return (ts_graph){nodes, offsets, heads};
}

int32_t ts_find_node(ts_nodes sorted, int32_t node) {
  int32_t place = 0;
  for (int32_t span = sorted.count; span > 1; span -= span / 2) {
    place += sorted.items[place + span / 2] <= node ? span / 2 : 0;
  }
  return place;
}

int32_t ts_find_arc(const ts_graph *graph, int32_t tail, int32_t head) {
  const int32_t first = graph->offsets[tail];
  return first +
         ts_find_node((ts_nodes){ts_degree(graph, tail), graph->heads + first},
                      head);
}

void ts_dropped_edges(ts_host *host, const ts_graph *graph, ts_pairs edges,
                      bool directed, int32_t *dropped) {
  uint8_t *seen = TS_NEW(host, uint8_t, ts_arcs(graph) / 8 + 1);
  for (int32_t edge = 0; edge < edges.count; edge++) {
    const int32_t from = edges.from[edge] - 1;
    const int32_t to = edges.to[edge] - 1;
    bool drop = from == to;
    if (!drop) {
      const int32_t arc = directed || from < to ? ts_find_arc(graph, from, to)
                                                : ts_find_arc(graph, to, from);
      drop = (seen[arc / 8] >> (arc % 8)) & 1;
      seen[arc / 8] |= (uint8_t)(1U << (arc % 8));
    }
    if (drop) {
      *dropped++ = edge + 1;
    }
    ts_tick(host, 2);
  }
  ts_free(host, seen);
}

int32_t *ts_reverse_arcs(ts_host *host, const ts_graph *graph) {
  /* Tails ascend, so each head's list is met in its own order. */
  int32_t *reverse = TS_NEW(host, int32_t, ts_arcs(graph));
  int32_t *met = TS_NEW(host, int32_t, graph->nodes);
  for (int32_t arc = 0; arc < ts_arcs(graph); arc++) {
    const int32_t head = graph->heads[arc];
    reverse[arc] = graph->offsets[head] + met[head]++;
    ts_tick(host, 1);
  }
  ts_free(host, met);
  return reverse;
}

ts_graph ts_induce(ts_host *host, const ts_graph *graph, ts_nodes members) {
  int32_t *place = TS_NEW(host, int32_t, graph->nodes); /* from 1 */
  size_t most = 1;
  for (int32_t i = 0; i < members.count; i++) {
    place[members.items[i]] = i + 1;
    most += (size_t)ts_degree(graph, members.items[i]);
  }
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)members.count + 1);
  int32_t *heads = TS_NEW(host, int32_t, most);
  int32_t arcs = 0;
  for (int32_t i = 0; i < members.count; i++) {
    const int32_t node = members.items[i];
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      heads[arcs] = place[graph->heads[arc]] - 1;
      arcs += heads[arcs] >= 0;
    }
    offsets[i + 1] = arcs;
    ts_tick(host, 1 + ts_degree(graph, node));
  }
  ts_free(host, place);
  return (ts_graph){members.count, offsets, heads};
}

uint8_t *ts_flags(ts_host *host, int32_t nodes, ts_nodes members) {
  uint8_t *flags = TS_NEW(host, uint8_t, nodes);
  for (int32_t i = 0; i < members.count; i++) {
    flags[members.items[i]] = 1;
  }
  return flags;
}
