/* What a set of seeds achieves, what is sought, and which sets are allowed. */
#ifndef TS_GOAL_H
#define TS_GOAL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Means over outbreaks, or a part of them. */
typedef struct {
  double hits; /* whether any target is infected */
  double targets;
  double others;
} ts_outcome;

static inline ts_outcome ts_plus(ts_outcome a, double times, ts_outcome b) {
  return (ts_outcome){a.hits + times * b.hits, a.targets + times * b.targets,
                      a.others + times * b.others};
}

static inline double ts_dot(ts_outcome a, ts_outcome b) {
  return a.hits * b.hits + a.targets * b.targets + a.others * b.others;
}

typedef enum {
  TS_LEAST_RATIO,
  TS_MOST_TARGETS,
  TS_MOST_HITS,
  TS_MOST_NET,
  TS_FEWEST_OTHERS
} ts_objective;

typedef struct {
  ts_objective objective;
  double cost;          /* of one other, in targets: for the net */
  double least_targets; /* a demand, or 0 */
  double most_others;   /* a demand, or infinity */
  double trace;         /* of harm, too small to matter: keeps a ratio finite */
} ts_goal;

/* Larger is better, so the ratio is turned over. */
static inline double ts_score(const ts_goal *goal, ts_outcome outcome) {
  switch (goal->objective) {
  case TS_LEAST_RATIO:
    return outcome.targets /
           ((outcome.others > 0 ? outcome.others : 0) + goal->trace);
  case TS_MOST_TARGETS:
    return outcome.targets;
  case TS_MOST_HITS:
    return outcome.hits;
  case TS_MOST_NET:
    return outcome.targets - goal->cost * outcome.others;
  default:
    return -outcome.others;
  }
}

/* What a difference in score is a share of. */
static inline double ts_scale(const ts_goal *goal, ts_outcome outcome) {
  return goal->objective == TS_MOST_NET ? outcome.targets
                                        : fabs(ts_score(goal, outcome));
}

static inline bool ts_meets_demands(const ts_goal *goal, ts_outcome outcome) {
  return outcome.targets >= goal->least_targets &&
         outcome.others <= goal->most_others;
}

/* Without a budget a set has exactly `size` seeds. With one it has at most that
 * many, and at least one unless it `may_be_empty`. */
typedef struct {
  int32_t size;
  double budget;
  const double *prices; /* for each node, or NULL if there is no budget */
  bool may_be_empty;
} ts_quota;

static inline double ts_price(const ts_quota *quota, int32_t node) {
  return quota->prices != NULL ? quota->prices[node] : 0;
}

#endif
