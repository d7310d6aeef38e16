/* The two kernels that are built on searches. Their tables are a
 * ts_sparse_model. */
#ifndef TS_SPARSE_H
#define TS_SPARSE_H

#include "kernel.h"
#include "sparse_bfs.h"

/* A search for each set. */
extern const ts_methods ts_sparse_methods;

/* One search for all the sets, where the model percolates. */
extern const ts_methods ts_component_methods;

/* Writes a size for each of TS_BFS_LANES lanes. */
void ts_measure_outbreak(const ts_job *job, ts_outbreak outbreak,
                         ts_size *sizes);

#endif
