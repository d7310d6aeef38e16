#include "reach.h"

struct ts_reverse {
  const ts_model *model;
  const ts_worlds *worlds;
  const uint8_t *flags;
  int64_t node_work;
  int32_t *place; /* of each node in the queue, from 1 */
  int32_t *queue;
  double *steps; /* from each node of the queue to a root */
  ts_live_arc *arcs;
};

ts_reverse *ts_reverse_new(ts_host *host, const ts_model *reversed,
                           const ts_worlds *worlds, const ts_roles *roles,
                           int32_t largest) {
  const int32_t nodes = reversed->graph.nodes;
  ts_reverse *own = TS_NEW(host, ts_reverse, 1);
  /* In a large graph, meeting a node misses the cache. */
  *own = (ts_reverse){reversed,
                      worlds,
                      roles->flags,
                      12 + (nodes < 2000000 ? nodes : 2000000) / 10000,
                      TS_NEW(host, int32_t, nodes),
                      ts_alloc_unset(host, (size_t)largest, sizeof(int32_t)),
                      ts_alloc_unset(host, (size_t)largest, sizeof(double)),
                      ts_live_arcs_new(host, worlds)};
  return own;
}

typedef struct {
  int32_t count;
  int32_t most;
  int32_t next; /* the first in the queue whose arcs are still to follow */
} search;

/* A node that is reached sooner than before must be followed again. */
static inline void reach(ts_reverse *own, search *state, int32_t node,
                         double step) {
  const int32_t place = own->place[node] - 1;
  if (place < 0 && state->count < state->most) {
    own->queue[state->count] = node;
    own->steps[state->count++] = step;
    own->place[node] = state->count;
  } else if (!isinf(own->model->deadline) && place >= 0 &&
             step < own->steps[place]) {
    own->steps[place] = step;
    state->next = place < state->next ? place : state->next;
  }
}

ts_reverse_set ts_reverse_reach(ts_reverse *own, ts_nodes roots, uint64_t key,
                                int32_t most, int64_t *work) {
  const double deadline = own->model->deadline;
  search state = {0, most, 0};
  for (int32_t i = 0; i < roots.count; i++) {
    reach(own, &state, roots.items[i], 0);
  }
  bool in_background = false;
  while (state.next < state.count && state.count < most && !in_background) {
    const int32_t node = own->queue[state.next];
    const double from = own->steps[state.next++];
    in_background =
        ts_has_background(own->model) &&
        from + ts_background_step(own->model, key, node) <= deadline;
    const int32_t live =
        from < deadline ? ts_live_arcs(own->worlds, key, node, own->arcs, work)
                        : 0;
    for (int32_t i = 0; i < live; i++) {
      const double step = from + own->arcs[i].delay;
      if (step <= deadline && !(own->flags[own->arcs[i].head] & TS_IMMUNE)) {
        reach(own, &state, own->arcs[i].head, step);
      }
    }
  }
  for (int32_t i = 0; i < state.count; i++) {
    own->place[own->queue[i]] = 0;
  }
  *work += state.count * own->node_work;
  const ts_ending ending = state.count == most ? TS_CUT_SHORT : TS_WHOLE;
  return (ts_reverse_set){own->queue, state.count,
                          in_background ? TS_IN_BACKGROUND : ending};
}
