/* Runs from several sets of seeds in the same worlds, for every model.
 *
 * Each run is one world of world.h. A node's live arcs are drawn when a set
 * first reaches it, and kept for the other sets, which then pay only for the
 * arcs that are live. Without a deadline, the outbreak of the seeds that all
 * sets share is found once. Memory does not grow with the runs. */
#ifndef TS_PAIRED_H
#define TS_PAIRED_H

#include "model.h"

/* Sums over one set's runs, but for the largest f and g. A 0 marks the first
 * set's outcome in the same run, and h is 1 for a hit. */
typedef enum {
  TS_MOST_F,
  TS_MOST_G,
  TS_SUM_H,
  TS_SUM_F,
  TS_SUM_G,
  TS_SUM_FF,
  TS_SUM_GG,
  TS_SUM_FG,
  TS_SUM_HH0,
  TS_SUM_FF0,
  TS_SUM_GG0,
  TS_SUM_FG0,
  TS_SUM_GF0,
  TS_PAIRED_SUMS
} ts_paired_sum;

typedef struct {
  double sums[TS_PAIRED_SUMS];
} ts_paired_tally;

typedef struct {
  ts_audience audience;
  const ts_nodes *sets; /* in each, the seeds are distinct and not immune */
  int32_t count;
  int32_t runs;
  uint64_t key;
} ts_pairing;

/* A tally for each set. They are the same on any number of threads. */
const ts_paired_tally *ts_pair_runs(ts_host *host, const ts_model *model,
                                    const ts_pairing *pairing);

#endif
