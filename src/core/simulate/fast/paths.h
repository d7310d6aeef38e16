/* The kernel for any live-edge form, with one lane. Its tables are a
 * ts_paths_plan. */
#ifndef TS_PATHS_H
#define TS_PATHS_H

#include "simulate/kernel.h"

extern const ts_methods ts_paths_methods;

typedef struct ts_paths_plan ts_paths_plan;

/* O(N), or O(N + M) if arcs differ. */
const ts_paths_plan *ts_paths_plan_new(ts_host *host, const ts_job *job);

#endif
