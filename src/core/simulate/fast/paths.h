/* The kernel for any model, with one lane. Its tables are a ts_paths_plan. */
#ifndef TS_PATHS_H
#define TS_PATHS_H

#include "simulate/kernel.h"

extern const ts_methods ts_paths_methods;

typedef struct ts_paths_plan ts_paths_plan;

/* O(N), or O(N + M) if arcs differ. */
const ts_paths_plan *ts_paths_plan_new(ts_host *host, const ts_job *job);

/* What a state has done so far, roughly in nanoseconds: for the outbreaks that
 * the sets have in common, and for each set beyond those. */
typedef struct {
  int64_t common;
  int64_t own;
} ts_paths_work;

ts_paths_work ts_paths_work_done(const void *state);

#endif
