/* What is sought, as data: the largest least score, among the sets that keep
 * every constraint at 0 or more. R/optimize-goal.R has the objectives. */
#ifndef TS_GOAL_H
#define TS_GOAL_H

#include "sample/outcome.h"

/* A ratio of two forms on the same cells. The denominator is above 0, and for a
 * linear score it is a constant. */
typedef struct {
  ts_form numerator;
  ts_form denominator;
} ts_score;

typedef struct {
  const ts_score *scores; /* if several, each has one cell of its own */
  int32_t score_count;
  const ts_form *constraints; /* scaled, since their violations are added */
  int32_t constraint_count;
  int32_t least; /* seeds, which may be fewer than the pool asks */
} ts_goal;

/* The constraints come before the value. */
typedef struct {
  double violation;
  double value;
} ts_merit;

static inline double ts_score_at(const ts_score *score,
                                 const ts_outcome *cells) {
  return ts_form_at(&score->numerator, cells) /
         fmax(ts_form_at(&score->denominator, cells),
              score->denominator.constant);
}

#endif
