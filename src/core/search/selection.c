#include "selection.h"

#include <string.h>

ts_selection ts_selection_new(ts_host *host, ts_goal goal, ts_quota quota,
                              const ts_cover *covers, int32_t count) {
  const int32_t members = covers[0].size;
  ts_selection selection = {.host = host,
                            .goal = goal,
                            .quota = quota,
                            .scenarios = TS_NEW(host, ts_scenario, count),
                            .scenario_count = count,
                            .members = members,
                            .set = TS_NEW(host, int32_t, quota.size + 1),
                            .chosen = TS_NEW(host, uint8_t, members)};
  for (int32_t i = 0; i < count; i++) {
    ts_outcome *gains = TS_NEW(host, ts_outcome, members);
    memcpy(gains, covers[i].gains, (size_t)members * sizeof(ts_outcome));
    selection.scenarios[i] =
        (ts_scenario){covers + i, 0, TS_NEW(host, int32_t, covers[i].count),
                      gains, covers[i].base};
  }
  return selection;
}

/* An item counts in its members' gains while it is not covered. */
static void toggle(ts_selection *selection, int32_t member, int32_t change) {
  int64_t work = 0;
  for (int32_t i = 0; i < selection->scenario_count; i++) {
    ts_scenario *scenario = selection->scenarios + i;
    const ts_cover *cover = scenario->cover;
    const ts_nodes items = ts_items_of(cover, member);
    ts_outcome moved = cover->own[member];
    for (int32_t k = 0; k < items.count; k++) {
      const int32_t item = items.items[k];
      scenario->times[item] += change;
      if (scenario->times[item] == (change > 0)) {
        moved = ts_plus(moved, 1, cover->weights[item]);
        work += ts_item_work(cover) + ts_credit_members(cover, item, -change,
                                                        cover->weights[item],
                                                        scenario->gains);
      }
    }
    scenario->total = ts_plus(scenario->total, change, moved);
    work += 10 + ts_item_work(cover) * items.count / 4;
  }
  selection->chosen[member] = change > 0;
  selection->work += work;
  ts_tick(selection->host, work);
}

void ts_choose(ts_selection *selection, int32_t member) {
  selection->set[selection->size++] = member;
  toggle(selection, member, 1);
}

int32_t ts_drop(ts_selection *selection, int32_t place) {
  const int32_t member = selection->set[place];
  selection->set[place] = selection->set[--selection->size];
  toggle(selection, member, -1);
  return member;
}

void ts_choose_set(ts_selection *selection, ts_nodes set) {
  enum { CHOSEN = 1, STAYS = 2 };
  uint8_t *chosen = selection->chosen;
  for (int32_t i = 0; i < set.count; i++) {
    chosen[set.items[i]] *= STAYS;
  }
  for (int32_t place = selection->size - 1; place >= 0; place--) {
    if (chosen[selection->set[place]] == CHOSEN) {
      ts_drop(selection, place);
    }
  }
  for (int32_t i = 0; i < set.count; i++) {
    if (chosen[set.items[i]] != STAYS) {
      toggle(selection, set.items[i], 1);
    }
    chosen[set.items[i]] = CHOSEN;
    selection->set[i] = set.items[i];
  }
  selection->size = set.count;
}

static inline double larger(double a, double b) {
  return a > b ? a : b;
}

/* The share by which `outcome` falls short, as a gap is defined. */
static double regret_of(const ts_goal *goal, double best, ts_outcome outcome) {
  const bool of_ours =
      goal->objective == TS_MOST_NET || goal->objective == TS_FEWEST_OTHERS;
  const double whole = of_ours ? ts_scale(goal, outcome) : best;
  return (best - ts_score(goal, outcome)) / larger(whole, 1e-150);
}

ts_merit ts_merit_with(const ts_selection *selection, int32_t member) {
  const ts_goal *goal = &selection->goal;
  ts_merit merit = {0, 0, 0, 0};
  double worst = -INFINITY;
  for (int32_t i = 0; i < selection->scenario_count; i++) {
    const ts_scenario *scenario = selection->scenarios + i;
    const ts_outcome outcome =
        member < 0 ? scenario->total
                   : ts_plus(scenario->total, 1, scenario->gains[member]);
    merit.excess = larger(merit.excess, outcome.others - goal->most_others);
    merit.lack = larger(merit.lack, goal->least_targets - outcome.targets);
    merit.others += outcome.others;
    if (selection->scenario_count == 1) {
      merit.score = ts_score(goal, outcome);
      return merit;
    }
    /* The other regrets lead the search over a plateau of the worst. */
    const double regret = regret_of(goal, scenario->best, outcome);
    worst = larger(worst, regret);
    merit.score -= regret / 1000;
  }
  merit.score -= worst;
  return merit;
}

/* 1, 0 or -1 as `a` is clearly above, level with or clearly below `b`. */
static inline int32_t compare(double a, double b) {
  const double margin = 1e-9 * (fabs(a) + fabs(b));
  return (a > b + margin) - (a < b - margin);
}

bool ts_is_better(ts_merit merit, ts_merit than) {
  int32_t order = compare(than.excess, merit.excess);
  order = order != 0 ? order : compare(than.lack, merit.lack);
  order = order != 0 ? order : compare(merit.score, than.score);
  return (order != 0 ? order : compare(than.others, merit.others)) > 0;
}

double ts_budget_left(const ts_selection *selection) {
  double left = selection->quota.budget;
  for (int32_t i = 0; selection->quota.prices && i < selection->size; i++) {
    left -= ts_member_price(selection, selection->set[i]);
  }
  return left;
}
