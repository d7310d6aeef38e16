/* Collective influence by pruned breadth-first search.
 *
 * Most of a node's ball lies behind one neighbour, its anchor, and many nodes
 * share an anchor. So the anchor's ball is searched once, and labelled with
 * the distances that a route through the anchor gives. The search from each
 * node then enters only what it reaches sooner than that, and is undone
 * afterwards. Its last and largest level only stamps what it counts, so it
 * needs no undoing. The loops over arcs have no branch that depends on the
 * data.
 *
 * A label is FRONTIER + radius - distance. Anything lower is a stamp. */
#include "influence.h"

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

typedef struct {
  slot *slots;
  int32_t stamp;
  int32_t anchor;
  search from_anchor;
  search from_node; /* its log follows the anchor's */
  int64_t anchor_frontier;
  int64_t frontier;
  stage stage;
  int64_t budget; /* arcs until the next pause */
} workspace;

typedef struct {
  const ts_graph *graph;
  ts_nodes nodes;
  int32_t radius;
  int32_t *anchors;     /* for each of `nodes` */
  const int32_t *order; /* places in `nodes`, grouped by anchor */
  workspace **spaces;
  double *scores;
} job;

static search start_search(slot *slots, change *log, int32_t source,
                           int32_t label) {
  log[0] = (change){source, slots[source].label};
  slots[source].label = label;
  return (search){log, 1, 0};
}

