/* The search for the best seeds, and the proof of how good they are.
 *
 * R runs rounds of growing size (R/optimize-rounds.R). A round has three steps,
 * each on fresh outbreaks:
 *
 * 1. The survey samples reverse-reachable sets (reverse.h), which cover every
 *    candidate. Local search (local.h) finds a good set on them, and branch and
 *    bound (bound.h) a score that no set on them beats.
 * 2. The race samples whole outbreaks (forward.h) from the survey's leading
 *    candidates, and searches again. It is needed where others count, since
 *    only there do targets and others come from the same outbreaks.
 * 3. The simulator judges the winner.
 *
 * Why the survey bounds the true best set S. A draw of weight w is covered by S
 * with some chance p, independently of the rest. For any tilt t with tw > -1,
 * the mean of (1 + tw)^covered is 1 + twp, which is at most exp(twp). Over all
 * draws the wp sum to the true mean m of S, so by Markov's inequality
 *
 *   sum of log(1 + tw) over the covered draws  <  tm + risk,
 *
 * except with chance exp(-risk). Divided by t, the left side is what S covers
 * if each draw has the weight log(1 + tw) / t. So a negative tilt gives an
 * upper limit for the targets, and a positive one a lower limit for the others.
 * On a cover with those weights S does at least as well as in truth, and still
 * meets the demands; whatever bounds every set on that cover bounds S. Only S
 * enters the argument, so the number of sets does not matter.
 *
 * Leaving out roots that are not targets only lowers the others. So does
 * cutting short a large search from one. A large search from a target is cut
 * short by granting it to every set.
 *
 * Every limit counts work, never time, so a result depends only on the key. */
#ifndef TS_SEARCH_H
#define TS_SEARCH_H

#include "bound.h"
#include "local.h"
#include "reverse.h"

typedef struct {
  ts_roles roles;
  ts_goal goal;
  ts_quota quota;
  const ts_nodes *starts; /* allowed sets of candidates, to search from */
  int32_t start_count;
  double work; /* for the local search */
  bool rivals; /* whether to rank them */
  uint64_t key;
} ts_problem;

typedef struct {
  const ts_cover *cover;  /* of the first scenario */
  ts_selection selection; /* with the ranked seeds */
  const ts_rival *rivals; /* or NULL */
} ts_found;

typedef struct {
  ts_design designs[TS_MEASURES];
  int32_t largest;      /* search back from a root */
  ts_patience patience; /* with no work, nothing is proved */
} ts_survey;

typedef struct {
  ts_found found;
  ts_bound bound;
  ts_drawn drawn;
} ts_surveyed;

ts_surveyed ts_run_survey(ts_host *host, const ts_model *reversed,
                          const ts_problem *problem, const ts_survey *survey);

typedef struct {
  ts_found found;
  double *worlds; /* for each model */
} ts_raced;

/* With several models, the seeds have the least worst regret. */
ts_raced ts_run_race(ts_host *host, const ts_model *models, int32_t count,
                     const ts_problem *problem, ts_nodes pool,
                     ts_allowance most);

#endif
