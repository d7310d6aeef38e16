/* What each node is to the search. */
#ifndef TS_ROLES_H
#define TS_ROLES_H

#include "world/starts.h"

enum { TS_CANDIDATE = 1, TS_INCLUDED = 2, TS_TARGET = 4, TS_IMMUNE = 8 };

typedef struct {
  const uint8_t *flags; /* for each node; an included seed is no candidate */
  ts_audience audience;
  double most_harm; /* that one node counts for */
} ts_roles;

static inline double ts_worth_of(const ts_roles *roles, int32_t node) {
  const double worth =
      roles->audience.worth != NULL ? roles->audience.worth[node] : 1;
  return worth < roles->most_harm || (roles->flags[node] & TS_TARGET)
             ? worth
             : roles->most_harm;
}

#endif
