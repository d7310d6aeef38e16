/* Local search for the best set on a sample. */
#ifndef TS_LOCAL_H
#define TS_LOCAL_H

#include "selection.h"

/* Leaves the selection at the best set that it finds. It improves by swaps each
 * of `starts` and a greedy set, and then shakes the best until that stops
 * helping or `work` is spent. A start need not be full. */
void ts_search_locally(ts_selection *selection, const ts_nodes *starts,
                       int32_t count, double work, uint64_t key);

/* Puts the seed whose loss would hurt most first. */
void ts_rank_seeds(ts_selection *selection);

/* The best that a member does in place of one of the weakest seeds. */
typedef struct {
  double rank;        /* its score, less a penalty for demands that it misses */
  int32_t place;      /* of the seed that it replaces, or -1 if it is one */
  ts_outcome outcome; /* in the first scenario */
} ts_rival;

/* One for each member. The seeds must be ranked. */
const ts_rival *ts_rivals(ts_selection *selection);

#endif
