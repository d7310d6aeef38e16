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
                  int32_t steps, double *sums) {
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
      sums[node] = sum < 1e250 ? sum : 1e250;
      ts_tick(host, 1 + ts_degree(graph, node));
    }
  }
}

typedef struct {
  int32_t node;
  double rise;
} pending;

/* Takes the rises that are worth passing on out of `rises`. */
static int32_t take_rises(ts_nodes risen, double least, const double *risks,
                          double *rises, uint8_t *listed, pending *taken) {
  int32_t count = 0;
  for (int32_t i = 0; i < risen.count; i++) {
    const int32_t node = risen.items[i];
    listed[node] = 0;
    if (rises[node] > least && rises[node] > risks[node] / 100) {
      taken[count++] = (pending){node, rises[node]};
      rises[node] = 0;
    }
  }
  return count;
}

bool ts_risk_ceiling(ts_host *host, const ts_model *model, double least,
                     double work, double *risks) {
  const ts_graph *graph = &model->graph;
  const size_t nodes = (size_t)graph->nodes;
  const uint8_t *immune = ts_flags(host, graph->nodes, model->immune);
  uint8_t *listed = TS_NEW(host, uint8_t, nodes);
  double *rises = TS_NEW(host, double, nodes);
  int32_t *risen = ts_alloc_unset(host, nodes + 1, sizeof(int32_t));
  pending *taken = ts_alloc_unset(host, nodes, sizeof(pending));
  int32_t count = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    if (risks[node] > 0) {
      rises[node] = risks[node];
      risen[count++] = node;
    }
  }
  for (int64_t step = 0;
       (double)step < model->deadline && count > 0 && work > 0; step++) {
    const int32_t senders = take_rises((ts_nodes){count, risen}, least, risks,
                                       rises, listed, taken);
    count = 0;
    for (int32_t i = 0; i < senders; i++) {
      const int32_t node = taken[i].node;
      for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
           arc++) {
        const int32_t head = graph->heads[arc];
        const double room = immune[head] ? 0 : 1 - risks[head];
        const double passed = taken[i].rise * arc_ceiling(model, arc);
        risks[head] += passed < room ? passed : room;
        rises[head] += passed < room ? passed : room;
        risen[count] = head;
        count += !listed[head];
        listed[head] = 1;
      }
      work -= 10 * (1.0 + ts_degree(graph, node));
      ts_tick(host, 1 + ts_degree(graph, node));
    }
  }
  return work > 0;
}
