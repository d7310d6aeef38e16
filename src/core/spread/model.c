#include "model.h"

ts_openings ts_fixed_openings(ts_host *host, const ts_model *model) {
  const int32_t count = model->per_arc ? ts_arcs(&model->graph) : 1;
  uint64_t *thresholds = TS_NEW(host, uint64_t, count);
  for (int32_t arc = 0; arc < count; arc++) {
    thresholds[arc] =
        ts_threshold(ts_transmissibility(model, arc, model->period));
    ts_tick(host, 1);
  }
  return (ts_openings){thresholds, model->per_arc};
}

const ts_slot *ts_arc_slots(ts_host *host, const ts_model *model) {
  const ts_graph *graph = &model->graph;
  const int32_t arcs = ts_arcs(graph);
  ts_slot *slots = ts_alloc_unset(host, (size_t)arcs, sizeof(ts_slot));
  uint64_t *given = TS_NEW(host, uint64_t, graph->nodes);
  for (int32_t arc = 0; arc < arcs; arc++) {
    const uint64_t width = ts_threshold(ts_chance(model, arc));
    slots[arc] = (ts_slot){given[graph->heads[arc]], width};
    given[graph->heads[arc]] += width;
    ts_tick(host, 1);
  }
  ts_free(host, given);
  return slots;
}
