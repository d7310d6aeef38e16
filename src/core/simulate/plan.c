#include "plan.h"

#include "kernels/dense.h"
#include "kernels/sparse.h"

/* Nanoseconds, fitted to timings of each kernel on random, scale-free, lattice
 * and e-mail networks. Only their ratios matter. */
static const double SPARSE_RUN = 4;
static const double SPARSE_INFECTION = 1.5;
static const double SPARSE_OFFER = 2.2;
static const double SPARSE_TRY[] = {2.5, 4.5, 33, 5.5}; /* by ts_decision */
static const double SPARSE_ARC[] = {0.14, 0.17, 1.2, 0.5};
static const double COMPONENT_SEED = 1.5;
/* For each link. */
static const double DENSE_SETUP = 25;
static const double DENSE_TOSS = 27;
static const double DENSE_SET = 16;
static const double DENSE_ROUND = 1.2;
static const double DENSE_STEP = 2.5;

/* A sparse block holds its infections, so it has fewer lanes if they would
 * not stay in the cache. */
static const double MOST_INFECTIONS = 3e4;
/* Enough for any model on 100 million edges and 25 million nodes. */
static const double MOST_DENSE_BYTES = 8e9;

enum {
  FEWEST_RUNS = 4,
  MOST_PILOT_RUNS = 64,
  MOST_SHARED_SEEDS = 2048 /* matching outbreaks to seeds is quadratic */
};

/* Means for one run of a search, and its most rounds. */
typedef struct {
  double cost;
  double infections;
  double rounds;
} pilot;

static double outbreak_cost(ts_host *host, const ts_sparse_model *rules,
                            ts_outbreak outbreak) {
  double arcs = 0;
  for (size_t i = 0; i < outbreak.count; i++) {
    arcs += ts_degree(&rules->model->graph,
                      (int32_t)ts_node_of(outbreak.infections[i]));
    ts_tick(host, 1);
  }
  const double degree = arcs / fmax((double)outbreak.count, 1);
  return SPARSE_RUN + SPARSE_INFECTION * (double)outbreak.count +
         SPARSE_OFFER * (double)outbreak.offers +
         (SPARSE_TRY[rules->decision] + SPARSE_ARC[rules->decision] * degree) *
             (double)outbreak.tries;
}

/* Tries the sets in turn, until enough has been seen. */
static pilot try_outbreaks(ts_host *host, const ts_sparse_model *rules,
                           ts_bfs *bfs, const ts_nodes *sets, int32_t count,
                           int32_t most, uint64_t key) {
  const double enough = fmin(2.0 * rules->model->graph.nodes, 1e6);
  pilot found = {0, 0, 0};
  int32_t tried = 0;
  do {
    ts_bfs_start(bfs, ts_stream_for(key, (uint64_t)tried), 1);
    ts_bfs_seed(bfs, sets[tried++ % count]);
    while (!ts_bfs_spread(bfs)) {
      ts_check_in(host);
    }
    if (host->refused > 0) {
      host->out_of_memory(host);
    }
    const ts_outbreak outbreak = ts_bfs_outbreak(bfs);
    found.cost += outbreak_cost(host, rules, outbreak);
    found.infections += (double)outbreak.count;
    found.rounds = fmax(found.rounds, (double)outbreak.rounds);
    ts_tick(host, ts_outbreak_work(&outbreak));
  } while (tried < MOST_PILOT_RUNS && tried < most &&
           found.infections < enough);
  return (pilot){found.cost / tried, found.infections / tried, found.rounds};
}

/* Also writes what the outbreaks of one set are like. */
static ts_plan plan_sparse(ts_host *host, const ts_job *job,
                           const ts_sparse_model *rules, int32_t runs,
                           uint64_t key, pilot *each) {
  const uint64_t mark = ts_mark(host);
  ts_bfs *bfs = ts_bfs_new(host, rules);
  /* With every seed at once, a large outbreak shows in the first few runs. */
  const pilot all = try_outbreaks(host, rules, bfs, &job->seeds, 1,
                                  job->count > 1 ? 4 : runs / 4, key);
  ts_plan plan = {&ts_sparse_methods, rules, 0, all.cost, 0};
  plan.lanes =
      (int32_t)fmin(TS_BFS_LANES, ceil(MOST_INFECTIONS / (all.infections + 1)));
  *each = all;
  if (job->count > 1 && ts_percolates(job->model) &&
      job->seeds.count <= MOST_SHARED_SEEDS) {
    plan.methods = &ts_component_methods;
    for (int32_t set = 0; set < job->count; set++) {
      plan.cost += SPARSE_RUN + COMPONENT_SEED * job->sets[set].count;
    }
    plan.cost /= job->count;
  } else if (job->count > 1) {
    *each = try_outbreaks(host, rules, bfs, job->sets, job->count, runs, key);
    plan.cost = each->cost;
  }
  plan.cost *= plan.lanes;
  ts_release(host, mark);
  return plan;
}

/* For each link, of one set in one block. An outbreak that misses many nodes
 * winds between them, and a sweep then follows it for only a few rounds. */
static double dense_cost(const ts_job *job, pilot each) {
  const ts_model *model = job->model;
  const double tosses = model->geometric ? 3 + 2 * ts_log2(model->period) : 1;
  const double missed = 1 - each.infections / model->graph.nodes;
  const double round =
      isfinite(model->deadline) ? DENSE_STEP : DENSE_ROUND * missed;
  /* A geometric period adds rounds in which little happens. */
  const double rounds =
      each.rounds / (model->geometric ? fmin(model->period, 2) : 1);
  return DENSE_TOSS * tosses / job->count + DENSE_SET + round * rounds;
}

ts_plan ts_plan_runs(ts_host *host, const ts_job *job, int32_t runs,
                     uint64_t key, ts_kernel wanted) {
  const ts_model *model = job->model;
  const ts_sparse_model *rules = ts_sparse_model_new(host, model);
  if (rules == NULL) {
    return (ts_plan){.lanes = 1};
  }
  /* So few runs are not worth a trial that takes as long as one of them. */
  if (runs < FEWEST_RUNS && job->count == 1 && wanted != TS_DENSE_KERNEL) {
    return (ts_plan){&ts_sparse_methods, rules, 1, SPARSE_RUN, 0};
  }
  pilot each;
  const ts_plan sparse = plan_sparse(host, job, rules, runs, key, &each);
  if (wanted == TS_SPARSE_KERNEL || !ts_dense_can_run(model)) {
    return sparse;
  }

  /* The most links with which the dense kernel would be the quicker. A block
   * has a fixed cost of some hundred links. */
  const double cost = dense_cost(job, each);
  const double blocks = ceil((double)runs / TS_LANES);
  const double affordable =
      wanted == TS_DENSE_KERNEL
          ? HUGE_VAL
          : sparse.cost / sparse.lanes * runs /
                    (DENSE_SETUP / job->count + blocks * cost) -
                100;
  const double links = fmin(affordable, ts_most_links(model));
  /* Only a deadline makes it likely that the region is much less than all. */
  const bool hopeful =
      links == ts_most_links(model) || (isfinite(model->deadline) && links > 0);
  const double nodes = fmin(model->graph.nodes, links + job->seeds.count);
  const ts_region *region =
      hopeful && ts_dense_bytes(model, nodes, links) <= MOST_DENSE_BYTES
          ? ts_region_new(host, job, (int32_t)links)
          : NULL;
  if (region == NULL) {
    return sparse;
  }
  return (ts_plan){&ts_dense_methods, region, TS_LANES,
                   cost * (region->links + 100),
                   ts_dense_bytes(model, region->nodes, region->links)};
}
