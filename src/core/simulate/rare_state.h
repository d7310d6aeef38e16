/* What the search for rare outbreaks keeps: the nodes that it has come upon, a
 * heap of them by their flow, and a probe. Only rare*.c include this. */
#ifndef TS_RARE_STATE_H
#define TS_RARE_STATE_H

#include "base/heap.h"
#include "rare.h"
#include "world/live_edges.h"
#include "world/starts.h"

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

static inline void visit(search *s, int32_t node) {
  const int32_t place = place_of(s, node);
  *record_at(s, place) = (record){.node = node, .visited = true};
}

enum { PROBE_WORK = 10 }; /* of live_edges.h's steps, to one of the budget's */

typedef struct {
  double size[2];
  int32_t nodes; /* they are in the queue */
  bool cut;      /* it was stopped for its size */
} outbreak;

static inline void add_worth(const search *s, int32_t node, double *size) {
  const ts_audience *audience = &s->settings->audience;
  if (ts_group_of(audience, node) == s->query->group) {
    size[!s->is_target[node]] +=
        audience->worth == NULL ? 1 : audience->worth[node];
  }
}

static inline void infect(search *s, outbreak *found, int32_t node,
                          double step) {
  const int32_t place = step <= s->model->deadline ? place_of(s, node) : -1;
  if (place < 0 || record_at(s, place)->visited ||
      record_at(s, place)->probe == s->probes) {
    return;
  }
  record_at(s, place)->probe = s->probes;
  entry *queue =
      ts_reserve(s->host, &s->queue, (size_t)found->nodes + 1, sizeof(entry));
  queue[found->nodes++] = (entry){step, place};
  add_worth(s, node, found->size);
}

/* A node keeps the step at which the queue first finds it. That can be later
 * than its true step, but is close enough for an order of magnitude. */
static inline outbreak spread(search *s, uint64_t world, int32_t start,
                              double step) {
  outbreak found = {0};
  int64_t work = 0;
  infect(s, &found, start, step);
  for (int32_t next = 0; next < found.nodes && !found.cut; next++) {
    const entry from = ((const entry *)s->queue.data)[next];
    const int32_t count = ts_live_arcs(
        s->worlds, world, record_at(s, from.place)->node, s->arcs, &work);
    for (int32_t i = 0; i < count; i++) {
      infect(s, &found, s->arcs[i].head, from.step + s->arcs[i].delay);
    }
    found.cut = next > s->settings->budget / 2;
  }
  s->left -= work / PROBE_WORK;
  tick(s, work);
  return found;
}

/* Fills the `floor` of `found`. */
void ts_find_floor(search *s, ts_nodes seeds, ts_rare_outbreaks *found);

#endif
