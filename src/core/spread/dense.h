/* The kernel for large outbreaks under a fixed infectious period. It holds a
 * block of TS_LANES runs, and its work follows the size of the graph. */
#ifndef TS_DENSE_H
#define TS_DENSE_H

#include "base/coins.h"
#include "model.h"

/* What the seeds can reach, renumbered. Threads share it. */
typedef struct ts_region ts_region;

/* One thread's block of runs. */
typedef struct ts_dense ts_dense;

const ts_region *ts_region_new(ts_host *host, const ts_model *model,
                               ts_openings openings, ts_nodes seeds,
                               const uint8_t *is_target);

ts_dense *ts_dense_new(ts_host *host, const ts_region *region);

/* Runs a block. Writes how many nodes, and how many targets, each lane
 * infected. */
void ts_dense_run(ts_dense *kernel, ts_stream stream, uint32_t *infected,
                  uint32_t *targets);

/* Adds 1 to `counts` at each node infected in the first `lanes` lanes. */
void ts_dense_count_nodes(const ts_dense *kernel, int32_t lanes,
                          int32_t *counts);

#endif
