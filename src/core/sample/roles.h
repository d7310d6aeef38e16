/* What each node is to the search, and which sets are allowed. */
#ifndef TS_ROLES_H
#define TS_ROLES_H

#include "outcome.h"
#include "world/starts.h"

enum {
  TS_CANDIDATE = 1,
  TS_INCLUDED = 2, /* a seed already, and so no candidate */
  TS_TARGET = 4,
  TS_IMMUNE = 8,
  TS_IDLE = 16, /* can reach no target: the best set has a seed that is not */
  TS_FREE_FLAG = 32 /* this bit and the higher ones are the samplers' own */
};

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

typedef struct {
  const uint8_t *flags; /* for each node */
  ts_audience audience; /* each of whose groups has a cell */
  ts_nodes candidates;  /* by group, and in each by ascending harm */
  ts_nodes included;
  bool has_idle;
  ts_pool pool;
} ts_roles;

static inline ts_outcome ts_worth_of(const ts_roles *roles, int32_t node) {
  const double worth =
      roles->audience.worth != NULL ? roles->audience.worth[node] : 1;
  return roles->flags[node] & TS_TARGET ? (ts_outcome){worth, 0}
                                        : (ts_outcome){0, worth};
}

static inline int32_t ts_pool_group(const ts_pool *pool, int32_t node) {
  return pool->group != NULL ? pool->group[node] - 1 : 0;
}

static inline double ts_price(const ts_pool *pool, int32_t node) {
  return pool->prices != NULL ? pool->prices[node] : 0;
}

#endif
