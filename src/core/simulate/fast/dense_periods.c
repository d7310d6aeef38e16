/* Without a deadline, a link needs no delay. It is open if a step of its tail's
 * period succeeds. The period's low digits give each lane a threshold of its
 * own for one toss, and each higher digit j, which is seldom there, adds a toss
 * for its 2^j steps. */
#include "dense_periods.h"

#include <string.h>

enum {
  /* A period of up to a million steps on average has no more binary digits, but
   * for a chance below 2^-63. */
  MOST_DIGITS = 26,
  LOW_DIGITS = 4,
  LOW_PERIODS = 1 << LOW_DIGITS,
  FEW = 100 /* a digit in fewer than one lane of these is tossed lane by lane */
};

/* One link's chance of being open, by the low digits of its tail's period. */
typedef struct {
  uint64_t thresholds[LOW_PERIODS];
  uint16_t tables[TS_TOP_DIGITS]; /* a top digit of each threshold */
  double chance;                  /* within LOW_PERIODS steps */
} by_period;

struct ts_periods {
  const ts_region *region;
  int32_t possible; /* digits that can be 1; none for a fixed period */
  uint64_t thresholds[MOST_DIGITS];
  ts_stretch stretch;
  int32_t last_slot;
  by_period chances[TS_TOSSES]; /* for each link, or the first for all */
};

/* Slot 0 is the last stretch's last, whose links may go on in this one. */
TS_INLINE void draw_periods(ts_periods *own, ts_coins *coins, int32_t begin,
                            int32_t count) {
  const ts_link *list = own->region->list;
  int32_t slot = 0;
  for (int32_t i = begin; i < begin + count; i++) {
    slot += i == 0 || list[i].tail != list[i - 1].tail;
    own->stretch.slots[i - begin] = slot;
  }
  own->stretch.present[0] = own->stretch.present[own->last_slot];
  memset(own->stretch.present + 1, 0,
         (size_t)slot * sizeof(*own->stretch.present));
  for (int32_t j = 0; j < own->possible; j++) {
    ts_lanes *digit = own->stretch.digits[j];
    digit[0] = digit[own->last_slot];
    ts_toss(coins, own->thresholds[j], slot, digit + 1);
    for (int32_t i = 1; i <= slot; i++) {
      own->stretch.present[i] |= (uint32_t)ts_any_lane(digit + i) << j;
    }
  }
  own->last_slot = slot;
}

const ts_stretch *ts_draw_periods(ts_periods *periods, ts_coins *coins,
                                  int32_t begin, int32_t count) {
  if (periods->possible > 0) {
    draw_periods(periods, coins, begin, count);
  }
  return &periods->stretch;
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
TS_INLINE void toss_top_digits(const ts_periods *own, ts_coins *coins,
                               const int32_t *slots, int32_t count,
                               ts_lanes *open) {
  ts_lanes lower[16] = {{0}}; /* by a table on the two lowest digits */
  ts_lanes upper[4] = {{0}};  /* by the value of the next two */
  ts_lanes tops[TS_TOP_DIGITS] = {{0}};
  const bool per_link = own->region->per_link;
  const ts_lanes *bits = coins->bits;
  ts_random_lanes(coins, count * TS_TOP_DIGITS, coins->bits);
  for (int32_t i = 0; i < count; i++) {
    const int32_t slot = slots[i];
    const bool fresh = i == 0 || slot != slots[i - 1];
    if (fresh) {
      split_lanes(own->stretch.digits[0] + slot, own->stretch.digits[1] + slot,
                  upper);
#pragma GCC unroll 16
      for (uint32_t table = 1; table < 16; table++) {
        lower[table] = lower[table & (table - 1)] | upper[__builtin_ctz(table)];
      }
      split_lanes(own->stretch.digits[2] + slot, own->stretch.digits[3] + slot,
                  upper);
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

TS_INLINE void settle_ties(const ts_periods *own, ts_coins *coins,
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
        period |= (own->stretch.digits[j][slots[link]][word] >> lane & 1) << j;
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

TS_INLINE void toss_high_digits(const ts_periods *own, ts_coins *coins,
                                const int32_t *slots, int32_t count,
                                ts_lanes *open) {
  double chances[TS_TOSSES];
  uint32_t present = 0;
  for (int32_t i = 0; i < count; i++) {
    chances[i] = own->chances[own->region->per_link ? i : 0].chance;
    present |= own->stretch.present[slots[i]];
  }
  for (int32_t j = LOW_DIGITS; present >> j != 0; j++) {
    const ts_lanes *digit = own->stretch.digits[j];
    const bool few = own->thresholds[j] < TS_CERTAIN / FEW;
    uint64_t thresholds[TS_TOSSES] = {0};
    for (int32_t i = 0; i < count; i++) {
      thresholds[i] = ts_threshold(chances[i]);
      chances[i] = ts_doubled(chances[i]);
      if (few && (own->stretch.present[slots[i]] >> j & 1) != 0) {
        toss_few(&coins->stream, thresholds[i], digit + slots[i], open + i);
      }
    }
    if (!few) {
      ts_lanes passes[TS_TOSSES];
      ts_toss_for(own->region, coins, thresholds, count, passes);
      for (int32_t i = 0; i < count; i++) {
        open[i] |= passes[i] & digit[slots[i]];
      }
    }
  }
}

TS_INLINE void toss_by_period(ts_periods *own, ts_coins *coins, int32_t begin,
                              int32_t count, ts_lanes *open) {
  draw_periods(own, coins, begin, count);
  for (int32_t done = 0; done < count; done += TS_TOSSES) {
    const int32_t some = count - done < TS_TOSSES ? count - done : TS_TOSSES;
    for (int32_t i = 0; i < some && own->region->per_link; i++) {
      tabulate(ts_link_chance(own->region, begin + done + i), own->chances + i);
    }
    toss_top_digits(own, coins, own->stretch.slots + done, some, open + done);
    settle_ties(own, coins, own->stretch.slots + done, some, open + done);
    toss_high_digits(own, coins, own->stretch.slots + done, some, open + done);
  }
}

TS_WIDE static void toss_wide(ts_periods *own, ts_coins *coins, int32_t begin,
                              int32_t count, ts_lanes *open) {
  toss_by_period(own, coins, begin, count, open);
}

void ts_toss_by_period(ts_periods *periods, ts_coins *coins, int32_t begin,
                       int32_t count, ts_lanes *open) {
  if (coins->wide) {
    toss_wide(periods, coins, begin, count, open);
  } else {
    toss_by_period(periods, coins, begin, count, open);
  }
}

ts_periods *ts_periods_new(ts_host *host, const ts_model *model,
                           const ts_region *region) {
  ts_periods *own = TS_NEW(host, ts_periods, 1);
  own->region = region;
  own->stretch.digits =
      ts_alloc(host, MOST_DIGITS, sizeof(*own->stretch.digits));
  for (int32_t j = 0; j < MOST_DIGITS && model->geometric; j++) {
    const double odds = ts_exp(ldexp(ts_log1p(-1 / model->period), j));
    own->thresholds[j] = ts_threshold(odds / (1 + odds));
    own->possible += own->thresholds[j] > 0;
  }
  for (int32_t j = 0; j < region->delay_digits && !model->geometric; j++) {
    const uint64_t longest = (uint64_t)fmin(model->period, model->deadline);
    own->stretch.digits[j][0] -= (longest - 1) >> j & 1;
  }
  tabulate(ts_link_chance(region, 0), own->chances);
  return own;
}
