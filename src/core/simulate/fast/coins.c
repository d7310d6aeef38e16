#include "coins.h"

#include <string.h>

/* Below this threshold it is quicker to jump from one 1 to the next. */
#define RARE (TS_CERTAIN / 200)

void ts_seed_coins(ts_coins *coins, ts_stream *stream, bool wide) {
  for (int32_t word = 0; word < 4 * TS_WORDS; word++) {
    coins->state[word / TS_WORDS][word % TS_WORDS] = ts_draw(stream);
  }
  coins->stream = (ts_stream){ts_draw(stream), 0};
  coins->wide = wide;
}

/* One step of the generators in `s`, for either type of vector. */
#define GENERATE(s, bits)                                                      \
  do {                                                                         \
    const __typeof__((s)[0]) sum = (s)[0] + (s)[3];                            \
    const __typeof__((s)[0]) shifted = (s)[1] << 17;                           \
    (bits) = (sum << 23 | sum >> 41) + (s)[0];                                 \
    (s)[2] ^= (s)[0];                                                          \
    (s)[3] ^= (s)[1];                                                          \
    (s)[1] ^= (s)[2];                                                          \
    (s)[0] ^= (s)[3];                                                          \
    (s)[2] ^= shifted;                                                         \
    (s)[3] = (s)[3] << 45 | (s)[3] >> 19;                                      \
  } while (0)

TS_WIDE static void generate_wide(ts_lanes *state, int32_t count,
                                  ts_lanes *bits) {
  ts_lanes own[] = {state[0], state[1], state[2], state[3]};
  for (int32_t i = 0; i < count; i++) {
    GENERATE(own, bits[i]);
  }
#pragma GCC unroll 4
  for (int32_t i = 0; i < 4; i++) {
    state[i] = own[i];
  }
}

static void generate_halves(ts_half *state, int32_t count, ts_half *bits) {
  ts_half low[] = {state[0], state[2], state[4], state[6]};
  ts_half high[] = {state[1], state[3], state[5], state[7]};
  for (int32_t i = 0; i < count; i++, bits += 2) {
    GENERATE(low, bits[0]);
    GENERATE(high, bits[1]);
  }
#pragma GCC unroll 4
  for (int32_t i = 0; i < 4; i++, state += 2) {
    state[0] = low[i];
    state[1] = high[i];
  }
}

void ts_random_lanes(ts_coins *coins, int32_t count, ts_lanes *bits) {
  if (coins->wide) {
    generate_wide(coins->state, count, bits);
  } else {
    generate_halves((ts_half *)coins->state, count, (ts_half *)bits);
  }
}

/* A random 1 stands for a digit of the uniform number that differs from the
 * threshold's. `step` is 0 for one threshold, and 1 for one each. */
TS_INLINE void toss_some(ts_coins *coins, const uint64_t *thresholds,
                         size_t step, int32_t count, ts_lanes *result) {
  const ts_lanes *bits = coins->bits;
  ts_random_lanes(coins, count * TS_TOP_DIGITS, coins->bits);
  for (int32_t i = 0; i < count; i++) {
    const uint64_t top = ts_top_digits(thresholds[(size_t)i * step]);
    ts_lanes ones = {0};
    ts_lanes tied = ~ones;
#pragma GCC unroll 7
    for (int32_t digit = TS_TOP_DIGITS - 1; digit >= 0; digit--) {
      const ts_lanes settled = tied & *bits++;
      ones |= settled & (0 - (top >> digit & 1));
      tied ^= settled;
    }
    result[i] = ones;
    coins->tied[i] = tied;
  }
  ts_stream stream = coins->stream;
  for (size_t left = ts_list_ties(coins, count); left > 0;) {
    size_t kept = 0;
    for (size_t i = 0; i < left; i++) {
      const ts_tie tie = coins->ties[i];
      const uint64_t rest = tie.lanes & (tie.lanes - 1);
      const uint64_t one =
          ts_settle_tie(&stream, thresholds[tie.word / TS_WORDS * step]);
      result[tie.word / TS_WORDS][tie.word % TS_WORDS] |=
          (tie.lanes ^ rest) & (0 - one);
      coins->ties[kept] = (ts_tie){rest, tie.word};
      kept += rest != 0;
    }
    left = kept;
  }
  coins->stream = stream;
}

TS_INLINE void toss_all(ts_coins *coins, const uint64_t *thresholds, bool each,
                        int32_t count, ts_lanes *result) {
  const uint64_t only = thresholds[0];
  for (int32_t done = 0; done < count; done += TS_TOSSES) {
    const int32_t some = count - done < TS_TOSSES ? count - done : TS_TOSSES;
    if (each) {
      toss_some(coins, thresholds + done, 1, some, result + done);
    } else {
      toss_some(coins, &only, 0, some, result + done);
    }
  }
}

TS_WIDE static void toss_wide(ts_coins *coins, const uint64_t *thresholds,
                              bool each, int32_t count, ts_lanes *result) {
  toss_all(coins, thresholds, each, count, result);
}

static void toss(ts_coins *coins, const uint64_t *thresholds, bool each,
                 int32_t count, ts_lanes *result) {
  if (coins->wide) {
    toss_wide(coins, thresholds, each, count, result);
  } else {
    toss_all(coins, thresholds, each, count, result);
  }
}

static void toss_rare(ts_coins *coins, uint64_t threshold, int32_t count,
                      ts_lanes *result) {
  memset(result, 0, (size_t)count * sizeof(ts_lanes));
  const double log_failure = ts_log1p(-(double)threshold / (double)TS_CERTAIN);
  for (double place = -1; threshold > 0;) {
    place += ts_geometric(ts_draw(&coins->stream), log_failure);
    if (place >= (double)count * TS_LANES) {
      return;
    }
    const uint64_t coin = (uint64_t)place;
    result[coin / TS_LANES][coin / 64 % TS_WORDS] |= UINT64_C(1) << coin % 64;
  }
}

void ts_toss(ts_coins *coins, uint64_t threshold, int32_t count,
             ts_lanes *result) {
  if (threshold < RARE) {
    toss_rare(coins, threshold, count, result);
  } else {
    toss(coins, &threshold, false, count, result);
  }
}

void ts_toss_each(ts_coins *coins, const uint64_t *thresholds, int32_t count,
                  ts_lanes *result) {
  if (count > 0) {
    toss(coins, thresholds, true, count, result);
  }
}
