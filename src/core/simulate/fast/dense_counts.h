/* The dense kernel's sums: from a bit for each node and lane, to a size for
 * each lane. */
#ifndef TS_DENSE_COUNTS_H
#define TS_DENSE_COUNTS_H

#include "dense_region.h"

/* Adds `nodes` of the region, which are all targets or all others, to `sizes`
 * in the lanes where they are infected. */
void ts_add_infected(const ts_job *job, const ts_region *region,
                     const ts_lanes *infected, ts_nodes nodes, bool wide,
                     ts_size *sizes);

#endif
