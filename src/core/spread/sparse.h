/* The kernel for any model, whose work follows the outbreaks. It holds a block
 * of up to 64 independent runs, its lanes. One thread uses one ts_sparse. */
#ifndef TS_SPARSE_H
#define TS_SPARSE_H

#include "model.h"

enum { TS_SPARSE_LANES = 64 };

typedef struct ts_sparse ts_sparse;

typedef struct {
  int32_t node;
  int32_t lane;
} ts_infection;

/* The infections of one flood. Valid until the next flood. */
typedef struct {
  const ts_infection *infections;
  size_t count;
  int32_t generations;
} ts_flood;

ts_sparse *ts_sparse_new(ts_host *host, const ts_model *model,
                         ts_openings openings);

/* Starts a block: forgets the last one, and takes a new random stream. */
void ts_sparse_start(ts_sparse *kernel, ts_stream stream, int32_t lanes);

/* Spreads from `seeds` in every lane, to the nodes that no earlier flood of
 * the block has reached. If memory runs out it stops, and the host knows. */
ts_flood ts_sparse_flood(ts_sparse *kernel, ts_nodes seeds);

/* The lanes in which `node` is infected, one bit each. */
uint64_t ts_sparse_reached(const ts_sparse *kernel, int32_t node);

#endif
