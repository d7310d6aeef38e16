#include "walks.h"

#include <string.h>

static double sum_over_arcs(const ts_model *model, int32_t node,
                            const double *values) {
  double sum = 0;
  for (int32_t arc = model->graph.offsets[node];
       arc < model->graph.offsets[node + 1]; arc++) {
    const double tries = ts_chance(model, arc) * fmin(model->period, 1e6);
    sum += (tries < 1 ? tries : 1) * values[model->graph.heads[arc]];
  }
  return sum;
}

void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  ts_nodes region, int32_t steps, double *sums) {
  const int32_t count = region.items ? region.count : model->graph.nodes;
  double *longer = ts_alloc_unset(host, (size_t)count, sizeof(double));
  memcpy(sums, worth, (size_t)model->graph.nodes * sizeof(double));
  for (int32_t step = 0; step < steps; step++) {
    for (int32_t i = 0; i < model->immune.count; i++) {
      sums[model->immune.items[i]] = 0;
    }
    for (int32_t i = 0; i < count; i++) {
      const int32_t node = region.items ? region.items[i] : i;
      const double sum = worth[node] + sum_over_arcs(model, node, sums);
      longer[i] = sum < 1e300 ? sum : 1e300;
      ts_tick(host, 1 + ts_degree(&model->graph, node));
    }
    for (int32_t i = 0; i < count; i++) {
      sums[region.items ? region.items[i] : i] = longer[i];
    }
  }
}
