/* Rough outbreaks with no sampling, by counting walks, each weighted by its
 * chance. That is close to the truth where the chances are small. Walks avoid
 * the immune. */
#ifndef TS_WALKS_H
#define TS_WALKS_H

#include "world/model.h"

/* Writes for each node the `worth` at the ends of its walks of up to `steps`
 * arcs, or `most` if that is less. O(steps * M). */
void ts_walk_sums(ts_host *host, const ts_model *model, const double *worth,
                  int32_t steps, double most, double *sums);

#endif
