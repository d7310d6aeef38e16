/* The dense kernel's coins: the lanes in which each link is open, and under a
 * deadline how long it takes. Numbers that differ between lanes are held as a
 * ts_lanes for each binary digit, the lowest first. */
#ifndef TS_DENSE_LINKS_H
#define TS_DENSE_LINKS_H

#include "coins.h"
#include "dense_region.h"

typedef struct ts_links ts_links;

ts_links *ts_links_new(ts_host *host, const ts_model *model,
                       const ts_region *region);

/* Writes `open` for the links from `begin` to `end` - 1. A block takes them in
 * order from 0. `open` has a ts_lanes for each link, and then as many again for
 * each digit of their delays less 1. `scratch` has one for each node. */
void ts_toss_links(ts_links *links, ts_coins *coins, int32_t begin, int32_t end,
                   ts_lanes *open, ts_lanes *scratch);

/* Keeps those of `lanes` in which the number `a` is at most `b`. Their digits
 * lie `a_step` and `b_step` apart. */
TS_INLINE void ts_keep_at_most(const ts_lanes *a, size_t a_step,
                               const ts_lanes *b, size_t b_step, int32_t digits,
                               ts_lanes *lanes) {
  ts_lanes above = {0};
#pragma GCC unroll 8
  for (int32_t j = 0; j < digits; j++, a += a_step, b += b_step) {
    above = (*a & ~*b) | (above & (*a | ~*b));
  }
  *lanes &= ~above;
}

#endif
