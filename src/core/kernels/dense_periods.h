/* Geometric periods in the lanes of the dense kernel. */
#ifndef TS_DENSE_PERIODS_H
#define TS_DENSE_PERIODS_H

#include "base/coins.h"
#include "dense_region.h"

/* A period of up to a million steps on average has no more binary digits, but
 * for a chance below 2^-63. */
enum { TS_MOST_DIGITS = 26 };

/* A geometric period, less 1, has independent binary digits: with q the chance
 * of staying infectious, digit j is 1 at odds of q^(2^j). So a link is open if
 * its first step succeeds, or any of the stretches of 2^j steps that its tail
 * has. The cost grows only with the logarithm of the period. */
typedef struct {
  ts_lanes digits[TS_MOST_DIGITS];
  uint64_t thresholds[TS_MOST_DIGITS];
  int32_t
      blind[TS_MOST_DIGITS]; /* bits that settle most tosses among its lanes */
  int32_t possible;          /* digits that can be 1 */
  int32_t used;              /* digits up to the last that is 1 in some lane */
  int32_t node;
} ts_periods;

static inline void ts_prepare_periods(ts_periods *periods, double mean) {
  for (int32_t j = 0; j < TS_MOST_DIGITS; j++) {
    const double odds = ts_exp(ldexp(ts_log1p(-1 / mean), j));
    periods->thresholds[j] = ts_threshold(odds / (1 + odds));
    periods->blind[j] = (int32_t)ts_log2(1 + 8 * TS_LANES * odds / (1 + odds));
    periods->possible += periods->thresholds[j] > 0;
  }
}

TS_INLINE void ts_draw_periods(ts_coins *coins, ts_periods *periods,
                               int32_t node) {
  periods->node = node;
  periods->used = 0;
  for (int32_t j = 0; j < periods->possible; j++) {
    ts_toss(coins, periods->thresholds[j], periods->digits + j);
    periods->used = ts_any_lane(periods->digits + j) ? j + 1 : periods->used;
  }
}

/* Opens the lanes in which a step after the first succeeds. */
TS_INLINE void ts_toss_later_steps(ts_coins *coins, const ts_periods *periods,
                                   uint64_t threshold, ts_lanes *open) {
  double chance = (double)threshold / (double)TS_CERTAIN;
  for (int32_t j = 0; j < periods->used; j++) {
    const ts_lanes among = periods->digits[j] & ~*open;
    ts_toss_among(coins, ts_threshold(chance), &among, periods->blind[j], open);
    chance *= 2 - chance;
  }
}

#endif
