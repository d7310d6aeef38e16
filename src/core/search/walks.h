/* Rough outbreak sizes with no sampling, by counting walks. */
#ifndef TS_WALKS_H
#define TS_WALKS_H

#include "model/model.h"

/* Writes for each node the `worth` at the ends of its walks of up to `steps`
 * arcs, each weighted by its chance. That is above the mean outbreak, and close
 * to it where the chances are small. Walks avoid the immune, and end when
 * they leave the `region`, unless that has no items. O(steps * its arcs). */
void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  ts_nodes region, int32_t steps, double *sums);

#endif
