/* The linear threshold model, whose chances are weights. In its live-edge form
 * each node keeps at most one arc in, with the arc's weight as its chance
 * (Kempe, Kleinberg and Tardos 2003). The node draws one number, and the arcs
 * into it share out the range of that number. The period is 1. */
#include "live_edges.h"

typedef struct {
  uint64_t start;
  uint64_t width;
} slot;

/* A slot for each arc. */
static const void *prepare(ts_host *host, const ts_worlds *worlds) {
  if (worlds->reversed) {
    return NULL;
  }
  const ts_model *model = &worlds->model;
  const ts_graph *graph = &model->graph;
  const int32_t arcs = ts_arcs(graph);
  slot *slots = ts_alloc_unset(host, (size_t)arcs, sizeof(slot));
  uint64_t *given = TS_NEW(host, uint64_t, graph->nodes);
  for (int32_t arc = 0; arc < arcs; arc++) {
    const uint64_t width = ts_threshold(ts_chance(model, arc));
    slots[arc] = (slot){given[graph->heads[arc]], width};
    given[graph->heads[arc]] += width;
    ts_tick(host, 1);
  }
  ts_free(host, given);
  return slots;
}

static int32_t arcs_out(const ts_worlds *worlds, uint64_t key, int32_t node,
                        double step, ts_live_arc *arcs, int64_t *work) {
  (void)step;
  const ts_graph *graph = &worlds->model.graph;
  const slot *slots = worlds->tables;
  *work += (int64_t)ts_degree(graph, node) * TS_COIN_WORK;
  int32_t count = 0;
  for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
       arc++) {
    const uint64_t draw = ts_hash(key, (uint64_t)graph->heads[arc]);
    arcs[count] = (ts_live_arc){graph->heads[arc], 1};
    count += (draw >> 1) - slots[arc].start < slots[arc].width;
  }
  return count;
}

static int32_t arcs_in(const ts_worlds *worlds, uint64_t key, int32_t node,
                       double step, ts_live_arc *arcs, int64_t *work) {
  (void)step;
  const ts_model *model = &worlds->model;
  *work += ts_degree(&model->graph, node) / 2;
  double left = ts_uniform(ts_hash(key, (uint64_t)node));
  for (int32_t arc = model->graph.offsets[node];
       arc < model->graph.offsets[node + 1]; arc++) {
    left -= ts_chance(model, arc);
    if (left < 0) {
      arcs[0] = (ts_live_arc){model->graph.heads[arc], 1};
      return 1;
    }
  }
  return 0;
}

const ts_rules ts_linear_threshold = {.name = "linear_threshold",
                                      .prepare = prepare,
                                      .arcs_out = arcs_out,
                                      .arcs_in = arcs_in};
