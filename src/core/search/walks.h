/* Rough outbreaks with no sampling, by counting walks, each weighted by its
 * chance. That is never below the truth, and close to it where the chances are
 * small. Walks avoid the immune. */
#ifndef TS_WALKS_H
#define TS_WALKS_H

#include "world/model.h"

/* Writes for each node the `worth` at the ends of its walks of up to `steps`
 * arcs. O(steps * M). */
void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  int32_t steps, double *sums);

/* `risks` has each node's chance of being a seed, and gets its walks from the
 * seeds added, up to 1. A node passes a rise on once that is above `least` and
 * a hundredth of its risk. Gives false if about `work` was not enough. */
bool ts_risk_ceiling(ts_host *host, const ts_model *model, double least,
                     double work, double *risks);

#endif
