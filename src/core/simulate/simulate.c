/* Hands blocks of runs to a kernel, and adds up what it finds. */
#include "simulate.h"

#include <string.h>

/* Nanoseconds of work that are worth a look at the clock, or a thread. */
static const double LEAST_WORK = 3e4;
/* And those of tallying one run in one cell. */
static const double CELL_COST = 4;
/* Threads are left idle rather than hold more than this, if no limit is set. */
static const double MOST_THREAD_BYTES = 4e9;

enum { MOST_BATCHES = 1024, LEAST_BATCHES = 8, MOST_TALLIES = 1 << 18 };

typedef struct {
  void *kernel;
  int64_t block; /* within the batch */
  int32_t set;
  bool started; /* the block */
  ts_tally *tallies;
  int32_t *infections;
  ts_size *sizes;
  ts_size *firsts; /* the first set's, if the sets are paired */
} worker;

typedef struct {
  ts_job job;
  ts_plan plan;
  int32_t runs;
  uint64_t key;
  ts_outcomes outcomes; /* with a tally for each set and cell */
  int32_t cells;
  int64_t width; /* sets times cells */
  bool paired;
  int64_t blocks;
  int64_t batch_size; /* blocks */
  ts_tally *tallies;  /* for each batch, set and cell */
  worker **workers;
} study;

/* `sizes` has a cell for each group. */
static void record(double *targets, double *others, int32_t first,
                   int32_t lanes, int32_t groups, ts_size *sizes) {
  for (int32_t i = 0; targets != NULL && i < lanes * groups; i++) {
    const ts_size size = ts_cell(sizes, i % groups)[i / groups];
    targets[(int64_t)first * groups + i] = size.targets;
    others[(int64_t)first * groups + i] = size.others;
  }
}

/* Takes one set through one block. Gives false if the kernel pauses first. */
static bool run_set(const study *work, worker *own, int64_t block) {
  const ts_methods *methods = work->plan.methods;
  const int32_t first = (int32_t)(block * work->plan.lanes);
  const int32_t left = work->runs - first;
  const int32_t lanes = left < work->plan.lanes ? left : work->plan.lanes;
  if (!own->started) {
    methods->start(own->kernel, ts_stream_for(work->key, (uint64_t)block),
                   lanes);
    own->started = true;
  }
  if (!methods->run(own->kernel, own->set, own->sizes)) {
    return false;
  }
  for (int32_t cell = 0; cell < work->cells; cell++) {
    const ts_size *sizes = ts_cell(own->sizes, cell);
    ts_size *firsts = work->paired ? ts_cell(own->firsts, cell) : NULL;
    if (firsts != NULL && own->set == 0) {
      memcpy(firsts, sizes, (size_t)lanes * sizeof(ts_size));
    }
    ts_tally_runs(own->tallies + (int64_t)own->set * work->cells + cell, lanes,
                  sizes, firsts);
  }
  const ts_outcomes *out = &work->outcomes;
  const int32_t groups = ts_groups(&work->job.audience);
  record(out->targets, out->others, first, lanes, groups,
         ts_cell(own->sizes, work->cells - groups));
  record(out->targets_added, out->others_added, first, lanes, groups,
         own->sizes);
  if (own->infections != NULL) {
    methods->count_nodes(own->kernel, own->infections);
  }
  if (++own->set == work->job.count) {
    own->set = 0;
    own->started = false;
    own->block++;
  }
  return true;
}

static bool run_batch(void *data, int32_t thread, int64_t batch) {
  const study *work = data;
  worker *own = work->workers[thread];
  const int64_t first = batch * work->batch_size;
  int64_t sets = 1 + (int64_t)(LEAST_WORK / work->plan.cost);
  while (own->block < work->batch_size && first + own->block < work->blocks) {
    if (sets-- == 0 || !run_set(work, own, first + own->block)) {
      return false;
    }
  }
  const size_t bytes = (size_t)work->width * sizeof(ts_tally);
  memcpy(work->tallies + batch * work->width, own->tallies, bytes);
  memset(own->tallies, 0, bytes);
  own->block = 0;
  return true;
}

static int32_t count_threads(const ts_host *host, ts_plan plan,
                             int64_t batches) {
  const double room = isinf(host->memory_limit)
                          ? MOST_THREAD_BYTES
                          : (host->memory_limit - host->bytes) / 1.25;
  return ts_thread_count(
      host, (int64_t)fmin((double)batches, room / (plan.bytes + 1)));
}

