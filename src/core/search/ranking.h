/* The best vertex to add to a selection, for a goal.
 *
 * Each score is replaced by its tangent at some set, which for a ratio is
 * Dinkelbach's method. Several scores are joined by a smooth minimum. A
 * vertex's value is what it adds to that, and to the constraints times their
 * multipliers. Each block of vertices keeps its best value until a gain in it
 * changes, so a choice costs much less than a pass over the vertices. */
#ifndef TS_RANKING_H
#define TS_RANKING_H

#include "goal.h"
#include "selection.h"

typedef struct {
  ts_selection *selection;
  const ts_goal *goal;

  /* These take effect at ts_linearize(). */
  const double *multipliers; /* NULL for none */
  bool enforced;             /* whether the violation comes first */
  bool by_price;             /* whether values are for each unit of price */
  int32_t sharpness;         /* of the smooth minimum */

  const bool *barred; /* for each vertex; may be NULL */
  ts_form *tangents;  /* of each cell's score */
  ts_outcome *rates;  /* of each cell, by the multipliers */
  double level;       /* of the scores, where the smooth minimum bends */
  double rounding;    /* a value too small to trust */
  double *slacks;     /* of the constraints */
  double *block_best;
} ts_ranking;

/* Linearized at the selection, with the constraints enforced. */
ts_ranking ts_ranking_new(ts_selection *selection, const ts_goal *goal);

/* At the selection as it stands. */
void ts_linearize(ts_ranking *ranking);

/* The exact merit of the selection. */
ts_merit ts_merit_of(const ts_ranking *ranking);

/* The violation with `vertex` in the set, and the value that it adds. -1 stands
 * for no vertex. */
ts_merit ts_offer(ts_ranking *ranking, int32_t vertex);

bool ts_is_better(ts_merit a, ts_merit b, double rounding);

/* The best vertex that may join, or -1. `favourite`, unless -1, wins ties. */
int32_t ts_best_addition(ts_ranking *ranking, int32_t favourite);

#endif
