/* The two kernels that are built on searches. Their tables are a
 * ts_sparse_model. */
#ifndef TS_SPARSE_H
#define TS_SPARSE_H

#include "simulate/kernel.h"
#include "sparse_bfs.h"

/* A search for each set. */
extern const ts_methods ts_sparse_methods;

/* One search for all the sets, where the model percolates and the audience is
 * plain. */
extern const ts_methods ts_component_methods;

/* Whether an infection counts the same for every set, and in one group. */
static inline bool ts_is_plain(const ts_audience *audience) {
  return !audience->skips_seeds && audience->group == NULL;
}

/* Writes a size for each of TS_BFS_LANES lanes, for a plain audience. */
void ts_measure_outbreak(const ts_job *job, ts_outbreak outbreak,
                         ts_size *sizes);

#endif