static void run_kernel(ts_host *host, study *work) {
  const int64_t count = work->width;
  const size_t sizes = (size_t)work->cells * TS_LANES;
  const int32_t nodes = work->job.model->graph.nodes;
  int32_t *infections = work->outcomes.infections;
  const double most =
      fmax(LEAST_BATCHES, fmin(MOST_BATCHES, MOST_TALLIES / (double)count));
  work->blocks = (work->runs - 1) / work->plan.lanes + 1;
  work->batch_size =
      (int64_t)ceil(fmax((double)work->blocks / most,
                         LEAST_WORK / (work->plan.cost * work->job.count)));
  const int64_t batches = (work->blocks - 1) / work->batch_size + 1;
  work->tallies = TS_NEW(host, ts_tally, batches * count);

  const int32_t threads = count_threads(host, work->plan, batches);
  work->workers = TS_NEW(host, worker *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    worker *own = work->workers[thread] = TS_NEW(host, worker, 1);
    own->kernel =
        work->plan.methods->create(host, &work->job, work->plan.tables);
    own->tallies = TS_NEW(host, ts_tally, count);
    own->sizes = TS_NEW(host, ts_size, sizes);
    own->firsts = work->paired ? TS_NEW(host, ts_size, sizes) : NULL;
    own->infections = thread == 0 || infections == NULL
                          ? infections
                          : TS_NEW(host, int32_t, nodes);
  }
  ts_parallel_slices(host, threads, batches, 1, run_batch, work);

  for (int64_t i = 0; i < batches * count; i++) {
    ts_tally_add(work->outcomes.tally + i % count, work->tallies + i);
  }
  for (int32_t thread = 1; thread < threads && infections != NULL; thread++) {
    for (int32_t node = 0; node < nodes; node++) {
      infections[node] += work->workers[thread]->infections[node];
    }
  }
}

/* Fills the job's seeds and places. */
static void list_seeds(ts_host *host, ts_job *job) {
  size_t total = 0;
  for (int32_t set = 0; set < job->count; set++) {
    total += (size_t)job->sets[set].count;
  }
  int32_t *seeds = TS_NEW(host, int32_t, total);
  int32_t *items = TS_NEW(host, int32_t, total);
  ts_nodes *places = TS_NEW(host, ts_nodes, job->count);
  int32_t *known = TS_NEW(host, int32_t, job->model->graph.nodes); /* from 1 */
  int32_t count = 0;
  for (int32_t set = 0; set < job->count; set++) {
    places[set] = (ts_nodes){job->sets[set].count, items};
    for (int32_t i = 0; i < job->sets[set].count; i++) {
      const int32_t seed = job->sets[set].items[i];
      if (known[seed] == 0) {
        seeds[count++] = seed;
        known[seed] = count;
      }
      *items++ = known[seed] - 1;
    }
  }
  ts_free(host, known);
  job->seeds = (ts_nodes){count, seeds};
  job->places = places;
}

static void simulate(ts_host *host, const ts_experiment *experiment,
                     const ts_nodes *sets, int32_t count, ts_outcomes outcomes,
                     bool paired) {
  if (count == 0) {
    return;
  }
  const uint64_t mark = ts_mark(host);
  const ts_model *model = experiment->model;
  const int32_t nodes = model->graph.nodes;
  study work = {.job = {.model = model,
                        .exposure = ts_exposure_new(host, model),
                        .count = count,
                        .sets = sets,
                        .audience = experiment->audience,
                        .protection = experiment->protection},
                .runs = experiment->runs,
                .key = ts_hash(experiment->key, 0),
                .outcomes = outcomes,
                .cells = ts_cells(model, &experiment->audience),
                .paired = paired};
  work.job.is_target = ts_flags(host, nodes, experiment->audience.targets);
  work.width = (int64_t)count * work.cells;
  list_seeds(host, &work.job);
  if (outcomes.infections != NULL) {
    memset(outcomes.infections, 0, (size_t)nodes * sizeof(int32_t));
  }
  work.plan = ts_plan_runs(host, &work.job,
                           (ts_request){work.runs, ts_hash(experiment->key, 1),
                                        paired, experiment->kernel});
  work.plan.cost += CELL_COST * (work.cells - 1) * work.plan.lanes;
  run_kernel(host, &work);
  ts_release(host, mark);
}

void ts_simulate(ts_host *host, const ts_experiment *experiment, ts_nodes seeds,
                 ts_outcomes outcomes) {
  simulate(host, experiment, &seeds, 1, outcomes, false);
}

void ts_simulate_sets(ts_host *host, const ts_experiment *experiment,
                      const ts_nodes *sets, int32_t count, ts_tally *tallies) {
  simulate(host, experiment, sets, count, (ts_outcomes){.tally = tallies},
           false);
}

void ts_simulate_pairs(ts_host *host, const ts_experiment *experiment,
                       const ts_nodes *sets, int32_t count, ts_tally *tallies) {
  simulate(host, experiment, sets, count, (ts_outcomes){.tally = tallies},
           true);
}
