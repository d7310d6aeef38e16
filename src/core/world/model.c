#include "live_edges.h"

#include <string.h>

const ts_rules *ts_find_rules(const char *name) {
  const ts_rules *const known[] = {&ts_sir, &ts_linear_threshold,
                                   &ts_count_threshold, &ts_contact_log, NULL};
  const ts_rules *const *rules = known;
  while (*rules != NULL && strcmp((*rules)->name, name) != 0) {
    rules++;
  }
  return *rules;
}

static bool has_shut_arc(ts_host *host, const ts_model *model) {
  const int32_t count = model->per_arc ? ts_arcs(&model->graph) : 1;
  for (int32_t arc = 0; arc < count; arc++) {
    if (model->chances[arc] == 0) {
      return true;
    }
    ts_tick(host, 1);
  }
  return false;
}

ts_graph ts_open_arcs(ts_host *host, const ts_model *model) {
  const ts_graph *graph = &model->graph;
  if (model->immune.count == 0 && !has_shut_arc(host, model)) {
    return *graph;
  }
  const uint8_t *immune = ts_flags(host, graph->nodes, model->immune);
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)graph->nodes + 1);
  int32_t *heads = TS_NEW(host, int32_t, (size_t)ts_arcs(graph) + 1);
  int32_t count = 0;
  for (int32_t node = 0, arc = 0; node < graph->nodes; node++) {
    for (; arc < graph->offsets[node + 1]; arc++) {
      heads[count] = graph->heads[arc];
      count += ts_chance(model, arc) > 0 && !immune[graph->heads[arc]];
    }
    offsets[node + 1] = count;
    ts_tick(host, 1 + ts_degree(graph, node));
  }
  return (ts_graph){graph->nodes, offsets, heads};
}
