/* The kernel for large outbreaks. It holds a block of TS_LANES runs, and its
 * work follows the size of the region. Its tables are a ts_region. */
#ifndef TS_DENSE_H
#define TS_DENSE_H

#include "base/coins.h"
#include "dense_region.h"

extern const ts_methods ts_dense_methods;

/* A link is only open or closed, so under a deadline it must take one step. */
static inline bool ts_dense_can_run(const ts_model *model) {
  return isinf(model->deadline) || model->period == 1;
}

/* The memory of one thread. */
static inline double ts_dense_bytes(const ts_model *model, double nodes,
                                    double links) {
  return (links + nodes * (isinf(model->deadline) ? 1 : 2)) *
         (double)sizeof(ts_lanes);
}

#endif
