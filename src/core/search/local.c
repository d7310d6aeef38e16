#include "local.h"

#include "base/random.h"

#include <string.h>

enum {
  PATIENCE = 150, /* shakes with no gain: enough to enumerate a small problem */
  COST_STEPS = 10
};

static double price_of(const ts_selection *selection, int32_t member) {
  return ts_price(&selection->pool, selection->members.items[member]);
}

/* The member that helps most for its price, or -1 if none helps. */
static int32_t best_bargain(ts_selection *selection) {
  const double left = ts_budget_left(selection);
  const ts_merit now = ts_merit_with(selection, -1);
  int32_t best = -1;
  double most = 0;
  for (int32_t member = 0; member < selection->members.count; member++) {
    if (ts_may_join(selection, member, left)) {
      const ts_merit with = ts_merit_with(selection, member);
      const double help =
          now.lack > 0 ? now.lack - with.lack : with.score - now.score;
      const double rate =
          help / (price_of(selection, member) + 1e-9 * left + 1e-150);
      if (rate > most && ts_is_better(with, now)) {
        best = member;
        most = rate;
      }
    }
  }
  ts_count_work(selection, 10 * (int64_t)selection->members.count *
                               selection->scenario_count);
  return best;
}

static bool needs_more(const ts_selection *selection) {
  return selection->size < selection->pool.least &&
         (selection->size == 0 || !selection->goal.fewer);
}

/* Adds the best member if the set needs one, or is the better for it. */
static int32_t add_best(ts_selection *selection, int32_t favourite) {
  const int32_t member = ts_best_addition(selection, NULL, favourite);
  if (member < 0 ||
      (!needs_more(selection) && !ts_is_better(ts_merit_with(selection, member),
                                               ts_merit_with(selection, -1)))) {
    return -1;
  }
  ts_choose(selection, member);
  return member;
}

static void fill(ts_selection *selection, bool by_price) {
  while (selection->size < selection->pool.most) {
    const int32_t bargain = by_price ? best_bargain(selection) : -1;
    if (bargain >= 0) {
      ts_choose(selection, bargain);
    } else if (add_best(selection, -1) < 0) {
      return;
    }
  }
}

/* Replaces each seed in turn by the best, until none changes. */
static void improve(ts_selection *selection, double until) {
  for (bool changed = true; changed;) {
    fill(selection, selection->pool.prices != NULL);
    changed = false;
    for (int32_t place = selection->size - 1;
         place >= 0 && (double)selection->work < until; place--) {
      const int32_t old = ts_drop(selection, place);
      changed |= add_best(selection, old) != old;
    }
  }
}

typedef struct {
  ts_selection *selection;
  int32_t *best;
  int32_t size; /* negative while there is none */
  ts_merit merit;
  double until;
} incumbent;

static bool keep_if_best(incumbent *state) {
  const ts_selection *selection = state->selection;
  const ts_merit merit = ts_merit_with(selection, -1);
  if (needs_more(selection) ||
      (state->size >= 0 && !ts_is_better(merit, state->merit))) {
    return false;
  }
  state->size = selection->size;
  state->merit = merit;
  memcpy(state->best, selection->set, (size_t)state->size * sizeof(int32_t));
  return true;
}

static bool improve_and_keep(incumbent *state) {
  improve(state->selection, state->until);
  return keep_if_best(state);
}

static void return_to_best(const incumbent *state) {
  ts_choose_set(state->selection,
                (ts_nodes){state->size > 0 ? state->size : 0, state->best});
}

/* Single swaps can't trade one seed's reach for another's quiet. Putting a cost
 * on the others can: bisection finds the cost at which a demand just holds. */
static void price_demands(incumbent *state) {
  ts_selection *selection = state->selection;
  const ts_goal goal = selection->goal;
  const ts_outcome start = selection->scenarios->total;
  double cost =
      (fabs(start.targets) + goal.trace) / (fabs(start.others) + goal.trace);
  double factor = 16;
  for (int32_t step = 0; step < COST_STEPS; step++) {
    selection->goal =
        (ts_goal){TS_MOST_NET, cost, 0, HUGE_VAL, goal.trace, goal.fewer};
    improve(selection, state->until);
    const ts_outcome found = selection->scenarios->total;
    const bool quieter =
        found.others > goal.most_others ||
        (isinf(goal.most_others) && found.targets >= goal.least_targets);
    cost = quieter ? cost * factor : cost / factor;
    factor = sqrt(factor);
    selection->goal = goal;
    improve_and_keep(state);
  }
}

/* Forces up to three random members in, and lets the rest adapt to them. */
static void shake(ts_selection *selection, ts_stream *stream) {
  for (int32_t left = 1 + ts_below(ts_draw(stream), 3); left > 0; left--) {
    const int32_t member = ts_below(ts_draw(stream), selection->members.count);
    if (selection->chosen[member]) {
      continue;
    }
    bool drop = selection->size == selection->pool.most || ts_draw(stream) & 1;
    while (
        selection->size > 0 &&
        (drop || !ts_may_join(selection, member, ts_budget_left(selection)))) {
      ts_drop(selection, ts_below(ts_draw(stream), selection->size));
      drop = false;
    }
    if (ts_may_join(selection, member, ts_budget_left(selection))) {
      ts_choose(selection, member);
    }
  }
  /* A sweep goes from the last place to the first. */
  for (int32_t i = 0, k = selection->size - 1; i < k; i++, k--) {
    const int32_t member = selection->set[i];
    selection->set[i] = selection->set[k];
    selection->set[k] = member;
  }
}

void ts_search_locally(ts_selection *selection, const ts_nodes *starts,
                       int32_t count, double work, uint64_t key) {
  incumbent state = {
      .selection = selection,
      .best = TS_NEW(selection->host, int32_t, selection->pool.most + 1),
      .size = -1,
      .until = (double)selection->work + work};
  keep_if_best(&state);
  for (int32_t i = 0; i < count; i++) {
    ts_choose_set(selection, starts[i]);
    keep_if_best(&state);
  }
  return_to_best(&state);
  improve_and_keep(&state);
  if (selection->scenario_count == 1 && (selection->goal.least_targets > 0 ||
                                         !isinf(selection->goal.most_others))) {
    state.until += work;
    price_demands(&state);
  }
  /* Then from no set, by gain and by price, and from each start. */
  for (int32_t i = selection->pool.prices != NULL ? -2 : -1;
       i < count && (double)selection->work < state.until; i++) {
    ts_choose_set(selection, i < 0 ? (ts_nodes){0, NULL} : starts[i]);
    fill(selection, i == -2);
    improve_and_keep(&state);
  }
  ts_stream stream = ts_stream_for(key, 0);
  for (int32_t idle = 0;
       idle < PATIENCE && (double)selection->work < state.until &&
       selection->pool.most > 0 && selection->members.count > 0;
       idle++) {
    return_to_best(&state);
    shake(selection, &stream);
    idle = improve_and_keep(&state) ? 0 : idle;
  }
  return_to_best(&state);
  ts_free(selection->host, state.best);
}
