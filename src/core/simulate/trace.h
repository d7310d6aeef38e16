/* Runs of any model, with the time and source of every infection. */
#ifndef TS_TRACE_H
#define TS_TRACE_H

#include "world/model.h"

typedef struct {
  double step;
  double recovered; /* the first step at which the node is not infectious */
  int32_t run;
  int32_t node;
  int32_t source; /* -1 for a seed, or the background */
} ts_event;

typedef struct {
  const ts_event *events; /* by run, then by step */
  size_t count;
} ts_history;

/* Stops early once there are more than `most` events. */
ts_history ts_trace(ts_host *host, const ts_model *model, ts_nodes seeds,
                    int32_t runs, uint64_t key, size_t most);

#endif
