/* The choice of kernel. It rests on the model, the seeds and a random stream
 * of its own: never on the machine, the threads, or the runs that count. */
#ifndef TS_PLAN_H
#define TS_PLAN_H

#include "kernel.h"

typedef enum {
  TS_ANY_KERNEL,
  TS_SPARSE_KERNEL,
  TS_DENSE_KERNEL,
  TS_PATHS_KERNEL,
  TS_PLAIN_KERNEL,
  TS_REPLAY_KERNEL
} ts_kernel;

typedef struct {
  const ts_methods *methods;
  const void *tables;
  int32_t lanes; /* runs in a block */
  double cost;   /* of one set in one block, roughly, in nanoseconds */
  double bytes;  /* for each thread, if that is much more than the graph's */
} ts_plan;

typedef struct {
  int32_t runs;
  uint64_t key;
  bool paired;      /* whether all the sets must meet the same worlds */
  ts_kernel wanted; /* which is chosen only if it can do the job */
} ts_request;

/* Tries a few outbreaks. */
ts_plan ts_plan_runs(ts_host *host, const ts_job *job, ts_request request);

#endif
