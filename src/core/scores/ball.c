/* A pruned breadth-first search.
 *
 * Most of a node's ball lies behind one neighbour, its anchor, and many nodes
 * share an anchor. So the anchor's ball is searched once, and labelled with
 * the distances that a route through the anchor gives. The search from each
 * node then enters only what it reaches sooner than that, and is undone
 * afterwards. Its last and largest level only stamps what it counts, so it
 * needs no undoing. The loops over arcs have no branch that depends on the
 * data.
 *
 * A label is FRONTIER + radius - distance. Anything lower is a stamp. Nodes
 * outside the subgraph have the highest label, so no search enters them. */
#include "ball.h"

#include <string.h>

enum {
  FRONTIER = 1 << 30,
  SLICE = 1 << 20, /* arcs between pauses */
  SHORT_LIST = 16, /* heads that are copied at once */
  PILE = 512       /* copied heads that are stamped together */
};

/* Side by side, so that one cache miss fetches both. */
typedef struct {
  int32_t label;
  int32_t excess; /* degree - 1 */
} slot;

typedef struct {
  int32_t node;
  int32_t old_label;
} change;

typedef struct {
  change *log;
  int32_t count;
  int32_t next; /* the first whose arcs have not been followed */
} search;

/* What a pause interrupted. */
typedef enum { NOTHING, ANCHOR, INSIDE, LAST_LEVEL } stage;

struct ts_ball {
  ts_graph graph;
  int32_t radius;
  slot *slots;
  int32_t stamp;
  int32_t anchor;
  search from_anchor;
  search from_node; /* its log follows the anchor's */
  int64_t anchor_frontier;
  int64_t frontier;
  stage stage;
  int64_t budget; /* arcs until the next pause */
};

static search start_search(slot *slots, change *log, int32_t source,
                           int32_t label) {
  log[0] = (change){source, slots[source].label};
  slots[source].label = label;
  return (search){log, 1, 0};
}

/* Raises labels outward, down to `lowest`. Tells whether it has finished. */
static bool raise_labels(ts_ball *space, search *own, int32_t lowest) {
  const int32_t *offsets = space->graph.offsets;
  const int32_t *heads = space->graph.heads;
  slot *restrict slots = space->slots;
  change *restrict log = own->log;
  int64_t budget = space->budget;
  int32_t count = own->count;
  int32_t next = own->next;
  for (; next < count && slots[log[next].node].label > lowest && budget > 0;
       next++) {
    const int32_t node = log[next].node;
    const int32_t offered = slots[node].label - 1;
    budget -= offsets[node + 1] - offsets[node];
    for (int32_t arc = offsets[node], end = offsets[node + 1]; arc < end;
         arc++) {
      const int32_t head = heads[arc];
      const int32_t old = slots[head].label;
      __builtin_prefetch(offsets + head);
      log[count] = (change){head, old};
      count += old < offered;
      slots[head].label = old < offered ? offered : old;
    }
  }
  *own = (search){log, count, next};
  space->budget = budget;
  return budget > 0;
}

static void move_anchor(ts_ball *space, int32_t anchor) {
  const search old = space->from_anchor;
  for (int32_t i = 0; i < old.count; i++) {
    space->slots[old.log[i].node].label = 0;
  }
  space->anchor = anchor;
  space->from_anchor =
      start_search(space->slots, old.log, anchor, FRONTIER + space->radius - 1);
}

static int64_t anchor_frontier(const ts_ball *space) {
  int64_t sum = 0;
  for (int32_t i = space->from_anchor.next; i < space->from_anchor.count; i++) {
    sum += space->slots[space->from_anchor.log[i].node].excess;
  }
  return sum;
}

/* The sum of excess over those of `nodes` that are still unmarked. */
static inline int64_t stamp_nodes(slot *restrict slots, const int32_t *nodes,
                                  int32_t count, int32_t stamp) {
  int64_t sum = 0;
#pragma GCC unroll 2
  for (int32_t i = 0; i < count; i++) {
    slot *next = slots + nodes[i];
    const int32_t label = next->label;
    sum += next->excess & -(label < stamp);
    next->label = label < stamp ? stamp : label;
  }
  return sum;
}

