/* What a sample says of each seed, and of seeds taken at random. */
#ifndef TS_EXPLAIN_H
#define TS_EXPLAIN_H

#include "selection.h"

typedef struct {
  int32_t node;
  ts_outcome gain;         /* what the set would lose without it */
  int32_t reserve;         /* the best node to take its place, or -1 */
  ts_outcome reserve_gain; /* what that would give back */
} ts_explained;

/* Writes a row for each seed, in the set's order, for the first scenario. If
 * `reserves` are wanted, none is named twice, and earlier seeds choose first.
 */
void ts_explain(ts_selection *selection, bool reserves, ts_explained *rows);

/* Adds each item's targets to `totals`, at its number of members less 1. */
void ts_targets_by_size(const ts_cover *cover, double *totals);

#endif
