/* A score that the best set does not beat, with a known confidence.
 *
 * Take a linear form of what a set achieves, such as its targets less a
 * multiple of its others. Let Z be what one draw adds to it for the best set,
 * so that the draws' Z sum to the true value in the mean. They are independent,
 * and at most some L that the design fixes. For a tilt 0 < a < 1 / L, the
 * product of the 1 - aZ has a mean of at most exp(-a times the true value). By
 * Markov's inequality, except with the chance exp(-risk),
 *
 *   true value  <  risk / a  +  sum of (Z + a Z^2 / (2 (1 - aL))).
 *
 * The right side is again what the set covers, with other weights. So if no
 * allowed set reaches a value by those weights, the best set does not reach it
 * in truth. Only that one set enters the argument, so the number of sets does
 * not matter. Each demand gets such a limit too. For a ratio the form is the
 * targets less the score times the others, and its value for the best set is 0.
 * Above the score that the sample was planned for, the form is scaled down, so
 * that the others keep the coefficient that their cap was made for.
 */
#ifndef TS_BOUND_H
#define TS_BOUND_H

#include "search/branch.h"

/* The limit for one form. */
typedef struct {
  ts_outcome of;    /* its coefficients; for a ratio, at the planned score */
  double curvature; /* a / (2 (1 - aL)) */
  double constant;  /* risk / a, less what a demand asks */
  double scale;     /* a typical size of the form */
} ts_limit;

typedef struct {
  ts_limit objective;
  bool ratio;
  ts_limit demands[TS_DEMANDS]; /* only on a single site */
  int32_t demand_count;
  double closeness; /* to the incumbent, as a share: a bound that will do */
  double work;
  double bytes;
} ts_proof;

/* A part of the problem whose seeds reach no other part. */
typedef struct {
  ts_cover cover; /* with what is granted in its base */
  ts_pool pool;
  ts_nodes incumbent;
} ts_site_problem;

typedef struct {
  double score;
  double incumbent; /* its score by the same weights, which no proof can beat */
  double work;
} ts_bound;

/* `hosts` has a child of `host` for each site. */
ts_bound ts_prove(ts_host *host, ts_host *const *hosts,
                  const ts_site_problem *sites, int32_t count,
                  const ts_proof *proof);

#endif
