/* What is sought, and which sets are allowed. */
#ifndef TS_GOAL_H
#define TS_GOAL_H

#include "sample/outcome.h"

typedef enum {
  TS_LEAST_RATIO,
  TS_MOST_TARGETS,
  TS_MOST_HITS,
  TS_MOST_NET,
  TS_FEWEST_OTHERS
} ts_objective;

typedef struct {
  ts_objective objective;
  double cost;          /* of one other, in targets: for the net */
  double least_targets; /* a demand, or 0 */
  double most_others;   /* a demand, or infinity */
  double trace;         /* of harm, too small to matter: keeps a ratio finite */
  bool fewer; /* whether a set may have fewer seeds than the pool asks */
} ts_goal;

/* Larger is better, so the ratio is turned over. */
static inline double ts_score(const ts_goal *goal, ts_outcome outcome) {
  switch (goal->objective) {
  case TS_LEAST_RATIO:
    return outcome.targets /
           (outcome.others > goal->trace ? outcome.others : goal->trace);
  case TS_MOST_TARGETS:
    return outcome.targets;
  case TS_MOST_HITS:
    return outcome.hits;
  case TS_MOST_NET:
    return outcome.targets - goal->cost * outcome.others;
  default:
    return -outcome.others;
  }
}

/* A set has from `least` to `most` seeds, no more of a group than its quota,
 * and costs no more than the budget. */
typedef struct {
  int32_t least;
  int32_t most;
  int32_t groups;
  const int32_t *quotas;
  const int32_t *group; /* of each node, from 1; NULL if there is one group */
  const double *prices; /* of each node; NULL if there is no budget */
  double budget;
} ts_pool;

static inline int32_t ts_pool_group(const ts_pool *pool, int32_t node) {
  return pool->group != NULL ? pool->group[node] - 1 : 0;
}

static inline double ts_price(const ts_pool *pool, int32_t node) {
  return pool->prices != NULL ? pool->prices[node] : 0;
}

#endif
