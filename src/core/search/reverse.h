/* Reverse-reachable sets (Borgs, Brautbar, Chayes and Lucier 2014). A draw
 * takes a root, and searches back from it in a world of its own. Its item holds
 * the candidates that would have infected the root.
 *
 * The draws are independent, and their weights are tilted as search.h tells.
 * Except with chance exp(-risk), what any one set covers, with the allowance in
 * `unknown`, then errs in its favour. A seed's own harm is certain, so it is
 * left out, for the caller to add. */
#ifndef TS_REVERSE_H
#define TS_REVERSE_H

#include "items.h"
#include "roles.h"

typedef enum { TS_HITS, TS_TARGETS, TS_OTHERS, TS_MEASURES } ts_measure;

/* How to sample one measure. None of it may depend on the draws. */
typedef struct {
  ts_nodes roots; /* none if it is not sampled; for hits, all start each draw */
  const double *shares; /* of the draws, by root; they sum to 1 */
  double total; /* value of the targets, whose shares are in proportion */
  /* The variance of a good set's total, times the number of draws. It tunes the
   * tilt, and a wrong value only loosens the bound. */
  double variance;
  double risk;
  double most_allowance; /* for the others, however few the draws */
  ts_allowance most;
} ts_design;

typedef struct {
  double draws[TS_MEASURES];
  ts_outcome truncated; /* granted to every set, as searches were stopped */
} ts_drawn;

/* `reversed` has every arc turned round, and there is a design for each
 * measure. A search stops at `largest` nodes. Pilot samples fix the numbers of
 * draws. */
ts_drawn ts_reverse_sample(ts_host *host, const ts_model *reversed,
                           const ts_roles *roles, const ts_design *designs,
                           int32_t largest, uint64_t key, ts_items *items);

#endif
