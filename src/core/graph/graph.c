#include "graph.h"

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

int32_t *ts_reverse_arcs(ts_host *host, const ts_graph *graph,
                         const ts_graph *reversed) {
  /* Tails ascend, so each head's list is met in its own order. */
  int32_t *reverse = TS_NEW(host, int32_t, ts_arcs(graph));
  int32_t *met = TS_NEW(host, int32_t, graph->nodes);
  for (int32_t arc = 0; arc < ts_arcs(graph); arc++) {
    const int32_t head = graph->heads[arc];
    reverse[arc] = reversed->offsets[head] + met[head]++;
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
