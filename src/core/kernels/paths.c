#include "paths.h"

#include "model/live_edges.h"

#include <string.h>

/* A block of runs is one task. A batch of blocks is added up in order. */
enum { BATCH = 128, MOST_BLOCK = 64, BLOCK_ARCS = 1 << 22 };

enum { SLICE = 1 << 15 }; /* nodes that spread between pauses */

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
  bool failed; /* for want of memory */

  /* Its place, which a pause keeps. */
  int32_t run; /* within the block */
  uint64_t world;
  int32_t set;    /* or -1 for the seeds that all sets share */
  bool seeded;    /* that set */
  int32_t count;  /* of the infected */
  int32_t shared; /* of them, those of the shared seeds */
  size_t next;    /* to spread: in `infected`, or under a deadline in `queue` */
  size_t queued;
  int32_t left; /* of the slice */
  ts_size base; /* of the shared outbreak */
  ts_size first;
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
  ts_tally *tallies; /* for each block of the batch, and each set */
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

/* Tells whether the outbreak is over. */
static bool flood(const job *work, worker *own) {
  int32_t count = own->count;
  int32_t next = (int32_t)own->next;
  for (; next < count && own->left > 0 && !own->failed; next++, own->left--) {
    const span live = live_arcs(work, own, own->infected[next]);
    const ts_live_arc *arcs = own->store.data;
    for (int32_t i = live.first; i < live.first + live.count; i++) {
      count = infect(own, count, arcs[i].head);
    }
  }
  own->count = count;
  own->next = (size_t)next;
  return next == count;
}

static void reach(const job *work, worker *own, int32_t node, double step) {
  own->count = infect(own, own->count, node);
  own->steps[node] = step;
  if (own->queued == own->queue.capacity &&
      !ts_try_reserve(work->host, &own->queue, own->queued + 1,
                      sizeof(ts_live_arc))) {
    own->failed = true;
  } else if (step < work->model->deadline) {
    ((ts_live_arc *)own->queue.data)[own->queued++] = (ts_live_arc){node, step};
  }
}

/* Shortest paths, as Bellman and Ford find them: a node that is reached sooner
 * goes back in the queue. Where every delay is 1, none does. An immune node's
 * step stays 0, so it is never reached sooner. */
static bool flood_in_time(const job *work, worker *own) {
  for (; own->next < own->queued && own->left > 0 && !own->failed;
       own->next++, own->left--) {
    const ts_live_arc from = ((const ts_live_arc *)own->queue.data)[own->next];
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
        reach(work, own, arc.head, step);
      }
    }
  }
  return own->next == own->queued;
}

static void seed(const job *work, worker *own, ts_nodes seeds) {
  own->count = own->shared;
  own->next = (size_t)own->shared;
  own->queued = 0;
  for (int32_t i = 0; i < seeds.count && !own->failed; i++) {
    if (own->steps == NULL) {
      own->count = infect(own, own->count, seeds.items[i]);
    } else {
      reach(work, own, seeds.items[i], 0);
    }
  }
  own->left -= 1 + seeds.count / 8;
  own->seeded = true;
}

/* The shared outbreak, and those infected since. */
static ts_size measure(const job *work, const worker *own) {
  const double *worth = work->pairing->audience.worth;
  ts_size size = own->base;
  int32_t targets = 0;
  for (int32_t i = own->shared; i < own->count; i++) {
    targets += work->is_target[own->infected[i]];
  }
  size.hits += targets;
  if (worth == NULL) {
    size.targets += targets;
    size.others += own->count - own->shared - targets;
  }
  for (int32_t i = own->shared; i < own->count && worth != NULL; i++) {
    const int32_t node = own->infected[i];
    size.targets += worth[node] * work->is_target[node];
    size.others += worth[node] * !work->is_target[node];
  }
  return size;
}

static void reopen(worker *own, int32_t first, int32_t end) {
  for (int32_t i = first; i < end; i++) {
    own->closed[own->infected[i]] = 0;
  }
}

/* Leaves the worker ready for a new world. */
static void forget_world(worker *own) {
  reopen(own, 0, own->shared);
  while (own->drawn_count > 0) {
    own->spans[own->drawn[--own->drawn_count]].first = 0;
  }
  own->stored = 1;
  own->set = -1;
  own->shared = 0;
  own->base = (ts_size){0, 0, 0};
}

/* Tells whether every set has had its outbreak. */
static bool run_world(const job *work, worker *own, ts_tally *tallies) {
  for (; own->set < work->pairing->count; own->set++, own->seeded = false) {
    if (!own->seeded) {
      seed(work, own,
           own->set < 0 ? work->shared : work->pairing->sets[own->set]);
    }
    if (!(own->steps == NULL ? flood : flood_in_time)(work, own)) {
      return false;
    }
    const ts_size size = measure(work, own);
    if (own->set < 0) {
      own->base = size;
      own->shared = own->count;
    } else {
      reopen(own, own->shared, own->count);
      own->first = own->set == 0 ? size : own->first;
      ts_tally_runs(tallies + own->set, 1, &size, &own->first);
    }
  }
  forget_world(own);
  return true;
}

static bool run_block(void *data, int32_t thread, int64_t block) {
  const job *work = data;
  const ts_pairing *pairing = work->pairing;
  worker *own = work->workers[thread];
  const int64_t first = work->first_run + block * work->block;
  own->left = SLICE;
  for (; own->run < work->block && first + own->run < pairing->runs;
       own->run++) {
    own->world = ts_hash(pairing->key, (uint64_t)(first + own->run));
    if (!run_world(work, own, work->tallies + block * pairing->count)) {
      return own->failed;
    }
  }
  own->run = 0;
  return true;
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
  forget_world(own);
  return own;
}

void ts_pair_runs(ts_host *host, const ts_model *model,
                  const ts_pairing *pairing, ts_tally *totals) {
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
  work.tallies = TS_NEW(host, ts_tally, (int64_t)BATCH * pairing->count);
  const int32_t threads = ts_thread_count(host, BATCH);
  work.workers = TS_NEW(host, worker *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    work.workers[thread] = new_worker(host, model);
  }
  while (work.first_run < pairing->runs) {
    const int64_t left = (pairing->runs - work.first_run - 1) / work.block + 1;
    const int64_t blocks = left < BATCH ? left : BATCH;
    memset(work.tallies, 0,
           (size_t)(blocks * pairing->count) * sizeof(ts_tally));
    ts_parallel_slices(host, ts_thread_count(host, blocks), blocks, 1,
                       run_block, &work);
    for (int64_t i = 0; i < blocks * pairing->count; i++) {
      ts_tally_add(totals + i % pairing->count, work.tallies + i);
    }
    work.first_run += blocks * work.block;
  }
  ts_release(host, mark);
}
