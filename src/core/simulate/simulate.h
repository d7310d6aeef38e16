/* Many runs of a model, to their final size or their deadline.
 *
 * 1. plan.c tries a few outbreaks and chooses the kernel that should be the
 *    quickest. kernel.h tells which serves what.
 *
 * 2. simulate.c cuts the runs into blocks, and the blocks into batches for the
 *    threads. Block b draws on stream b. Each batch is summed in order, and
 *    then the batches are. Nothing depends on which thread ran what, so even
 *    sums of doubles come out the same.
 *
 * 3. A kernel pauses after a count of work, never by the clock, and keeps its
 *    place. So the host can be interrupted in the middle of an outbreak. */
#ifndef TS_SIMULATE_H
#define TS_SIMULATE_H

#include "plan.h"

typedef struct {
  const ts_model *model;
  ts_audience audience;
  int32_t runs;
  uint64_t key;
  ts_kernel kernel;
  ts_protection protection;
} ts_experiment;

/* Where results go. Each may be NULL but the tally. */
typedef struct {
  ts_tally *tally; /* for each of ts_cells(); added to */
  /* For each run, and within it each group: all that it infects, and what
   * the seeds add to the background. */
  double *targets;
  double *others;
  double *targets_added;
  double *others_added;
  int32_t *infections; /* for each node, the runs that infected it */
} ts_outcomes;

/* Seeds are distinct and not immune. Memory does not grow with the runs. */
void ts_simulate(ts_host *host, const ts_experiment *experiment, ts_nodes seeds,
                 ts_outcomes outcomes);

/* Adds to a tally for each set of seeds, and within it each cell. The sets
 * share their runs in every kernel but the sparse one. One call then costs much
 * less than a call for each. */
void ts_simulate_sets(ts_host *host, const ts_experiment *experiment,
                      const ts_nodes *sets, int32_t count, ts_tally *tallies);

/* The same, with runs that are always shared, and each set paired with the
 * first. */
void ts_simulate_pairs(ts_host *host, const ts_experiment *experiment,
                       const ts_nodes *sets, int32_t count, ts_tally *tallies);

#endif
