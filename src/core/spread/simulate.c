/* Runs from one set of seeds. Block b always holds the same runs and draws on
 * stream b, whichever thread takes it. */
#include "simulate.h"

#include "dense.h"
#include "trace.h"

#include <string.h>

typedef struct {
  ts_sparse *sparse;
  ts_dense *dense;
  int32_t *infections;
  ts_tally tally;
} worker;

typedef struct {
  ts_plan plan;
  int32_t runs;
  uint64_t key;
  ts_nodes seeds;
  const uint8_t *is_target;
  ts_outcomes outcomes;
  worker **workers;
} job;

void ts_count_flood(ts_flood flood, const uint8_t *is_target,
                    uint32_t *infected, uint32_t *targets) {
  uint64_t both[TS_SPARSE_LANES] = {0};
  for (size_t i = 0; i < flood.count; i++) {
    const ts_infection infection = flood.infections[i];
    both[infection.lane] += 1 + ((uint64_t)is_target[infection.node] << 32);
  }
  for (int32_t lane = 0; lane < TS_SPARSE_LANES; lane++) {
    infected[lane] = (uint32_t)both[lane];
    targets[lane] = (uint32_t)(both[lane] >> 32);
  }
}

static void run_block(void *data, int32_t thread, int64_t block) {
  const job *work = data;
  worker *own = work->workers[thread];
  const int32_t first = (int32_t)(block * work->plan.lanes);
  const int32_t left = work->runs - first;
  const int32_t lanes = left < work->plan.lanes ? left : work->plan.lanes;
  const ts_stream stream = ts_stream_for(work->key, (uint64_t)block);
  uint32_t infected[TS_LANES];
  uint32_t targets[TS_LANES];
  if (work->plan.dense) {
    ts_dense_run(own->dense, stream, infected, targets);
    if (own->infections != NULL) {
      ts_dense_count_nodes(own->dense, lanes, own->infections);
    }
  } else {
    ts_sparse_start(own->sparse, stream, lanes);
    const ts_flood flood = ts_sparse_flood(own->sparse, work->seeds);
    ts_count_flood(flood, work->is_target, infected, targets);
    for (size_t i = 0; own->infections != NULL && i < flood.count; i++) {
      own->infections[flood.infections[i].node]++;
    }
  }
  ts_tally_runs(&own->tally, lanes, infected, targets);
  for (int32_t i = 0; work->outcomes.targets != NULL && i < lanes; i++) {
    work->outcomes.targets[first + i] = targets[i];
    work->outcomes.others[first + i] = infected[i] - targets[i];
  }
}

static void collect(const job *work, int32_t threads, int32_t nodes) {
  int32_t *infections = work->outcomes.infections;
  if (infections != NULL) {
    memset(infections, 0, (size_t)nodes * sizeof(int32_t));
  }
  for (int32_t thread = 0; thread < threads; thread++) {
    const worker *own = work->workers[thread];
    ts_tally_add(work->outcomes.tally, &own->tally);
    for (int32_t node = 0; infections != NULL && node < nodes; node++) {
      infections[node] += own->infections[node];
    }
  }
}

static void trace_runs(ts_host *host, const ts_experiment *experiment,
                       ts_nodes seeds, ts_outcomes outcomes) {
  const int32_t nodes = experiment->model->graph.nodes;
  const double *worth = experiment->audience.worth;
  const uint8_t *is_target =
      ts_flags(host, nodes, experiment->audience.targets);
  ts_tracer *tracer = ts_tracer_new(host, experiment->model);
  if (outcomes.infections != NULL) {
    memset(outcomes.infections, 0, (size_t)nodes * sizeof(int32_t));
  }
  for (int32_t run = 0; run < experiment->runs; run++) {
    host->progress = (double)run / experiment->runs;
    const ts_history history = ts_trace_run(
        tracer, seeds, ts_stream_for(experiment->key, (uint64_t)run));
    double sums[2] = {0, 0};
    bool hit = false;
    for (size_t i = 0; i < history.count; i++) {
      const int32_t node = history.events[i].node;
      sums[is_target[node]] += worth != NULL ? worth[node] : 1;
      hit |= is_target[node];
      if (outcomes.infections != NULL) {
        outcomes.infections[node]++;
      }
    }
    ts_tally_run(outcomes.tally, hit, sums[1], sums[0]);
    if (outcomes.targets != NULL) {
      outcomes.targets[run] = sums[1];
      outcomes.others[run] = sums[0];
    }
  }
}

void ts_simulate(ts_host *host, const ts_experiment *experiment, ts_nodes seeds,
                 ts_outcomes outcomes) {
  const uint64_t mark = ts_mark(host);
  const ts_model *model = experiment->model;
  if (model->threshold || isfinite(model->deadline) ||
      experiment->audience.worth != NULL) {
    trace_runs(host, experiment, seeds, outcomes);
    ts_release(host, mark);
    return;
  }
  const int32_t nodes = model->graph.nodes;
  const ts_openings openings = ts_fixed_openings(host, model);
  ts_sparse *pilot = ts_sparse_new(host, model, openings);
  job work = {.runs = experiment->runs,
              .key = ts_hash(experiment->key, 0),
              .seeds = seeds,
              .is_target = ts_flags(host, nodes, experiment->audience.targets),
              .outcomes = outcomes};
  work.plan = ts_plan_runs(host, model, pilot, seeds, work.runs,
                           ts_hash(experiment->key, 1), experiment->kernel);
  const ts_region *region =
      work.plan.dense
          ? ts_region_new(host, model, openings, seeds, work.is_target)
          : NULL;

  const int64_t blocks = (work.runs - 1) / work.plan.lanes + 1;
  const int32_t threads = ts_thread_count(host, blocks);
  work.workers = TS_NEW(host, worker *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    worker *own = work.workers[thread] = TS_NEW(host, worker, 1);
    if (work.plan.dense) {
      own->dense = ts_dense_new(host, region);
    } else {
      own->sparse = thread == 0 ? pilot : ts_sparse_new(host, model, openings);
    }
    if (outcomes.infections != NULL) {
      own->infections = TS_NEW(host, int32_t, nodes);
    }
  }
  ts_parallel(host, blocks, work.plan.grain, run_block, &work);
  collect(&work, threads, nodes);
  ts_release(host, mark);
}
