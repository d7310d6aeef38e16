/* Branch and bound. Most members are ruled out by their credits alone, and the
 * cover of those that are left gives tighter credits, so each branch narrows
 * its cover as far as it can before it splits. */
#include "bound.h"

#include "relax.h"

#include <string.h>

/* With more seeds to place, or a looser root, no tree was seen to finish. */
static const double MOST_BRANCHED_SHARE = 1;
enum { MOST_BRANCHED = 24, MOST_ATTEMPTS = 5 };

typedef struct {
  ts_host *host;
  ts_goal goal;
  double best;  /* the score of the best set seen */
  double scale; /* of that set */
  double known_targets;
  double share; /* by which the attempt in hand may be above it */
  int32_t *path;
  int32_t depth;
  int32_t *better;
  int32_t better_count;
  int64_t work;
  double until;
  double most_bytes; /* of the host */
} prover;

static double score_at(const prover *state, double share) {
  return state->best + share * state->scale;
}

static bool is_spent(const prover *state) {
  return (double)state->work > state->until ||
         state->host->bytes > state->most_bytes;
}

/* The set on the path has this outcome. */
static void see_set(prover *state, ts_outcome outcome) {
  const double score = ts_score(&state->goal, outcome);
  if (score > state->best && ts_meets_demands(&state->goal, outcome)) {
    state->best = score;
    state->better_count = state->depth;
    memcpy(state->better, state->path, (size_t)state->depth * sizeof(int32_t));
  }
}

static bool rules_out(prover *state, ts_relaxation *relaxation, double share,
                      bool narrow) {
  relaxation->score = score_at(state, share);
  const bool done = ts_rules_out(relaxation, narrow);
  state->work += relaxation->work;
  ts_tick(state->host, relaxation->work);
  relaxation->work = 0;
  return done;
}

static ts_nodes members_left(const ts_relaxation *relaxation) {
  return (ts_nodes){relaxation->count, relaxation->members};
}

static bool is_worth_narrowing(const ts_relaxation *relaxation,
                               const ts_cover *cover) {
  return 3 * (int64_t)relaxation->count <= 2 * (int64_t)cover->size;
}

/* A cover, with its credits and their relaxation. */
typedef struct {
  ts_cover cover;
  ts_credits credits;
  ts_relaxation relaxation;
} branch;

/* A demand needs bounds on the targets and the others apart. */
static double netting_rate(const prover *state) {
  const ts_goal *goal = &state->goal;
  if (goal->least_targets > 0 || !isinf(goal->most_others)) {
    return 0;
  }
  return goal->objective == TS_LEAST_RATIO ? score_at(state, state->share)
                                           : goal->cost;
}

static branch *open_branch(prover *state, ts_cover cover, ts_quota quota,
                           const double *mix, double pair_work) {
  branch *fresh = TS_NEW(state->host, branch, 1);
  fresh->cover = cover;
  fresh->credits = ts_credits_new(state->host, &fresh->cover, quota.size,
                                  netting_rate(state), pair_work, &state->work);
  fresh->relaxation =
      ts_relax(state->host, &state->goal, 0, quota, &fresh->cover,
               &fresh->credits, (ts_nodes){cover.size, NULL}, mix);
  return fresh;
}

/* The branch for the members that `left` still has, with `chosen` a seed. */
static branch *narrow(prover *state, const ts_cover *cover,
                      const ts_relaxation *left, int32_t chosen) {
  return open_branch(state,
                     ts_cover_part(state->host, cover, members_left(left),
                                   chosen, &state->work),
                     left->quota, left->mix,
                     (state->until - (double)state->work) / 1.5);
}

static void see_last_seeds(prover *state, const ts_relaxation *left) {
  state->depth++;
  for (int32_t i = 0; i < left->count; i++) {
    state->path[state->depth - 1] = left->nodes[left->members[i]];
    see_set(state, ts_plus(left->credits->base, 1,
                           left->credits->each[left->members[i]]));
  }
  state->depth--;
}

static bool settle(prover *state, branch *here);

/* Settles the sets that hold `chosen` and otherwise only members still left. */
static bool settle_with(prover *state, const branch *here, int32_t chosen) {
  const ts_cover *cover = &here->cover;
  ts_quota quota = here->relaxation.quota;
  quota.size--;
  quota.budget -= ts_price(&quota, cover->nodes[chosen]);
  state->path[state->depth++] = cover->nodes[chosen];
  if (quota.size == 0 || quota.prices != NULL) {
    see_set(state, ts_plus(cover->base, 1, cover->gains[chosen]));
  }
  bool settled = true;
  if (quota.size > 0) {
    const uint64_t mark = ts_mark(state->host);
    const ts_credits credits = ts_credits_after(
        state->host, cover, &here->credits, chosen, quota.size, &state->work);
    ts_relaxation left =
        ts_relax(state->host, &state->goal, 0, quota, cover, &credits,
                 members_left(&here->relaxation), here->relaxation.mix);
    if (quota.size == 1) {
      see_last_seeds(state, &left);
    } else if (!rules_out(state, &left, state->share, true)) {
      settled = settle(state, narrow(state, cover, &left, chosen));
    }
    ts_release(state->host, mark);
  }
  state->depth--;
  return settled;
}

