/* Percolation in 256 runs at once, one bit each.
 *
 * Every link gets its coins first, and all the sets use them. Sweeps over the
 * list of links then copy infections across the open ones until nothing
 * changes. A sweep has no branch that depends on the data, and nodes are
 * numbered outward from the seeds, so one sweep covers many generations. When
 * few links still change, a queue of nodes finishes the work, which also bounds
 * it on graphs with long paths. Under a deadline a sweep reads the infections
 * as they were before it, and so takes exactly one step. */
#include "dense.h"

#include "dense_counts.h"
#include "dense_periods.h"

#include <string.h>

enum {
  SLICE = 1 << 16, /* links or nodes between pauses */
  AHEAD = 32,      /* links between a prefetch and its use */
  QUEUE_COST = 12  /* of a node from the queue, in links of a sweep */
};

typedef enum { TOSSING, SEEDING, SWEEPING, FINISHING, MEASURING } phase;

typedef struct {
  ts_coins coins;
  ts_periods periods;
  const ts_job *job;
  ts_region region;
  bool wide;
  int32_t lanes;
  ts_lanes *open;
  ts_lanes *infected;
  ts_lanes *before; /* the last step's infections; NULL with no deadline */
  int32_t *changed; /* groups */
  int32_t *queue;   /* a ring of nodes */
  uint8_t *queued;

  /* How far the work has come. */
  phase phase;
  int32_t done; /* links or nodes of this pass, or the front of the queue */
  int32_t back;
  int32_t sweeps;
  int32_t changes;
  int32_t last_changes;
} kernel;

static void enter(kernel *own, phase next) {
  own->phase = next;
  own->done = 0;
}

static int32_t slice_end(const kernel *own, int32_t count) {
  return count - own->done < SLICE ? count : own->done + SLICE;
}

TS_INLINE void toss(kernel *own) {
  const ts_region region = own->region;
  const ts_model model = *own->job->model;
  const int32_t end = slice_end(own, region.links);
  ts_lanes *taken = own->infected; /* lanes in which a node has its link in */
  if (model.threshold && own->done == 0) {
    memset(taken, 0, (size_t)region.nodes * sizeof(ts_lanes));
  }
  ts_coins coins = own->coins;
  for (int32_t i = own->done; i < end; i++) {
    const uint64_t threshold = region.thresholds[region.per_link ? i : 0];
    ts_lanes open;
    ts_toss(&coins, threshold, &open);
    if (model.geometric) {
      if (own->periods.node != region.list[i].tail) {
        ts_draw_periods(&coins, &own->periods, region.list[i].tail);
      }
      ts_toss_later_steps(&coins, &own->periods, threshold, &open);
    } else if (model.threshold) {
      open &= ~taken[region.list[i].head];
      taken[region.list[i].head] |= open;
    }
    own->open[i] = open;
  }
  own->coins = coins;
  own->done = end;
  if (end == region.links) {
    enter(own, SEEDING);
  }
}

static void seed(kernel *own, ts_nodes seeds) {
  memset(own->infected, 0, (size_t)own->region.nodes * sizeof(ts_lanes));
  for (int32_t i = 0; i < seeds.count; i++) {
    memset(own->infected + seeds.items[i], 0xff, sizeof(ts_lanes));
  }
  own->sweeps = own->changes = own->last_changes = 0;
  enter(own, own->job->model->deadline > 0 ? SWEEPING : MEASURING);
}

/* Adds to `any` the lanes in which an infection crosses. */
TS_INLINE void cross(ts_lanes *infected, const ts_lanes *before, ts_link ends,
                     const ts_lanes *open, bool two_way, ts_lanes *any) {
  const ts_lanes tail = infected[ends.tail];
  const ts_lanes head = infected[ends.head];
  const ts_lanes forth = (before ? before[ends.tail] : tail) & *open;
  const ts_lanes back = (before ? before[ends.head] : head) & *open;
  infected[ends.head] = head | forth;
  *any |= forth & ~head;
  if (two_way) {
    infected[ends.tail] = tail | back;
    *any |= back & ~tail;
  }
}

/* Sweeps go outward and inward in turn, and list the groups that change. */
TS_INLINE void sweep_slice(kernel *own, const ts_lanes *before, bool two_way) {
  const ts_link *list = own->region.list;
  const ts_lanes *open = own->open;
  ts_lanes *infected = own->infected;
  int32_t *changed = own->changed;
  const int32_t links = own->region.links;
  const int32_t end = slice_end(own, links);
  const ptrdiff_t step = own->sweeps % 2 == 0 ? 1 : -1;
  ptrdiff_t i = step > 0 ? own->done : links - 1 - own->done;
  int32_t count = own->changes;
  for (int32_t done = own->done; done < end; done += TS_GROUP) {
    const ptrdiff_t ahead = done + AHEAD < links ? AHEAD * step : 0;
    ts_lanes any = {0};
    changed[count] = (int32_t)((size_t)i / TS_GROUP);
#pragma GCC unroll 4
    for (int32_t k = 0; k < TS_GROUP; k++, i += step) {
      __builtin_prefetch(infected + list[i + ahead].head);
      cross(infected, before, list[i], open + i, two_way, &any);
    }
    count += ts_any_lane(&any);
  }
  own->changes = count;
  own->done = end;
}

