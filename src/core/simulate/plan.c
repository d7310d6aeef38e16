#include "plan.h"

#include "fast/dense.h"
#include "fast/paths.h"
#include "fast/replay.h"
#include "fast/sparse.h"
#include "world/live_edges.h"

/* Nanoseconds, fitted to timings of each kernel on random, scale-free, lattice
 * and e-mail networks. Only their ratios matter. */
static const double SPARSE_RUN = 4;
static const double SPARSE_INFECTION = 1.5;
static const double SPARSE_OFFER = 2.2;
static const double SPARSE_TRY[] = {2.5, 4.5, 33, 5.5}; /* by ts_decision */
static const double SPARSE_ARC[] = {0.14, 0.17, 1.2, 0.5};
static const double COMPONENT_SEED = 1.5;
static const double PATHS_RUN = 40;
static const double PATHS_OVER_SPARSE = 3;
/* For each link. */
static const double DENSE_SETUP = 25;
static const double DENSE_TOSS = 27;
static const double DENSE_SET = 16;
static const double DENSE_ROUND = 1.2;
static const double DENSE_STEP = 2.5;
static const double DENSE_DIGIT = 0.7; /* of a delay, in each step */

/* A sparse block holds its infections, so it has fewer lanes if they would
 * not stay in the cache. */
static const double MOST_INFECTIONS = 3e4;
/* Enough for any model on 100 million edges and 25 million nodes. */
static const double MOST_DENSE_BYTES = 8e9;

enum {
  FEWEST_RUNS = 4,
  MOST_PILOT_RUNS = 64,
  PILOT_SETS = 4,
  TRIED_BLOCKS = 32,       /* the fewest that are worth a trial of one */
  MOST_SHARED_SEEDS = 2048 /* matching outbreaks to seeds is quadratic */
};

