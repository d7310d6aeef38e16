#include "plan.h"

#include "base/coins.h"

/* Rough costs in nanoseconds. Only their ratios matter. */
static const double SPARSE_INFECTION = 7;
static const double SPARSE_ARC_ON_TAPE = 0.6;
static const double SPARSE_ARC_ALONE = 4;
static const double DENSE_SETUP_LINK = 40;
static const double DENSE_BLOCK_LINK = 35;
static const double DENSE_GENERATION_LINK = 1.3;

/* A block must fit in memory, and end soon enough to be interrupted. */
static const double MOST_DENSE_LINKS = 2.5e6;
static const double MOST_SPARSE_BLOCK = 2e7;
static const double LEAST_GRAIN = 3e4;

enum { MOST_PILOT_RUNS = 64 };

typedef struct {
  double cost; /* of one run on the sparse kernel */
  int32_t generations;
} survey;

static survey try_outbreaks(ts_host *host, const ts_model *model,
                            ts_sparse *pilot, ts_nodes seeds, int32_t runs,
                            uint64_t key) {
  const double arc_cost = model->per_arc || model->geometric
                              ? SPARSE_ARC_ALONE
                              : SPARSE_ARC_ON_TAPE;
  const double enough = fmin(2.0 * model->graph.nodes, 1e6) * SPARSE_INFECTION;
  survey found = {0, 0};
  int32_t tried = 0;
  do {
    ts_sparse_start(pilot, ts_stream_for(key, (uint64_t)tried++), 1);
    const ts_flood flood = ts_sparse_flood(pilot, seeds);
    for (size_t i = 0; i < flood.count; i++) {
      found.cost +=
          SPARSE_INFECTION +
          arc_cost * ts_degree(&model->graph, flood.infections[i].node);
    }
    if (flood.generations > found.generations) {
      found.generations = flood.generations;
    }
    ts_tick(host, (int64_t)flood.count);
  } while (tried < MOST_PILOT_RUNS && tried < runs / 4 && found.cost < enough);
  found.cost = found.cost / tried + 1;
  return found;
}

ts_plan ts_plan_runs(ts_host *host, const ts_model *model, ts_sparse *pilot,
                     ts_nodes seeds, int32_t runs, uint64_t key,
                     ts_kernel wanted) {
  const survey sparse = try_outbreaks(host, model, pilot, seeds, runs, key);
  const double links = ts_arcs(&model->graph) / (model->symmetric ? 2.0 : 1.0) +
                       model->graph.nodes / 8.0 + 100;
  const double block =
      links * (DENSE_BLOCK_LINK + DENSE_GENERATION_LINK * sparse.generations);
  const double dense =
      links * DENSE_SETUP_LINK + block * ceil((double)runs / TS_LANES);
  if (!model->geometric && links <= MOST_DENSE_LINKS &&
      (wanted == TS_DENSE_KERNEL ||
       (wanted == TS_ANY_KERNEL && dense < sparse.cost * runs))) {
    return (ts_plan){true, TS_LANES, 1 + (int64_t)(LEAST_GRAIN / block)};
  }
  const double lanes =
      fmin(TS_SPARSE_LANES, ceil(MOST_SPARSE_BLOCK / sparse.cost));
  return (ts_plan){false, (int32_t)lanes,
                   1 + (int64_t)(LEAST_GRAIN / (lanes * sparse.cost))};
}
