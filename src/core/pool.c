#include "pool.h"

#include "top.h"

/* Standard errors that are added to a candidate's f before it is turned away.
 */
static const double DOUBT = 3;

ts_pool ts_pool_new(ts_host *host, const ts_model *model,
                    const uint8_t *allowed, const ts_sample *wanted,
                    int32_t seeds) {
  ts_pool pool = {host, model, allowed, wanted, seeds, NULL, NULL, 0};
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

/* Writes minus the others that each candidate infects itself or directly. */
static void score_quietness(const ts_pool *pool, const uint8_t *is_target,
                            double *scores) {
  const ts_model *model = pool->model;
  const ts_graph *graph = &model->graph;
  uint8_t *spared = ts_flags(pool->host, graph->nodes, model->immune);
  for (int32_t node = 0; node < graph->nodes; node++) {
    spared[node] |= is_target[node];
  }
  const double shared = ts_transmissibility(model, 0, model->period);
  for (int32_t node = 0; node < graph->nodes; node++) {
    double others = pool->allowed[node] ? 1 : INFINITY;
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      others += !spared[graph->heads[arc]] *
                (model->per_arc ? ts_transmissibility(model, arc, model->period)
                                : shared);
    }
    scores[node] = -others;
    ts_tick(pool->host, 1 + ts_degree(graph, node));
  }
  ts_free(pool->host, spared);
}

void ts_pool_admit_likely(ts_pool *pool, const uint8_t *is_target) {
  const int32_t nodes = pool->model->graph.nodes;
  const ts_share *shares = pool->wanted->shares;
  double *scores = TS_NEW(pool->host, double, nodes);
  /* Seeds that reach no target can still be the cheapest way to fill a set. */
  score_quietness(pool, is_target, scores);
  admit_top(pool, scores, 2 * pool->seeds + 16);
  for (int32_t node = 0; node < nodes; node++) {
    scores[node] = (double)shares[node].weight / -scores[node];
  }
  admit_top(pool, scores, 4 * pool->seeds + 32);
  for (int32_t node = 0; node < nodes; node++) {
    scores[node] = (double)shares[node].weight;
  }
  admit_top(pool, scores, 2 * pool->seeds + 16);
  ts_free(pool->host, scores);
  relist(pool);
}

/* What one other node costs, in targets, at the chosen set. */
static double price(const ts_selection *selection) {
  return selection->goal.ratio
             ? ts_goal_value(selection->goal, ts_selection_outcome(selection))
             : selection->goal.cost;
}

/* A candidate brings at most the targets it reaches alone, and costs at least
 * itself, unless the seeds often infect it anyway: so their neighbours are
 * admitted too. */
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
      const double most = (double)share.weight * selection->wanted->per_world *
                          (1 + DOUBT / sqrt((double)share.items));
      pool->flags[node] |= most - net.cost >= weakest;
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
    const double variance =
        ts_cover_variance(selection->wanted, member) +
        cost * cost * ts_cover_variance(selection->unwanted, member);
    scores[member] = (selection->promise[member] - best) / sqrt(variance);
    pool->flags[pool->nodes[member]] = selection->in_set[member];
  }
  keep_top(pool, scores, each);
  keep_top(pool, selection->promise, each);
  relist(pool);
}