/* Raises labels outward, down to `lowest`. Tells whether it has finished. */
static bool raise_labels(const ts_graph *graph, workspace *space, search *own,
                         int32_t lowest) {
  const int32_t *offsets = graph->offsets;
  const int32_t *heads = graph->heads;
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

static void move_anchor(const job *work, workspace *space, int32_t anchor) {
  const search old = space->from_anchor;
  for (int32_t i = 0; i < old.count; i++) {
    space->slots[old.log[i].node].label = 0;
  }
  space->anchor = anchor;
  space->from_anchor =
      start_search(space->slots, old.log, anchor, FRONTIER + work->radius - 1);
}

static int64_t anchor_frontier(const workspace *space) {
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
static bool stamp_last_level(const ts_graph *graph, workspace *space) {
  const change *log = space->from_node.log;
  const int32_t count = space->from_node.count;
  const int32_t last_copy = ts_arcs(graph) - SHORT_LIST;
  int32_t pile[PILE + SHORT_LIST];
  int32_t piled = 0;
  int64_t budget = space->budget;
  int64_t sum = 0;
  int32_t next = space->from_node.next;
  for (int32_t i = next; i < count && i < next + PILE; i++) {
    __builtin_prefetch(graph->heads + graph->offsets[log[i].node]);
  }
  for (; next < count && budget > 0; next++) {
    const int32_t first = graph->offsets[log[next].node];
    const int32_t degree = ts_degree(graph, log[next].node);
    budget -= degree;
    if (degree > SHORT_LIST || first > last_copy) {
      sum +=
          stamp_nodes(space->slots, graph->heads + first, degree, space->stamp);
      continue;
    }
    memcpy(pile + piled, graph->heads + first, SHORT_LIST * sizeof(int32_t));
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
static int64_t undo_search(workspace *space) {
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
static bool search_ball(const job *work, workspace *space, int32_t node,
                        int32_t anchor) {
  if (space->stage == NOTHING && space->anchor != anchor) {
    move_anchor(work, space, anchor);
    space->stage = ANCHOR;
  }
  if (space->stage == ANCHOR) {
    if (!raise_labels(work->graph, space, &space->from_anchor, FRONTIER)) {
      return false;
    }
    space->anchor_frontier = anchor_frontier(space);
  }
  if (space->stage <= ANCHOR) {
    space->from_node = start_search(
        space->slots, space->from_anchor.log + space->from_anchor.count, node,
        FRONTIER + work->radius);
    space->stamp++;
    space->frontier = 0;
    space->stage = INSIDE;
  }
  if (space->stage == INSIDE &&
      !raise_labels(work->graph, space, &space->from_node, FRONTIER + 1)) {
    return false;
  }
  space->stage = LAST_LEVEL;
  return stamp_last_level(work->graph, space);
}

static bool score_node(void *data, int32_t thread, int64_t unit) {
  const job *work = data;
  workspace *space = work->spaces[thread];
  const int32_t place = work->order[unit];
  const int32_t node = work->nodes.items[place];
  if (!search_ball(work, space, node, work->anchors[place])) {
    space->budget = SLICE;
    return false;
  }
  space->stage = NOTHING;
  work->scores[place] =
      (double)(undo_search(space) * space->slots[node].excess);
  return true;
}

/* Scores a node at radius 1. At any other, it starts at 0, and gets as anchor
 * the neighbour of highest degree, unless it can't score. */
static void prepare_node(void *data, int32_t thread, int64_t unit) {
  (void)thread;
  const job *work = data;
  const ts_graph *graph = work->graph;
  const int32_t node = work->nodes.items[unit];
  const int32_t excess = ts_degree(graph, node) - 1;
  int64_t frontier = 0;
  int64_t best = 0; /* a degree above a node */
  for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
       arc++) {
    const int64_t degree = ts_degree(graph, graph->heads[arc]);
    const int64_t rank = degree << 32 | graph->heads[arc];
    frontier += degree - 1;
    best = rank > best ? rank : best;
  }
  work->scores[unit] = work->radius == 1 ? (double)(frontier * excess) : 0;
  work->anchors[unit] = excess > 0 ? (int32_t)(best & INT32_MAX) : -1;
}

/* Fills the job's order, and gives the number of nodes in it. */
static int32_t group_by_anchor(ts_host *host, job *work) {
  const int32_t nodes = work->graph->nodes;
  int32_t *order =
      ts_alloc_touched(host, (size_t)work->nodes.count, sizeof(int32_t));
  int32_t *start = ts_alloc_touched(host, (size_t)nodes + 1, sizeof(int32_t));
  for (int32_t i = 0; i < work->nodes.count; i++) {
    start[work->anchors[i] + 1] += work->anchors[i] >= 0;
    ts_tick(host, 1);
  }
  for (int32_t node = 0; node < nodes; node++) {
    start[node + 1] += start[node];
  }
  const int32_t count = start[nodes];
  for (int32_t i = 0; i < work->nodes.count; i++) {
    if (work->anchors[i] >= 0) {
      order[start[work->anchors[i]]++] = i;
    }
    ts_tick(host, 1);
  }
  ts_free(host, start);
  work->order = order;
  return count;
}

static workspace *new_workspace(ts_host *host, const ts_graph *graph) {
  workspace *space = TS_NEW(host, workspace, 1);
  space->slots = ts_alloc_unset(host, (size_t)graph->nodes, sizeof(slot));
  for (int32_t node = 0; node < graph->nodes; node++) {
    space->slots[node] = (slot){0, ts_degree(graph, node) - 1};
    ts_tick(host, 1);
  }
  space->from_anchor.log =
      ts_alloc_unset(host, 2 * (size_t)graph->nodes + 1, sizeof(change));
  space->anchor = -1;
  return space;
}

void ts_collective_influence(ts_host *host, const ts_graph *graph,
                             ts_nodes nodes, int32_t radius, double *scores) {
  job work = {.graph = graph, .nodes = nodes, .radius = radius};
  work.scores = scores;
  work.anchors = TS_NEW(host, int32_t, nodes.count);
  ts_parallel(host, nodes.count, 1024, prepare_node, &work);
  if (radius == 1 || radius >= graph->nodes) {
    return;
  }
  const int32_t count = group_by_anchor(host, &work);
  const int32_t threads = ts_thread_count(host, count);
  work.spaces = TS_NEW(host, workspace *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    work.spaces[thread] = new_workspace(host, graph);
  }
  /* A grain is long enough to use an anchor again, if the nodes are many. */
  ts_parallel_slices(host, threads, count,
                     count < 1 << 15 ? 1 + count / 256 : 128, score_node,
                     &work);
}

void ts_neighbour_sums(ts_host *host, const ts_graph *graph,
                       const double *values, double *sums) {
  for (int32_t node = 0; node < graph->nodes; node++) {
    double sum = 0;
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      sum += values[graph->heads[arc]];
    }
    sums[node] = sum;
    ts_tick(host, 1 + ts_degree(graph, node));
  }
}
