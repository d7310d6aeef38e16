/* The nodes that some roots reach by the deadline, in one world. In a reversed
 * model they are a reverse-reachable set (Borgs, Brautbar, Chayes and Lucier
 * 2014): the nodes that would infect a root. */
#ifndef TS_REACH_H
#define TS_REACH_H

#include "roles.h"
#include "world/live_edges.h"

/* One thread's. */
typedef struct ts_reacher ts_reacher;

/* `flags` are read at each search. There is room for `largest` nodes. */
ts_reacher *ts_reacher_new(ts_host *host, const ts_worlds *worlds,
                           const uint8_t *flags, int32_t largest);

typedef struct {
  ts_nodes roots;
  const double *steps; /* at which each root starts; NULL for 0 */
  uint64_t key;
  int32_t most;  /* nodes */
  uint8_t avoid; /* flags of nodes that are not entered, beside the immune */
  uint8_t stop;  /* flags of nodes that end the search */
} ts_query;

typedef enum {
  TS_COMPLETE,
  TS_TRUNCATED, /* it has the most nodes allowed, and may have more */
  /* Its last node has a flag to stop at. Or, in a reversed model, the
   * background infects a root without any seed. */
  TS_STOPPED
} ts_ending;

/* It lasts until the next search. */
typedef struct {
  int32_t *nodes;         /* roots first; the caller may change them */
  const int32_t *parents; /* places in `nodes`; -1 for a root */
  int32_t count;
  ts_ending ending;
} ts_reached;

/* Adds its cost to `work`. */
ts_reached ts_reach(ts_reacher *own, const ts_query *query, int64_t *work);

#endif
