/* A Metropolis move for short periods.
 *
 * A case that is the only possible source of another can't change its step
 * alone, unless the background is high. So this moves it together with its
 * dependants: the cases whose possible sources all move. The move back must
 * find the same dependants, or the move is refused.
 *
 * Most moves fail because the root would have no source itself. That factor of
 * the ratio is tested first, which keeps the balance (Christen and Fox 2005).
 */
#include "conditional.h"

/* Puts the root and its dependants in one of the two lists, and counts them. */
static int32_t gather(ts_gibbs *gibbs, int32_t root, int32_t side) {
  const ts_cases *cases = gibbs->cases;
  const ts_graph *contacts = &cases->contacts;
  const uint8_t bit = (uint8_t)(1 << side);
  int32_t *list = gibbs->lists[side];
  int32_t count = 1;
  list[0] = root;
  gibbs->listed[root] |= bit;
  for (int32_t i = 0; i < count; i++) {
    ts_press(gibbs, list[i], -1);
    for (int32_t k = contacts->offsets[list[i]];
         k < contacts->offsets[list[i] + 1]; k++) {
      const int32_t head = contacts->heads[k];
      if (head >= 0 && ts_could_infect(cases, list[i], head) &&
          gibbs->pressure[head] < TS_LEAK && !(gibbs->listed[head] & bit) &&
          gibbs->gaps.earliest[head] < gibbs->gaps.latest[head]) {
        gibbs->listed[head] |= bit;
        list[count++] = head;
      }
    }
  }
  for (int32_t i = 0; i < count; i++) {
    ts_press(gibbs, list[i], 1);
  }
  return count;
}

static bool can_move(const ts_gibbs *gibbs, int32_t which, int32_t by) {
  const double step = gibbs->cases->step[which] + by;
  return step >= gibbs->gaps.earliest[which] &&
         step <= ts_lesser(gibbs->gaps.latest[which], gibbs->deadline);
}

/* The log of the ratio of a case's own likelihood, after ts_find_network(). */
static double own_change(const ts_gibbs *gibbs, int32_t which, int32_t by) {
  const int32_t step = (int32_t)gibbs->cases->step[which];
  const double before = ts_own_hazard(gibbs, which, step);
  const double after = ts_own_hazard(gibbs, which, step + by);
  return ts_log(ts_expm1(-after) / ts_expm1(-before)) +
         (by > 0 ? -before : after);
}

/* Moves the cases of the first list in turn. Gives the log of the ratio. */
static double move(ts_host *host, ts_gibbs *gibbs, int32_t count, int32_t by) {
  double change = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t which = gibbs->lists[0][i];
    const int32_t step = (int32_t)gibbs->cases->step[which];
    ts_press(gibbs, which, -1);
    ts_find_effect(gibbs, which);
    ts_find_network(gibbs, which);
    change += own_change(gibbs, which, by) +
              ts_effect(gibbs, which, step + by) -
              ts_effect(gibbs, which, step);
    gibbs->cases->step[which] += by;
    gibbs->pressure[which] = gibbs->network[step + by];
    ts_press(gibbs, which, 1);
    ts_tick(host, gibbs->deadline + ts_degree(&gibbs->into, which));
  }
  return change;
}

static bool accepts(ts_gibbs *gibbs, double log_ratio) {
  return ts_log(ts_next_share(gibbs)) < log_ratio;
}

/* Dependants come after the root, so they have no part in its hazard up to the
 * step after its own, and `first` is just the opposite for the move back. */
void ts_shift(ts_host *host, ts_gibbs *gibbs, int32_t root) {
  const int32_t by = ts_next_share(gibbs) < 0.5 ? -1 : 1;
  if (!can_move(gibbs, root, by)) {
    return;
  }
  const double first = own_change(gibbs, root, by);
  if (!accepts(gibbs, first)) {
    return;
  }
  int32_t counts[2] = {gather(gibbs, root, 0), 0};
  bool sound = counts[0] > 1;
  for (int32_t i = 0; i < counts[0]; i++) {
    sound = sound && can_move(gibbs, gibbs->lists[0][i], by);
  }
  if (sound) {
    if (accepts(gibbs, move(host, gibbs, counts[0], by) - first)) {
      counts[1] = gather(gibbs, root, 1);
    }
    sound = counts[1] == counts[0];
    for (int32_t i = 0; i < counts[1]; i++) {
      sound = sound && gibbs->listed[gibbs->lists[1][i]] == 3;
    }
    if (!sound) {
      move(host, gibbs, counts[0], -by);
    }
  }
  for (int32_t side = 0; side < 2; side++) {
    for (int32_t i = 0; i < counts[side]; i++) {
      gibbs->listed[gibbs->lists[side][i]] = 0;
    }
  }
}
