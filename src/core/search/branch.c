/* A node rules out the members that can be in no set above the aim. It then
 * takes its leading member, settles the sets that hold it in a child, and rules
 * it out too. A cover of fewer members has smaller items, and so a closer
 * relaxation. */
#include "branch.h"

#include <string.h>

enum { STEPS = 3, PART_PASSES = 5 };

typedef struct {
  const ts_forms *forms;
  ts_patience patience; /* whose work counts down */
} tree;

static int32_t count_open(const ts_relaxation *node) {
  int32_t count = 0;
  for (int32_t member = 0; member < node->cover.size; member++) {
    count += node->open[member];
  }
  return count;
}

static ts_pool pool_after(ts_host *host, ts_pool pool, int32_t seed) {
  int32_t *quotas = TS_NEW(host, int32_t, pool.groups);
  memcpy(quotas, pool.quotas, (size_t)pool.groups * sizeof(int32_t));
  quotas[ts_pool_group(&pool, seed)]--;
  pool.quotas = quotas;
  pool.least -= pool.least > 0;
  pool.most--;
  pool.budget -= ts_price(&pool, seed);
  return pool;
}

/* The node for the members that may still be above the aim, with `chosen` as a
 * seed unless it is -1. It begins where its parent's tuning ended. */
static ts_relaxation narrow(tree *state, const ts_relaxation *node,
                            int32_t chosen) {
  ts_host *host = node->host;
  const ts_cover *cover = &node->cover;
  const ts_pool pool =
      chosen < 0 ? node->leaders.pool
                 : pool_after(host, node->leaders.pool, cover->nodes[chosen]);
  bool *kept = TS_NEW(host, bool, cover->size);
  for (int32_t member = 0; member < cover->size; member++) {
    const int32_t seed = cover->nodes[member];
    kept[member] = node->open[member] && member != chosen && pool.most > 0 &&
                   ts_value_with(node, member) > state->patience.aim &&
                   pool.quotas[ts_pool_group(&pool, seed)] > 0 &&
                   ts_price(&pool, seed) <= pool.budget;
  }
  ts_relaxation part =
      ts_relaxation_new(host, ts_cover_part(host, cover, kept, chosen), pool,
                        node->most_pair_work);
  for (int32_t member = 0, place = 0; member < cover->size; member++) {
    if (kept[member]) {
      part.shares[place++] = node->shares[member];
    }
  }
  for (int32_t i = 0; i <= TS_DEMANDS; i++) {
    part.multipliers[i].value = node->multipliers[i].value;
  }
  state->patience.work -=
      ts_cover_work(cover) + PART_PASSES * ts_cover_work(&part.cover);
  return part;
}

/* The value of the seeds that are fixed, if they are an allowed set. */
static double value_as_is(const tree *state, const ts_relaxation *node) {
  bool allowed = node->leaders.pool.least == 0;
  for (int32_t i = 0; i < state->forms->demand_count; i++) {
    allowed &= ts_form_at(state->forms->demands + i, &node->cover.base) >= 0;
  }
  return allowed ? ts_dot(&state->forms->objective, &node->cover.base)
                 : -HUGE_VAL;
}

/* Relaxes a node until it reaches the aim, or would take too long to. Gives the
 * lower of `bound` and what it proved. */
static double tighten(tree *state, ts_relaxation *node, double bound) {
  const ts_patience *patience = &state->patience;
  double best = HUGE_VAL;
  double before = 0;
  do {
    before = best;
    for (int32_t step = 0; step < STEPS && best > patience->aim; step++) {
      node->work = 0;
      best = fmin(
          best, ts_relax(node, state->forms, patience->aim - patience->slack));
      state->patience.work -= node->work;
    }
  } while (best > patience->aim && patience->work > 0 &&
           before - best > (best - patience->aim) / 2);
  for (int32_t member = 0; member < node->cover.size; member++) {
    node->open[member] &= ts_value_with(node, member) > patience->aim;
  }
  return fmin(bound, best);
}

static int32_t leading_member(const ts_relaxation *node) {
  int32_t best = -1;
  for (int32_t member = 0; member < node->cover.size; member++) {
    if (node->open[member] &&
        (best < 0 || node->credits[member] - node->leaders.cuts[member] >
                         node->credits[best] - node->leaders.cuts[best])) {
      best = member;
    }
  }
  return best;
}

/* Gives a bound on the node's sets, of which `bound` is one already. A set that
 * is found above the aim raises the aim. */
static double settle(tree *state, ts_relaxation node, double bound,
                     double bytes) {
  ts_patience *patience = &state->patience;
  patience->aim = fmax(patience->aim, value_as_is(state, &node));
  double settled = -HUGE_VAL;
  bytes -= 8 * ts_cover_work(&node.cover);
  while (count_open(&node) > 0) {
    bound = tighten(state, &node, bound);
    if (bound <= patience->aim || patience->work <= 0 || bytes <= 0) {
      return fmax(fmax(settled, bound), patience->aim);
    }
    const int32_t open = count_open(&node);
    if (3 * (int64_t)open <= 2 * (int64_t)node.cover.size) {
      node = narrow(state, &node, -1);
      continue;
    }
    const int32_t leader = leading_member(&node);
    const uint64_t mark = ts_mark(node.host);
    settled = fmax(settled,
                   settle(state, narrow(state, &node, leader), bound, bytes));
    ts_release(node.host, mark);
    node.open[leader] = false;
  }
  return fmax(settled, patience->aim);
}

double ts_branch(const ts_relaxation *root, const ts_forms *forms,
                 ts_patience patience) {
  if (root->value <= patience.aim) {
    return root->value;
  }
  tree state = {forms, patience};
  const uint64_t mark = ts_mark(root->host);
  const double bound =
      settle(&state, narrow(&state, root, -1), root->value, patience.bytes);
  ts_release(root->host, mark);
  return bound;
}
