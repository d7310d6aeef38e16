/* A subgraph is never built. It is the nodes that have a degree in it. */
#include "influence.h"

#include "ball.h"

enum { GRAIN = 1024 };

typedef struct {
  const ts_graph *graph;
  const uint8_t *members;
  int32_t *degrees;
  ts_nodes nodes;
  int32_t radius;
  int32_t *anchors;     /* for each of `nodes` */
  const int32_t *order; /* places in `nodes`, grouped by anchor */
  ts_ball **balls;
  double *scores;
} job;

static void count_degrees(void *data, int32_t thread, int64_t unit) {
  (void)thread;
  const job *work = data;
  const ts_graph graph = *work->graph;
  const uint8_t *members = work->members;
  for (int32_t node = (int32_t)unit * GRAIN, end = node + GRAIN;
       node < end && node < graph.nodes; node++) {
    int32_t degree = members == NULL ? ts_degree(&graph, node) : 0;
    if (members != NULL && members[node]) {
      for (int32_t arc = graph.offsets[node]; arc < graph.offsets[node + 1];
           arc++) {
        degree += members[graph.heads[arc]];
      }
    }
    work->degrees[node] = degree;
  }
}

/* Scores a node at radius 1. At any other, it starts at 0, and gets as anchor
 * the neighbour of highest degree, unless it can't score. */
static void prepare_node(void *data, int32_t thread, int64_t unit) {
  (void)thread;
  const job *work = data;
  const ts_graph *graph = work->graph;
  const int32_t node = work->nodes.items[unit];
  const int32_t excess = work->degrees[node] - 1;
  int64_t frontier = 0;
  int64_t best = 0; /* a degree above a node */
  for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
       arc++) {
    const int64_t degree = work->degrees[graph->heads[arc]];
    const int64_t rank = degree << 32 | graph->heads[arc];
    frontier += degree - (degree > 0);
    best = rank > best ? rank : best;
  }
  work->scores[unit] = work->radius == 1 ? (double)(frontier * excess) : 0;
  if (work->anchors != NULL) {
    work->anchors[unit] = excess > 0 ? (int32_t)(best & INT32_MAX) : -1;
  }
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

static bool score_node(void *data, int32_t thread, int64_t unit) {
  const job *work = data;
  const int32_t place = work->order[unit];
  const int32_t node = work->nodes.items[place];
  int64_t sum = 0;
  const bool done =
      ts_search_ball(work->balls[thread], node, work->anchors[place], &sum);
  work->scores[place] = (double)(sum * (work->degrees[node] - 1));
  return done;
}

void ts_collective_influence(ts_host *host, const ts_graph *graph,
                             const uint8_t *members, ts_nodes nodes,
                             int32_t radius, double *scores) {
  const bool searches = radius > 1 && radius < graph->nodes;
  job work = {
      .graph = graph, .members = members, .nodes = nodes, .radius = radius};
  work.scores = scores;
  work.degrees = TS_NEW(host, int32_t, graph->nodes);
  work.anchors = searches ? TS_NEW(host, int32_t, nodes.count) : NULL;
  ts_parallel(host, (graph->nodes + GRAIN - 1) / GRAIN, 1, count_degrees,
              &work);
  ts_parallel(host, nodes.count, GRAIN, prepare_node, &work);
  if (!searches) {
    return;
  }
  const int32_t count = group_by_anchor(host, &work);
  const int32_t threads = ts_thread_count(host, count);
  work.balls = TS_NEW(host, ts_ball *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    work.balls[thread] = ts_ball_new(host, graph, work.degrees, radius);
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
