#include "paired.h"

#include "world.h"

#include <string.h>

/* A block of runs is one task. A batch of blocks is added up in order. */
enum { BATCH = 128, MOST_BLOCK = 64, BLOCK_ARCS = 1 << 22 };

/* Where a node's live arcs lie in its worker's store. */
typedef struct {
  int32_t first;
  int32_t count;
} span;

typedef struct {
  uint8_t *closed;   /* for each node: infected or immune */
  int32_t *infected; /* in order, with room for one more */
  int32_t *drawn;    /* the nodes that have a span */
  int32_t drawn_count;
  span *spans; /* `first` is 0 until the node is drawn */
  ts_buffer store;
  int32_t stored;
  double *steps; /* of infection, under a deadline */
  ts_buffer queue;
  uint64_t world;
  bool failed; /* for want of memory */
} worker;

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_pairing *pairing;
  const ts_worlds *worlds;
  const uint8_t *is_target;
  ts_nodes shared;
  int32_t block;     /* its number of runs */
  int64_t first_run; /* of the batch */
  worker **workers;
  ts_paired_tally *tallies; /* for each block of the batch, and each set */
} job;

static span draw_arcs(const job *work, worker *own, int32_t node) {
  const size_t needed =
      (size_t)own->stored + (size_t)ts_degree(&work->model->graph, node) + 1;
  if (needed > own->store.capacity &&
      !ts_try_reserve(work->host, &own->store, needed, sizeof(ts_live_arc))) {
    own->failed = true;
    return (span){0, 0};
  }
  int64_t cost = 0;
  const span drawn = {own->stored,
                      ts_live_arcs(work->worlds, own->world, node,
                                   (ts_live_arc *)own->store.data + own->stored,
                                   &cost)};
  own->stored += drawn.count;
  own->drawn[own->drawn_count++] = node;
  return own->spans[node] = drawn;
}

static inline span live_arcs(const job *work, worker *own, int32_t node) {
  const span known = own->spans[node];
  return known.first > 0 ? known : draw_arcs(work, own, node);
}

static inline int32_t infect(worker *own, int32_t count, int32_t node) {
  own->infected[count] = node;
  count += !own->closed[node];
  own->closed[node] = 1;
  return count;
}

/* Adds the outbreak of `seeds` to `count` infected, and gives the new count. */
static int32_t flood(const job *work, worker *own, ts_nodes seeds,
                     int32_t count) {
  int32_t next = count;
  for (int32_t i = 0; i < seeds.count; i++) {
    count = infect(own, count, seeds.items[i]);
  }
  for (; next < count && !own->failed; next++) {
    const span live = live_arcs(work, own, own->infected[next]);
    const ts_live_arc *arcs = own->store.data;
    for (int32_t i = live.first; i < live.first + live.count; i++) {
      count = infect(own, count, arcs[i].head);
    }
  }
  return count;
}

static void enqueue(const job *work, worker *own, size_t *length, int32_t node,
                    double step) {
  own->steps[node] = step;
  if (*length == own->queue.capacity &&
      !ts_try_reserve(work->host, &own->queue, *length + 1,
                      sizeof(ts_live_arc))) {
    own->failed = true;
  } else if (step < work->model->deadline) {
    ((ts_live_arc *)own->queue.data)[(*length)++] = (ts_live_arc){node, step};
  }
}

/* Shortest paths, as Bellman and Ford find them: a node that is reached sooner
 * goes back in the queue. Where every delay is 1, none does. An immune node's
 * step stays 0, so it is never reached sooner. */
static int32_t flood_in_time(const job *work, worker *own, ts_nodes seeds) {
  int32_t count = 0;
  size_t length = 0;
  for (int32_t i = 0; i < seeds.count && !own->failed; i++) {
    count = infect(own, count, seeds.items[i]);
    enqueue(work, own, &length, seeds.items[i], 0);
  }
  for (size_t next = 0; next < length && !own->failed; next++) {
    const ts_live_arc from = ((const ts_live_arc *)own->queue.data)[next];
    if (from.delay > own->steps[from.head]) {
      continue;
    }
    const span live = live_arcs(work, own, from.head);
    for (int32_t i = 0; i < live.count && !own->failed; i++) {
      const ts_live_arc arc =
          ((const ts_live_arc *)own->store.data)[live.first + i];
      const double step = from.delay + arc.delay;
      if (step <= work->model->deadline &&
          (!own->closed[arc.head] || step < own->steps[arc.head])) {
        count = infect(own, count, arc.head);
        enqueue(work, own, &length, arc.head, step);
      }
    }
  }
  return count;
}

typedef struct {
  double h, f, g;
} outcome;

/* Adds the infected from `first` to `end` - 1. */
static outcome add_up(const job *work, const worker *own, outcome sum,
                      int32_t first, int32_t end) {
  const double *worth = work->pairing->audience.worth;
  int32_t targets = 0;
  for (int32_t i = first; i < end; i++) {
    targets += work->is_target[own->infected[i]];
  }
  sum.h = targets > 0 ? 1 : sum.h;
  if (worth == NULL) {
    return (outcome){sum.h, sum.f + targets, sum.g + (end - first - targets)};
  }
  for (int32_t i = first; i < end; i++) {
    const int32_t node = own->infected[i];
    sum.f += worth[node] * work->is_target[node];
    sum.g += worth[node] * !work->is_target[node];
  }
  return sum;
}

