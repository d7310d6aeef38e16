/* The number of failures before a first success has independent binary digits:
 * with q the chance of failing, digit j is 1 at odds of q^(2^j). That gives a
 * link's delay, and a node's geometric period, in all lanes for a toss a digit.
 *
 * Without a deadline, a link needs no delay. It is open if a step of its tail's
 * period succeeds. The period's low digits then give each lane a threshold of
 * its own for one toss, and each higher digit j, which is seldom there, adds a
 * toss for its 2^j steps. */
#include "dense_links.h"

#include <string.h>

enum {
  /* A period of up to a million steps on average has no more binary digits, but
   * for a chance below 2^-63. */
  MOST_DIGITS = 26,
  LOW_DIGITS = 4,
  LOW_PERIODS = 1 << LOW_DIGITS,
  FEW =
      100, /* a digit in fewer than one lane of these is tossed lane by lane */
  STRETCH = 256 /* links whose tails draw their periods together */
};

/* One link's chance of being open, by the low digits of its tail's period. */
typedef struct {
  uint64_t thresholds[LOW_PERIODS];
  uint16_t tables[TS_TOP_DIGITS]; /* a top digit of each threshold */
  double chance;                  /* within LOW_PERIODS steps */
} by_period;

struct ts_links {
  const ts_model *model;
  const ts_region *region;
  bool wide;
  int32_t period_digits; /* that can be 1 */
  uint64_t period_thresholds[MOST_DIGITS];
  ts_lanes (*periods)[STRETCH + 1]; /* less 1, by digit and slot */
  uint32_t present[STRETCH + 1];    /* the digits that are 1 in some lane */
  int32_t slots[STRETCH];           /* of each link's tail */
  int32_t last_slot;
  by_period chances[TS_TOSSES]; /* for each link, or the first for all */
};

static double chance_of(const ts_region *region, int32_t link) {
  return (double)region->thresholds[region->per_link ? link : 0] /
         (double)TS_CERTAIN;
}

/* The chance within twice as many steps. */
static double doubled(double chance) {
  return chance * (2 - chance);
}

/* Of a digit of the failures, given the `chance` within that digit's steps. */
static uint64_t digit_threshold(double chance) {
  return ts_threshold((1 - chance) / (2 - chance));
}

static void toss_for(const ts_region *region, ts_coins *coins,
                     const uint64_t *thresholds, int32_t count,
                     ts_lanes *result) {
  if (region->per_link) {
    ts_toss_each(coins, thresholds, count, result);
  } else {
    ts_toss(coins, thresholds[0], count, result);
  }
}

/* Gives each tail of a stretch a slot. Slot 0 is the last stretch's last. */
TS_INLINE void draw_periods(ts_links *own, ts_coins *coins, int32_t begin,
                            int32_t count) {
  const ts_link *list = own->region->list;
  int32_t slot = 0;
  for (int32_t i = begin; i < begin + count; i++) {
    slot += i == 0 || list[i].tail != list[i - 1].tail;
    own->slots[i - begin] = slot;
  }
  own->present[0] = own->present[own->last_slot];
  memset(own->present + 1, 0, (size_t)slot * sizeof(*own->present));
  for (int32_t j = 0; j < own->period_digits; j++) {
    ts_lanes *digit = own->periods[j];
    digit[0] = digit[own->last_slot];
    ts_toss(coins, own->period_thresholds[j], slot, digit + 1);
    for (int32_t i = 1; i <= slot; i++) {
      own->present[i] |= (uint32_t)ts_any_lane(digit + i) << j;
    }
  }
  own->last_slot = slot;
}

/* Under a deadline: a link is open if its delay is within its tail's period. */
TS_INLINE void toss_delays(ts_links *own, ts_coins *coins, int32_t begin,
                           int32_t count, ts_lanes *open) {
  const ts_region *region = own->region;
  const size_t links = (size_t)region->links;
  const int32_t digits = region->delay_digits;
  const int32_t distinct = region->per_link ? count : 1;
  double chances[STRETCH];
  uint64_t thresholds[STRETCH] = {0};
  for (int32_t i = 0; i < distinct; i++) {
    chances[i] = chance_of(region, begin + i);
  }
  for (int32_t j = 0; j <= digits; j++) {
    for (int32_t i = 0; i < distinct; i++) {
      thresholds[i] =
          j < digits ? digit_threshold(chances[i]) : ts_threshold(chances[i]);
      chances[i] = doubled(chances[i]);
    }
    toss_for(region, coins, thresholds, count,
             open + (j < digits ? (size_t)(j + 1) * links : 0));
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t slot = own->slots[i];
    ts_lanes within = open[i];
    ts_keep_at_most(open + links + i, links, own->periods[0] + slot,
                    STRETCH + 1, digits, &within);
    for (uint32_t high = own->present[slot] >> digits << digits; high != 0;
         high &= high - 1) {
      within |= open[i] & own->periods[__builtin_ctz(high)][slot];
    }
    open[i] = within;
  }
}

