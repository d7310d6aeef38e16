/* A Lagrangian relaxation: a bound on the least of some upper forms, the
 * scores, among the allowed sets that keep others, the constraints, at 0 or
 * more.
 *
 * The least score is at most any weighted mean of the scores. The constraints
 * are added to that with multipliers, and so are the budget and the need of a
 * seed that is not idle. That leaves each hyperedge one signed weight w, which
 * a set gets if m > 0 of its seeds are vertices of it.
 *
 * - If w > 0, that is at most w (y + (1 - y) m), for any dual y from 0 to 1.
 * - If w < 0, it is at most q m (m - 1) / 2 - c m, for any pair coefficient
 *   q >= 0 and the largest c that keeps this true for every m that can occur.
 * At its best q, this is the inequality of Dawson and Sankoff (1967). It stays
 * true if m leaves out any vertices, which are then spared the loss.
 *
 * pairs.h turns the pairs into terms for single vertices. A set then gets at
 * most a constant and its vertices' reduced costs, and leaders.h finds the set
 * with the most. Each step takes time in proportion to the cover and its pairs.
 */
#ifndef TS_RELAXATION_H
#define TS_RELAXATION_H

#include "inequality.h"
#include "leaders.h"
#include "pairs.h"

/* The constraints on the seeds themselves, whose multipliers come last. */
enum { TS_BUDGET, TS_NOT_IDLE, TS_SEED_RULES };

typedef struct {
  const ts_inequality *inequalities; /* the scores, and then the constraints */
  int32_t scores;
  int32_t count;
  bool ratio; /* then there is one score */
} ts_claim;

typedef struct {
  ts_host *host;
  const ts_cover *cover;
  ts_claim claim;
  int32_t *most_seeds; /* that each hyperedge can hold */
  double bound;        /* the least that has been proved */

  /* The caller's choice, and with them those of `pairs`. */
  double *multipliers;
  float *duals; /* of each hyperedge */
  ts_pairs_bound pairs;

  /* Left by ts_relax(). */
  double s;
  ts_upper_form *forms;
  double *weights; /* of each hyperedge */
  double constant;
  double *linear; /* each vertex's reduced cost, without the pairs */
  double *reduced;
  ts_leaders leaders;
} ts_relaxation;

ts_relaxation ts_relaxation_new(ts_host *host, const ts_cover *cover,
                                ts_claim claim, bool by_price);

/* Gives the bound on the forms for the choices as they stand, for a ratio at
 * the score `s`. Lowers `bound` to what that proves. */
double ts_relax(ts_relaxation *relaxation, double s);

/* The same, if only the pairs' duals and shares have changed since. */
double ts_relax_pairs(ts_relaxation *relaxation);

/* Each of the seeds' rules is that a set's amounts sum to at least a `need`. */
double ts_rule_amount(const ts_cover *cover, int32_t rule, int32_t vertex);
double ts_rule_need(const ts_cover *cover, int32_t rule);

/* The m, up to `most`, at which the bound on a weight of -`loss` is exact. */
static inline double ts_tightest(double loss, double coefficient,
                                 int32_t most) {
  if (2 * loss >= coefficient * most * (most - 1)) {
    return most;
  }
  const double below = floor(sqrt(2 * loss / coefficient));
  return below + (2 * loss >= coefficient * below * (below + 1));
}

#endif
