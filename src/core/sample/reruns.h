/* Stored outbreaks, run again with some vertices immunized.
 *
 * Each case gets a list of vertices, and passes it on along its arcs. A case
 * whose list a later arrival improves passes it on again, from that time. So
 * deadlines and logs are followed exactly. Lists share their tails.
 *
 * - For dominators, a case keeps the vertices that all its arrivals have in
 *   common: those that would each save it. With no deadline this is the
 *   iterative method of Cooper, Harvey and Kennedy (2001).
 * - For paths, it keeps the list with the least sum of shares. */
#ifndef TS_RERUNS_H
#define TS_RERUNS_H

#include "outbreaks.h"

typedef struct ts_rerunner ts_rerunner;

typedef struct {
  ts_host *host;
  const ts_outbreaks *sample;
  bool paths;
  /* Of each vertex, from 0 to 1. A list whose shares sum to 1 goes no further.
   * For dominators, they are 1 for the immunized and else 0. */
  double *shares;

  /* Results. For each case, the value of those whose lists hold it, or -1 if
   * nothing arrives at it. For each outbreak, the value that is not reached. */
  float *loads;
  double *averted;
  int64_t work;

  ts_rerunner **threads;
  const int32_t *which;
} ts_reruns;

ts_reruns ts_reruns_new(ts_host *host, const ts_outbreaks *sample, bool paths);

/* Runs the outbreaks in `which`, on all threads. Each takes a few passes over
 * its arcs, times the length of a list. */
void ts_rerun(ts_reruns *reruns, ts_nodes which);

#endif
