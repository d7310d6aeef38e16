/* A set of members, with what each other member would add to it. Choosing or
 * dropping one costs the sizes of the items that only it covers. */
#ifndef TS_SELECTION_H
#define TS_SELECTION_H

#include "sample/cover.h"
#include "goal.h"

/* The set under one model. */
typedef struct {
  const ts_cover *cover;
  int32_t *counts;   /* of seeds in each item */
  ts_outcome *gains; /* of each member that is not chosen */
  ts_outcome total;
  ts_outcome best; /* of the best set for this model, if there are several */
} ts_scenario;

typedef struct {
  ts_host *host;
  ts_goal goal;
  ts_pool pool;
  ts_scenario *scenarios; /* whose covers have the same members */
  int32_t scenario_count;
  ts_nodes members; /* as nodes */
  bool *chosen;
  int32_t *set;
  int32_t size;
  int32_t *filled; /* seeds in each group */
  int64_t work;
} ts_selection;

/* Empty, and with no goal yet. */
ts_selection ts_selection_new(ts_host *host, ts_pool pool,
                              const ts_cover *covers, int32_t count);

void ts_choose(ts_selection *selection, int32_t member);

/* Takes out the seed at `place`, and gives it. The last seed takes its place.
 */
int32_t ts_drop(ts_selection *selection, int32_t place);

void ts_choose_set(ts_selection *selection, ts_nodes set);

double ts_budget_left(const ts_selection *selection);

/* Whether `member` may join, with `left` of the budget. */
static inline bool ts_may_join(const ts_selection *selection, int32_t member,
                               double left) {
  const int32_t node = selection->members.items[member];
  const int32_t group = ts_pool_group(&selection->pool, node);
  return !selection->chosen[member] &&
         selection->filled[group] < selection->pool.quotas[group] &&
         ts_price(&selection->pool, node) <= left;
}

/* Demands come before the score, and that on the others first. With several
 * scenarios each is the worst among them, and the score is minus the regret. */
typedef struct {
  double excess; /* of others */
  double lack;   /* of targets */
  double score;
} ts_merit;

/* Of the set with `member`, or as it is for -1. */
ts_merit ts_merit_with(const ts_selection *selection, int32_t member);

bool ts_is_better(ts_merit a, ts_merit b);

/* The best member that may join and is not `barred`, or -1. `barred` may be
 * NULL. `favourite`, unless it is -1, wins ties. */
int32_t ts_best_addition(ts_selection *selection, const bool *barred,
                         int32_t favourite);

static inline void ts_count_work(ts_selection *selection, int64_t work) {
  selection->work += work;
  ts_tick(selection->host, work);
}

#endif
