/* The kernel for any model and any job, with one lane. Each set has an outbreak
 * of its own in the block's world, and so has the background. */
#include "kernel.h"
#include "run.h"

typedef struct {
  const ts_job *job;
  ts_run *run;
  uint8_t *skipped;
  uint64_t
      *exposed; /* the last block in which the background infected each node */
  uint64_t block; /* from 1 */
  int64_t common_work;

  /* Its place, which a pause keeps. */
  uint64_t world;
  bool in_background;
  bool seeded;
} kernel;

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  const int32_t nodes = job->model->graph.nodes;
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->run = ts_run_new(host, tables, job->exposure, false);
  own->skipped =
      job->audience.skips_seeds ? TS_NEW(host, uint8_t, nodes) : NULL;
  own->exposed = job->exposure != NULL ? TS_NEW(host, uint64_t, nodes) : NULL;
  return own;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  (void)lanes;
  own->block++;
  own->world = stream.key;
  own->in_background = own->exposed != NULL;
  if (own->in_background) {
    ts_run_start(own->run, own->world, (ts_nodes){0, NULL});
  }
}

/* Tells whether the background's outbreak is over. */
static bool spread_background(kernel *own) {
  const int64_t before = own->run->work;
  own->in_background = !ts_run_spread(own->run);
  own->common_work += own->run->work - before;
  for (int32_t i = 0; !own->in_background && i < own->run->count; i++) {
    own->exposed[own->run->infections[i].node] = own->block;
  }
  return !own->in_background;
}

static void seed(kernel *own, int32_t set) {
  const ts_protection *protection = &own->job->protection;
  const ts_nodes seeds = own->job->sets[set];
  if (protection->one_source && seeds.count > 0) {
    const int32_t source = ts_source_of(seeds, own->world);
    ts_run_start(own->run, own->world, (ts_nodes){1, &source});
  } else {
    ts_run_start(own->run, own->world, seeds);
  }
  for (int32_t i = 0;
       protection->sets != NULL && i < protection->sets[set].count; i++) {
    const int32_t node = protection->sets[set].items[i];
    if (ts_vaccine_takes(protection->efficacy, own->world, node)) {
      ts_run_protect(own->run, node);
    }
  }
}

static void measure(const kernel *own, int32_t set, ts_size *sizes) {
  const ts_job *job = own->job;
  const int32_t groups = ts_groups(&job->audience);
  for (int32_t cell = 0; cell < ts_cells(job->model, &job->audience); cell++) {
    *ts_cell(sizes, cell) = (ts_size){0, 0, 0};
  }
  ts_flag_seeds(own->skipped, job->sets[set], 1);
  for (int32_t i = 0; i < own->run->count; i++) {
    const int32_t node = own->run->infections[i].node;
    const int32_t group = ts_group_of(&job->audience, node);
    if (own->skipped != NULL && own->skipped[node]) {
      continue;
    }
    if (own->exposed == NULL || own->exposed[node] != own->block) {
      ts_add_node(job, node, ts_cell(sizes, group));
    }
    if (own->exposed != NULL) {
      ts_add_node(job, node, ts_cell(sizes, groups + group));
    }
  }
  ts_flag_seeds(own->skipped, job->sets[set], 0);
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  if (own->in_background && !spread_background(own)) {
    return false;
  }
  if (!own->seeded) {
    seed(own, set);
  }
  own->seeded = !ts_run_spread(own->run);
  if (!own->seeded) {
    measure(own, set, sizes);
  }
  return !own->seeded;
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  for (int32_t i = 0; i < own->run->count; i++) {
    counts[own->run->infections[i].node]++;
  }
}

static ts_work work_done(const void *state) {
  const kernel *own = state;
  return (ts_work){own->common_work, own->run->work - own->common_work};
}

const ts_methods ts_plain_methods = {create, start, run, count_nodes,
                                     work_done};
