/* The kernel for large outbreaks. It holds a block of TS_LANES runs, and its
 * work follows the size of the region. Its tables are a ts_region. */
#ifndef TS_DENSE_H
#define TS_DENSE_H

#include "dense_region.h"

extern const ts_methods ts_dense_methods;

static inline bool ts_dense_can_run(const ts_model *model) {
  return (model->rules == &ts_sir || model->rules == &ts_linear_threshold) &&
         ts_delay_digits(model) <= TS_MOST_DELAY_DIGITS;
}

/* The memory of one thread. */
static inline double ts_dense_bytes(const ts_model *model, double nodes,
                                    double links) {
  const double each = 1 + ts_delay_digits(model);
  const double states =
      1 + (isfinite(model->deadline) ? each : 0) + ts_has_background(model);
  return (links * each + nodes * states) * (double)sizeof(ts_lanes);
}

#endif
