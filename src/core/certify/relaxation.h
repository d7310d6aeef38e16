/* A Lagrangian relaxation: an upper bound on a linear form of what any allowed
 * set covers, among the sets that keep other such forms at 0 or more.
 *
 * Those demands, and the budget, are added in with multipliers. That leaves
 * each item one signed weight w, which a set gets if m > 0 of its seeds are
 * members.
 *
 * - If w > 0, that is at most w (g + (1 - g) m), for any grant g from 0 to 1.
 * - If w < 0, it is at most q m (m - 1) / 2 - c m, for any rebate q >= 0 and
 * the largest charge c that keeps this true for every m that can occur. At its
 *   best q, this is the inequality of Dawson and Sankoff (1967).
 *
 * pairs.h turns the rebates into credits for single members, and leaders.h
 * finds the set with the most credit. Any multipliers, grants and rebates are
 * sound, so their tuning needs no proof. It follows a fractional set near the
 * leaders.
 */
#ifndef TS_RELAXATION_H
#define TS_RELAXATION_H

#include "pairs.h"

enum { TS_DEMANDS = 2 };

typedef struct {
  ts_weight slopes;
  double constant;
} ts_form;

static inline double ts_form_at(const ts_form *form, const ts_weight *weight) {
  return ts_dot(&form->slopes, weight) + form->constant;
}

typedef struct {
  ts_weight objective;
  ts_form demands[TS_DEMANDS];
  int32_t demand_count;
} ts_forms;

typedef struct {
  ts_host *host;
  ts_cover cover;
  ts_leaders leaders; /* with the pool */
  bool *open;         /* the members that are not ruled out */
  double *shares;     /* of each member in the fractional set */
  ts_dual multipliers[TS_DEMANDS + 1]; /* the last is the budget's */
  float *grants;
  float *rebates;
  float *crowds; /* the seeds that a seed in each item expects there */
  ts_pairs_bound pairs;
  double most_pair_work;  /* for summing the rebates once */
  int32_t largest_paired; /* item */
  int32_t steps;
  double work;

  /* Left by the last step. */
  double value;
  double *linear; /* each member's credit without the pairs */
  double *credits;
} ts_relaxation;

/* Every member is open. Set the `shares` before the first step. */
ts_relaxation ts_relaxation_new(ts_host *host, ts_cover cover, ts_pool pool,
                                double most_pair_work);

/* Tunes the relaxation a little, and gives its `value`, which is an upper
 * bound. `floor` is about the best that could be hoped for. */
double ts_relax(ts_relaxation *relaxation, const ts_forms *forms, double floor);

/* The last step's bound on the sets that hold `member`. */
double ts_value_with(const ts_relaxation *relaxation, int32_t member);

#endif
