/* Message passing for the SIR process. The model's graph is undirected; an arc
 * that a directed network lacks has a chance of 0. */
#ifndef TS_MESSAGES_H
#define TS_MESSAGES_H

#include "world/model.h"

typedef enum { TS_KEEP_NOTHING, TS_KEEP_TOTALS, TS_KEEP_NODES } ts_keep;

typedef struct {
  bool cavity; /* else the equations of Zhang, Wang and Pei */
  ts_keep keep;
  int32_t most_steps;
  double tolerance; /* on the largest message that is still under way */
} ts_message_options;

typedef struct {
  int32_t steps;
  bool converged;
  const double *risk; /* for each node */
  /* What was kept: for each step from 0, and each node or their total, the
   * chance of being infectious and then the chance of having recovered. */
  const double *history;
} ts_message_result;

/* O(N + M) a step. A fixed period needs O(period * (N + M)) memory. */
ts_message_result ts_pass_messages(ts_host *host, const ts_model *model,
                                   ts_nodes seeds, ts_message_options options);

#endif
