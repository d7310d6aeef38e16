#include "pool.h"

#include "base/top.h"

#include <string.h>

/* Standard errors that are added to a candidate's f before it is turned away.
 */
static const double DOUBT = 3;

ts_pool ts_pool_new(ts_host *host, const ts_model *model,
                    const uint8_t *allowed, const ts_sample *wanted,
                    int32_t seeds) {
  ts_pool pool = {host, model, allowed, wanted, seeds, NULL, NULL, NULL, 0};
  pool.flags = TS_NEW(host, uint8_t, model->graph.nodes);
  pool.nodes = TS_NEW(host, int32_t, model->graph.nodes);
  return pool;
}

static void relist(ts_pool *pool) {
  pool->count = 0;
  for (int32_t node = 0; node < pool->model->graph.nodes; node++) {
    if (pool->flags[node]) {
      pool->nodes[pool->count++] = node;
    }
  }
}

void ts_pool_admit_all(ts_pool *pool) {
  int32_t spare = pool->seeds;
  for (int32_t node = 0; node < pool->model->graph.nodes; node++) {
    pool->flags[node] = pool->wanted->shares[node].items > 0 ||
                        (pool->allowed[node] && spare-- > 0);
  }
  relist(pool);
}

static void admit_top(ts_pool *pool, const double *scores, int32_t wanted) {
  int32_t *top = pool->nodes;
  const int32_t count = ts_top(scores, pool->model->graph.nodes, wanted, top);
  for (int32_t i = 0; i < count; i++) {
    pool->flags[top[i]] = pool->allowed[top[i]];
  }
}

/* Extends, by one step, the expected number of open walks from each node to the
 * nodes that are `costly`. */
static void extend_walks(const ts_pool *pool, ts_openings openings,
                         const uint8_t *costly, const float *walks,
                         float *longer) {
  const ts_graph *graph = &pool->model->graph;
  for (int32_t node = 0; node < graph->nodes; node++) {
    double sum = 0;
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      sum += (double)(int64_t)(ts_opening(openings, arc) >> 1) *
             walks[graph->heads[arc]];
    }
    sum = costly[node] + sum * 0x1p-62;
    longer[node] = (float)(sum < 1e30 ? sum : 1e30);
    ts_tick(pool->host, 1 + ts_degree(graph, node));
  }
  for (int32_t i = 0; i < pool->model->immune.count; i++) {
    longer[pool->model->immune.items[i]] = 0;
  }
}

/* Admits those that spread least, which can be the cheapest way to fill a set
 * even if they reach no target, and those that reach most for their spread. */
static void admit_by_walks(ts_pool *pool, const float *walks, double *scores) {
  const int32_t nodes = pool->model->graph.nodes;
  for (int32_t node = 0; node < nodes; node++) {
    scores[node] = pool->allowed[node] ? -walks[node] : -INFINITY;
  }
  admit_top(pool, scores, pool->seeds + 12);
  for (int32_t node = 0; node < nodes; node++) {
    scores[node] = (double)pool->wanted->shares[node].weight / -scores[node];
  }
  admit_top(pool, scores, 2 * pool->seeds + 24);
}