/* Means for one run of one set, and its most rounds. */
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
      ts_is_plain(&job->audience) && job->seeds.count <= MOST_SHARED_SEEDS) {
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

/* So few runs are not worth a trial that takes as long as one of them. */
static bool needs_trial(const ts_job *job, ts_request request) {
  return request.runs >= FEWEST_RUNS || job->count > 1;
}

/* Measures a plan's cost on the first sets in a few blocks, until enough has
 * been seen. */
static ts_plan try_plan(ts_host *host, const ts_job *job, ts_plan plan,
                        ts_request request) {
  const ts_methods *methods = plan.methods;
  const uint64_t mark = ts_mark(host);
  void *kernel = methods->create(host, job, plan.tables);
  ts_size *sizes = ts_alloc_unset(
      host, (size_t)ts_cells(job->model, &job->audience) * TS_LANES,
      sizeof(ts_size));
  const double enough = fmin(200.0 * job->model->graph.nodes, 3e7);
  const int32_t sets = job->count < PILOT_SETS ? job->count : PILOT_SETS;
  ts_work work = {0, 0};
  int32_t tried = 0;
  do {
    methods->start(kernel, ts_stream_for(request.key, (uint64_t)tried++),
                   plan.lanes);
    for (int32_t set = 0; set < sets;) {
      set += methods->run(kernel, set, sizes);
      if (host->refused > 0) {
        host->out_of_memory(host);
      }
      ts_check_in(host);
    }
    work = methods->work_done(kernel);
  } while (tried < MOST_PILOT_RUNS && tried < request.runs / 4 / plan.lanes &&
           (double)(work.common + work.own) < enough);
  ts_release(host, mark);
  plan.cost =
      PATHS_RUN +
      ((double)work.common / job->count + (double)work.own / sets) / tried;
  return plan;
}

/* For a kernel with one lane. */
static ts_plan plan_singly(ts_host *host, const ts_job *job,
                           const ts_methods *methods, const void *tables,
                           ts_request request) {
  const ts_plan plan = {methods, tables, 1, PATHS_RUN, 0};
  return needs_trial(job, request) ? try_plan(host, job, plan, request) : plan;
}

/* For a model with no live-edge form, or a job that only the plain kernel does.
 */
static ts_plan plan_any(ts_host *host, const ts_job *job, ts_request request,
                        bool plain_only) {
  const ts_plan plain =
      plan_singly(host, job, &ts_plain_methods,
                  ts_worlds_new(host, job->model, false), request);
  ts_plan replay = plain_only ? (ts_plan){0} : ts_plan_replay(host, job);
  if (replay.methods == NULL) {
    return plain;
  }
  const double blocks = ceil((double)request.runs / replay.lanes);
  if (blocks >= TRIED_BLOCKS) {
    replay = try_plan(host, job, replay, request);
  }
  const bool quicker = blocks * replay.cost < request.runs * plain.cost;
  return quicker || request.wanted == TS_REPLAY_KERNEL ? replay : plain;
}

/* The plan whose cost follows the outbreaks' size. */
static ts_plan plan_search(ts_host *host, const ts_job *job, ts_request request,
                           pilot *each) {
  const ts_sparse_model *rules =
      job->exposure == NULL && request.wanted != TS_PATHS_KERNEL
          ? ts_sparse_model_new(host, job->model)
          : NULL;
  *each = (pilot){SPARSE_RUN, 0, job->model->deadline};
  if (rules == NULL) {
    return plan_singly(host, job, &ts_paths_methods,
                       ts_paths_plan_new(host, job), request);
  }
  if (!needs_trial(job, request)) {
    return (ts_plan){&ts_sparse_methods, rules, 1, SPARSE_RUN, 0};
  }
  const ts_plan plan =
      plan_sparse(host, job, rules, request.runs, request.key, each);
  if (request.paired && job->count > 1 && plan.methods == &ts_sparse_methods) {
    return (ts_plan){&ts_paths_methods, ts_paths_plan_new(host, job), 1,
                     PATHS_RUN + PATHS_OVER_SPARSE * each->cost, 0};
  }
  return plan;
}

/* For each link, of one set in one block. An outbreak that misses many nodes
 * winds between them, and a sweep then follows it for only a few rounds. */
static double dense_cost(const ts_job *job, pilot each) {
  const ts_model *model = job->model;
  const double degree = 1 + (double)ts_most_links(model) / model->graph.nodes;
  const double digits = ts_delay_digits(model);
  double tosses = 1 + digits;
  if (model->geometric) {
    const double period_digits = 2.5 + ts_log2(model->period);
    tosses +=
        period_digits / degree +
        (digits > 0 ? 0 : fmax(period_digits - 3.5, 0.5) + model->per_arc);
  }
  if (isfinite(model->deadline)) {
    const double steps =
        fmin(each.rounds + ldexp(1, (int)digits), model->deadline);
    const double sweeps = (DENSE_STEP + DENSE_DIGIT * digits) * steps;
    const double background =
        job->exposure != NULL ? sweeps + DENSE_TOSS * steps / degree : 0;
    return (DENSE_TOSS * tosses + background) / job->count + DENSE_SET + sweeps;
  }
  const double missed = 1 - each.infections / model->graph.nodes;
  /* A geometric period adds rounds in which little happens. */
  const double rounds = fmin(each.rounds, model->graph.nodes) /
                        (model->geometric ? fmin(model->period, 2) : 1);
  return DENSE_TOSS * tosses / job->count + DENSE_SET +
         DENSE_ROUND * missed * rounds;
}

ts_plan ts_plan_runs(ts_host *host, const ts_job *job, ts_request request) {
  const ts_model *model = job->model;
  const bool plain_only = request.wanted == TS_PLAIN_KERNEL ||
                          job->protection.sets != NULL ||
                          job->protection.one_source;
  if (plain_only || !ts_has_live_edges(model)) {
    return plan_any(host, job, request, plain_only);
  }
  pilot each;
  const ts_plan search = plan_search(host, job, request, &each);
  if ((request.wanted != TS_ANY_KERNEL && request.wanted != TS_DENSE_KERNEL) ||
      !ts_dense_can_run(model)) {
    return search;
  }

  /* The most links with which the dense kernel would be the quicker. A block
   * has a fixed cost of some hundred links. */
  const double cost = dense_cost(job, each);
  const double blocks = ceil((double)request.runs / TS_LANES);
  const double affordable =
      request.wanted == TS_DENSE_KERNEL
          ? HUGE_VAL
          : search.cost / search.lanes * request.runs /
                    (DENSE_SETUP / job->count + blocks * cost) -
                100;
  const double links = fmin(affordable, ts_most_links(model));
  /* Only a deadline makes it likely that the region is much less than all. */
  const bool hopeful =
      links == ts_most_links(model) || (isfinite(model->deadline) && links > 0);
  const double starts =
      job->seeds.count +
      (job->exposure != NULL ? job->exposure->nodes.count : 0);
  const double nodes = fmin(model->graph.nodes, links + starts);
  const ts_region *region =
      hopeful && ts_dense_bytes(model, nodes, links) <= MOST_DENSE_BYTES
          ? ts_region_new(host, job, (int32_t)links)
          : NULL;
  if (region == NULL) {
    return search;
  }
  return (ts_plan){&ts_dense_methods, region, TS_LANES,
                   cost * (region->links + 100),
                   ts_dense_bytes(model, region->nodes, region->links)};
}
