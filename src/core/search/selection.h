/* One set of seeds on one or more covers, with what each other member would add
 * to it. Several covers are scenarios: they have the same members, and a set is
 * as good as its worst regret among them. */
#ifndef TS_SELECTION_H
#define TS_SELECTION_H

#include "cover.h"

typedef struct {
  const ts_cover *cover;
  double best;       /* the score that regret is measured from */
  int32_t *times;    /* that each item is covered */
  ts_outcome *gains; /* of each member that is not chosen */
  ts_outcome total;
} ts_scenario;

typedef struct {
  ts_host *host;
  ts_goal goal;
  ts_quota quota;
  ts_scenario *scenarios;
  int32_t scenario_count;
  int32_t members;
  int32_t *set;
  int32_t size;
  uint8_t *chosen; /* for each member */
  int64_t work;
} ts_selection;

/* In order of importance. */
typedef struct {
  double excess; /* of others, over the demand */
  double lack;   /* of targets, under the demand */
  double score;
  double others; /* settles ties */
} ts_merit;

/* With no seeds. */
ts_selection ts_selection_new(ts_host *host, ts_goal goal, ts_quota quota,
                              const ts_cover *covers, int32_t count);

/* Makes `member` the last seed. O(entries of the items that it newly covers).
 */
void ts_choose(ts_selection *selection, int32_t member);

/* Removes the seed at `place`, which the last one takes, and gives it. */
int32_t ts_drop(ts_selection *selection, int32_t place);

/* Changes the seeds to `set`, in its order. */
void ts_choose_set(ts_selection *selection, ts_nodes set);

/* Of the seeds with `member` added, or as they are if it is -1. */
ts_merit ts_merit_with(const ts_selection *selection, int32_t member);

/* By more than rounding could explain. */
bool ts_is_better(ts_merit merit, ts_merit than);

static inline double ts_member_price(const ts_selection *selection,
                                     int32_t member) {
  return ts_price(&selection->quota,
                  selection->scenarios[0].cover->nodes[member]);
}

double ts_budget_left(const ts_selection *selection);

#endif
