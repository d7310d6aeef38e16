/* Sweeps over the list of links copy infections across the open ones until
 * nothing changes. A sweep has no branch that depends on the data, and nodes
 * are numbered outward from the seeds, so one sweep covers many generations.
 * When few links still change, a queue of nodes finishes the work, which also
 * bounds it on graphs with long paths.
 *
 * Under a deadline a sweep reads the infections as they were before it, and so
 * takes exactly one step. Where delays differ, each node also has its age in
 * every lane, and a link passes only once that has reached its delay. */
#include "dense_sweeps.h"

#include "dense_links.h"

#include <string.h>

enum {
  AHEAD = 32,     /* links between a prefetch and its use */
  QUEUE_COST = 12 /* of a node from the queue, in links of a sweep */
};

typedef enum { AGEING, EXPOSING, SWEEPING, FINISHING, OVER } phase;

struct ts_sweeps {
  const ts_model *model;
  ts_region region;
  bool wide;
  const ts_lanes *open;
  ts_lanes *infected;
  /* For each node under a deadline: its infections before this step, and the
   * digits of the steps for which they have tried before it. Else NULL. */
  ts_lanes *senders;
  int32_t *changed; /* bundles */
  int32_t *queue;   /* a ring of nodes */
  uint8_t *queued;
  ts_coins *coins; /* of the background, or NULL */

  /* How far the work has come. */
  phase phase;
  int32_t done; /* links or nodes of this pass, or the front of the queue */
  int32_t back;
  int32_t sweeps;
  int32_t idle; /* sweeps since the last change */
  int32_t changes;
  int32_t last_changes;
};

static void enter(ts_sweeps *own, phase next) {
  own->phase = next;
  own->done = 0;
}

/* An age stops at the longest delay. */
TS_INLINE void age(ts_sweeps *own) {
  const int32_t digits = own->region.delay_digits;
  const int32_t end = ts_slice_end(own->done, own->region.nodes);
  ts_lanes *sender = own->senders + (size_t)own->done * (size_t)(1 + digits);
  const size_t count = (size_t)(end - own->done);
  if (digits == 0) {
    memcpy(sender, own->infected + own->done, count * sizeof(ts_lanes));
  } else if (own->sweeps == 0) {
    memset(sender, 0, count * (size_t)(1 + digits) * sizeof(ts_lanes));
  }
  for (int32_t node = own->done; node < end && digits > 0;
       node++, sender += 1 + digits) {
    ts_lanes carry = sender[0];
    for (int32_t j = 1; j <= digits; j++) {
      const ts_lanes digit = sender[j];
      sender[j] = digit ^ carry;
      carry &= digit;
    }
    for (int32_t j = 1; j <= digits; j++) {
      sender[j] |= carry;
    }
    sender[0] = own->infected[node];
  }
  own->done = end;
  if (end == own->region.nodes) {
    enter(own, own->coins != NULL ? EXPOSING : SWEEPING);
  }
}

TS_INLINE void expose(ts_sweeps *own) {
  const ts_model *model = own->model;
  const ts_nodes exposed = own->region.exposed;
  const int32_t end = ts_slice_end(own->done, exposed.count);
  const bool per_node = model->starts.background_per_node;
  uint64_t thresholds[TS_TOSSES];
  ts_lanes fresh[TS_TOSSES];
  for (int32_t first = own->done; first < end; first += TS_TOSSES) {
    const int32_t *nodes = exposed.items + first;
    const int32_t count = end - first < TS_TOSSES ? end - first : TS_TOSSES;
    for (int32_t i = 0; i < (per_node ? count : 1); i++) {
      thresholds[i] = ts_threshold(ts_background_chance(
          model, own->region.original[nodes[i]], own->sweeps + 1));
    }
    if (per_node) {
      ts_toss_each(own->coins, thresholds, count, fresh);
    } else {
      ts_toss(own->coins, thresholds[0], count, fresh);
    }
    for (int32_t i = 0; i < count; i++) {
      own->infected[nodes[i]] |= fresh[i];
    }
  }
  own->done = end;
  if (end == exposed.count) {
    enter(own, SWEEPING);
  }
}

/* What a sweep's loop is compiled for. */
typedef struct {
  bool two_way;
  bool timed;
  int32_t digits;
} kind;

/* The lanes in which `node` passes an infection over the link at `open`. */
TS_INLINE void send(const ts_sweeps *own, kind way, int32_t node,
                    const ts_lanes *open, ts_lanes *lanes) {
  const ts_lanes *sender =
      way.timed ? own->senders + (size_t)node * (size_t)(1 + way.digits)
                : own->infected + node;
  const size_t links = (size_t)own->region.links;
  *lanes = *sender & *open;
  ts_keep_at_most(open + links, links, sender + 1, 1, way.digits, lanes);
}

/* Adds to `any` the lanes in which an infection crosses. */
TS_INLINE void cross(const ts_sweeps *own, kind way, ts_link ends,
                     const ts_lanes *open, ts_lanes *any) {
  ts_lanes *infected = own->infected;
  const ts_lanes tail = infected[ends.tail];
  const ts_lanes head = infected[ends.head];
  ts_lanes forth;
  ts_lanes back;
  send(own, way, ends.tail, open, &forth);
  send(own, way, ends.head, open, &back);
  infected[ends.head] = head | forth;
  *any |= forth & ~head;
  if (way.two_way) {
    infected[ends.tail] = tail | back;
    *any |= back & ~tail;
  }
}

