#include "selection.h"

enum { ITEM_WORK = 12 };

static int32_t credit_members(const ts_cover *cover, int32_t item, double sign,
                              ts_outcome *gains) {
  const ts_outcome weight = ts_plus((ts_outcome){0, 0, 0}, sign,
                                    ts_outcome_of(cover->weights + item));
  const ts_nodes members = ts_members_of(cover, item);
  for (int32_t i = 0; i < members.count; i++) {
    gains[members.items[i]] = ts_plus(gains[members.items[i]], 1, weight);
  }
  return members.count;
}

ts_selection ts_selection_new(ts_host *host, ts_pool pool,
                              const ts_cover *covers, int32_t count) {
  ts_scenario *scenarios = TS_NEW(host, ts_scenario, count);
  for (int32_t i = 0; i < count; i++) {
    const ts_cover *cover = covers + i;
    ts_outcome *gains = TS_NEW(host, ts_outcome, cover->size);
    for (int32_t member = 0; member < cover->size; member++) {
      gains[member] = ts_outcome_of(cover->own + member);
    }
    for (int32_t item = 0; item < cover->count; item++) {
      ts_tick(host, credit_members(cover, item, 1, gains));
    }
    scenarios[i] = (ts_scenario){.cover = cover,
                                 .counts = TS_NEW(host, int32_t, cover->count),
                                 .gains = gains,
                                 .total = ts_outcome_of(&cover->base)};
  }
  return (ts_selection){.host = host,
                        .pool = pool,
                        .scenarios = scenarios,
                        .scenario_count = count,
                        .members = {covers->size, covers->nodes},
                        .chosen = TS_NEW(host, bool, covers->size),
                        .set = TS_NEW(host, int32_t, (size_t)pool.most + 1),
                        .filled = TS_NEW(host, int32_t, pool.groups)};
}

/* `change` is 1 as the member joins, and -1 as it leaves. */
static void change_member(ts_selection *selection, int32_t member,
                          int32_t change) {
  for (int32_t i = 0; i < selection->scenario_count; i++) {
    ts_scenario *own = selection->scenarios + i;
    const ts_nodes items = ts_items_of(own->cover, member);
    const ts_outcome before = own->gains[member];
    int64_t work = 20 + 2 * (int64_t)items.count;
    for (int32_t k = 0; k < items.count; k++) {
      const int32_t item = items.items[k];
      if (k + 8 < items.count) {
        __builtin_prefetch(own->cover->weights + items.items[k + 8]);
        __builtin_prefetch(own->cover->first_member + items.items[k + 8]);
        __builtin_prefetch(ts_members_of(own->cover, items.items[k + 4]).items);
      }
      own->counts[item] += change;
      if (own->counts[item] == (change > 0)) {
        work += ITEM_WORK +
                2 * credit_members(own->cover, item, -change, own->gains);
      }
    }
    own->total =
        ts_plus(own->total, change, change > 0 ? before : own->gains[member]);
    ts_count_work(selection, work);
  }
  const int32_t node = selection->members.items[member];
  selection->filled[ts_pool_group(&selection->pool, node)] += change;
  selection->chosen[member] = change > 0;
}

void ts_choose(ts_selection *selection, int32_t member) {
  change_member(selection, member, 1);
  selection->set[selection->size++] = member;
}

int32_t ts_drop(ts_selection *selection, int32_t place) {
  const int32_t member = selection->set[place];
  change_member(selection, member, -1);
  selection->set[place] = selection->set[--selection->size];
  return member;
}

/* Seeds that stay are not touched. They are told by a flag that is lowered. */
void ts_choose_set(ts_selection *selection, ts_nodes set) {
  for (int32_t i = 0; i < set.count; i++) {
    if (!selection->chosen[set.items[i]]) {
      change_member(selection, set.items[i], 1);
    }
    selection->chosen[set.items[i]] = false;
  }
  for (int32_t place = 0; place < selection->size; place++) {
    if (selection->chosen[selection->set[place]]) {
      change_member(selection, selection->set[place], -1);
    }
  }
  for (selection->size = 0; selection->size < set.count; selection->size++) {
    selection->set[selection->size] = set.items[selection->size];
    selection->chosen[set.items[selection->size]] = true;
  }
}

double ts_budget_left(const ts_selection *selection) {
  double left = selection->pool.budget;
  for (int32_t i = 0; selection->pool.prices != NULL && i < selection->size;
       i++) {
    left -= selection->pool.prices[selection->members.items[selection->set[i]]];
  }
  return left;
}

/* As the gap is: a share of the best score, or for the net of the targets, or
 * for the fewest others of one's own. */
static double regret(const ts_goal *goal, ts_outcome ours, ts_outcome best) {
  const double scale = goal->objective == TS_MOST_NET ? ours.targets
                       : goal->objective == TS_FEWEST_OTHERS
                           ? ours.others
                           : ts_score(goal, best);
  return (ts_score(goal, best) - ts_score(goal, ours)) / (fabs(scale) + 1e-150);
}

static inline double larger(double a, double b) {
  return a > b ? a : b;
}

ts_merit ts_merit_with(const ts_selection *selection, int32_t member) {
  const ts_goal *goal = &selection->goal;
  ts_merit merit = {0, 0, HUGE_VAL};
  for (int32_t i = 0; i < selection->scenario_count; i++) {
    const ts_scenario *own = selection->scenarios + i;
    const ts_outcome total =
        member < 0 ? own->total : ts_plus(own->total, 1, own->gains[member]);
    const double score = selection->scenario_count > 1
                             ? -regret(goal, total, own->best)
                             : ts_score(goal, total);
    merit.excess = larger(merit.excess, total.others - goal->most_others);
    merit.lack = larger(merit.lack, goal->least_targets - total.targets);
    merit.score = -larger(-merit.score, -score);
  }
  merit.lack = goal->least_targets > 0 ? merit.lack : 0;
  return merit;
}

/* The totals drift as seeds come and go, so the least differences are ties. */
static bool differ(double a, double b) {
  return fabs(a - b) > 1e-10 * (fabs(a) + fabs(b));
}

bool ts_is_better(ts_merit a, ts_merit b) {
  if (differ(a.excess, b.excess)) {
    return a.excess < b.excess;
  }
  if (differ(a.lack, b.lack)) {
    return a.lack < b.lack;
  }
  return differ(a.score, b.score) && a.score > b.score;
}

static inline bool is_dominated(ts_outcome gain, ts_outcome by) {
  return gain.targets <= by.targets && gain.hits <= by.hits &&
         gain.others >= by.others;
}

int32_t ts_best_addition(ts_selection *selection, const bool *barred,
                         int32_t favourite) {
  const double left = ts_budget_left(selection);
  const ts_outcome *gains = selection->scenarios->gains;
  const bool single = selection->scenario_count == 1;
  int32_t best = favourite;
  ts_merit merit = ts_merit_with(selection, best);
  int64_t weighed = 0;
  for (int32_t member = 0; member < selection->members.count; member++) {
    if ((single && best >= 0 && is_dominated(gains[member], gains[best])) ||
        !ts_may_join(selection, member, left) ||
        (barred != NULL && barred[member])) {
      continue;
    }
    const ts_merit with = ts_merit_with(selection, member);
    if (best < 0 || ts_is_better(with, merit)) {
      best = member;
      merit = with;
    }
    weighed += selection->scenario_count;
  }
  ts_count_work(selection, 2 * (int64_t)selection->members.count + 8 * weighed);
  return best;
}
