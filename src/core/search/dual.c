/* The dual of the linear relaxation of coverage. Grant any share of an item's
 * targets to the base, and credit only the rest to its members: the credits
 * still bound every set. Subgradient steps of Polyak's size seek the best
 * shares. An item that the leaders count twice is granted more, and one that
 * they miss less. */
#include "relax.h"

#include <string.h>

enum { MOST_STEPS = 300, PATIENCE = 8, MOST_HALVINGS = 5 };

typedef struct {
  const ts_cover *cover;
  ts_credits credits;
  double *granted; /* for each item */
  int32_t *times;  /* that the leaders hold each item */
  int32_t *active; /* the items that have a grant, or that two leaders hold */
  int32_t count;
  int64_t work;
} dual;

static void count_leaders(dual *state, const ts_relaxation *relaxation,
                          int32_t change) {
  for (int32_t i = 0; i < relaxation->leader_count; i++) {
    const ts_nodes items =
        ts_items_of(state->cover, relaxation->members[relaxation->leaders[i]]);
    for (int32_t k = 0; k < items.count; k++) {
      const int32_t item = items.items[k];
      state->times[item] += change;
      if (change > 0 && state->times[item] == 2 && state->granted[item] == 0) {
        state->active[state->count++] = item;
      }
    }
    state->work += ts_item_work(state->cover) * items.count / 4;
  }
}

static ts_outcome wanted_in(const dual *state, int32_t item) {
  const ts_outcome weight =
      ts_netted(state->cover->weights[item], state->credits.rate);
  return (ts_outcome){weight.hits, weight.targets, 0};
}

static void step(dual *state, ts_outcome coefficients, double fall) {
  double norm = 0;
  for (int32_t i = 0; i < state->count; i++) {
    const int32_t item = state->active[i];
    const double surplus = state->times[item] - 1;
    if (surplus < 0 || state->granted[item] < 1) {
      norm += ts_dot(coefficients, wanted_in(state, item)) * surplus * surplus;
    }
  }
  const double size = norm > 0 ? fall / norm : 0;
  int32_t kept = 0;
  for (int32_t i = 0; i < state->count; i++) {
    const int32_t item = state->active[i];
    const ts_outcome wanted = wanted_in(state, item);
    const double before = state->granted[item];
    const double after =
        fmax(fmin(before + size * (state->times[item] - 1), 1), 0);
    if (after != before && wanted.hits + wanted.targets > 0) {
      state->granted[item] = after;
      state->credits.base =
          ts_plus(state->credits.base, after - before, wanted);
      state->work += ts_item_work(state->cover) +
                     ts_credit_members(state->cover, item, before - after,
                                       wanted, state->credits.each);
    }
    state->active[kept] = item;
    kept += state->granted[item] > 0;
  }
  state->work += 10 * (int64_t)state->count;
  state->count = kept;
}

void ts_tighten(ts_host *host, ts_relaxation *relaxation, const ts_cover *cover,
                ts_credits *credits, double aim, double work) {
  const uint64_t mark = ts_mark(host);
  const size_t bytes = (size_t)cover->size * sizeof(ts_outcome);
  dual state = {.cover = cover,
                .credits = *credits,
                .granted = TS_NEW(host, double, cover->count),
                .times = TS_NEW(host, int32_t, cover->count),
                .active = TS_NEW(host, int32_t, cover->count)};
  state.credits.each =
      memcpy(ts_alloc_unset(host, bytes, 1), credits->each, bytes);
  relaxation->credits = &state.credits;
  const double until = (double)relaxation->work + work;
  double least = INFINITY;
  int32_t halvings = 0;
  for (int32_t i = 0, idle = 0; i < MOST_STEPS && halvings < MOST_HALVINGS &&
                                least >= 0 && (double)relaxation->work < until;
       i++) {
    ts_outcome coefficients;
    const double value = ts_relaxed_value(relaxation, &coefficients);
    if (value < least) {
      least = value;
      idle = 0;
      credits->base = state.credits.base;
      memcpy(credits->each, state.credits.each, bytes);
    } else if (++idle == PATIENCE) {
      idle = 0;
      halvings++;
    }
    state.work = cover->size;
    count_leaders(&state, relaxation, 1);
    step(&state, coefficients,
         (value - relaxation->mix[0] * aim) / (1 << halvings));
    count_leaders(&state, relaxation, -1);
    relaxation->work += state.work;
    ts_tick(host, state.work);
  }
  relaxation->credits = credits;
  ts_release(host, mark);
}
