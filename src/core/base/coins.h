/* Biased coins, 256 at a time, one bit each.
 *
 * A coin is 1 when a uniform number is below the threshold. The two are
 * compared from the top bit down, and each random bit settles half the coins
 * that are left, so about ten bits a coin give all 63 bits of the probability.
 *
 * The bits come from four xoshiro256++ generators (Blackman and Vigna 2021),
 * side by side in the vector type that GCC and Clang share. Every instruction
 * set does the same integer operations, and so gives the same coins. */
#ifndef TS_COINS_H
#define TS_COINS_H

#include "host.h"
#include "random.h"

enum { TS_WORDS = 4, TS_LANES = 64 * TS_WORDS };
typedef uint64_t ts_lanes __attribute__((vector_size(8 * TS_WORDS)));

/* A body marked TS_INLINE is compiled once for each instruction set. Windows
 * is left out because MinGW can misalign vectors on the stack. */
#define TS_INLINE static inline __attribute__((always_inline))
#if defined(__x86_64__) && !defined(_WIN32)
#define TS_AVX2
#define TS_WIDE __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TS_HAS_WIDE                                                            \
  (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define TS_WIDE
#define TS_HAS_WIDE false
#endif

static inline bool ts_use_wide(const ts_host *host) {
  return host->simd && TS_HAS_WIDE;
}

typedef struct {
  ts_lanes a, b, c, d;
} ts_coins;

TS_INLINE void ts_seed_coins(ts_coins *coins, ts_stream *stream) {
  for (int32_t word = 0; word < TS_WORDS; word++) {
    coins->a[word] = ts_draw(stream);
    coins->b[word] = ts_draw(stream);
    coins->c[word] = ts_draw(stream);
    coins->d[word] = ts_draw(stream);
  }
}

TS_INLINE bool ts_any_lane(const ts_lanes *lanes) {
  return ((*lanes)[0] | (*lanes)[1] | (*lanes)[2] | (*lanes)[3]) != 0;
}

/* The next TS_LANES random bits. */
TS_INLINE void ts_random_lanes(ts_coins *coins, ts_lanes *bits) {
  const ts_lanes sum = coins->a + coins->d;
  *bits = (sum << 23 | sum >> 41) + coins->a;
  const ts_lanes shifted = coins->b << 17;
  coins->c ^= coins->a;
  coins->d ^= coins->b;
  coins->b ^= coins->c;
  coins->a ^= coins->d;
  coins->c ^= shifted;
  coins->d = coins->d << 45 | coins->d >> 19;
}

/* Tosses a coin in each lane of `among`, and sets those that are 1 in `result`.
 * Looking for unsettled coins pays only after the first `blind` bits. */
TS_INLINE void ts_toss_among(ts_coins *coins, uint64_t threshold,
                             const ts_lanes *among, int32_t blind,
                             ts_lanes *result) {
  ts_lanes unsettled = *among;
  ts_lanes ones = *result | (unsettled & (0 - (threshold >> 63)));
  /* Once only zeros are left of the threshold, no coin can still become 1. */
  for (uint64_t digits = threshold << 1;
       digits != 0 && (blind-- > 0 || ts_any_lane(&unsettled)); digits <<= 1) {
    ts_lanes agrees;
    ts_random_lanes(coins, &agrees);
    ones |= unsettled & ~agrees & (0 - (digits >> 63));
    unsettled &= agrees;
  }
  *result = ones;
}

TS_INLINE void ts_toss(ts_coins *coins, uint64_t threshold, ts_lanes *result) {
  const ts_lanes none = {0};
  const ts_lanes all = ~none;
  *result = none;
  ts_toss_among(coins, threshold, &all, 11, result);
}

#endif
