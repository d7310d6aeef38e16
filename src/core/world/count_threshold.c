/* Complex contagion (Centola and Macy 2007): every arc is live, and a node
 * needs several arrivals. The one parameter is their mean number, for each
 * node. */
#include "live_edges.h"

static int32_t arcs_out(const ts_worlds *worlds, uint64_t key, int32_t node,
                        double step, ts_live_arc *arcs, int64_t *work) {
  (void)key;
  (void)step;
  const ts_graph *graph = &worlds->model.graph;
  const int32_t degree = ts_degree(graph, node);
  for (int32_t i = 0; i < degree; i++) {
    arcs[i] = (ts_live_arc){graph->heads[graph->offsets[node] + i], 1};
  }
  *work += degree;
  return degree;
}

static int32_t needs(const ts_worlds *worlds, uint64_t key, int32_t node) {
  const double *means = worlds->model.parameters[0].values;
  const double mean = fmin(means[node], INT32_MAX);
  const int32_t whole = (int32_t)mean;
  return whole + (ts_uniform(ts_hash(key, (uint64_t)node)) < mean - whole);
}

const ts_rules ts_count_threshold = {
    .name = "count_threshold", .arcs_out = arcs_out, .needs = needs};
