/* Infectious periods in the lanes of the dense kernel.
 *
 * The number of failures before a first success has independent binary digits:
 * with q the chance of failing, digit j is 1 at odds of q^(2^j). That gives a
 * geometric period, or a link's delay, in all lanes for a toss a digit. */
#ifndef TS_DENSE_PERIODS_H
#define TS_DENSE_PERIODS_H

#include "coins.h"
#include "dense_region.h"

enum { TS_STRETCH = 256 }; /* links whose tails draw their periods together */

/* Each tail of a stretch has a slot. A fixed period stays in slot 0. */
typedef struct {
  ts_lanes (*digits)[TS_STRETCH + 1]; /* of the periods less 1, by slot */
  uint32_t present[TS_STRETCH + 1];   /* the digits that are 1 in some lane */
  int32_t slots[TS_STRETCH];          /* of each link's tail */
} ts_stretch;

typedef struct ts_periods ts_periods;

ts_periods *ts_periods_new(ts_host *host, const ts_model *model,
                           const ts_region *region);

/* For `count` links from `begin`. A block takes them in order from 0. */
const ts_stretch *ts_draw_periods(ts_periods *periods, ts_coins *coins,
                                  int32_t begin, int32_t count);

/* Draws them too, and writes the lanes in which each link passes within its
 * tail's period. For a geometric period, without a deadline. */
void ts_toss_by_period(ts_periods *periods, ts_coins *coins, int32_t begin,
                       int32_t count, ts_lanes *open);

static inline double ts_link_chance(const ts_region *region, int32_t link) {
  return (double)region->thresholds[region->per_link ? link : 0] /
         (double)TS_CERTAIN;
}

/* The chance within twice as many steps. */
static inline double ts_doubled(double chance) {
  return chance * (2 - chance);
}

/* A toss for each of `count` links, whose thresholds may all be the first. */
static inline void ts_toss_for(const ts_region *region, ts_coins *coins,
                               const uint64_t *thresholds, int32_t count,
                               ts_lanes *result) {
  if (region->per_link) {
    ts_toss_each(coins, thresholds, count, result);
  } else {
    ts_toss(coins, thresholds[0], count, result);
  }
}

#endif
