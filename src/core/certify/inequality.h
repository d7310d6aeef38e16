/* The proof that no allowed set has a better score than `bound`. This folder
 * holds all of it, and no tuned number. vignette("certificate") derives it.
 *
 * 1. inequality.c. Take a linear form of what a set achieves, such as its
 *    targets less a multiple of its others. Let Z be what one draw (sample/)
 *    adds to it for the best set, so that the draws' Z sum to at least the true
 *    value in the mean. They are independent, and at most some L that the
 * design fixes. For a tilt 0 < a < 1 / L, the product of the 1 - aZ has a mean
 * of at most exp(-a times the true value). By Markov's inequality, except with
 * the chance alpha,
 *
 *      true value  <  log(1 / alpha) / a  +  sum of (Z + a Z^2 / (2 (1 - aL))).
 *
 *    The right side is again what the set covers, with other weights: the upper
 *    form. Only the best set enters the argument, so the number of sets does
 * not matter. Each score and each constraint has an inequality of its own.
 *
 * 2. relaxation.c, with pairs.c and leaders.c, bounds the least of the scores'
 *    upper forms, over all allowed sets that keep those of the constraints at 0
 *    or more. The best set is one of them.
 *
 * For a ratio the form is the targets less s times the others. If its bound is
 * at most 0, the best set has at most s targets for each other. Z falls as s
 * rises, so one inequality serves every s.
 *
 * The caller chooses the tilts before the draws, and s and the dual variables
 * after them. No choice of those can make the bound false. */
#ifndef TS_INEQUALITY_H
#define TS_INEQUALITY_H

#include "sample/outcome.h"

typedef struct {
  ts_form form;
  double alpha;
  double tilt;    /* a */
  double largest; /* L */
} ts_inequality;

typedef struct {
  int32_t first; /* cells, as in a ts_form */
  int32_t end;
  ts_weight slopes;
  double constant;
} ts_upper_form;

/* Its constant is infinite if the tilt is too large for it to hold. */
ts_upper_form ts_upper_form_of(const ts_inequality *inequality);

/* The same for a ratio at the score `s`, from the inequality for the score that
 * was planned. Above that the form is scaled down, so that the others keep the
 * slope that their cap was made for. Z still falls as s rises. */
ts_upper_form ts_upper_form_for_ratio(ts_inequality planned, double s);

double ts_upper_form_at(const ts_upper_form *form, const ts_weight *cells);

#endif