/* Short lists are piled up first, so that the processor need not guess where
 * each ends. Tells whether it has finished. */
static bool stamp_last_level(ts_ball *space) {
  const change *log = space->from_node.log;
  const int32_t count = space->from_node.count;
  const int32_t last_copy = ts_arcs(&space->graph) - SHORT_LIST;
  int32_t pile[PILE + SHORT_LIST];
  int32_t piled = 0;
  int64_t budget = space->budget;
  int64_t sum = 0;
  int32_t next = space->from_node.next;
  for (int32_t i = next; i < count && i < next + PILE; i++) {
    __builtin_prefetch(space->graph.heads + space->graph.offsets[log[i].node]);
  }
  for (; next < count && budget > 0; next++) {
    const int32_t first = space->graph.offsets[log[next].node];
    const int32_t degree = ts_degree(&space->graph, log[next].node);
    budget -= degree;
    if (degree > SHORT_LIST || first > last_copy) {
      sum += stamp_nodes(space->slots, space->graph.heads + first, degree,
                         space->stamp);
      continue;
    }
    memcpy(pile + piled, space->graph.heads + first,
           SHORT_LIST * sizeof(int32_t));
    piled += degree;
    if (piled > PILE) {
      sum += stamp_nodes(space->slots, pile, piled, space->stamp);
      piled = 0;
    }
  }
  space->frontier += sum + stamp_nodes(space->slots, pile, piled, space->stamp);
  space->from_node.next = next;
  space->budget = budget;
  return next == count;
}

/* What is nearer than the anchor made it seem is not on the frontier. */
static int64_t undo_search(ts_ball *space) {
  const change *log = space->from_node.log;
  int64_t frontier = space->anchor_frontier + space->frontier;
  for (int32_t i = 0; i < space->from_node.count; i++) {
    slot *changed = space->slots + log[i].node;
    frontier -= changed->excess & -(log[i].old_label == FRONTIER);
    changed->label = log[i].old_label;
  }
  return frontier;
}

/* Tells whether the node's searches have finished. */
static bool search_ball(ts_ball *space, int32_t node, int32_t anchor) {
  if (space->stage == NOTHING && space->anchor != anchor) {
    move_anchor(space, anchor);
    space->stage = ANCHOR;
  }
  if (space->stage == ANCHOR) {
    if (!raise_labels(space, &space->from_anchor, FRONTIER)) {
      return false;
    }
    space->anchor_frontier = anchor_frontier(space);
  }
  if (space->stage <= ANCHOR) {
    space->from_node = start_search(
        space->slots, space->from_anchor.log + space->from_anchor.count, node,
        FRONTIER + space->radius);
    space->stamp++;
    space->frontier = 0;
    space->stage = INSIDE;
  }
  if (space->stage == INSIDE &&
      !raise_labels(space, &space->from_node, FRONTIER + 1)) {
    return false;
  }
  space->stage = LAST_LEVEL;
  return stamp_last_level(space);
}

bool ts_search_ball(ts_ball *ball, int32_t node, int32_t anchor, int64_t *sum) {
  if (!search_ball(ball, node, anchor)) {
    ball->budget = SLICE;
    return false;
  }
  ball->stage = NOTHING;
  *sum = undo_search(ball);
  return true;
}

ts_ball *ts_ball_new(ts_host *host, const ts_graph *graph,
                     const int32_t *degrees, int32_t radius) {
  ts_ball *ball = TS_NEW(host, ts_ball, 1);
  *ball = (ts_ball){.graph = *graph, .radius = radius, .anchor = -1};
  ball->slots = ts_alloc_unset(host, (size_t)graph->nodes, sizeof(slot));
  for (int32_t node = 0; node < graph->nodes; node++) {
    ball->slots[node] =
        (slot){degrees[node] > 0 ? 0 : INT32_MAX, degrees[node] - 1};
    ts_tick(host, 1);
  }
  ball->from_anchor.log =
      ts_alloc_unset(host, 2 * (size_t)graph->nodes + 1, sizeof(change));
  return ball;
}