/* Sweeps go outward and inward in turn, and list the bundles that change. */
TS_INLINE void sweep_slice(ts_sweeps *state, kind way) {
  const ts_sweeps own = *state;
  const ts_link *list = own.region.list;
  const int32_t links = own.region.links;
  const int32_t end = ts_slice_end(own.done, links);
  const ptrdiff_t step = own.sweeps % 2 == 0 ? 1 : -1;
  ptrdiff_t i = step > 0 ? own.done : links - 1 - own.done;
  int32_t count = own.changes;
  for (int32_t done = own.done; done < end; done += TS_BUNDLE) {
    const ptrdiff_t ahead = done + AHEAD < links ? AHEAD * step : 0;
    ts_lanes any = {0};
    own.changed[count] = (int32_t)((size_t)i / TS_BUNDLE);
#pragma GCC unroll 4
    for (int32_t k = 0; k < TS_BUNDLE; k++, i += step) {
      __builtin_prefetch(own.infected + list[i + ahead].head);
      cross(&own, way, list[i], own.open + i, &any);
    }
    count += ts_any_lane(&any);
  }
  state->changes = count;
  state->done = end;
}

/* Queues the ends of the links that last changed. */
static void fill_queue(ts_sweeps *own) {
  int32_t back = 0;
  for (int32_t i = 0; i < 2 * TS_BUNDLE * own->changes; i++) {
    const int32_t bundle = own->changed[i / (2 * TS_BUNDLE)];
    const ts_link ends =
        own->region.list[bundle * TS_BUNDLE + i / 2 % TS_BUNDLE];
    const int32_t node = own->queue[back] = i % 2 ? ends.head : ends.tail;
    back += !own->queued[node];
    own->queued[node] = 1;
  }
  own->back = back;
}

static void end_sweep(ts_sweeps *own) {
  const int32_t changes = own->changes;
  const bool fading = changes <= own->region.links / (TS_BUNDLE * QUEUE_COST) &&
                      changes <= own->last_changes + own->last_changes / 8;
  own->sweeps++;
  own->idle = changes > 0 || own->coins != NULL ? 0 : own->idle + 1;
  if (own->idle >= 1 << own->region.delay_digits ||
      own->sweeps >= own->model->deadline) {
    enter(own, OVER);
  } else if (fading && own->senders == NULL) {
    fill_queue(own);
    enter(own, FINISHING);
  } else {
    own->last_changes = changes;
    own->changes = 0;
    enter(own, own->senders != NULL ? AGEING : SWEEPING);
  }
}

TS_INLINE void sweep_ways(ts_sweeps *own, bool timed, int32_t digits) {
  if (own->region.two_way) {
    sweep_slice(own, (kind){true, timed, digits});
  } else {
    sweep_slice(own, (kind){false, timed, digits});
  }
}

TS_INLINE void sweep(ts_sweeps *own) {
  if (own->senders == NULL) {
    sweep_ways(own, false, 0);
  } else if (own->region.delay_digits == 0) {
    sweep_ways(own, true, 0);
  } else {
    sweep_ways(own, true, own->region.delay_digits);
  }
  if (own->done == own->region.links) {
    end_sweep(own);
  }
}

/* Spreads node by node. */
TS_INLINE void finish(ts_sweeps *own) {
  const ts_region region = own->region;
  const ts_lanes *open = own->open;
  ts_lanes *infected = own->infected;
  int32_t *queue = own->queue;
  uint8_t *queued = own->queued;
  int32_t front = own->done;
  int32_t back = own->back;
  for (int32_t work = 0; front != back && work < TS_DENSE_SLICE;
       front = front < region.nodes ? front + 1 : 0) {
    const int32_t node = queue[front];
    const ts_lanes source = infected[node];
    queued[node] = 0;
    for (int32_t i = region.offsets[node], end = region.offsets[node + 1];
         i < end; i++, work++) {
      const ts_link ends = region.list[region.ways[i]];
      const int32_t head = ends.tail ^ ends.head ^ node;
      const ts_lanes fresh = source & open[region.ways[i]] & ~infected[head];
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
    enter(own, OVER);
  }
}

TS_INLINE void spread(ts_sweeps *own) {
  switch (own->phase) {
  case AGEING:
    age(own);
    break;
  case EXPOSING:
    expose(own);
    break;
  case SWEEPING:
    sweep(own);
    break;
  case FINISHING:
    finish(own);
    break;
  case OVER:
    break;
  }
}

TS_WIDE static void spread_wide(ts_sweeps *own) {
  spread(own);
}

bool ts_sweeps_spread(ts_sweeps *sweeps) {
  if (sweeps->wide) {
    spread_wide(sweeps);
  } else {
    spread(sweeps);
  }
  return sweeps->phase == OVER;
}

void ts_sweeps_start(ts_sweeps *sweeps, ts_coins *coins) {
  sweeps->coins = coins;
  sweeps->sweeps = sweeps->idle = sweeps->changes = sweeps->last_changes = 0;
  enter(sweeps, sweeps->model->deadline == 0 ? OVER
                : sweeps->senders != NULL    ? AGEING
                                             : SWEEPING);
}

ts_sweeps *ts_sweeps_new(ts_host *host, const ts_model *model,
                         const ts_region *region, const ts_lanes *open,
                         ts_lanes *infected) {
  ts_sweeps *own = TS_NEW(host, ts_sweeps, 1);
  own->model = model;
  own->region = *region;
  own->wide = ts_use_wide(host);
  own->open = open;
  own->infected = infected;
  if (isfinite(model->deadline)) {
    own->senders =
        ts_alloc_touched(host, (size_t)region->nodes,
                         (size_t)(1 + region->delay_digits) * sizeof(ts_lanes));
  }
  own->changed = TS_NEW(host, int32_t, region->links / TS_BUNDLE + 1);
  own->queue = TS_NEW(host, int32_t, (size_t)region->nodes + 1);
  own->queued = TS_NEW(host, uint8_t, region->nodes);
  return own;
}