static inline void tabulate(double chance, by_period *result) {
  double within[LOW_PERIODS] = {chance};
  for (int32_t known = 1; known < LOW_PERIODS; known *= 2) {
    const double first = within[known - 1];
    for (int32_t k = 0; k < known; k++) {
      within[known + k] = first + (1 - first) * within[k];
    }
  }
  uint64_t tops[2] = {0, 0}; /* a byte each */
  for (int32_t k = 0; k < LOW_PERIODS; k++) {
    result->thresholds[k] = ts_threshold(within[k]);
    tops[k / 8] |= ts_top_digits(result->thresholds[k]) << k % 8 * 8;
  }
  /* The product gathers the lowest bit of each byte into the top byte. */
  const uint64_t lowest = UINT64_C(0x0101010101010101);
  const uint64_t gather = UINT64_C(0x0102040810204080);
  for (int32_t digit = 0; digit < TS_TOP_DIGITS; digit++) {
    result->tables[digit] =
        (uint16_t)((tops[0] >> digit & lowest) * gather >> 56 |
                   (tops[1] >> digit & lowest) * gather >> 56 << 8);
  }
  result->chance = within[LOW_PERIODS - 1];
}

/* The lanes in which a number of two digits is 0, 1, 2 and 3. */
TS_INLINE void split_lanes(const ts_lanes *low, const ts_lanes *high,
                           ts_lanes *values) {
  values[0] = ~(*low | *high);
  values[1] = *low & ~*high;
  values[2] = *high & ~*low;
  values[3] = *low & *high;
}

/* Compares random bits with the top digits of each lane's own threshold. */
TS_INLINE void toss_top_digits(const ts_links *own, ts_coins *coins,
                               const int32_t *slots, int32_t count,
                               ts_lanes *open) {
  ts_lanes lower[16] = {{0}}; /* by a table on the two lowest digits */
  ts_lanes upper[4] = {{0}};  /* by the value of the next two */
  ts_lanes tops[TS_TOP_DIGITS];
  const bool per_link = own->region->per_link;
  const ts_lanes *bits = coins->bits;
  ts_random_lanes(coins, count * TS_TOP_DIGITS, coins->bits);
  for (int32_t i = 0; i < count; i++) {
    const int32_t slot = slots[i];
    const bool fresh = i == 0 || slot != slots[i - 1];
    if (fresh) {
      split_lanes(own->periods[0] + slot, own->periods[1] + slot, upper);
#pragma GCC unroll 16
      for (uint32_t table = 1; table < 16; table++) {
        lower[table] = lower[table & (table - 1)] | upper[__builtin_ctz(table)];
      }
      split_lanes(own->periods[2] + slot, own->periods[3] + slot, upper);
    }
    if (fresh || per_link) {
#pragma GCC unroll 7
      for (int32_t digit = 0; digit < TS_TOP_DIGITS; digit++) {
        const uint32_t table = own->chances[per_link ? i : 0].tables[digit];
        tops[digit] = (upper[0] & lower[table & 15]) |
                      (upper[1] & lower[table >> 4 & 15]) |
                      (upper[2] & lower[table >> 8 & 15]) |
                      (upper[3] & lower[table >> 12]);
      }
    }
    ts_lanes ones = {0};
    ts_lanes tied = ~ones;
#pragma GCC unroll 7
    for (int32_t digit = TS_TOP_DIGITS - 1; digit >= 0; digit--) {
      const ts_lanes settled = tied & *bits++;
      ones |= settled & tops[digit];
      tied ^= settled;
    }
    open[i] = ones;
    coins->tied[i] = tied;
  }
}

TS_INLINE void settle_ties(const ts_links *own, ts_coins *coins,
                           const int32_t *slots, int32_t count,
                           ts_lanes *open) {
  ts_stream stream = coins->stream;
  const size_t step = own->region->per_link;
  for (size_t left = ts_list_ties(coins, count); left > 0;) {
    size_t kept = 0;
    for (size_t i = 0; i < left; i++) {
      const ts_tie tie = coins->ties[i];
      const uint64_t link = tie.word / TS_WORDS;
      const uint64_t word = tie.word % TS_WORDS;
      const int32_t lane = __builtin_ctzll(tie.lanes);
      uint64_t period = 0;
#pragma GCC unroll 4
      for (int32_t j = 0; j < LOW_DIGITS; j++) {
        period |= (own->periods[j][slots[link]][word] >> lane & 1) << j;
      }
      open[link][word] |=
          ts_settle_tie(&stream, own->chances[link * step].thresholds[period])
          << lane;
      coins->ties[kept] = (ts_tie){tie.lanes & (tie.lanes - 1), tie.word};
      kept += (tie.lanes & (tie.lanes - 1)) != 0;
    }
    left = kept;
  }
  coins->stream = stream;
}

