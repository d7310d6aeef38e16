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

enum { FRONTIER = 1 << 30 };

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
  slot *slots;
  int32_t stamp;
  change *log; /* the anchor's changes, then those of one node */
  int32_t anchor;
  int32_t anchor_changes;
  int64_t anchor_frontier;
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

/* Raises labels outward from `source`, down to `lowest`. Gives the number of
 * changes. */
static int32_t raise_labels(const ts_graph *graph, slot *restrict slots,
                            change *restrict log, int32_t source, int32_t label,
                            int32_t lowest) {
  const int32_t *offsets = graph->offsets;
  const int32_t *heads = graph->heads;
  int32_t count = 1;
  log[0] = (change){source, slots[source].label};
  slots[source].label = label;
  for (int32_t next = 0; next < count && slots[log[next].node].label > lowest;
       next++) {
    const int32_t node = log[next].node;
    const int32_t offered = slots[node].label - 1;
    for (int32_t arc = offsets[node], end = offsets[node + 1]; arc < end;
         arc++) {
      const int32_t head = heads[arc];
      const int32_t old = slots[head].label;
      log[count] = (change){head, old};
      count += old < offered;
      slots[head].label = old < offered ? offered : old;
    }
  }
  return count;
}

static void set_anchor(const job *work, workspace *space, int32_t anchor) {
  for (int32_t i = 0; i < space->anchor_changes; i++) {
    space->slots[space->log[i].node].label = 0;
  }
  space->anchor = anchor;
  space->anchor_changes =
      raise_labels(work->graph, space->slots, space->log, anchor,
                   FRONTIER + work->radius - 1, FRONTIER);
  int64_t sum = 0;
  for (int32_t i = 0; i < space->anchor_changes; i++) {
    const slot found = space->slots[space->log[i].node];
    sum += found.label == FRONTIER ? found.excess : 0;
  }
  space->anchor_frontier = sum;
}

/* The sum of excess over the neighbours of `node` that are still unmarked. */
static inline int64_t stamp_neighbours(const ts_graph *graph,
                                       slot *restrict slots, int32_t node,
                                       int32_t stamp) {
  const int32_t *head = graph->heads + graph->offsets[node];
  const int32_t *end = graph->heads + graph->offsets[node + 1];
  int64_t sum = 0;
  for (; head < end; head++) {
    slot *next = slots + *head;
    const int32_t label = next->label;
    sum += next->excess & -(label < stamp);
    next->label = label < stamp ? stamp : label;
  }
  return sum;
}

static void score_node(void *data, int32_t thread, int64_t unit) {
  const job *work = data;
  const ts_graph graph = *work->graph;
  workspace *space = work->spaces[thread];
  const int32_t place = work->order[unit];
  const int32_t node = work->nodes.items[place];
  if (space->anchor != work->anchors[place]) {
    set_anchor(work, space, work->anchors[place]);
  }
  slot *slots = space->slots;
  change *log = space->log + space->anchor_changes;
  const int32_t count = raise_labels(&graph, slots, log, node,
                                     FRONTIER + work->radius, FRONTIER + 1);
  for (int32_t i = 0; i < count; i++) {
    __builtin_prefetch(graph.heads + graph.offsets[log[i].node]);
  }
  const int32_t stamp = ++space->stamp;
  int64_t frontier = space->anchor_frontier;
  for (int32_t i = count - 1; slots[log[i].node].label == FRONTIER + 1; i--) {
    frontier += stamp_neighbours(&graph, slots, log[i].node, stamp);
  }
  /* What is nearer than the anchor made it seem is not on the frontier. */
  for (int32_t i = 0; i < count; i++) {
    slot *changed = slots + log[i].node;
    frontier -= changed->excess & -(log[i].old_label == FRONTIER);
    changed->label = log[i].old_label;
  }
  work->scores[place] = (double)(frontier * slots[node].excess);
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
  int32_t *order = TS_NEW(host, int32_t, work->nodes.count);
  int32_t *start = TS_NEW(host, int32_t, (size_t)nodes + 1);
  for (int32_t i = 0; i < work->nodes.count; i++) {
    start[work->anchors[i] + 1] += work->anchors[i] >= 0;
  }
  for (int32_t node = 0; node < nodes; node++) {
    start[node + 1] += start[node];
  }
  const int32_t count = start[nodes];
  for (int32_t i = 0; i < work->nodes.count; i++) {
    if (work->anchors[i] >= 0) {
      order[start[work->anchors[i]]++] = i;
    }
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
  }
  space->log =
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
  /* Even if each ball is the whole graph, a grain is soon done. */
  const int32_t grain =
      (radius > 3 ? 1 << 23 : 1 << 26) / (ts_arcs(graph) + (1 << 19)) + 1;
  ts_parallel(host, count, grain, score_node, &work);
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
