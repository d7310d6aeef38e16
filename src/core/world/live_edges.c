#include "live_edges.h"

ts_worlds *ts_worlds_new(ts_host *host, const ts_model *model, bool reversed) {
  ts_worlds *worlds = TS_NEW(host, ts_worlds, 1);
  for (int32_t node = 0; node < model->graph.nodes; node++) {
    const int32_t degree = ts_degree(&model->graph, node);
    worlds->most_degree =
        degree > worlds->most_degree ? degree : worlds->most_degree;
    ts_tick(host, 1);
  }
  worlds->model = *model;
  if (!model->geometric) {
    worlds->model.period = fmin(model->period, fmax(model->deadline, 1));
  }
  worlds->reversed = reversed;
  worlds->timed = !ts_has_live_edges(model) ||
                  (model->period > 1 && !isinf(model->deadline));
  worlds->recovery_hazard = -ts_log1p(-1 / model->period);
  if (model->rules->prepare != NULL) {
    worlds->tables = model->rules->prepare(host, worlds);
  }
  return worlds;
}

ts_live_arc *ts_live_arcs_new(ts_host *host, const ts_worlds *worlds) {
  return ts_alloc_unset(host, (size_t)worlds->most_degree + 1,
                        sizeof(ts_live_arc));
}
