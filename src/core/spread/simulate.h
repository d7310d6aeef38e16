/* Many runs of the SIR process, to their final size. */
#ifndef TS_SIMULATE_H
#define TS_SIMULATE_H

#include "plan.h"
#include "tally.h"

typedef struct {
  const ts_model *model;
  ts_audience audience;
  int32_t runs;
  uint64_t key;
  ts_kernel kernel;
} ts_experiment;

/* Where results go. Each may be NULL but the tally. */
typedef struct {
  ts_tally *tally;     /* added to */
  double *targets;     /* for each run */
  double *others;      /* for each run */
  int32_t *infections; /* for each node, the runs that infected it */
} ts_outcomes;

/* Seeds are distinct, and none is immune. Memory does not grow with the runs.
 */
void ts_simulate(ts_host *host, const ts_experiment *experiment, ts_nodes seeds,
                 ts_outcomes outcomes);

/* Adds to a tally for each set of seeds. Where the model percolates, the sets
 * share their runs, and the cost is about that of their union. */
void ts_simulate_sets(ts_host *host, const ts_experiment *experiment,
                      const ts_nodes *sets, int32_t count, ts_tally *tallies);

/* How many nodes, and how many targets, `flood` infected in each lane. */
void ts_count_flood(ts_flood flood, const uint8_t *is_target,
                    uint32_t *infected, uint32_t *targets);

#endif
