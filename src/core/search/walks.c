#include "walks.h"

#include <string.h>

static double sum_over_arcs(const ts_model *model, int32_t node,
                            const double *values) {
  double sum = 0;
  for (int32_t arc = model->graph.offsets[node];
       arc < model->graph.offsets[node + 1]; arc++) {
    const double tries = ts_chance(model, arc) * model->period;
    sum += (tries < 1 ? tries : 1) * values[model->graph.heads[arc]];
  }
  return sum;
}

void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  int32_t steps, double *sums) {
  const size_t bytes = (size_t)model->graph.nodes * sizeof(double);
  double *shorter = ts_alloc_unset(host, bytes, 1);
  memcpy(sums, worth, bytes);
  for (int32_t step = 0; step < steps; step++) {
    memcpy(shorter, sums, bytes);
    for (int32_t i = 0; i < model->immune.count; i++) {
      shorter[model->immune.items[i]] = 0;
    }
    for (int32_t node = 0; node < model->graph.nodes; node++) {
      const double sum = worth[node] + sum_over_arcs(model, node, shorter);
      sums[node] = sum < 1e300 ? sum : 1e300;
      ts_tick(host, 1 + ts_degree(&model->graph, node));
    }
  }
}
