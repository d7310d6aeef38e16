/* Proofs by Lagrangian relaxation that no set beats a score.
 *
 * A set that beats it, meets the demands and keeps to the budget makes each of
 * four linear forms at least 0, and so any mix of them too. With credits in
 * place of outcomes, the set that makes a mix largest is simply the members
 * with the largest credits. If even that gives less than 0, there is no such
 * set. Any mix is sound; a good one only proves more. */
#ifndef TS_RELAX_H
#define TS_RELAX_H

#include "credits.h"

enum { TS_FORMS = 4 };

typedef struct {
  const ts_goal *goal;
  double score; /* to beat */
  ts_quota quota;
  const int32_t *nodes; /* of the members */
  const ts_credits *credits;
  int32_t *members; /* that may still be chosen */
  int32_t count;
  double mix[TS_FORMS];

  /* Left by the last evaluation. */
  double *values;   /* of each of `members` in the mix */
  int32_t *leaders; /* places in `members` */
  int32_t leader_count;
  double rest; /* the most that the mix can be without one leader */
  int64_t work;
} ts_relaxation;

/* For the sets of at least one of `members`. `mix` may be NULL. */
ts_relaxation ts_relax(ts_host *host, const ts_goal *goal, double score,
                       ts_quota quota, const ts_cover *cover,
                       const ts_credits *credits, ts_nodes members,
                       const double *mix);

/* Improves the mix, and gives whether it rules out every set. If not, the
 * members that can be in no such set are dropped when `narrow` is set. */
bool ts_rules_out(ts_relaxation *relaxation, bool narrow);

/* Takes the member with the largest value out, and gives it. */
int32_t ts_take_leader(ts_relaxation *relaxation);

/* Lowers the credits for targets that several members share, towards the value
 * `aim` of the first form. It spends about `work`. */
void ts_tighten(ts_host *host, ts_relaxation *relaxation, const ts_cover *cover,
                ts_credits *credits, double aim, double work);

/* The largest value of the mix, and its coefficients on an outcome. */
double ts_relaxed_value(ts_relaxation *relaxation, ts_outcome *coefficients);

#endif
