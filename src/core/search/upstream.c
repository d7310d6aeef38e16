#include "upstream.h"

#include "model/live_edges.h"

struct ts_upstream {
  const ts_worlds *worlds;
  const uint8_t *flags;
  double deadline;
  int32_t largest;
  int64_t node_work;
  int32_t *place; /* in the queue, from 1 */
  int32_t *queue;
  double *steps; /* from each node of the queue to a root */
  ts_live_arc *arcs;
};

ts_upstream **ts_upstream_new(ts_host *host, const ts_model *reversed,
                              const ts_roles *roles, int32_t largest) {
  const int32_t nodes = reversed->graph.nodes;
  const int32_t threads = ts_thread_count(host, INT32_MAX);
  const size_t room = (size_t)largest + (size_t)roles->audience.targets.count;
  const ts_worlds *worlds = ts_worlds_new(host, reversed, true);
  ts_upstream **all = TS_NEW(host, ts_upstream *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    all[thread] = TS_NEW(host, ts_upstream, 1);
    *all[thread] = (ts_upstream){worlds,
                                 roles->flags,
                                 reversed->deadline,
                                 largest,
                                 ts_miss_work(nodes),
                                 TS_NEW(host, int32_t, nodes),
                                 ts_alloc_unset(host, room, sizeof(int32_t)),
                                 ts_alloc_unset(host, room, sizeof(double)),
                                 ts_live_arcs_new(host, worlds)};
  }
  return all;
}

typedef struct {
  int32_t count;
  int32_t most;
  int32_t next; /* the first in the queue whose arcs are still to follow */
} search;

/* A node that is reached sooner than before must be followed again. */
static inline void reach(ts_upstream *own, search *state, int32_t node,
                         double step) {
  const int32_t place = own->place[node] - 1;
  if (place < 0 && state->count < state->most) {
    own->queue[state->count] = node;
    own->steps[state->count++] = step;
    own->place[node] = state->count;
  } else if (!isinf(own->deadline) && place >= 0 && step < own->steps[place]) {
    own->steps[place] = step;
    state->next = place < state->next ? place : state->next;
  }
}

ts_ancestors ts_search_back(ts_upstream *own, ts_nodes roots, uint64_t key,
                            int64_t *work) {
  search state = {0, own->largest + roots.count, 0};
  for (int32_t i = 0; i < roots.count; i++) {
    reach(own, &state, roots.items[i], 0);
  }
  while (state.next < state.count && state.count < state.most) {
    const int32_t node = own->queue[state.next];
    const double from = own->steps[state.next++];
    const int32_t live =
        from < own->deadline
            ? ts_live_arcs(own->worlds, key, node, own->arcs, work)
            : 0;
    for (int32_t i = 0; i < live; i++) {
      const double step = from + own->arcs[i].delay;
      if (step <= own->deadline &&
          !(own->flags[own->arcs[i].head] & TS_IMMUNE)) {
        reach(own, &state, own->arcs[i].head, step);
      }
    }
  }
  for (int32_t i = 0; i < state.count; i++) {
    own->place[own->queue[i]] = 0;
  }
  *work += state.count * own->node_work;
  return (ts_ancestors){own->queue, state.count, state.count == state.most};
}
