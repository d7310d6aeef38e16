/* Sums over runs, of what the audience's nodes are worth. */
#ifndef TS_TALLY_H
#define TS_TALLY_H

#include <stdbool.h>

typedef struct {
  double hits; /* runs that infected a target, whatever its value */
  double targets;
  double others;
  double most_others;
  double targets_squared;
  double others_squared;
  double products;
} ts_tally;

static inline void ts_tally_add(ts_tally *tally, const ts_tally *more) {
  tally->hits += more->hits;
  tally->targets += more->targets;
  tally->others += more->others;
  tally->most_others = more->most_others > tally->most_others
                           ? more->most_others
                           : tally->most_others;
  tally->targets_squared += more->targets_squared;
  tally->others_squared += more->others_squared;
  tally->products += more->products;
}

static inline void ts_tally_run(ts_tally *tally, bool hit, double targets,
                                double others) {
  const ts_tally run = {hit,
                        targets,
                        others,
                        others,
                        targets * targets,
                        others * others,
                        targets * others};
  ts_tally_add(tally, &run);
}

#endif
