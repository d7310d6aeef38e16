#include "local.h"

#include <stdlib.h>
#include <string.h>

enum {
  MOST_SWEEPS = 12,
  PATIENCE = 150, /* shakes with no gain: enough to enumerate a small problem */
  COST_STEPS = 10,
  MOST_SWAPPED = 12
};

static inline bool is_beaten(ts_outcome gain, ts_outcome by) {
  return gain.targets <= by.targets && gain.hits <= by.hits &&
         gain.others >= by.others;
}

static void count_work(ts_selection *selection, int64_t work) {
  selection->work += work;
  ts_tick(selection->host, work);
}

/* The best affordable member to add, or -1. `favourite` wins ties. */
static int32_t best_addition(ts_selection *selection, int32_t favourite) {
  const double left = ts_budget_left(selection);
  const ts_outcome *gains = selection->scenarios[0].gains;
  const bool single = selection->scenario_count == 1;
  int32_t best = favourite;
  ts_merit merit = ts_merit_with(selection, best);
  int64_t weighed = 0;
  for (int32_t member = 0; member < selection->members; member++) {
    if ((single && best >= 0 && is_beaten(gains[member], gains[best])) ||
        selection->chosen[member] ||
        ts_member_price(selection, member) > left) {
      continue;
    }
    const ts_merit with = ts_merit_with(selection, member);
    if (best < 0 || ts_is_better(with, merit)) {
      best = member;
      merit = with;
    }
    weighed += selection->scenario_count;
  }
  count_work(selection, selection->members + 8 * weighed);
  return best;
}

/* The affordable member that helps most for its price, or -1 if none helps. */
static int32_t best_bargain(ts_selection *selection) {
  const double left = ts_budget_left(selection);
  const ts_merit now = ts_merit_with(selection, -1);
  int32_t best = -1;
  double most = 0;
  for (int32_t member = 0; member < selection->members; member++) {
    const double price = ts_member_price(selection, member);
    if (!selection->chosen[member] && price <= left) {
      const ts_merit with = ts_merit_with(selection, member);
      const double help =
          now.lack > 0 ? now.lack - with.lack : with.score - now.score;
      const double rate = help / (price + 1e-9 * left + 1e-150);
      if (rate > most && ts_is_better(with, now)) {
        best = member;
        most = rate;
      }
    }
  }
  count_work(selection,
             10 * (int64_t)selection->members * selection->scenario_count);
  return best;
}

static bool is_enough(const ts_selection *selection) {
  return selection->quota.prices != NULL &&
         (selection->size > 0 || selection->quota.may_be_empty);
}

/* Adds the best member if the set needs one, or is the better for it. */
static int32_t add_best(ts_selection *selection, int32_t favourite) {
  const int32_t member = best_addition(selection, favourite);
  if (member < 0 ||
      (is_enough(selection) && !ts_is_better(ts_merit_with(selection, member),
                                             ts_merit_with(selection, -1)))) {
    return -1;
  }
  ts_choose(selection, member);
  return member;
}

