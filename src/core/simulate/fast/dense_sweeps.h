/* The dense kernel's outbreak: it carries infections across open links. */
#ifndef TS_DENSE_SWEEPS_H
#define TS_DENSE_SWEEPS_H

#include "coins.h"
#include "dense_region.h"

enum { TS_DENSE_SLICE = 1 << 16 }; /* links or nodes between pauses */

static inline int32_t ts_slice_end(int32_t done, int32_t count) {
  return count - done < TS_DENSE_SLICE ? count : done + TS_DENSE_SLICE;
}

typedef struct ts_sweeps ts_sweeps;

/* `open` is as ts_toss_links() writes it. `infected` is for each node. */
ts_sweeps *ts_sweeps_new(ts_host *host, const ts_model *model,
                         const ts_region *region, const ts_lanes *open,
                         ts_lanes *infected);

/* Starts from those who are `infected` at step 0. With `coins`, the background
 * infects more at each step. */
void ts_sweeps_start(ts_sweeps *sweeps, ts_coins *coins);

/* Does a slice of work, and tells whether the outbreak is over. */
bool ts_sweeps_spread(ts_sweeps *sweeps);

#endif