/* Shows that no set of the branch beats the attempt's score, which rises with
 * every better set seen. Gives false if the work ran out first. */
static bool settle(prover *state, branch *here) {
  while (!rules_out(state, &here->relaxation, state->share, true)) {
    if (is_spent(state)) {
      return false;
    }
    if (is_worth_narrowing(&here->relaxation, &here->cover)) {
      here = narrow(state, &here->cover, &here->relaxation, -1);
    } else if (!settle_with(state, here, ts_take_leader(&here->relaxation))) {
      return false;
    }
  }
  return true;
}

/* Narrows the whole problem for the attempt's score, and so for any higher. */
static branch *open_root(prover *state, const ts_cover *cover, ts_quota quota) {
  branch *root = open_branch(state, *cover, quota, NULL, 0);
  bool paired = state->goal.objective == TS_MOST_TARGETS ||
                state->goal.objective == TS_MOST_HITS;
  paired = paired && isinf(state->goal.most_others);
  bool tightened = false;
  while (!rules_out(state, &root->relaxation, state->share, true) &&
         !is_spent(state)) {
    if (!paired || (is_worth_narrowing(&root->relaxation, &root->cover) &&
                    (!tightened || quota.size <= MOST_BRANCHED))) {
      root = narrow(state, &root->cover, &root->relaxation, -1);
      paired = true;
      tightened = false;
    } else if (!tightened) {
      const double unit = state->goal.objective == TS_LEAST_RATIO
                              ? state->known_targets
                              : state->scale;
      ts_tighten(state->host, &root->relaxation, &root->cover, &root->credits,
                 -state->share * unit,
                 (state->until - (double)state->work) /
                     (quota.size <= MOST_BRANCHED ? 4 : 1));
      tightened = true;
    } else {
      break;
    }
  }
  return root;
}

/* The least share, from the attempt's up, that needs no branching. */
static double share_at_root(prover *state, branch *root) {
  double low = state->share;
  if (rules_out(state, &root->relaxation, low, false)) {
    return low;
  }
  double high = 1e9;
  if (!rules_out(state, &root->relaxation, high, false)) {
    return INFINITY;
  }
  while (high > 1.02 * low) {
    const double middle = sqrt(low * high);
    *(rules_out(state, &root->relaxation, middle, false) ? &high : &low) =
        middle;
  }
  return high;
}

static bool attempt(prover *state, const branch *root, double share,
                    double work) {
  const uint64_t mark = ts_mark(state->host);
  branch *copy = TS_NEW(state->host, branch, 1);
  *copy = *root;
  copy->relaxation = ts_relax(
      state->host, &state->goal, 0, root->relaxation.quota, &root->cover,
      &root->credits, members_left(&root->relaxation), root->relaxation.mix);
  state->share = share;
  state->until = (double)state->work + work;
  const bool settled = settle(state, copy);
  ts_release(state->host, mark);
  return settled;
}

ts_bound ts_prove(ts_host *host, const ts_cover *cover, ts_goal goal,
                  ts_quota quota, ts_outcome known, ts_patience patience) {
  prover state = {.host = host,
                  .goal = goal,
                  .best = ts_score(&goal, known),
                  .scale = ts_scale(&goal, known),
                  .known_targets = known.targets,
                  .share = patience.closeness,
                  .path = TS_NEW(host, int32_t, quota.size + 1),
                  .better = TS_NEW(host, int32_t, quota.size + 1),
                  .until =
                      patience.work / (quota.size <= MOST_BRANCHED ? 1.25 : 1),
                  .most_bytes = host->bytes + patience.bytes};
  if (quota.may_be_empty) {
    see_set(&state, cover->base);
  }
  if (quota.size == 0) {
    return (ts_bound){state.best, 0, {0, NULL}};
  }
  branch *root = open_root(&state, cover, quota);
  double failed = patience.closeness;
  double proved = share_at_root(&state, root);
  double score = isinf(proved) ? INFINITY : score_at(&state, proved);
  const int32_t attempts =
      quota.size <= MOST_BRANCHED &&
              (proved < MOST_BRANCHED_SHARE || root->cover.size <= 64)
          ? MOST_ATTEMPTS
          : 0;
  /* The closest is tried first. After that, bisection. */
  for (int32_t i = 0; i < attempts && proved > 1.5 * failed; i++) {
    const double share = i == 0 ? failed : sqrt(failed * fmin(proved, 1e3));
    const double left = patience.work - (double)state.work;
    if (attempt(&state, root, share, left / (i == 0 ? 2 : MOST_ATTEMPTS - i))) {
      proved = share;
      score = fmin(score, score_at(&state, share));
    } else {
      failed = share;
    }
  }
  return (ts_bound){score,
                    (score - state.best) / state.scale,
                    {state.better_count, state.better}};
}
