/* The relaxation is tuned until its bound is close to the incumbent, or has
 * ceased to fall. A ratio's trial score follows the root of its value. */
#include "prove.h"

/* The least of the incumbent's upper forms, for a ratio at the score `s`. */
static double value_at(const ts_claim *claim, const ts_weight *covered,
                       double s) {
  double least = HUGE_VAL;
  for (int32_t i = 0; i < claim->scores; i++) {
    const ts_upper_form form =
        claim->ratio ? ts_upper_form_for_ratio(claim->inequalities[i], s)
                     : ts_upper_form_of(claim->inequalities + i);
    least = fmin(least, ts_upper_form_at(&form, covered));
  }
  return least;
}

/* Newton's step towards the score of a ratio at which `value` is 0. */
static double newton_step(const ts_claim *claim, const ts_weight *covered,
                          double s, double value) {
  const ts_form *planned = &claim->inequalities->form;
  return value * fmax(s / -planned->slopes.others, 1) /
         covered[planned->first].sums[TS_CAPPED];
}

static double incumbent_score(const ts_claim *claim, const ts_weight *covered) {
  double s = 0;
  for (int32_t step = 0; claim->ratio && step < TS_STALL_STEPS; step++) {
    s += newton_step(claim, covered, s, value_at(claim, covered, s));
  }
  return claim->ratio ? s : value_at(claim, covered, s);
}

ts_bound ts_prove(ts_host *host, const ts_cover *cover, const ts_proof *proof,
                  ts_nodes incumbent) {
  const ts_claim *claim = &proof->claim;
  const ts_weight *covered = ts_covered(host, cover, incumbent);
  const double known = incumbent_score(claim, covered);
  if (!isfinite(known) || (claim->ratio && known <= 0)) {
    return (ts_bound){HUGE_VAL, HUGE_VAL};
  }
  ts_tuner tuner = ts_tuner_new(host, cover, *claim, proof->scales, incumbent,
                                proof->work / TS_PAIRING_PART, proof->bytes);
  const double *bound = &tuner.relaxation.bound;
  const double unit =
      proof->closeness * (claim->ratio ? known : *proof->scales);
  const double aim = known + unit;
  double earlier = HUGE_VAL;
  /* Newton's steps lengthen while the value keeps its sign, since the tuning
   * moves the root as well. */
  double s = aim;
  double gain = 1;
  double last = 0;
  for (int32_t step = 1; step <= TS_DUAL_STEPS; step++) {
    const double value = ts_tune(&tuner, s,
                                 value_at(claim, covered, s) -
                                     proof->closeness * *proof->scales / 2);
    /* To prove anything at all, it may take twice the work. */
    if (*bound <= aim || tuner.work > proof->work * (isinf(*bound) ? 2 : 1) ||
        (step % TS_STALL_STEPS == 0 &&
         earlier - *bound < (*bound - known) / TS_STALL_STEPS)) {
      break;
    }
    earlier = step % TS_STALL_STEPS == 0 ? *bound : earlier;
    if (claim->ratio) {
      gain = value * last > 0 ? gain * TS_SCORE_GROWTH : 1;
      last = value;
      const double move = gain * newton_step(claim, covered, s, value);
      s += value > 0 ? fmin(move + unit / 2, s * gain * TS_SCORE_PACE) : move;
      s = fmax(fmin(s, *bound - unit / 2), aim);
    }
  }
  return (ts_bound){*bound, known};
}
