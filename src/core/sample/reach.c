#include "reach.h"

#include "tuning.h"

struct ts_reacher {
  const ts_worlds *worlds;
  const uint8_t *flags;
  int64_t visit_work;
  int32_t *place; /* of each node in the queue, from 1 */
  int32_t *queue;
  int32_t *parents;
  double *steps; /* from a root to each node of the queue */
  bool *pending; /* whether its arcs are still to be followed */
  ts_live_arc *arcs;
  void *finder; /* of a model that finds its own sources, else NULL */
};

ts_reacher *ts_reacher_new(ts_host *host, const ts_worlds *worlds,
                           const uint8_t *flags, int32_t largest) {
  const int32_t nodes = worlds->model.graph.nodes;
  const size_t room = (size_t)(largest < nodes ? largest : nodes);
  const int32_t misses = nodes / TS_NODES_A_MISS;
  ts_reacher *own = TS_NEW(host, ts_reacher, 1);
  *own = (ts_reacher){worlds,
                      flags,
                      TS_VISIT_WORK +
                          (misses < TS_MISS_WORK ? misses : TS_MISS_WORK),
                      TS_NEW(host, int32_t, nodes),
                      ts_alloc_unset(host, room, sizeof(int32_t)),
                      ts_alloc_unset(host, room, sizeof(int32_t)),
                      ts_alloc_unset(host, room, sizeof(double)),
                      ts_alloc_unset(host, room, sizeof(bool)),
                      ts_live_arcs_new(host, worlds),
                      NULL};
  if (worlds->reversed && !ts_has_live_edges(&worlds->model)) {
    own->finder = worlds->model.rules->new_finder(host, worlds);
  }
  return own;
}

typedef struct {
  const ts_query *query;
  int32_t count;
  ts_ending ending;
  bool again; /* whether a node was reached sooner than before */
} search;

static inline void arrive(ts_reacher *own, search *state, int32_t node,
                          int32_t parent, double step) {
  const uint8_t flags = own->flags[node];
  if (state->ending != TS_COMPLETE || step > own->worlds->model.deadline ||
      (flags & (state->query->avoid | TS_IMMUNE))) {
    return;
  }
  int32_t place = own->place[node] - 1;
  if (place < 0) {
    place = state->count++;
    own->place[node] = state->count;
    own->queue[place] = node;
    own->parents[place] = parent;
    state->ending = flags & state->query->stop           ? TS_STOPPED
                    : state->count >= state->query->most ? TS_TRUNCATED
                                                         : TS_COMPLETE;
  } else if (isinf(own->worlds->model.deadline) || step >= own->steps[place]) {
    return;
  } else {
    state->again |= !own->pending[place];
  }
  own->steps[place] = step;
  own->pending[place] = true;
}

static inline void follow(ts_reacher *own, search *state, int32_t place,
                          int64_t *work) {
  const ts_worlds *worlds = own->worlds;
  const uint64_t key = state->query->key;
  const int32_t node = own->queue[place];
  const double step = own->steps[place];
  own->pending[place] = false;
  if (worlds->reversed && ts_has_background(&worlds->model) &&
      step + ts_background_step(&worlds->model, key, node) <=
          worlds->model.deadline) {
    state->ending = TS_STOPPED;
  } else if (step < worlds->model.deadline) {
    const int32_t live =
        worlds->reversed
            ? ts_live_arcs(worlds, key, node, own->arcs, work)
            : ts_live_arcs_at(worlds, key, node, step, own->arcs, work);
    for (int32_t i = 0; i < live; i++) {
      arrive(own, state, own->arcs[i].head, place, step + own->arcs[i].delay);
    }
  }
}

static void ask_model(ts_reacher *own, search *state, int64_t *work) {
  const ts_query *query = state->query;
  const ts_sources found = own->worlds->model.rules->find_sources(
      own->finder, query->key, query->roots, query->most, work);
  for (int32_t i = 0; i < found.nodes.count; i++) {
    arrive(own, state, found.nodes.items[i], -1, 0);
  }
  state->ending = found.outside ? TS_STOPPED : state->ending;
  state->again = false;
}

ts_reached ts_reach(ts_reacher *own, const ts_query *query, int64_t *work) {
  search state = {query, 0, TS_COMPLETE, true};
  for (int32_t i = 0; i < query->roots.count; i++) {
    arrive(own, &state, query->roots.items[i], -1,
           query->steps != NULL ? query->steps[i] : 0);
  }
  if (own->finder != NULL) {
    ask_model(own, &state, work);
  }
  while (state.again) {
    state.again = false;
    for (int32_t i = 0; i < state.count && state.ending == TS_COMPLETE; i++) {
      if (own->pending[i]) {
        follow(own, &state, i, work);
      }
    }
  }
  for (int32_t i = 0; i < state.count; i++) {
    own->place[own->queue[i]] = 0;
  }
  *work += state.count * own->visit_work;
  return (ts_reached){own->queue, own->parents, state.count, state.ending};
}