static void reopen(worker *own, int32_t first, int32_t end) {
  for (int32_t i = first; i < end; i++) {
    own->closed[own->infected[i]] = 0;
  }
}

static void add_tally(ts_paired_tally *tally, const ts_paired_tally *more) {
  for (int32_t i = 0; i < TS_SUM_H; i++) {
    tally->sums[i] =
        more->sums[i] > tally->sums[i] ? more->sums[i] : tally->sums[i];
  }
  for (int32_t i = TS_SUM_H; i < TS_PAIRED_SUMS; i++) {
    tally->sums[i] += more->sums[i];
  }
}

static void run_world(const job *work, worker *own, ts_paired_tally *tallies) {
  own->stored = 1;
  const int32_t shared = flood(work, own, work->shared, 0);
  const outcome base = add_up(work, own, (outcome){0, 0, 0}, 0, shared);
  outcome first = base;
  for (int32_t set = 0; set < work->pairing->count && !own->failed; set++) {
    const ts_nodes seeds = work->pairing->sets[set];
    const int32_t count = own->steps == NULL ? flood(work, own, seeds, shared)
                                             : flood_in_time(work, own, seeds);
    const outcome x = add_up(work, own, base, shared, count);
    reopen(own, shared, count);
    first = set == 0 ? x : first;
    const ts_paired_tally run = {{x.f, x.g, x.h, x.f, x.g, x.f * x.f, x.g * x.g,
                                  x.f * x.g, x.h * first.h, x.f * first.f,
                                  x.g * first.g, x.f * first.g, x.g * first.f}};
    add_tally(tallies + set, &run);
  }
  reopen(own, 0, shared);
  while (own->drawn_count > 0) {
    own->spans[own->drawn[--own->drawn_count]].first = 0;
  }
}

static void run_block(void *data, int32_t thread, int64_t block) {
  const job *work = data;
  const ts_pairing *pairing = work->pairing;
  worker *own = work->workers[thread];
  ts_paired_tally *tallies = work->tallies + block * pairing->count;
  memset(tallies, 0, (size_t)pairing->count * sizeof(*tallies));
  const int64_t first = work->first_run + block * work->block;
  for (int64_t run = first;
       run < first + work->block && run < pairing->runs && !own->failed;
       run++) {
    own->world = ts_hash(pairing->key, (uint64_t)run);
    run_world(work, own, tallies);
  }
}

static ts_nodes shared_seeds(ts_host *host, int32_t nodes,
                             const ts_pairing *pairing) {
  int32_t *holders = TS_NEW(host, int32_t, nodes);
  int32_t *shared = TS_NEW(host, int32_t, pairing->sets[0].count);
  int32_t count = 0;
  for (int32_t set = 0; set < pairing->count; set++) {
    for (int32_t i = 0; i < pairing->sets[set].count; i++) {
      const int32_t seed = pairing->sets[set].items[i];
      if (++holders[seed] == pairing->count) {
        shared[count++] = seed;
      }
    }
  }
  ts_free(host, holders);
  return (ts_nodes){count, shared};
}

static worker *new_worker(ts_host *host, const ts_model *model) {
  const int32_t nodes = model->graph.nodes;
  worker *own = TS_NEW(host, worker, 1);
  own->closed = ts_flags(host, nodes, model->immune);
  own->infected = ts_alloc_unset(host, (size_t)nodes + 1, sizeof(int32_t));
  own->drawn = ts_alloc_unset(host, (size_t)nodes, sizeof(int32_t));
  own->spans = TS_NEW(host, span, nodes);
  own->steps = isinf(model->deadline) ? NULL : TS_NEW(host, double, nodes);
  return own;
}

const ts_paired_tally *ts_pair_runs(ts_host *host, const ts_model *model,
                                    const ts_pairing *pairing) {
  ts_paired_tally *totals = TS_NEW(host, ts_paired_tally, pairing->count);
  const uint64_t mark = ts_mark(host);
  const int32_t nodes = model->graph.nodes;
  const int32_t fit = BLOCK_ARCS / (ts_arcs(&model->graph) + 1) + 1;
  job work = {.host = host, .model = model, .pairing = pairing};
  work.worlds = ts_worlds_new(host, model, false);
  work.is_target = ts_flags(host, nodes, pairing->audience.targets);
  if (isinf(model->deadline)) {
    work.shared = shared_seeds(host, nodes, pairing);
  }
  work.block = fit < MOST_BLOCK ? fit : MOST_BLOCK;
  work.tallies = TS_NEW(host, ts_paired_tally, (int64_t)BATCH * pairing->count);
  const int32_t threads = ts_thread_count(host, BATCH);
  work.workers = TS_NEW(host, worker *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    work.workers[thread] = new_worker(host, model);
  }
  while (work.first_run < pairing->runs) {
    const int64_t left = (pairing->runs - work.first_run - 1) / work.block + 1;
    const int64_t blocks = left < BATCH ? left : BATCH;
    ts_parallel(host, blocks, 1, run_block, &work);
    for (int64_t i = 0; i < blocks * pairing->count; i++) {
      add_tally(totals + i % pairing->count, work.tallies + i);
    }
    work.first_run += blocks * work.block;
  }
  ts_release(host, mark);
  return totals;
}
