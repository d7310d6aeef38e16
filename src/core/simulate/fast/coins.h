/* Biased coins, 256 at a time, one bit each.
 *
 * A coin is 1 when a uniform number is below the threshold. The two are
 * compared from the top digit down, and each random bit settles half the coins
 * that are left. After seven digits two coins of the 256 are still tied, and
 * each of those gets a whole draw. So all 63 bits of the probability count, at
 * a cost of seven random bits a coin, and no branch depends on a single coin.
 *
 * The bits come from four xoshiro256++ generators (Blackman and Vigna 2021),
 * side by side. */
#ifndef TS_COINS_H
#define TS_COINS_H

#include "base/random.h"
#include "simulate/lanes.h"

enum {
  TS_TOP_DIGITS = 7,
  TS_TOSSES = 32 /* whose ties are settled together */
};

/* The lanes of one word of a toss that its top digits leave unsettled. */
typedef struct {
  uint64_t lanes;
  uint64_t word; /* among all the tosses' */
} ts_tie;

typedef struct {
  ts_lanes state[4];
  ts_lanes bits[TS_TOSSES * TS_TOP_DIGITS];
  ts_lanes tied[TS_TOSSES];
  ts_tie ties[TS_TOSSES * TS_WORDS + 1];
  ts_stream stream;
  bool wide;
} ts_coins;

/* Takes its draws from `stream`, which the caller may go on with. */
void ts_seed_coins(ts_coins *coins, ts_stream *stream, bool wide);

void ts_random_lanes(ts_coins *coins, int32_t count, ts_lanes *bits);

/* `count` tosses, with one threshold or with one each. */
void ts_toss(ts_coins *coins, uint64_t threshold, int32_t count,
             ts_lanes *result);
void ts_toss_each(ts_coins *coins, const uint64_t *thresholds, int32_t count,
                  ts_lanes *result);

/* The rest is for a toss in which each lane has a threshold of its own. */

/* A threshold's top digits. A certain coin has those of the next below it. */
static inline uint64_t ts_top_digits(uint64_t threshold) {
  return (threshold >> (63 - TS_TOP_DIGITS)) - (threshold >> 63);
}

/* Tosses a coin that is tied after the top digits. */
static inline uint64_t ts_settle_tie(ts_stream *stream, uint64_t threshold) {
  const uint64_t top = ts_top_digits(threshold) << (63 - TS_TOP_DIGITS);
  return ts_succeeds(ts_draw(stream), (threshold - top) << TS_TOP_DIGITS);
}

/* Fills `ties` from the first `count` of `tied`, and gives their number. */
static inline size_t ts_list_ties(ts_coins *coins, int32_t count) {
  size_t listed = 0;
  for (int32_t i = 0; i < count; i++) {
#pragma GCC unroll 4
    for (int32_t word = 0; word < TS_WORDS; word++) {
      const uint64_t lanes = coins->tied[i][word];
      coins->ties[listed] = (ts_tie){lanes, (uint64_t)(i * TS_WORDS + word)};
      listed += lanes != 0;
    }
  }
  return listed;
}

#endif
