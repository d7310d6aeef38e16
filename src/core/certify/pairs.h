/* A linear bound on a sum over pairs of seeds.
 *
 * Two seeds u and v earn the rebate Q(u, v) >= 0. A seed has at most d(u)
 * partners. So for any toll t(u) >= 0, credit it with d(u) t(u), and take
 * t(u) + t(v) from each pair's rebate. Split what is left of that, if anything,
 * between u and v in any shares. The credits of a set's seeds then sum to at
 * least its rebates. These are the upper planes of Caprara, Pisinger and Toth
 * (1999) for the quadratic knapsack problem.
 *
 * The shares are chosen to level the two credits of a pair, so that poor
 * candidates absorb its rebate. The tolls follow the sign of their gradient. */
#ifndef TS_PAIRS_H
#define TS_PAIRS_H

#include "leaders.h"

/* A number that is tuned by the sign of its gradient (Riedmiller and Braun
 * 1993). Its step grows while the sign stays, and shrinks when it changes. */
typedef struct {
  double value;
  double step; /* the last, with its sign */
} ts_dual;

/* Keeps the value at 0 or more. */
static inline void ts_step_dual(ts_dual *dual, bool up) {
  if (up || dual->value > 0) {
    dual->step *= up == (dual->step > 0) ? 1.2 : -0.6;
    dual->value = dual->value + dual->step > 0 ? dual->value + dual->step : 0;
  }
}

/* Empty when zeroed. */
typedef struct {
  size_t *first; /* pair of each member, whose partners come after it */
  ts_buffer pairs;
  ts_buffer active;
  int32_t *partners;
  ts_dual *tolls;
  double *slopes;
} ts_pairs_bound;

/* Sums each item's rebate, unless that is 0, over its pairs. Gives false, and
 * must be called again, if there are over `most` pairs. Tolls are kept from any
 * earlier call. Adds its cost to `work`. */
bool ts_find_pairs(ts_host *host, ts_pairs_bound *bound, const ts_cover *cover,
                   const ts_pool *pool, const float *rebates, double most,
                   double *work);

/* Adds to each member's credit, and gives the number of pairs that added. */
size_t ts_credit_pairs(ts_pairs_bound *bound, const ts_leaders *leaders,
                       double *credits);

/* Moves the tolls towards a lower bound for the leaders' shares. */
void ts_step_tolls(ts_pairs_bound *bound, const ts_leaders *leaders,
                   size_t active);

#endif
