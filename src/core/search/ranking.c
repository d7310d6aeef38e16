#include "ranking.h"

#include <float.h>

ts_ranking ts_ranking_new(ts_selection *selection, const ts_goal *goal) {
  ts_host *host = selection->host;
  const ts_cover *cover = selection->cover;
  ts_ranking fresh = {.selection = selection,
                      .goal = goal,
                      .enforced = true,
                      .sharpness = TS_SHARPNESS,
                      .tangents = TS_NEW(host, ts_form, cover->cells),
                      .rates = TS_NEW(host, ts_outcome, cover->cells),
                      .slacks = TS_NEW(host, double, goal->constraint_count),
                      .block_best =
                          TS_NEW(host, double, cover->size / TS_BLOCK + 1)};
  ts_linearize(&fresh);
  return fresh;
}

static void add_slopes(ts_outcome *cells, const ts_form *form, double times) {
  for (int32_t cell = form->first; cell < form->end; cell++) {
    cells[cell] = ts_plus(cells[cell], times, form->slopes);
  }
}

/* The level is the least score, but not so far below the mean that a set which
 * leaves a cell empty has no scale. A single score is folded into the rates. */
void ts_linearize(ts_ranking *ranking) {
  ts_selection *selection = ranking->selection;
  const ts_goal *goal = ranking->goal;
  const ts_outcome none = {0, 0};
  double least = HUGE_VAL;
  double mean = DBL_MIN;
  for (int32_t cell = 0; cell < selection->cover->cells; cell++) {
    ranking->rates[cell] = none;
  }
  for (int32_t i = 0; i < goal->score_count; i++) {
    const ts_score *score = goal->scores + i;
    const double value = ts_score_at(score, selection->totals);
    const double under =
        fmax(ts_form_at(&score->denominator, selection->totals),
             score->denominator.constant);
    ts_form tangent = score->numerator;
    tangent.slopes =
        ts_plus(none, 1 / under,
                ts_plus(tangent.slopes, -value, score->denominator.slopes));
    tangent.constant += value - ts_form_at(&tangent, selection->totals);
    ranking->tangents[tangent.first] = tangent;
    add_slopes(ranking->rates, &tangent, goal->score_count == 1);
    least = fmin(least, value);
    mean += fabs(value) / goal->score_count;
  }
  for (int32_t i = 0; ranking->multipliers && i < goal->constraint_count; i++) {
    add_slopes(ranking->rates, goal->constraints + i, ranking->multipliers[i]);
  }
  ranking->level = least > TS_TIE_WEIGHT * mean ? least : mean;
  ranking->rounding = TS_ROUNDING * mean;
  for (int32_t block = 0; block <= selection->cover->size / TS_BLOCK; block++) {
    selection->changed[block] = true;
  }
}

/* What every score adds, so that ties in the least are settled evenly. */
static inline double tie_breaker(double score, double level) {
  return TS_TIE_WEIGHT * sqrt(score > 0 ? score * level : 0);
}

/* A score's term in the smooth minimum: a negative power, with a slope of 1 at
 * the level. It goes on as a line from a little below that. */
static inline double utility(const ts_ranking *ranking, double score) {
  const int32_t power = ranking->sharpness;
  const double knee = ranking->level * (1 - 2.0 / power);
  const double at = score > knee ? score : knee;
  const double slope = ts_power(ranking->level / at, power + 1);
  return slope * (score - at - at / power) + tie_breaker(score, ranking->level);
}

static inline double value_of(const ts_ranking *ranking, int32_t vertex) {
  const ts_selection *selection = ranking->selection;
  double value = 0;
  for (int32_t slot = selection->first_slot[vertex];
       slot < selection->first_slot[vertex + 1]; slot++) {
    const int32_t cell = selection->cells[slot];
    value += ts_inner(ranking->rates[cell], selection->gains[slot]);
    if (ranking->goal->score_count > 1) {
      const ts_form *tangent = ranking->tangents + cell;
      const double now = ts_form_at(tangent, selection->totals);
      value += utility(ranking, now + ts_inner(tangent->slopes,
                                               selection->gains[slot])) -
               utility(ranking, now);
    }
  }
  return value;
}

static void find_slacks(const ts_ranking *ranking) {
  for (int32_t i = 0; i < ranking->goal->constraint_count; i++) {
    ranking->slacks[i] =
        ts_form_at(ranking->goal->constraints + i, ranking->selection->totals);
  }
}

/* After find_slacks(). */
static double violation_with(const ts_ranking *ranking, int32_t vertex) {
  const ts_selection *selection = ranking->selection;
  const int32_t end = selection->first_slot[vertex + 1];
  double violation = 0;
  for (int32_t i = 0; i < ranking->goal->constraint_count; i++) {
    const ts_form *form = ranking->goal->constraints + i;
    double slack = ranking->slacks[i];
    for (int32_t slot = vertex < 0 ? end : selection->first_slot[vertex];
         slot < end; slot++) {
      const int32_t cell = selection->cells[slot];
      slack += cell >= form->first && cell < form->end
                   ? ts_inner(form->slopes, selection->gains[slot])
                   : 0;
    }
    violation -= slack < -TS_ROUNDING ? slack : 0;
  }
  return violation;
}

