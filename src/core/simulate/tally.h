/* Sums over runs, of what the audience's nodes are worth. */
#ifndef TS_TALLY_H
#define TS_TALLY_H

#include "base/maths.h"

/* What one run infected. */
typedef struct {
  double targets; /* their worth */
  double others;
  double hits; /* the number of targets */
} ts_size;

typedef struct {
  double hits;        /* runs that infected a target, whatever its value */
  double others_hits; /* runs whose others are worth more than 0 */
  double targets;
  double others;
  double most_targets;
  double most_others;
  double targets_squared;
  double others_squared;
  double products;

  /* Only for paired sets: this set's outcome by the first set's, in one run. */
  double hits_by_hits;
  double targets_by_targets;
  double others_by_others;
  double targets_by_others;
  double others_by_targets;
} ts_tally;

void ts_tally_add(ts_tally *tally, const ts_tally *more);

/* Adds `runs` sizes. `firsts` are the first set's in the same runs, or NULL. */
void ts_tally_runs(ts_tally *tally, int32_t runs, const ts_size *sizes,
                   const ts_size *firsts);

#endif
