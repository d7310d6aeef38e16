/* What a scout keeps: the nodes that it has come upon, and a heap of them by
 * their flow. Only rare.c includes this. */
#ifndef TS_RARE_STATE_H
#define TS_RARE_STATE_H

#include "model/live_edges.h"
#include "rare.h"

/* A node that the scout has come upon. */
typedef struct {
  double flow; /* the chances passed to it */
  double
      credit[2]; /* the excess counted upstream, times `flow` until visited */
  double excess[2]; /* of the last probe that reached it */
  double step;      /* the earliest at which it can be infected */
  int32_t node;
  int32_t probe; /* the last that reached it, from 1 */
  bool visited;
} spot;

typedef struct {
  double key; /* a flow in the heap, a step in a probe's queue */
  int32_t spot;
} entry;

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_survey *survey;
  const ts_worlds *worlds;
  ts_live_arc *arcs, *seed_arcs;
  const uint8_t *is_target;
  int32_t *place; /* in `spots`: 0 for none, and -1 if immune */
  ts_buffer spots, heap, queue;
  int32_t spot_count, heap_count, probes;
  int64_t left; /* of the budget */
  ts_stream stream;
  bool in_task; /* then its buffers never grow, and it does not poll */
} scout;

static inline void tick(const scout *s, int64_t steps) {
  if (!s->in_task) {
    ts_tick(s->host, steps);
  }
}

static inline spot *spot_at(const scout *s, int32_t place) {
  return (spot *)s->spots.data + place;
}

/* Moves the spots, so pointers to them go stale. */
static inline int32_t place_of(scout *s, int32_t node) {
  if (s->place[node] == 0) {
    s->place[node] = ++s->spot_count;
    ts_reserve(s->host, &s->spots, (size_t)s->spot_count + 1, sizeof(spot));
    *spot_at(s, s->spot_count) = (spot){.node = node, .step = INFINITY};
  }
  return s->place[node];
}

static inline void forget(scout *s) {
  for (; s->spot_count > 0; s->spot_count--) {
    s->place[spot_at(s, s->spot_count)->node] = 0;
  }
  s->heap_count = 0;
}

static inline void push(scout *s, entry item) {
  entry *heap =
      ts_reserve(s->host, &s->heap, (size_t)s->heap_count + 1, sizeof(entry));
  int32_t i = s->heap_count++;
  for (; i > 0 && heap[(i - 1) / 2].key < item.key; i = (i - 1) / 2) {
    heap[i] = heap[(i - 1) / 2];
  }
  heap[i] = item;
}

static inline entry pop(scout *s) {
  entry *heap = s->heap.data;
  const entry top = heap[0];
  const entry last = heap[--s->heap_count];
  int32_t i = 0;
  for (int32_t child = 1; child < s->heap_count; child = 2 * i + 1) {
    child += child + 1 < s->heap_count && heap[child + 1].key > heap[child].key;
    if (heap[child].key <= last.key) {
      break;
    }
    heap[i] = heap[child];
    i = child;
  }
  heap[i] = last;
  return top;
}

#endif