ts_merit ts_merit_of(const ts_ranking *ranking) {
  const ts_goal *goal = ranking->goal;
  const ts_outcome *totals = ranking->selection->totals;
  double least = HUGE_VAL;
  for (int32_t i = 0; i < goal->score_count; i++) {
    least = fmin(least, ts_score_at(goal->scores + i, totals));
  }
  double ties = 0;
  for (int32_t i = 0; goal->score_count > 1 && i < goal->score_count; i++) {
    const double score = ts_score_at(goal->scores + i, totals);
    ties += tie_breaker(score, least > 0 ? least : TS_TIE_WEIGHT);
  }
  find_slacks(ranking);
  return (ts_merit){violation_with(ranking, -1),
                    least + ties / goal->score_count};
}

ts_merit ts_offer(ts_ranking *ranking, int32_t vertex) {
  find_slacks(ranking);
  return (ts_merit){ranking->enforced ? violation_with(ranking, vertex) : 0,
                    vertex < 0 ? 0 : value_of(ranking, vertex)};
}

bool ts_is_better(ts_merit a, ts_merit b, double rounding) {
  if (fabs(a.violation - b.violation) >
      TS_ROUNDING * (a.violation + b.violation)) {
    return a.violation < b.violation;
  }
  return a.value > b.value + rounding;
}

static inline double rank_of(const ts_ranking *ranking, int32_t vertex) {
  const ts_selection *selection = ranking->selection;
  const double value = value_of(ranking, vertex);
  return ranking->by_price && value > 0
             ? value / (ts_price_of(selection, vertex) /
                            (selection->pool->budget + DBL_MIN) +
                        TS_ROUNDING)
             : value;
}

static bool has_room(const ts_selection *selection, int32_t first,
                     int32_t end) {
  bool room = false;
  for (int32_t group = ts_quota_group(selection, first);
       group <= ts_quota_group(selection, end - 1); group++) {
    room |= selection->filled[group] < selection->pool->quotas[group];
  }
  return room;
}

typedef struct {
  int32_t vertex;
  ts_merit merit;
} choice;

static void search_block(ts_ranking *ranking, int32_t first, int32_t end,
                         choice *best) {
  ts_selection *selection = ranking->selection;
  double most = -HUGE_VAL;
  for (int32_t vertex = first; vertex < end; vertex++) {
    const double rank = rank_of(ranking, vertex);
    most = rank > most && selection->places[vertex] == 0 ? rank : most;
    if ((rank > best->merit.value || best->merit.violation > 0) &&
        ts_may_join(selection, vertex) &&
        !(ranking->barred != NULL && ranking->barred[vertex])) {
      const ts_merit merit = {
          ranking->enforced ? violation_with(ranking, vertex) : 0, rank};
      if (best->vertex < 0 ||
          ts_is_better(merit, best->merit, ranking->rounding)) {
        *best = (choice){vertex, merit};
      }
    }
  }
  ranking->block_best[first / TS_BLOCK] = most;
  selection->changed[first / TS_BLOCK] = false;
  const int64_t slots =
      selection->first_slot[end] - selection->first_slot[first];
  ts_count_work(selection,
                slots * (ranking->goal->score_count > 1 ? 2 * TS_PASS_WORK
                                                        : 2 * TS_LIST_WORK));
}

/* With several scores, a seed that leaves raises values where no gain changes,
 * so then every block is searched. One that joins can only lower them. */
int32_t ts_best_addition(ts_ranking *ranking, int32_t favourite) {
  ts_selection *selection = ranking->selection;
  const int32_t size = selection->cover->size;
  const bool all = ranking->goal->score_count > 1 && selection->dropped;
  selection->dropped = false;
  choice best = {favourite, ts_offer(ranking, favourite)};
  best.merit.value = favourite < 0 ? -HUGE_VAL : rank_of(ranking, favourite);
  best.merit.violation = favourite < 0 ? 1 : best.merit.violation;
  for (int32_t first = 0; first < size; first += TS_BLOCK) {
    const int32_t end = first + TS_BLOCK < size ? first + TS_BLOCK : size;
    if ((all || best.merit.violation > 0 ||
         selection->changed[first / TS_BLOCK] ||
         ranking->block_best[first / TS_BLOCK] > best.merit.value) &&
        has_room(selection, first, end)) {
      search_block(ranking, first, end, &best);
    }
  }
  ts_count_work(selection, TS_LIST_WORK * (size / TS_BLOCK + 1));
  return best.vertex;
}
