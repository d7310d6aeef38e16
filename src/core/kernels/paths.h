/* Runs from several sets of seeds in the same worlds, for every model.
 *
 * Each run is one world of live_edges.h. A node's live arcs are drawn when a
 * set first reaches it, and kept for the other sets, which then pay only for
 * the arcs that are live. Without a deadline, the outbreak of the seeds that
 * all sets share is found once. Memory does not grow with the runs. */
#ifndef TS_PATHS_H
#define TS_PATHS_H

#include "model/model.h"
#include "tally.h"

typedef struct {
  ts_audience audience;
  const ts_nodes *sets; /* in each, the seeds are distinct and not immune */
  int32_t count;
  int32_t runs;
  uint64_t key;
} ts_pairing;

/* Adds to a tally for each set, paired with the first. They are the same on any
 * number of threads. */
void ts_pair_runs(ts_host *host, const ts_model *model,
                  const ts_pairing *pairing, ts_tally *totals);

#endif
