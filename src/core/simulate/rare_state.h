/* What a search keeps: the nodes that it has come upon, and a heap of them by
 * their flow. Only rare.c includes this. */
#ifndef TS_RARE_STATE_H
#define TS_RARE_STATE_H

#include "kernels/heap.h"
#include "model/live_edges.h"
#include "model/starts.h"
#include "rare.h"

/* A node that the search has come upon. */
typedef struct {
  double flow; /* the chances passed to it */
  double
      credit[2]; /* the excess counted upstream, times `flow` until visited */
  double excess[2]; /* of the last probe that reached it */
  double step;      /* the earliest at which it can be infected */
  int32_t node;
  int32_t probe; /* the last that reached it, from 1 */
  bool visited;
} record;

/* In a probe's queue. */
typedef struct {
  double step;
  int32_t place;
} entry;

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_rare_settings *settings;
  const ts_worlds *worlds;
  const ts_exposure *exposure; /* NULL unless the background counts */
  const ts_rare_query *query;
  ts_live_arc *arcs, *seed_arcs;
  const uint8_t *is_target;
  int32_t *place; /* in `records`: 0 for none, and -1 if immune */
  ts_buffer records, queue;
  ts_heap heap; /* of places, by the negative of their flow */
  int32_t record_count, probes;
  int64_t left; /* of the budget */
  ts_stream stream;
  bool in_task; /* then its buffers never grow, and it does not poll */
} search;

static inline void tick(const search *s, int64_t steps) {
  if (!s->in_task) {
    ts_tick(s->host, steps);
  }
}

static inline record *record_at(const search *s, int32_t place) {
  return (record *)s->records.data + place;
}

/* Moves the records, so pointers to them go stale. */
static inline int32_t place_of(search *s, int32_t node) {
  if (s->place[node] == 0) {
    s->place[node] = ++s->record_count;
    ts_reserve(s->host, &s->records, (size_t)s->record_count + 1,
               sizeof(record));
    *record_at(s, s->record_count) = (record){.node = node, .step = INFINITY};
  }
  return s->place[node];
}

static inline void forget(search *s) {
  for (; s->record_count > 0; s->record_count--) {
    s->place[record_at(s, s->record_count)->node] = 0;
  }
  s->heap.count = 0;
}

/* Passes a chance to a node that has not been visited. */
static inline void add_flow(search *s, int32_t place, double flow,
                            double step) {
  record *to = record_at(s, place);
  to->flow += flow;
  to->step = fmin(to->step, step);
  ts_reserve(s->host, &s->heap.entries, s->heap.count + 1,
             sizeof(ts_heap_entry));
  ts_heap_push(&s->heap, (ts_heap_entry){-to->flow, place, 0});
}

#endif
