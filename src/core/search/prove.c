/* Every site's relaxation is tuned at one trial score, which for a ratio
 * follows the sum of their values. Branch and bound then tries for lower
 * scores, with each site given a share of what is to be gained. */
#include "certify/inequality.h"

/* The tuning stops if STALL steps gain less than a sixteenth of what is left.
 * Branching is not begun unless the work allows LEAST_NODES passes. */
enum { MOST_STEPS = 64, STALL = 8, ATTEMPTS = 4, LEAST_NODES = 30 };
enum { FEW_SEEDS = 8 };

static ts_form form_of(const ts_limit *limit, ts_outcome of) {
  const double bend = limit->curvature;
  const ts_weight slopes = {
      {[TS_HITS] = of.hits,
       [TS_TARGETS] = of.targets,
       [TS_CAPPED] = of.others,
       [TS_HITS_SQUARED] = bend * of.hits * of.hits,
       [TS_TARGETS_SQUARED] = bend * of.targets * of.targets,
       [TS_PRODUCT] = 2 * bend * of.targets * of.others,
       [TS_CAPPED_SQUARED] = bend * of.others * of.others}};
  ts_form form = {.constant = limit->constant / limit->scale};
  ts_add_weight(&form.slopes, 1 / limit->scale, &slopes);
  return form;
}

typedef struct {
  ts_relaxation root;
  ts_weight incumbent;
  double size;  /* its share of the work */
  double value; /* the latest bound on its part of the objective */
} site_state;

typedef struct {
  ts_host *host;
  ts_host *const *hosts;
  const ts_site_problem *problems;
  site_state *sites;
  int32_t count;
  const ts_proof *proof;
  ts_weight incumbent;
  double largest; /* of the sites' sizes */
  double work;

  /* The trial in hand. */
  ts_forms forms;
  double constant;
  double aimed_share; /* of the way from the incumbent up to the root's value */
  double branch_work;
} prover;

/* What a ratio's form is multiplied by at this score. */
static double shrinkage(const ts_limit *limit, double score) {
  return score > -limit->of.others ? -limit->of.others / score : 1;
}

static void set_score(prover *state, double score) {
  const ts_limit *limit = &state->proof->objective;
  const double times = shrinkage(limit, score);
  const ts_form form = form_of(
      limit,
      state->proof->ratio ? (ts_outcome){0, times, -times * score} : limit->of);
  state->forms.objective = form.slopes;
  state->constant = form.constant;
}

static double value_of(const prover *state, const ts_weight *weight) {
  return ts_dot(&state->forms.objective, weight) + state->constant;
}

static void open_site(ts_host *host, void *data, int32_t thread,
                      int32_t number) {
  (void)thread;
  const prover *state = data;
  const ts_site_problem *problem = state->problems + number;
  site_state *site = state->sites + number;
  site->root = ts_relaxation_new(host, problem->cover, problem->pool,
                                 state->proof->work * site->size / 4);
  site->incumbent = ts_covered(host, &problem->cover, problem->incumbent);
  for (int32_t i = 0; i < problem->incumbent.count; i++) {
    site->root.shares[problem->incumbent.items[i]] = 1;
  }
}

static double slack_of(const prover *state, const site_state *site) {
  return state->proof->closeness * site->size / 2;
}

static void relax_site(ts_host *host, void *data, int32_t thread,
                       int32_t number) {
  (void)host;
  (void)thread;
  const prover *state = data;
  site_state *site = state->sites + number;
  const double floor = ts_dot(&state->forms.objective, &site->incumbent);
  site->value =
      ts_relax(&site->root, &state->forms, floor - slack_of(state, site));
}

static void branch_site(ts_host *host, void *data, int32_t thread,
                        int32_t number) {
  (void)host;
  (void)thread;
  const prover *state = data;
  site_state *site = state->sites + number;
  const double floor = ts_dot(&state->forms.objective, &site->incumbent);
  const double aim = floor + state->aimed_share * (site->value - floor);
  site->value = ts_branch(
      &site->root, &state->forms,
      (ts_patience){aim, fmax(aim - floor, slack_of(state, site)),
                    state->branch_work * site->size, state->proof->bytes});
}

/* Runs a job on every site, and gives the bound on the objective. */
static double on_sites(prover *state, ts_job_on job, double work) {
  ts_parallel_jobs(state->host, state->hosts, state->count,
                   work * state->largest, job, state);
  double value = state->constant;
  for (int32_t i = 0; i < state->count; i++) {
    value += state->sites[i].value;
    state->work += state->sites[i].root.work;
    state->sites[i].root.work = 0;
  }
  return value;
}

static double relax_sites(prover *state) {
  return on_sites(state, relax_site, state->proof->work / 4);
}

/* The score that a value at the trial score proves. */
static double proved_by(const prover *state, double score, double value) {
  if (state->proof->ratio) {
    return value <= 0 ? score : HUGE_VAL;
  }
  return isnan(value) ? HUGE_VAL : value * state->proof->objective.scale;
}

