/* The two kernels that are built on floods. Their tables are a ts_tries. */
#ifndef TS_SPARSE_H
#define TS_SPARSE_H

#include "flood.h"
#include "kernel.h"

/* A flood for each set. */
extern const ts_methods ts_sparse_methods;

/* One flood for all the sets, where the model percolates. */
extern const ts_methods ts_component_methods;

/* Writes a size for each of TS_FLOOD_LANES lanes. */
void ts_measure_wave(const ts_job *job, ts_wave wave, ts_size *sizes);

#endif