/* Queues the ends of the links that last changed. */
static void fill_queue(kernel *own) {
  int32_t back = 0;
  for (int32_t i = 0; i < 2 * TS_GROUP * own->changes; i++) {
    const int32_t group = own->changed[i / (2 * TS_GROUP)];
    const ts_link ends = own->region.list[group * TS_GROUP + i / 2 % TS_GROUP];
    const int32_t node = own->queue[back] = i % 2 ? ends.head : ends.tail;
    back += !own->queued[node];
    own->queued[node] = 1;
  }
  own->back = back;
}

static void end_sweep(kernel *own) {
  const int32_t changes = own->changes;
  const bool fading = changes <= own->region.links / (TS_GROUP * QUEUE_COST) &&
                      changes <= own->last_changes + own->last_changes / 8;
  own->sweeps++;
  if (changes == 0 || own->sweeps >= own->job->model->deadline) {
    enter(own, MEASURING);
  } else if (fading && own->before == NULL) {
    fill_queue(own);
    enter(own, FINISHING);
  } else {
    own->last_changes = changes;
    own->changes = 0;
    enter(own, SWEEPING);
  }
}

TS_INLINE void sweep(kernel *own) {
  ts_lanes *before = own->before;
  if (before != NULL) {
    if (own->done == 0) {
      memcpy(before, own->infected,
             (size_t)own->region.nodes * sizeof(ts_lanes));
    }
    sweep_slice(own, before, own->region.two_way);
  } else if (own->region.two_way) {
    sweep_slice(own, NULL, true);
  } else {
    sweep_slice(own, NULL, false);
  }
  if (own->done == own->region.links) {
    end_sweep(own);
  }
}

/* Spreads node by node. */
TS_INLINE void finish(kernel *own) {
  const ts_region region = own->region;
  ts_lanes *infected = own->infected;
  int32_t *queue = own->queue;
  uint8_t *queued = own->queued;
  int32_t front = own->done;
  int32_t back = own->back;
  for (int32_t work = 0; front != back && work < SLICE;
       front = front < region.nodes ? front + 1 : 0) {
    const int32_t node = queue[front];
    const ts_lanes source = infected[node];
    queued[node] = 0;
    for (int32_t i = region.offsets[node], end = region.offsets[node + 1];
         i < end; i++, work++) {
      const ts_link ends = region.list[region.ways[i]];
      const int32_t head = ends.tail ^ ends.head ^ node;
      const ts_lanes fresh =
          source & own->open[region.ways[i]] & ~infected[head];
      infected[head] |= fresh;
      const uint8_t joins = ts_any_lane(&fresh) & !queued[head];
      queued[head] |= joins;
      queue[back] = head;
      back += joins;
      back = back > region.nodes ? 0 : back;
    }
  }
  own->done = front;
  own->back = back;
  if (front == back) {
    enter(own, MEASURING);
  }
}

/* Tells whether the sizes are complete. */
TS_INLINE bool measure(kernel *own, ts_size *sizes) {
  const ts_region *region = &own->region;
  const int32_t end = slice_end(own, region->nodes);
  if (own->done == 0) {
    ts_count_sizes(own->infected, region, own->job->worth == NULL, sizes);
  }
  if (own->job->worth != NULL) {
    ts_add_worth(own->infected, region, own->job, own->done, end, sizes);
    own->done = end;
  }
  return own->job->worth == NULL || end == region->nodes;
}

TS_INLINE bool run_slice(kernel *own, int32_t set, ts_size *sizes) {
  switch (own->phase) {
  case TOSSING:
    toss(own);
    break;
  case SEEDING:
    seed(own, own->job->places[set]);
    break;
  case SWEEPING:
    sweep(own);
    break;
  case FINISHING:
    finish(own);
    break;
  case MEASURING:
    if (measure(own, sizes)) {
      enter(own, SEEDING);
      return true;
    }
  }
  return false;
}

TS_WIDE static bool run_wide(kernel *own, int32_t set, ts_size *sizes) {
  return run_slice(own, set, sizes);
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  return own->wide ? run_wide(own, set, sizes) : run_slice(own, set, sizes);
}

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  const ts_region *region = tables;
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->region = *region;
  own->wide = ts_use_wide(host);
  own->open = ts_alloc_unset(host, (size_t)region->links, sizeof(ts_lanes));
  own->infected =
      ts_alloc_touched(host, (size_t)region->nodes, sizeof(ts_lanes));
  if (isfinite(job->model->deadline)) {
    own->before =
        ts_alloc_touched(host, (size_t)region->nodes, sizeof(ts_lanes));
  }
  own->changed = TS_NEW(host, int32_t, region->links / TS_GROUP + 1);
  own->queue = TS_NEW(host, int32_t, (size_t)region->nodes + 1);
  own->queued = TS_NEW(host, uint8_t, region->nodes);
  if (job->model->geometric) {
    ts_prepare_periods(&own->periods, job->model->period);
  }
  return own;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  ts_seed_coins(&own->coins, &stream);
  own->periods.node = -1;
  own->lanes = lanes;
  enter(own, TOSSING);
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  ts_lanes used = {0};
  for (int32_t lane = 0; lane < own->lanes; lane++) {
    used[lane / 64] |= UINT64_C(1) << lane % 64;
  }
  for (int32_t node = 0; node < own->region.nodes; node++) {
    const ts_lanes lanes = own->infected[node] & used;
    for (int32_t word = 0; word < TS_WORDS; word++) {
      counts[own->region.original[node]] += __builtin_popcountll(lanes[word]);
    }
  }
}

const ts_methods ts_dense_methods = {create, start, run, count_nodes, true};
