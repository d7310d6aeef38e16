#include "walks.h"

#include <string.h>

/* At least the chance that the arc is ever live, whatever the recovery. */
static inline double arc_ceiling(const ts_model *model, int32_t arc) {
  const double steps =
      model->period < model->deadline ? model->period : model->deadline;
  const double chance = ts_chance(model, arc);
  return chance == 0 ? 0 : chance * steps < 1 ? chance * steps : 1;
}

void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  int32_t steps, double most, double *sums) {
  const ts_graph *graph = &model->graph;
  const size_t bytes = (size_t)graph->nodes * sizeof(double);
  double *shorter = ts_alloc_unset(host, bytes, 1);
  memcpy(sums, worth, bytes);
  for (int32_t step = 0; step < steps; step++) {
    memcpy(shorter, sums, bytes);
    for (int32_t i = 0; i < model->immune.count; i++) {
      shorter[model->immune.items[i]] = 0;
    }
    for (int32_t node = 0; node < graph->nodes; node++) {
      double sum = worth[node];
      for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
           arc++) {
        sum += arc_ceiling(model, arc) * shorter[graph->heads[arc]];
      }
      sums[node] = sum < most ? sum : most;
      ts_tick(host, 1 + ts_degree(graph, node));
    }
  }
}