void ts_pool_admit_likely(ts_pool *pool, const uint8_t *is_target) {
  const int32_t nodes = pool->model->graph.nodes;
  pool->direct = TS_NEW(pool->host, float, nodes);
  const uint64_t mark = ts_mark(pool->host);
  const ts_openings openings = ts_fixed_openings(pool->host, pool->model);
  double *scores = TS_NEW(pool->host, double, nodes);
  float *walks[] = {TS_NEW(pool->host, float, nodes),
                    TS_NEW(pool->host, float, nodes)};
  uint8_t *costly = TS_NEW(pool->host, uint8_t, nodes);
  for (int32_t node = 0; node < nodes; node++) {
    walks[0][node] = costly[node] = !is_target[node];
    scores[node] = (double)pool->wanted->shares[node].weight;
  }
  admit_top(pool, scores, 2 * pool->seeds + 16);
  /* Long walks tell a quiet corner from a leaf beside a hub, but overstate the
   * spread in a small, dense group. So several lengths have a say. */
  const int32_t longest = ts_arcs(&pool->model->graph) > 1000000 ? 2 : 8;
  for (int32_t length = 1; length <= longest; length++) {
    extend_walks(pool, openings, costly, walks[1 - length % 2],
                 walks[length % 2]);
    if (length == 1) {
      memcpy(pool->direct, walks[1], (size_t)nodes * sizeof(float));
    }
    if ((length & (length - 1)) == 0) {
      admit_by_walks(pool, walks[length % 2], scores);
    }
  }
  ts_release(pool->host, mark);
  relist(pool);
}

/* What one other node costs, in targets, at the chosen set. */
static double price(const ts_selection *selection) {
  return selection->goal.ratio
             ? ts_goal_value(selection->goal, ts_selection_outcome(selection))
             : selection->goal.cost;
}

/* A candidate brings at most the targets that it reaches alone. It is charged
 * only for itself and half of those it infects directly. That is too much only
 * if the seeds often infect them anyway, so their neighbours come in too. */
void ts_pool_admit_rivals(ts_pool *pool, ts_selection *selection) {
  const ts_graph *graph = &pool->model->graph;
  const ts_goal net = {false, price(selection)};
  const double whole = ts_goal_value(net, ts_selection_outcome(selection));
  double weakest = INFINITY;
  for (int32_t place = 0; place < selection->size; place++) {
    const ts_outcome without = ts_swap_outcomes(selection, place, NULL);
    weakest = fmin(weakest, whole - ts_goal_value(net, without));
    const int32_t seed = pool->nodes[selection->set[place]];
    for (int32_t arc = graph->offsets[seed]; arc < graph->offsets[seed + 1];
         arc++) {
      pool->flags[graph->heads[arc]] = pool->allowed[graph->heads[arc]];
    }
  }
  for (int32_t node = 0; node < graph->nodes; node++) {
    const ts_share share = pool->wanted->shares[node];
    if (share.items > 0) {
      const double most = (double)share.weight / (double)pool->wanted->worlds *
                          (1 + DOUBT / sqrt((double)share.items));
      const double least = (1 + pool->direct[node]) / 2;
      pool->flags[node] |= most - net.cost * least >= weakest;
    }
  }
  relist(pool);
}

static void keep_top(ts_pool *pool, const double *scores, int32_t wanted) {
  int32_t *top = TS_NEW(pool->host, int32_t, wanted);
  for (int32_t i = ts_top(scores, pool->count, wanted, top); i > 0; i--) {
    pool->flags[pool->nodes[top[i - 1]]] = 1;
  }
}

/* Two kinds of member stay: those whose best set did best, and those whose best
 * set lags by the fewest standard errors, and so may have been unlucky. No
 * member goes merely for lagging, since the leader may have been lucky. */
void ts_pool_shed(ts_pool *pool, const ts_selection *selection, int32_t each) {
  const double best =
      ts_goal_value(selection->goal, ts_selection_outcome(selection));
  const double cost = price(selection);
  double *scores = TS_NEW(pool->host, double, pool->count);
  for (int32_t member = 0; member < pool->count; member++) {
    double variance = 0;
    for (int32_t i = 0; i < TS_COVERS && selection->covers[i] != NULL; i++) {
      variance += (i == TS_WANTED ? 1 : cost * cost) *
                  ts_cover_variance(selection->covers[i], member);
    }
    scores[member] = (selection->promise[member] - best) / sqrt(variance);
    pool->flags[pool->nodes[member]] = selection->in_set[member];
  }
  keep_top(pool, scores, each);
  keep_top(pool, selection->promise, each);
  relist(pool);
}
