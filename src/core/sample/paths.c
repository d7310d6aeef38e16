#include "paths.h"

#include "reruns.h"
#include "tuning.h"

#include <float.h>
#include <string.h>

typedef struct {
  ts_reruns reruns;
  const ts_cover *cover;
  double *slopes; /* of each vertex, in the last batch */
  double *prices; /* as multiples of the budget for each vertex of a set */
  /* The value and the squares that are credited: to each vertex, and last to
   * every set. */
  ts_outcome *credits;
} ascent;

static void run_batch(ascent *own, ts_nodes batch) {
  const ts_outbreaks *sample = own->reruns.sample;
  const int32_t size = own->cover->size;
  ts_rerun(&own->reruns, batch);
  memset(own->slopes, 0, (size_t)size * sizeof(double));
  for (int32_t i = 0; i < batch.count; i++) {
    const ts_outbreak *outbreak = sample->list + batch.items[i];
    const float *loads = own->reruns.loads + outbreak->first;
    const ts_outcome unit = {1, outbreak->value};
    for (int32_t k = 1; k < outbreak->size; k++) {
      const int32_t vertex = outbreak->cases[k].vertex;
      if (loads[k] > 0) {
        own->slopes[vertex] += loads[k];
        own->credits[vertex] = ts_plus(own->credits[vertex], loads[k], unit);
      }
    }
    own->credits[size] =
        ts_plus(own->credits[size], own->reruns.averted[batch.items[i]], unit);
    ts_tick(own->reruns.host, outbreak->size);
  }
}

/* Shrinks `count` shares until those up to 1 cost no more than `limit`. NULL
 * `prices` are 1. */
static void shrink(double *shares, const double *prices, int32_t count,
                   double limit) {
  double low = 0;
  double high = TS_SHARE_GROWTH;
  for (int32_t step = 0; step < TS_SHARE_BISECTIONS; step++) {
    const double middle = (low + high) / 2;
    double cost = 0;
    for (int32_t i = 0; i < count; i++) {
      const double price = prices != NULL ? prices[i] : 1;
      const double share = shares[i] / (1 + middle * price);
      cost += price * (share < 1 ? share : 1);
    }
    *(cost > limit ? &low : &high) = middle;
  }
  for (int32_t i = 0; i < count; i++) {
    shares[i] /= 1 + low * (prices != NULL ? prices[i] : 1);
  }
}

/* Slopes are measured against those of the vertices that are partly in. */
static void move_shares(ascent *own, double pace) {
  const ts_cover *cover = own->cover;
  const ts_pool *pool = &cover->roles->pool;
  double *shares = own->reruns.shares;
  double level = DBL_MIN;
  double weight = 0;
  for (int32_t i = 0; i < cover->size; i++) {
    level += own->slopes[i] * shares[i] * (1 - shares[i]);
    weight += shares[i] * (1 - shares[i]);
  }
  const double least = TS_SHARE_FLOOR * pool->most / cover->size;
  for (int32_t i = 0, first = 0; i < cover->size; i++) {
    const int32_t group = ts_pool_group(pool, cover->nodes[i]);
    const double rise = pace * own->slopes[i] * weight / level;
    shares[i] = (shares[i] > least ? shares[i] : least) *
                (1 + (rise < TS_SHARE_GROWTH ? rise : TS_SHARE_GROWTH));
    if (pool->groups > 1 &&
        (i + 1 == cover->size ||
         ts_pool_group(pool, cover->nodes[i + 1]) != group)) {
      shrink(shares + first, NULL, i + 1 - first, pool->quotas[group]);
      first = i + 1;
    }
  }
  if (pool->prices != NULL) {
    shrink(shares, own->prices, cover->size, pool->most);
  }
  shrink(shares, NULL, cover->size, pool->most);
  for (int32_t i = 0; i < cover->size; i++) {
    shares[i] = shares[i] < 1 ? shares[i] : 1;
  }
  own->reruns.work += TS_SHARE_BISECTIONS * TS_LIST_WORK * (int64_t)cover->size;
  ts_tick(own->reruns.host, TS_SHARE_BISECTIONS * (int64_t)cover->size);
}

static ts_cover cover_of(ts_host *host, const ascent *own, int32_t passes) {
  const ts_cover *cover = own->cover;
  const double worlds = own->reruns.sample->worlds;
  ts_hyperedges edges = {0};
  for (int32_t i = 0; i <= cover->size; i++) {
    const ts_outcome credit = own->credits[i];
    const ts_weight weight = {
        {[TS_TARGETS] = credit.targets / passes / worlds,
         [TS_TARGETS_SQUARED] = credit.others / passes / worlds / worlds}};
    ts_hyperedges_add(host, &edges, 0,
                      (ts_nodes){i < cover->size, cover->nodes + i}, &weight);
    ts_tick(host, TS_MERGE_WORK);
  }
  return ts_cover_new(host, cover->roles, 1, &edges,
                      (ts_nodes){cover->size, cover->nodes}, cover->vertex_of);
}

ts_cover ts_path_cover(ts_host *host, const ts_outbreaks *sample,
                       ts_nodes incumbent, double work) {
  const ts_cover *cover = &sample->cover;
  const ts_pool *pool = &cover->roles->pool;
  ascent own = {ts_reruns_new(host, sample, true), cover,
                TS_NEW(host, double, cover->size),
                TS_NEW(host, double, cover->size),
                TS_NEW(host, ts_outcome, (size_t)cover->size + 1)};
  for (int32_t i = 0; i < cover->size; i++) {
    own.reruns.shares[i] = pool->most / (2.0 * cover->size);
    own.prices[i] =
        ts_price(pool, cover->nodes[i]) * pool->most / (pool->budget + DBL_MIN);
  }
  for (int32_t i = 0; i < incumbent.count; i++) {
    own.reruns.shares[incumbent.items[i]] += 0.5;
  }
  int32_t *order = TS_NEW(host, int32_t, sample->count);
  for (int32_t i = 0; i < sample->count; i++) {
    order[i] = i;
  }
  /* The first half of the passes only moves the shares. */
  int32_t passes = 2;
  for (int32_t pass = 0; pass < passes; pass++) {
    if (pass == passes / 2) {
      memset(own.credits, 0, ((size_t)cover->size + 1) * sizeof(ts_outcome));
    }
    for (int64_t step = 0; step < TS_PATH_BATCHES; step++) {
      const int64_t first = step * sample->count / TS_PATH_BATCHES;
      const int64_t end = (step + 1) * sample->count / TS_PATH_BATCHES;
      run_batch(&own, (ts_nodes){(int32_t)(end - first), order + first});
      move_shares(&own, TS_SHARE_PACE /
                            sqrt((double)(pass * TS_PATH_BATCHES + step + 1)));
    }
    if (pass == 0) {
      const double afforded = work / (double)(own.reruns.work + 1);
      passes = (int32_t)fmax(fmin(afforded, TS_PATH_PASSES), 2);
    }
  }
  return cover_of(host, &own, passes - passes / 2);
}
