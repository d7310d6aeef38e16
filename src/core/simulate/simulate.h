/* Many runs of a model, to their final size or their deadline.
 *
 * Every model here has a live-edge form: each arc is open or closed before the
 * outbreak starts, an open one takes some steps to cross, and the infected are
 * the nodes that open arcs lead to from a seed in time. Arcs are independent
 * under a fixed period. Under a geometric one, the arcs out of a node share its
 * period. In the threshold model, at most one arc into a node is open (Kempe,
 * Kleinberg and Tardos 2003). model.h describes the model, once, for all.
 *
 * 1. plan.c tries a few outbreaks and chooses the kernel that should be the
 *    quickest. All give outbreaks the same distribution.
 *
 *    sparse.c      A search (sparse_bfs.c) decides only the arcs out of the
 * nodes that it reaches, by the rules of sparse_model.h, in up to 64 runs at
 * once. O(their degrees) for each round of tries. components.c  Where the model
 * percolates, one search serves all the sets. dense.c       Decides every arc
 * of the region that the seeds could reach (dense_region.c), in 256 runs at
 * once, a bit each. O(region) for each of some ten or twenty sweeps; the sets
 * share the coins. trace.c       One run at a time on one thread, by Dijkstra's
 * search. Only where a period and a deadline are both hundreds of steps.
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
} ts_experiment;

/* Where results go. Each may be NULL but the tally. */
typedef struct {
  ts_tally *tally;     /* added to */
  double *targets;     /* for each run */
  double *others;      /* for each run */
  int32_t *infections; /* for each node, the runs that infected it */
} ts_outcomes;

/* Seeds are distinct and not immune. Memory does not grow with the runs. */
void ts_simulate(ts_host *host, const ts_experiment *experiment, ts_nodes seeds,
                 ts_outcomes outcomes);

/* Adds to a tally for each set of seeds. The sets share their runs where the
 * model percolates, and wherever the outbreaks are large enough for the dense
 * kernel. One call then costs much less than a call for each. */
void ts_simulate_sets(ts_host *host, const ts_experiment *experiment,
                      const ts_nodes *sets, int32_t count, ts_tally *tallies);

/* The same, with each set paired with the first. If the quickest kernel is one
 * in which the sets do not share their runs, paths.c runs them. */
void ts_simulate_pairs(ts_host *host, const ts_experiment *experiment,
                       const ts_nodes *sets, int32_t count, ts_tally *tallies);

#endif
