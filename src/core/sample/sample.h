/* Many independent draws. The roots share them out by their rates, in order, so
 * that each gets within one or two draws of its due. */
#ifndef TS_SAMPLE_H
#define TS_SAMPLE_H

#include "draw.h"

/* One for each of the host's threads. */
ts_drawer *const *ts_drawers_new(ts_host *host, const ts_model *reversed,
                                 const ts_roles *roles,
                                 const ts_design *design);

/* The draws from `roots`, and the design's draws for hits. `drawers` has one
 * for each of the host's threads. The result is the same on any number of them.
 */
ts_sample ts_draw_sample(ts_host *host, ts_drawer *const *drawers,
                         ts_nodes roots, uint64_t key);

/* What a sample would take with no roulette. */
typedef struct {
  double small_work;
  double large_work; /* which roulette would cut in proportion, as it would */
  double large_pairs;
  double bytes;
  double cut_short;
} ts_cost;

/* Judged from samples of up to a thirty-second of the design's draws, or of
 * `work`, whichever is the less. */
ts_cost ts_sample_cost(ts_host *host, const ts_model *reversed,
                       const ts_roles *roles, ts_design design, ts_nodes roots,
                       double work, uint64_t key);

#endif
