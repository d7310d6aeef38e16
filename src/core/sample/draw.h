/* One draw of a sample, and its weight.
 *
 * A draw takes a root and a world of its own. Its item holds the candidates in
 * the root's reverse-reachable set that accept, and it has none if the
 * background gets there anyway. Its weight is the root's worth over the root's
 * rate, which is its expected number of draws. So what a set covers is an
 * unbiased estimate of what it adds. Four changes keep that true, or err in the
 * set's favour.
 *
 * - Where the model percolates, the set is a component, and any of its nodes
 *   could have been the root. The weight is their worth over their rate. That
 *   puts targets and others in one item, where the bound sets them off against
 *   each other, in the giant component too.
 * - A seed's own worth is known, so the draws leave it out: each takes it back
 *   from the seed, as an item of one member. ts_own_weight() gives it instead.
 * - Russian roulette: a set of TS_LARGE nodes goes on only with the chance
 *   `survival`, and its weight is divided by that.
 * - A set that reaches `largest` nodes is cut short. Its root then counts for
 *   every set if it is a target, and otherwise for none. If it is a component,
 *   the search alone gets a guess at its others. */
#ifndef TS_DRAW_H
#define TS_DRAW_H

#include "hyperedges.h"
#include "reach.h"

enum { TS_LARGE = 24 };

/* None of it may depend on the draws. */
typedef struct {
  const double *shares; /* of each node in the draws from a root */
  double root_draws;
  double hit_draws; /* from all the targets at once: a whole number */
  double survival;
  int32_t largest;
  /* The most others that the bound sees in one draw, and for each target. */
  double cap;
  double cap_per_target;
} ts_design;

/* What a thread needs to draw. */
typedef struct {
  const ts_model *reversed;
  const ts_roles *roles;
  const ts_design *design;
  ts_reverse *reverse;
  int32_t *members; /* room for a draw for hits */
} ts_drawer;

typedef struct {
  ts_items items;
  ts_weight granted; /* by the draws that were cut short */
  int64_t cut_short;
  int64_t work;       /* in steps of about a nanosecond */
  int64_t large_work; /* the part of it that roulette can save */
  double large_pairs; /* of members, in the sets that it can save */
} ts_sample;

void ts_draw_root(ts_host *host, const ts_drawer *drawer, int32_t root,
                  uint64_t key, ts_sample *sample);

/* Whether any of `targets` is infected. */
void ts_draw_hit(ts_host *host, const ts_drawer *drawer, ts_nodes targets,
                 uint64_t key, ts_sample *sample);

/* What a seed at `node` is sure to add, and the draws leave out. */
ts_weight ts_own_weight(const ts_model *model, const ts_roles *roles,
                        int32_t node);

#endif
