#include "local.h"

#include "base/random.h"

#include <float.h>
#include <string.h>

typedef struct {
  ts_selection *selection;
  ts_ranking ranking;
  double until;   /* the selection's work */
  int32_t *turns; /* scratch, for a set */
  bool *barred;
  double *values; /* of each vertex, when it was last swapped */
  int32_t *best;
  int32_t size; /* negative while there is no best */
  ts_merit merit;
} search;

typedef enum { AS_IT_IS, ANEW, ANEW_BY_VALUE } beginning;

static bool has_time(const search *state) {
  return (double)state->selection->work < state->until;
}

/* Adds vertices while the set needs one or is the better for it, beginning with
 * `vertex`. Gives their value. */
static double fill_from(search *state, int32_t vertex) {
  ts_selection *selection = state->selection;
  ts_ranking *ranking = &state->ranking;
  double value = 0;
  while (vertex >= 0) {
    const ts_merit offer = ts_offer(ranking, vertex);
    if (selection->size >= ranking->goal->least &&
        !ts_is_better(offer, ts_offer(ranking, -1), ranking->rounding)) {
      break;
    }
    value += offer.value;
    ts_choose(selection, vertex);
    vertex = selection->size < selection->pool->most
                 ? ts_best_addition(ranking, -1)
                 : -1;
  }
  return value;
}

/* Replaces a seed by what fills its place best, if that is better. By price the
 * seed itself is barred, since several others may beat it though none has its
 * rate. */
static bool swap(search *state, int32_t seed) {
  ts_selection *selection = state->selection;
  ts_ranking *ranking = &state->ranking;
  ts_drop(selection, seed);
  const int32_t size = selection->size;
  const ts_merit before = ts_offer(ranking, seed);
  state->values[seed] = before.value;
  state->barred[seed] = ranking->by_price;
  const double value = fill_from(
      state, ts_best_addition(ranking, ranking->by_price ? -1 : seed));
  state->barred[seed] = false;
  const ts_merit after = {ts_offer(ranking, -1).violation, value};
  if (ts_is_better(after, before, ranking->rounding)) {
    return true;
  }
  while (selection->size > size + (selection->places[seed] == size + 1)) {
    ts_drop(selection, selection->set[selection->size - 1]);
  }
  if (selection->places[seed] == 0) {
    ts_choose(selection, seed);
  }
  return false;
}

static bool keep_if_best(search *state) {
  const ts_selection *selection = state->selection;
  const ts_merit merit = ts_merit_of(&state->ranking);
  if (selection->size < state->ranking.goal->least ||
      (state->size >= 0 &&
       !ts_is_better(merit, state->merit, TS_ROUNDING * fabs(merit.value)))) {
    return false;
  }
  state->size = selection->size;
  state->merit = merit;
  memcpy(state->best, selection->set, (size_t)state->size * sizeof(int32_t));
  return true;
}

/* Fills the set, and swaps each seed in turn, the latest first, until none
 * changes. With `anew` it starts from no set, and by the goal's tangent at this
 * one. Tells whether it found a new best. */
static bool descend(search *state, bool anew) {
  ts_selection *selection = state->selection;
  bool found = false;
  for (bool changed = true; changed; anew = false) {
    ts_linearize(&state->ranking);
    if (anew) {
      ts_choose_set(selection, (ts_nodes){0, NULL});
    }
    fill_from(state, ts_best_addition(&state->ranking, -1));
    const int32_t size = selection->size;
    memcpy(state->turns, selection->set, (size_t)size * sizeof(int32_t));
    changed = false;
    for (int32_t i = size - 1; i >= 0 && has_time(state); i--) {
      changed |= swap(state, state->turns[i]);
    }
    found |= keep_if_best(state);
  }
  return found;
}

/* Under a budget, by value for the price and then by value. Several scores get
 * a sharper minimum the second time. */
static bool improve(search *state, beginning start) {
  ts_ranking *ranking = &state->ranking;
  const bool priced = state->selection->pool->prices != NULL;
  ranking->by_price = priced && start != ANEW_BY_VALUE;
  ranking->sharpness = TS_SHARPNESS;
  const bool found = descend(state, start != AS_IT_IS);
  ranking->by_price = false;
  ranking->sharpness = TS_SHARPNESS * TS_SHARPNESS;
  return ((priced || ranking->goal->score_count > 1) &&
          descend(state, false)) ||
         found;
}

static void return_to_best(const search *state) {
  ts_choose_set(state->selection, (ts_nodes){state->size, state->best});
}

/* A first guess at a multiplier: the score's size over the constraint's. */
static double first_multiplier(const search *state, const ts_form *form) {
  const ts_outcome *totals = state->selection->totals;
  const double sum = ts_form_at(form, totals) - form->constant;
  return (fabs(state->merit.value) + state->ranking.rounding) /
         (fmax(fabs(sum), fabs(form->constant)) + TS_ROUNDING);
}

/* Single swaps can't trade one seed's reach for another's quiet. Multipliers
 * can: bisection finds those at which the constraints just hold. Each set on
 * the way is made to keep them, and then takes up any slack. */
