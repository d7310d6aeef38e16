/* One outbreak of any model, in the world of a key: arrivals are taken in order
 * of time, and each node that they infect sends out its own. A run costs
 * O(m log m) for its m live arcs, however many steps it takes. */
#ifndef TS_RUN_H
#define TS_RUN_H

#include "base/heap.h"
#include "world/live_edges.h"
#include "world/starts.h"

/* One thread's. The first three fields are for its user. */
typedef struct {
  /* In order. The key is the step, and the source -1 for a start. */
  ts_heap_entry *infections;
  int32_t count;
  int64_t work; /* of all its outbreaks, roughly in nanoseconds */

  ts_host *host;
  const ts_worlds *worlds;
  const ts_exposure *exposure;
  bool fair;
  ts_live_arc *arcs;
  int32_t *lacking; /* arrivals: 0 until the first, and -1 if none can infect */
  int32_t *met;     /* the nodes whose `lacking` this outbreak has changed */
  int32_t met_count;
  ts_buffer queue; /* of arrivals that were sent in order, and need no heap */
  size_t queued, taken;
  ts_heap heap;
  uint64_t world;
  ts_stream ties;
  ts_outside outside;
  bool exposing; /* whether the background has starts still to give */
} ts_run;

/* `exposure` is NULL without a background. If `fair`, those who reach a node in
 * the same step are equally likely to be its source. */
ts_run *ts_run_new(ts_host *host, const ts_worlds *worlds,
                   const ts_exposure *exposure, bool fair);

/* Begins an outbreak from the background and the `seeds` who accept. */
void ts_run_start(ts_run *run, uint64_t world, ts_nodes seeds);

/* Makes a node immune for this outbreak, before it spreads. */
void ts_run_protect(ts_run *run, int32_t node);

/* Does some milliseconds of work, and tells whether the outbreak is over. If
 * memory runs out, it is, and the host knows. */
bool ts_run_spread(ts_run *run);

#endif
