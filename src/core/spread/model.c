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
