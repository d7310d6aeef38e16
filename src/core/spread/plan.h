/* The choice of kernel. It rests on the model, the seeds and a random stream
 * of its own: never on the machine, the threads, or the runs that count. */
#ifndef TS_PLAN_H
#define TS_PLAN_H

#include "sparse.h"

typedef enum { TS_ANY_KERNEL, TS_SPARSE_KERNEL, TS_DENSE_KERNEL } ts_kernel;

typedef struct {
  bool dense;
  int32_t lanes; /* runs in a block */
  int64_t grain; /* blocks that a thread takes at once */
} ts_plan;

/* Tries a few outbreaks on `pilot`. The dense kernel, even if `wanted`, is
 * chosen only for a model that it can run. */
ts_plan ts_plan_runs(ts_host *host, const ts_model *model, ts_sparse *pilot,
                     ts_nodes seeds, int32_t runs, uint64_t key,
                     ts_kernel wanted);

#endif
