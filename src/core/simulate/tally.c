#include "tally.h"

#include <stddef.h>

static double larger(double a, double b) {
  return a > b ? a : b;
}

void ts_tally_add(ts_tally *tally, const ts_tally *more) {
  tally->hits += more->hits;
  tally->others_hits += more->others_hits;
  tally->targets += more->targets;
  tally->others += more->others;
  tally->most_targets = larger(tally->most_targets, more->most_targets);
  tally->most_others = larger(tally->most_others, more->most_others);
  tally->targets_squared += more->targets_squared;
  tally->others_squared += more->others_squared;
  tally->products += more->products;
  tally->hits_by_hits += more->hits_by_hits;
  tally->targets_by_targets += more->targets_by_targets;
  tally->others_by_others += more->others_by_others;
  tally->targets_by_others += more->targets_by_others;
  tally->others_by_targets += more->others_by_targets;
}

void ts_tally_runs(ts_tally *tally, int32_t runs, const ts_size *sizes,
                   const ts_size *firsts) {
  ts_tally sums = {0};
  int32_t hits = 0;
  int32_t others_hits = 0;
  for (int32_t run = 0; run < runs; run++) {
    const ts_size size = sizes[run];
    hits += size.hits > 0;
    others_hits += size.others > 0;
    sums.targets += size.targets;
    sums.others += size.others;
    sums.most_targets = larger(sums.most_targets, size.targets);
    sums.most_others = larger(sums.most_others, size.others);
    sums.targets_squared += size.targets * size.targets;
    sums.others_squared += size.others * size.others;
    sums.products += size.targets * size.others;
  }
  sums.hits = hits;
  sums.others_hits = others_hits;
  for (int32_t run = 0; firsts != NULL && run < runs; run++) {
    const ts_size size = sizes[run];
    const ts_size first = firsts[run];
    sums.hits_by_hits += size.hits * first.hits > 0;
    sums.targets_by_targets += size.targets * first.targets;
    sums.others_by_others += size.others * first.others;
    sums.targets_by_others += size.targets * first.others;
    sums.others_by_targets += size.others * first.targets;
  }
  ts_tally_add(tally, &sums);
}