static void fill(ts_selection *selection, bool by_price) {
  while (selection->size < selection->quota.size) {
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
  const bool priced = selection->quota.prices != NULL;
  bool changed = true;
  for (int32_t sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
    fill(selection, priced);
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
} searcher;

static bool keep_if_best(searcher *state) {
  const ts_selection *selection = state->selection;
  const ts_merit merit = ts_merit_with(selection, -1);
  if (state->size >= 0 && !ts_is_better(merit, state->merit)) {
    return false;
  }
  state->size = selection->size;
  state->merit = merit;
  memcpy(state->best, selection->set, (size_t)state->size * sizeof(int32_t));
  return true;
}

static bool improve_and_keep(searcher *state) {
  improve(state->selection, state->until);
  return keep_if_best(state);
}

static void return_to_best(const searcher *state) {
  ts_choose_set(state->selection, (ts_nodes){state->size, state->best});
}

/* Single swaps can't trade one seed's reach for another's quiet. Putting a cost
 * on the others can: bisection finds the cost at which a demand just holds. */
static void price_demands(searcher *state) {
  ts_selection *selection = state->selection;
  const ts_goal goal = selection->goal;
  const ts_outcome start = selection->scenarios[0].total;
  double cost = (start.targets + goal.trace) / (start.others + goal.trace);
  double factor = 16;
  for (int32_t step = 0; step < COST_STEPS; step++) {
    selection->goal = (ts_goal){TS_MOST_NET, cost, 0, INFINITY, goal.trace};
    improve(selection, state->until);
    const ts_outcome found = selection->scenarios[0].total;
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
    const int32_t member = ts_below(ts_draw(stream), selection->members);
    const double price = ts_member_price(selection, member);
    if (selection->chosen[member] || price > selection->quota.budget) {
      continue;
    }
    bool drop = selection->size == selection->quota.size || ts_draw(stream) & 1;
    while (selection->size > 0 && (drop || price > ts_budget_left(selection))) {
      ts_drop(selection, ts_below(ts_draw(stream), selection->size));
      drop = false;
    }
    ts_choose(selection, member);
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
  searcher state = {selection,
                    TS_NEW(selection->host, int32_t, selection->quota.size + 1),
                    -1,
                    {0, 0, 0, 0},
                    0};
  const bool priced = selection->quota.prices != NULL;
  const double began = (double)selection->work;
  const int32_t tries = count + 1 + priced;
  for (int32_t i = 0; i < tries; i++) {
    state.until = began + work * (i + 1) / (tries + 1);
    ts_choose_set(selection, i < count ? starts[i] : (ts_nodes){0, NULL});
    fill(selection, priced && i < tries - 1);
    improve_and_keep(&state);
  }
  state.until = fmax(began + work, (double)selection->work + work / 2);
  if (selection->scenario_count == 1 && (selection->goal.least_targets > 0 ||
                                         !isinf(selection->goal.most_others))) {
    return_to_best(&state);
    price_demands(&state);
  }
  ts_stream stream = ts_stream_for(key, 0);
  for (int32_t idle = 0;
       idle < PATIENCE && (double)selection->work < state.until &&
       selection->quota.size > 0 && selection->members > 0;
       idle++) {
    return_to_best(&state);
    shake(selection, &stream);
    idle = improve_and_keep(&state) ? 0 : idle;
  }
  return_to_best(&state);
}

typedef struct {
  double score; /* of the set without the member */
  int32_t member;
} loss;

static int compare_losses(const void *left, const void *right) {
  const loss *a = left;
  const loss *b = right;
  const int order = (a->score > b->score) - (a->score < b->score);
  return order != 0 ? order : a->member - b->member;
}

void ts_rank_seeds(ts_selection *selection) {
  const int32_t size = selection->size;
  loss *losses = TS_NEW(selection->host, loss, size);
  for (int32_t place = size - 1; place >= 0; place--) {
    const int32_t member = ts_drop(selection, place);
    const ts_merit without = ts_merit_with(selection, -1);
    const bool by_lack = selection->goal.objective == TS_FEWEST_OTHERS;
    losses[place] = (loss){by_lack ? -without.lack : without.score, member};
    ts_choose(selection, member);
  }
  qsort(losses, (size_t)size, sizeof(loss), compare_losses);
  for (int32_t place = 0; place < size; place++) {
    selection->set[place] = losses[place].member;
  }
}

static void try_in_place(ts_selection *selection, int32_t place, double scale,
                         ts_rival *rivals) {
  const ts_goal *goal = &selection->goal;
  const ts_scenario *first = selection->scenarios;
  for (int32_t member = 0; member < selection->members; member++) {
    const ts_merit merit = ts_merit_with(selection, member);
    const double missed = merit.excess / (goal->most_others + goal->trace) +
                          merit.lack / (goal->least_targets + 1e-150);
    const double rank = merit.score - scale * missed;
    if (rivals[member].place >= 0 && rank > rivals[member].rank) {
      rivals[member] = (ts_rival){
          rank, place, ts_plus(first->total, 1, first->gains[member])};
    }
  }
  count_work(selection, 10 * (int64_t)selection->members);
}

const ts_rival *ts_rivals(ts_selection *selection) {
  const int32_t size = selection->size;
  ts_rival *rivals = TS_NEW(selection->host, ts_rival, selection->members);
  for (int32_t member = 0; member < selection->members; member++) {
    rivals[member].rank = -INFINITY;
    rivals[member].place = selection->chosen[member] ? -1 : 0;
  }
  int32_t *set = TS_NEW(selection->host, int32_t, size);
  memcpy(set, selection->set, (size_t)size * sizeof(int32_t));
  const double scale =
      selection->scenario_count > 1
          ? 1
          : ts_scale(&selection->goal, selection->scenarios[0].total);
  for (int32_t place = size - 1; place >= 0 && place >= size - MOST_SWAPPED;
       place--) {
    ts_drop(selection, place);
    try_in_place(selection, place, scale, rivals);
    ts_choose_set(selection, (ts_nodes){size, set});
  }
  return rivals;
}
