/* The least score that no allowed set on a cover can be proved to beat. */
#ifndef TS_BOUND_H
#define TS_BOUND_H

#include "cover.h"

typedef struct {
  double score;     /* infinite if nothing could be proved */
  double looseness; /* its distance from the best set seen, as a share */
  ts_nodes better;  /* the nodes of a set that beat `known`, if one was seen */
} ts_bound;

typedef struct {
  double closeness; /* a looseness that is small enough */
  double work;
  double bytes;
} ts_patience;

/* `known` is the outcome of a good set. */
ts_bound ts_prove(ts_host *host, const ts_cover *cover, ts_goal goal,
                  ts_quota quota, ts_outcome known, ts_patience patience);

#endif
