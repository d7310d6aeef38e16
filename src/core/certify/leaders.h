/* The allowed set with the largest sum of credits, but for the budget. Quotas
 * and a total form a matroid, so that is simply the highest that fit. */
#ifndef TS_LEADERS_H
#define TS_LEADERS_H

#include "sample/cover.h"
#include "search/goal.h"

/* The credit of a member that is ruled out. */
#define TS_RULED_OUT (-1e200)

typedef struct {
  ts_pool pool;
  int32_t size;
  int32_t *first; /* member of each group, and then `size` */

  /* Left by ts_lead(). */
  int32_t *members; /* the leaders */
  int32_t count;
  double *ousted; /* for each group: the credit that a newcomer would replace */

  /* Left by ts_share_out(), for each member. */
  double *shares;
  double *cuts; /* the credit at which its share is a half */

  int32_t *places; /* scratch */
  double *values;
} ts_leaders;

ts_leaders ts_leaders_new(ts_host *host, const ts_cover *cover, ts_pool pool);

/* Gives the leaders' sum, or minus infinity if no set is allowed. */
double ts_lead(ts_leaders *leaders, const double *credits);

/* After ts_lead(): a fractional set with as many seeds. A member's share rises
 * from 0 to 1 as its credit crosses a band of this `width`. */
void ts_share_out(ts_leaders *leaders, const double *credits, double width);

#endif
