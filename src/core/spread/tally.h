/* Sums over runs. They are integers that cannot overflow, so the order in
 * which threads add the runs makes no difference. */
#ifndef TS_TALLY_H
#define TS_TALLY_H

#include <stdint.h>

typedef struct {
  uint64_t low;
  uint64_t high;
} ts_wide_sum;

typedef struct {
  uint64_t hits; /* runs that infected a target */
  uint64_t targets;
  uint64_t others;
  uint64_t most_others;
  ts_wide_sum targets_squared;
  ts_wide_sum others_squared;
  ts_wide_sum products;
} ts_tally;

static inline void ts_wide_add(ts_wide_sum *sum, ts_wide_sum more) {
  sum->low += more.low;
  sum->high += more.high + (sum->low < more.low);
}

static inline double ts_wide_value(ts_wide_sum sum) {
  return (double)sum.high * 0x1p64 + (double)sum.low;
}

static inline void ts_tally_add(ts_tally *tally, const ts_tally *more) {
  tally->hits += more->hits;
  tally->targets += more->targets;
  tally->others += more->others;
  tally->most_others = more->most_others > tally->most_others
                           ? more->most_others
                           : tally->most_others;
  ts_wide_add(&tally->targets_squared, more->targets_squared);
  ts_wide_add(&tally->others_squared, more->others_squared);
  ts_wide_add(&tally->products, more->products);
}

/* Adds up to 256 runs, of fewer than 2^28 nodes: no 64-bit sum overflows. */
static inline void ts_tally_runs(ts_tally *tally, int32_t runs,
                                 const uint32_t *infected,
                                 const uint32_t *targets) {
  ts_tally block = {0};
  for (int32_t run = 0; run < runs; run++) {
    const uint64_t f = targets[run];
    const uint64_t g = infected[run] - f;
    block.hits += f > 0;
    block.targets += f;
    block.others += g;
    block.most_others = g > block.most_others ? g : block.most_others;
    block.targets_squared.low += f * f;
    block.others_squared.low += g * g;
    block.products.low += f * g;
  }
  ts_tally_add(tally, &block);
}

#endif
