/* What the simulator asks of a kernel. simulate.h tells the method. */
#ifndef TS_KERNEL_H
#define TS_KERNEL_H

#include "model/model.h"
#include "tally.h"

/* One call's question, which the threads share. */
typedef struct {
  const ts_model *model;
  int32_t count; /* of sets */
  const ts_nodes *sets;
  ts_nodes seeds;         /* of all the sets, each once */
  const ts_nodes *places; /* the sets again, as places in `seeds` */
  const uint8_t *is_target;
  const double *worth; /* NULL for 1 */
} ts_job;

/* A kernel holds a block of runs, its lanes. One thread uses one state. */
typedef struct {
  /* `tables` is what the plan prepared for this kernel. */
  void *(*create)(ts_host *host, const ts_job *job, const void *tables);

  /* Starts a block. */
  void (*start)(void *state, ts_stream stream, int32_t lanes);

  /* Does some milliseconds of work on `set`. If that ends its outbreaks, writes
   * a size for each lane and gives true. The sets come in order. */
  bool (*run)(void *state, int32_t set, ts_size *sizes);

  /* Adds the last set's infections to a count for each node. */
  void (*count_nodes)(const void *state, int32_t *counts);

  bool shares_runs; /* whether all the sets meet the same open arcs */
} ts_methods;

#endif