/* Newton's step towards the ratio's score at which `value` is 0. */
static double score_step(const prover *state, double score, double value) {
  const ts_limit *limit = &state->proof->objective;
  return value * limit->scale /
         (shrinkage(limit, score) * state->incumbent.sums[TS_CAPPED]);
}

static double incumbent_score(prover *state) {
  double score = 0;
  for (int32_t step = 0; step < STALL; step++) {
    set_score(state, score);
    const double value = value_of(state, &state->incumbent);
    score = state->proof->ratio ? score + score_step(state, score, value)
                                : proved_by(state, score, value);
  }
  return score;
}

/* The trial score of a ratio. It takes Newton's steps, which lengthen while the
 * value keeps its sign, since the tuning moves the root as well. */
typedef struct {
  double score;
  double gain;
  double value; /* at the last score */
} trial;

static void step_trial(const prover *state, trial *own, double value,
                       double unit) {
  own->gain = value * own->value > 0 ? fmin(own->gain * 1.5, 8) : 0.8;
  own->value = value;
  const double step = own->gain * score_step(state, own->score, value);
  own->score +=
      value > 0 ? fmin(step + unit / 4, own->score * own->gain / 10) : step;
}

/* Gives the least score proved, once that is the aim or has ceased to fall. To
 * prove anything at all it may take twice the work. A fraction of a seed can
 * meet a demand, which with few seeds only branching mends, so that is left
 * most of the work. */
static double tune_roots(prover *state, double aim, double unit) {
  const bool few = state->proof->demand_count > 0 &&
                   state->problems->incumbent.count <= FEW_SEEDS;
  const double share = few ? 0.4 : 1;
  double proved = HUGE_VAL;
  double earlier = HUGE_VAL;
  trial next = {aim, 0, 0};
  for (int32_t step = 1;
       step <= MOST_STEPS && proved > aim &&
       state->work < state->proof->work * (isinf(proved) ? 2 : share);
       step++) {
    set_score(state, next.score);
    const double value = relax_sites(state);
    proved = fmin(proved, proved_by(state, next.score, value));
    if (step % STALL == 0) {
      if (earlier - proved < (proved - aim + unit) / 16) {
        break;
      }
      earlier = proved;
    }
    if (state->proof->ratio) {
      step_trial(state, &next, value, unit);
      next.score = fmax(fmin(next.score, proved - unit / 8), aim);
    }
  }
  return proved;
}

static double attempt(prover *state, double score, double work) {
  set_score(state, score);
  const double wanted =
      state->proof->ratio ? 0 : score / state->proof->objective.scale;
  const double floor = value_of(state, &state->incumbent);
  const double value = relax_sites(state);
  /* A little less, so that rounding in the sum can't undo the proof. */
  state->aimed_share = 0.999 * (wanted - floor) / (value - floor);
  state->branch_work = work;
  state->work += work;
  return proved_by(state, score,
                   value <= wanted ? value
                                   : on_sites(state, branch_site, work));
}

ts_bound ts_prove(ts_host *host, ts_host *const *hosts,
                  const ts_site_problem *sites, int32_t count,
                  const ts_proof *proof) {
  prover state = {.host = host,
                  .hosts = hosts,
                  .problems = sites,
                  .sites = TS_NEW(host, site_state, count),
                  .count = count,
                  .proof = proof,
                  .forms = {.demand_count = proof->demand_count}};
  for (int32_t i = 0; i < proof->demand_count; i++) {
    state.forms.demands[i] = form_of(proof->demands + i, proof->demands[i].of);
  }
  double pass = 0;
  for (int32_t i = 0; i < count; i++) {
    pass += ts_cover_work(&sites[i].cover);
  }
  for (int32_t i = 0; i < count; i++) {
    state.sites[i].size = ts_cover_work(&sites[i].cover) / pass;
    state.largest = fmax(state.largest, state.sites[i].size);
  }
  on_sites(&state, open_site, pass);
  for (int32_t i = 0; i < count; i++) {
    ts_add_weight(&state.incumbent, 1, &state.sites[i].incumbent);
  }
  const double known = incumbent_score(&state);
  if (!isfinite(known) || (proof->ratio && known <= 0)) {
    return (ts_bound){HUGE_VAL, HUGE_VAL, 0};
  }
  const double unit =
      proof->closeness * (proof->ratio ? known : proof->objective.scale);
  double failed = known + unit;
  double proved = tune_roots(&state, failed, unit);
  /* The closest is tried first. After that, bisection. */
  for (int32_t i = 0; i < ATTEMPTS && proved > failed + unit / 2 &&
                      proof->work - state.work > LEAST_NODES * pass;
       i++) {
    const double score =
        i == 0 ? failed : failed + fmin((proved - failed) / 2, 64 * unit);
    const double found = attempt(
        &state, score, (proof->work - state.work) / (i + 1 < ATTEMPTS ? 2 : 1));
    failed = found > score ? score : failed;
    proved = fmin(proved, found);
  }
  return (ts_bound){fmax(proved, known), known, state.work};
}
