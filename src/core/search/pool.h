/* Which candidates the optimizer looks at closely.
 *
 * Finding what a candidate gives the targets is cheap, since one search back
 * from them serves all. Finding what it costs in other nodes takes a search of
 * its own. So the pool starts with the likely ones, then admits every candidate
 * that could beat one of the seeds, and then sheds those that its samples speak
 * against, which leaves the effort to the rest. */
#ifndef TS_POOL_H
#define TS_POOL_H

#include "search.h"

typedef struct {
  ts_host *host;
  const ts_model *model;
  const uint8_t *allowed;
  const ts_sample *wanted;
  int32_t seeds;
  float *direct;  /* the others that each node is or infects in one step */
  uint8_t *flags; /* for each node */
  int32_t *nodes; /* ascending */
  int32_t count;
} ts_pool;

/* An empty pool, for a search for `seeds` among the `allowed` nodes. */
ts_pool ts_pool_new(ts_host *host, const ts_model *model,
                    const uint8_t *allowed, const ts_sample *wanted,
                    int32_t seeds);

static inline ts_nodes ts_pool_nodes(const ts_pool *pool) {
  return (ts_nodes){pool->count, pool->nodes};
}

/* Admits every candidate that reached a target, and enough for a full set. */
void ts_pool_admit_all(ts_pool *pool);

/* Admits the best by a count of their short walks, and those that spread least.
 */
void ts_pool_admit_likely(ts_pool *pool, const uint8_t *is_target);

/* These two take a selection from the pool as it is, with its best set chosen.
 * Shedding keeps that set, and `each` members by each of two rankings. */
void ts_pool_admit_rivals(ts_pool *pool, ts_selection *selection);
void ts_pool_shed(ts_pool *pool, const ts_selection *selection, int32_t each);

#endif
