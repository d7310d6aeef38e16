#include "dense_links.h"

#include "dense_periods.h"

#include <string.h>

struct ts_links {
  const ts_model *model;
  const ts_region *region;
  ts_periods *periods; /* NULL if one toss decides a link */
};

/* Of a digit of a delay, given the `chance` within that digit's steps. */
static uint64_t digit_threshold(double chance) {
  return ts_threshold((1 - chance) / (2 - chance));
}

/* Under a deadline: a link is open if its delay is within its tail's period. */
TS_INLINE void toss_delays(ts_links *own, ts_coins *coins, int32_t begin,
                           int32_t count, ts_lanes *open) {
  const ts_region *region = own->region;
  const ts_stretch *stretch =
      ts_draw_periods(own->periods, coins, begin, count);
  const size_t links = (size_t)region->links;
  const int32_t digits = region->delay_digits;
  const int32_t distinct = region->per_link ? count : 1;
  double chances[TS_STRETCH];
  uint64_t thresholds[TS_STRETCH] = {0};
  for (int32_t i = 0; i < distinct; i++) {
    chances[i] = ts_link_chance(region, begin + i);
  }
  for (int32_t j = 0; j <= digits; j++) {
    for (int32_t i = 0; i < distinct; i++) {
      thresholds[i] =
          j < digits ? digit_threshold(chances[i]) : ts_threshold(chances[i]);
      chances[i] = ts_doubled(chances[i]);
    }
    ts_toss_for(region, coins, thresholds, count,
                open + (j < digits ? (size_t)(j + 1) * links : 0));
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t slot = stretch->slots[i];
    ts_lanes within = open[i];
    ts_keep_at_most(open + links + i, links, stretch->digits[0] + slot,
                    TS_STRETCH + 1, digits, &within);
    for (uint32_t high = stretch->present[slot] >> digits << digits; high != 0;
         high &= high - 1) {
      within |= open[i] & stretch->digits[__builtin_ctz(high)][slot];
    }
    open[i] = within;
  }
}

TS_INLINE void toss_stretch(ts_links *own, ts_coins *coins, int32_t begin,
                            int32_t count, ts_lanes *open, ts_lanes *taken) {
  const ts_region *region = own->region;
  if (region->delay_digits > 0) {
    toss_delays(own, coins, begin, count, open);
  } else if (own->periods != NULL) {
    ts_toss_by_period(own->periods, coins, begin, count, open);
  } else {
    ts_toss_for(region, coins,
                region->thresholds + (region->per_link ? begin : 0), count,
                open);
  }
  /* `taken` has the lanes in which a node has its link in. */
  for (int32_t i = 0; i < count && own->model->rules == &ts_linear_threshold;
       i++) {
    ts_lanes *head = taken + region->list[begin + i].head;
    open[i] &= ~*head;
    *head |= open[i];
  }
}

TS_WIDE static void toss_wide(ts_links *own, ts_coins *coins, int32_t begin,
                              int32_t count, ts_lanes *open, ts_lanes *taken) {
  toss_stretch(own, coins, begin, count, open, taken);
}

void ts_toss_links(ts_links *links, ts_coins *coins, int32_t begin, int32_t end,
                   ts_lanes *open, ts_lanes *scratch) {
  if (begin == 0 && links->model->rules == &ts_linear_threshold) {
    memset(scratch, 0, (size_t)links->region->nodes * sizeof(ts_lanes));
  }
  for (; begin < end; begin += TS_STRETCH) {
    const int32_t count = end - begin < TS_STRETCH ? end - begin : TS_STRETCH;
    if (coins->wide) {
      toss_wide(links, coins, begin, count, open + begin, scratch);
    } else {
      toss_stretch(links, coins, begin, count, open + begin, scratch);
    }
  }
}

ts_links *ts_links_new(ts_host *host, const ts_model *model,
                       const ts_region *region) {
  ts_links *own = TS_NEW(host, ts_links, 1);
  own->model = model;
  own->region = region;
  if (region->delay_digits > 0 ||
      (model->geometric && isinf(model->deadline))) {
    own->periods = ts_periods_new(host, model, region);
  }
  return own;
}
