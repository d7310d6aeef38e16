/* What each node is to the search. */
#ifndef TS_ROLES_H
#define TS_ROLES_H

#include "model/model.h"

/* Flags. A node with none of the first two is not a member of any item. */
enum { TS_CANDIDATE = 1, TS_SEEDED = 2, TS_TARGET = 4, TS_IMMUNE = 8 };

typedef struct {
  uint8_t *flags;  /* for each node */
  ts_nodes seeded; /* seeds already, and so no candidates */
  ts_audience audience;
} ts_roles;

static inline double ts_worth_of(const ts_roles *roles, int32_t node) {
  return roles->audience.worth != NULL ? roles->audience.worth[node] : 1;
}

/* What a node adds to the others by being a seed. */
static inline double ts_own_harm(const ts_roles *roles, int32_t node) {
  return roles->flags[node] & TS_TARGET ? 0 : ts_worth_of(roles, node);
}

/* Work for meeting a node: in a large graph it misses the cache. */
static inline int64_t ts_miss_work(int32_t nodes) {
  return 8 + (nodes < 2000000 ? nodes : 2000000) / 10000;
}

#endif