/* A draw for each of `lanes`, which should be few. */
TS_INLINE void toss_few(ts_stream *stream, uint64_t threshold,
                        const ts_lanes *lanes, ts_lanes *open) {
  for (int32_t word = 0; word < TS_WORDS; word++) {
    for (uint64_t left = (*lanes)[word]; left != 0; left &= left - 1) {
      const uint64_t passes = ts_succeeds(ts_draw(stream), threshold);
      (*open)[word] |= passes << __builtin_ctzll(left);
    }
  }
}

TS_INLINE void toss_high_digits(const ts_links *own, ts_coins *coins,
                                const int32_t *slots, int32_t count,
                                ts_lanes *open) {
  double chances[TS_TOSSES];
  uint32_t present = 0;
  for (int32_t i = 0; i < count; i++) {
    chances[i] = own->chances[own->region->per_link ? i : 0].chance;
    present |= own->present[slots[i]];
  }
  for (int32_t j = LOW_DIGITS; present >> j != 0; j++) {
    const ts_lanes *digit = own->periods[j];
    const bool few = own->period_thresholds[j] < TS_CERTAIN / FEW;
    uint64_t thresholds[TS_TOSSES] = {0};
    for (int32_t i = 0; i < count; i++) {
      thresholds[i] = ts_threshold(chances[i]);
      chances[i] = doubled(chances[i]);
      if (few && (own->present[slots[i]] >> j & 1) != 0) {
        toss_few(&coins->stream, thresholds[i], digit + slots[i], open + i);
      }
    }
    if (!few) {
      ts_lanes passes[TS_TOSSES];
      toss_for(own->region, coins, thresholds, count, passes);
      for (int32_t i = 0; i < count; i++) {
        open[i] |= passes[i] & digit[slots[i]];
      }
    }
  }
}

TS_INLINE void toss_by_period(ts_links *own, ts_coins *coins, int32_t begin,
                              int32_t count, ts_lanes *open) {
  for (int32_t done = 0; done < count; done += TS_TOSSES) {
    const int32_t some = count - done < TS_TOSSES ? count - done : TS_TOSSES;
    for (int32_t i = 0; i < some && own->region->per_link; i++) {
      tabulate(chance_of(own->region, begin + done + i), own->chances + i);
    }
    toss_top_digits(own, coins, own->slots + done, some, open + done);
    settle_ties(own, coins, own->slots + done, some, open + done);
    toss_high_digits(own, coins, own->slots + done, some, open + done);
  }
}

TS_INLINE void toss_stretch(ts_links *own, ts_coins *coins, int32_t begin,
                            int32_t count, ts_lanes *open, ts_lanes *taken) {
  const ts_region *region = own->region;
  const bool geometric = own->period_digits > 0;
  if (geometric) {
    draw_periods(own, coins, begin, count);
  }
  if (region->delay_digits > 0) {
    toss_delays(own, coins, begin, count, open);
  } else if (geometric) {
    toss_by_period(own, coins, begin, count, open);
  } else {
    toss_for(region, coins, region->thresholds + (region->per_link ? begin : 0),
             count, open);
  }
  /* `taken` has the lanes in which a node has its link in. */
  for (int32_t i = 0; i < count && own->model->threshold; i++) {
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
  if (begin == 0 && links->model->threshold) {
    memset(scratch, 0, (size_t)links->region->nodes * sizeof(ts_lanes));
  }
  for (; begin < end; begin += STRETCH) {
    const int32_t count = end - begin < STRETCH ? end - begin : STRETCH;
    if (links->wide) {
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
  own->wide = ts_use_wide(host);
  if (model->geometric && model->deadline > 1) {
    for (int32_t j = 0; j < MOST_DIGITS; j++) {
      const double odds = ts_exp(ldexp(ts_log1p(-1 / model->period), j));
      own->period_thresholds[j] = ts_threshold(odds / (1 + odds));
      own->period_digits += own->period_thresholds[j] > 0;
    }
    tabulate(chance_of(region, 0), own->chances);
  }
  if (own->period_digits > 0 || region->delay_digits > 0) {
    own->periods = ts_alloc(host, MOST_DIGITS, sizeof(*own->periods));
  }
  /* A fixed period stays in slot 0. */
  for (int32_t j = 0; j < region->delay_digits && !model->geometric; j++) {
    const uint64_t longest = (uint64_t)fmin(model->period, model->deadline);
    own->periods[j][0] -= (longest - 1) >> j & 1;
  }
  return own;
}
