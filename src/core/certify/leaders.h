/* The allowed set with the largest sum of reduced costs, but for the budget.
 * Quotas and a total form a matroid, so that is simply the highest that fit. */
#ifndef TS_LEADERS_H
#define TS_LEADERS_H

#include "sample/cover.h"

typedef struct {
  const ts_pool *pool;
  int32_t *first; /* vertex of each group, and then the number of vertices */

  /* Left by ts_lead(). */
  int32_t count;
  double last;    /* the least reduced cost of a leader */
  double *lowest; /* the same of each group's best, if they fill its quota */

  int32_t *places; /* scratch */
  double *values;
} ts_leaders;

ts_leaders ts_leaders_new(ts_host *host, const ts_cover *cover);

/* Gives the leaders' sum. */
double ts_lead(ts_leaders *leaders, const double *reduced);

#endif
