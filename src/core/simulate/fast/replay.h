/* The kernel for a log of contacts, without a background. */
#ifndef TS_REPLAY_H
#define TS_REPLAY_H

#include "simulate/plan.h"

extern const ts_methods ts_replay_methods;

/* Its plan, whose `methods` are NULL for a job that it can't do. O(N + the
 * contacts). */
ts_plan ts_plan_replay(ts_host *host, const ts_job *job);

#endif
