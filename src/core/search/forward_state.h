/* What forward.c and masks.c keep of one world: the nodes that the pool
 * reaches. Only they include this. */
#ifndef TS_FORWARD_STATE_H
#define TS_FORWARD_STATE_H

#include "forward.h"
#include "model/live_edges.h"

/* What a listed member will cost the search, in steps of work. */
enum { SEARCH_WORK = 8 };

/* A node that the pool reaches. Arcs name these by their place in the list. */
typedef struct {
  int32_t node;
  int32_t hops;
  int32_t first_arc;
  int32_t source; /* the last whose search came here, from 1 */
  double step;    /* at which it came */
  bool queued;
} reached;

typedef struct {
  int32_t *place; /* in `nodes`, from 1 */
  reached *nodes;
  int32_t count;
  int32_t *queue; /* a ring */
  int32_t *members;
  ts_live_arc *live;
  ts_buffer arcs;  /* of ts_live_arc */
  ts_buffer masks; /* of uint64_t */
  ts_items *items;
} worker;

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_worlds *worlds;
  const ts_roles *roles;
  ts_nodes sources; /* the pool, then the seeded */
  int32_t words;    /* in a mask */
  bool hits;
  bool serial;
  uint64_t key;
  worker **workers;
} job;

static inline void tick(const job *work, int64_t steps) {
  if (work->serial) {
    ts_tick(work->host, steps);
  }
}

/* Follows a node's arcs, and readies the cache for the nodes after it. */
static inline int32_t follow(const job *work, worker *own, uint64_t key,
                             int32_t place) {
  const ts_graph *graph = &work->model->graph;
  if (work->serial && place + 8 < own->count) {
    __builtin_prefetch(graph->offsets + own->nodes[place + 8].node);
    __builtin_prefetch(graph->heads +
                       graph->offsets[own->nodes[place + 4].node]);
  }
  tick(work, 4);
  return ts_live_arcs(work->worlds, key, own->nodes[place].node, own->live,
                      &own->items->work);
}

static inline int32_t meet(worker *own, int32_t node, int32_t hops) {
  if (own->place[node] == 0) {
    own->nodes[own->count++] = (reached){.node = node, .hops = hops};
    own->place[node] = own->count;
  }
  return own->place[node] - 1;
}

static inline ts_outcome weight_of(const job *work, int32_t node) {
  const double worth = ts_worth_of(work->roles, node);
  const bool target = work->roles->flags[node] & TS_TARGET;
  return (ts_outcome){0, target ? worth : 0, target ? 0 : worth};
}

static inline void add_item(const job *work, worker *own, uint64_t hash,
                            ts_nodes members, bool seeded, ts_outcome weight) {
  if (seeded) {
    own->items->base = ts_plus(own->items->base, 1, weight);
  } else {
    const size_t before = own->items->listed;
    ts_items_add(work->host, own->items, hash, members, weight);
    own->items->work += SEARCH_WORK * (int64_t)(own->items->listed - before);
  }
}

/* Adds the items of the world `key`, under any model. */
void ts_add_masked_world(const job *work, worker *own, uint64_t key);

#endif