static void price_constraints(search *state, double work) {
  ts_selection *selection = state->selection;
  ts_ranking *ranking = &state->ranking;
  const int32_t count = ranking->goal->constraint_count;
  const beginning start = selection->pool->prices != NULL ? ANEW : AS_IT_IS;
  double *multipliers = TS_NEW(selection->host, double, count);
  double *factors = TS_NEW(selection->host, double, count);
  for (int32_t i = 0; i < count; i++) {
    multipliers[i] = first_multiplier(state, ranking->goal->constraints + i);
  }
  for (int32_t step = 0; step < TS_MULTIPLIER_STEPS; step++) {
    state->until = (double)selection->work + work / TS_MULTIPLIER_STEPS / 2;
    ranking->multipliers = multipliers;
    ranking->enforced = false;
    improve(state, start);
    for (int32_t i = 0; i < count; i++) {
      const bool up =
          ts_form_at(ranking->goal->constraints + i, selection->totals) < 0;
      const double last = fabs(factors[i]);
      const bool widens =
          step == 0 || (last == TS_MULTIPLIER_FACTOR && up == (factors[i] > 0));
      factors[i] = (up ? 1 : -1) * (widens ? TS_MULTIPLIER_FACTOR : sqrt(last));
    }
    state->until = (double)selection->work + work / TS_MULTIPLIER_STEPS / 2;
    ranking->enforced = true;
    improve(state, start);
    ranking->multipliers = NULL;
    improve(state, AS_IT_IS);
    for (int32_t i = 0; i < count; i++) {
      multipliers[i] *= factors[i] > 0 ? factors[i] : -1 / factors[i];
    }
  }
}

/* The seed that gives the least for its price. */
static int32_t worst_bargain(const search *state) {
  const ts_selection *selection = state->selection;
  int32_t worst = selection->set[0];
  for (int32_t i = 1; i < selection->size; i++) {
    const int32_t seed = selection->set[i];
    if (state->values[seed] * ts_price_of(selection, worst) <
        state->values[worst] * ts_price_of(selection, seed)) {
      worst = seed;
    }
  }
  return worst;
}

/* Forces up to three random vertices in, to be the last that are swapped. Half
 * are drawn in proportion to their hyperedges. */
static void perturb(const search *state, ts_stream *stream) {
  ts_selection *selection = state->selection;
  for (int32_t left = 1 + ts_below(ts_draw(stream), 3); left > 0; left--) {
    const ts_cover *cover = selection->cover;
    const size_t entries = cover->first_vertex[cover->count];
    const int32_t vertex = entries > 0 && ts_draw(stream) & 1
                               ? cover->vertices[ts_draw(stream) % entries]
                               : ts_below(ts_draw(stream), cover->size);
    bool drop = ts_draw(stream) & 1;
    while (selection->size > 0 && selection->places[vertex] == 0 &&
           (drop || !ts_may_join(selection, vertex))) {
      const bool dear = selection->spent + ts_price_of(selection, vertex) >
                        selection->pool->budget;
      ts_drop(selection,
              dear && !drop
                  ? worst_bargain(state)
                  : selection->set[ts_below(ts_draw(stream), selection->size)]);
      drop = false;
    }
    if (ts_may_join(selection, vertex)) {
      ts_choose(selection, vertex);
    }
  }
}

void ts_search_locally(ts_selection *selection, const ts_goal *goal,
                       const ts_nodes *starts, int32_t count, double work,
                       uint64_t key) {
  ts_host *host = selection->host;
  const int32_t most = selection->pool->most;
  const uint64_t before = ts_mark(host);
  search state = {.selection = selection,
                  .ranking = ts_ranking_new(selection, goal),
                  .until = (double)selection->work + work,
                  .turns = TS_NEW(host, int32_t, most),
                  .best = TS_NEW(host, int32_t, most),
                  .barred = TS_NEW(host, bool, selection->cover->size),
                  .values = TS_NEW(host, double, selection->cover->size),
                  .size = -1};
  state.ranking.barred = state.barred;
  for (int32_t i = 0; i < count; i++) {
    ts_choose_set(selection, starts[i]);
    keep_if_best(&state);
  }
  return_to_best(&state);
  improve(&state, AS_IT_IS);
  if (goal->constraint_count > 0) {
    return_to_best(&state);
    price_constraints(&state, work);
    state.until = (double)selection->work + work / 2;
  }
  for (int32_t i = selection->pool->prices != NULL ? -ANEW_BY_VALUE : -ANEW;
       i < count && has_time(&state); i++) {
    ts_choose_set(selection,
                  i < 0 ? (ts_nodes){state.size, state.best} : starts[i]);
    improve(&state, i < 0 ? (beginning)-i : AS_IT_IS);
  }
  ts_stream stream = ts_stream_for(key, 0);
  for (int32_t idle = 0; idle < TS_PATIENCE && has_time(&state) && most > 0 &&
                         selection->cover->size > 0;
       idle++) {
    return_to_best(&state);
    perturb(&state, &stream);
    for (int32_t i = 0; i < selection->size; i++) {
      state.turns[i] = selection->set[selection->size - 1 - i];
    }
    ts_choose_set(selection, (ts_nodes){selection->size, state.turns});
    idle = improve(&state, AS_IT_IS) ? 0 : idle;
  }
  return_to_best(&state);
  ts_release(host, before);
}
