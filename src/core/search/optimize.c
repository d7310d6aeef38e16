/* One sample, from the targets backward, gives f for every candidate. If g
 * matters, rounds follow: each samples g for a pool of candidates in the same
 * worlds, searches the pool, and revises it (see pool.h). */
#include "optimize.h"

#include "pool.h"

#include <stdlib.h>

/* Budgets, in steps of work of two or three nanoseconds. */
static const double WANTED_WORK = 2e7;
static const double ROUND_WORK = 5e6;
static const double LAST_ROUND_WORK = 2e7;
static const double ROUND_SEARCH_WORK = 4e6;
static const double LAST_SEARCH_WORK = 2.5e7;
/* Rare hits may stretch a budget so far, and large outbreaks so far. */
static const double RARE_STRETCH = 5;
static const double LARGE_STRETCH = 100;

/* Where some outbreaks are huge, and their mean size for each target passes the
 * second number, the rounds' budgets rise in proportion, up to a point. */
static const double HUGE_OUTBREAK = 1000;
static const double LARGE_SIZE = 30;
static const double MOST_RAISE = 6;

/* The best candidate's f is then known to about 3%, and to about 0.5%. */
static const double FEW_HITS = 1000;
static const double AMPLE_HITS = 40000;
static const double AMPLE_WORLDS = 40000;
static const double FEW_WORLDS = 4000;
/* Searches that a sample should hold, however large the outbreaks are. */
static const double LEAST_SEARCHES = 30000;

/* What a listed number costs with its indexes and room to grow. Three samples
 * may be in use at a time. */
static const double BYTES_LISTED = 3 * 20;

enum { MOST_SWAPPED = 8 };

typedef struct {
  ts_host *host;
  const ts_problem *problem;
  ts_sampler *sampler;
  ts_sample wanted;
  ts_sample near; /* has no worlds unless g is split: see split_others() */
  ts_pool pool;
  ts_solution solution;
  double effort; /* the problem's, raised where outbreaks are large */
  bool solved;   /* whether the solution has seeds yet */
} optimizer;

/* Grows `sample` as far as `work` allows, and within reason to `least` worlds,
 * but not past `most` or its share of the memory. */
static void fill(optimizer *state, ts_sample *sample, double work, double least,
                 double most) {
  const double most_work = LARGE_STRETCH * state->problem->effort * work;
  ts_sample_grow(state->sampler, sample, 2);
  while (true) {
    const double worlds = (double)sample->worlds;
    const double each = (double)sample->work / worlds;
    const double room = fmin(state->problem->memory / BYTES_LISTED, 2e9) *
                        worlds / ((double)sample->listed + 1);
    const double wanted = fmin(
        fmax(state->effort * fmax(work / each, least), 16), most_work / each);
    const double next = fmin(fmin(wanted, room), fmin(most, 2 * worlds));
    if (next < 1.02 * worlds + 1) {
      return;
    }
    ts_sample_grow(state->sampler, sample, (int64_t)next);
  }
}

static double least_worlds(double roots, double floor) {
  return fmax(fmin(LEAST_SEARCHES / roots, 2000), floor);
}

static void fill_wanted(optimizer *state) {
  const ts_problem *problem = state->problem;
  ts_sample *sample = &state->wanted;
  const double least = least_worlds(problem->targets.count, 200);
  for (int64_t before = -1; sample->worlds > before;) {
    before = sample->worlds;
    const double hits = (double)sample->most_items;
    const double ample =
        problem->effort * AMPLE_HITS * (double)before / (hits + 1);
    const double work = WANTED_WORK * (hits < FEW_HITS ? RARE_STRETCH : 1);
    fill(state, sample, work, least, fmin(ample, 2 * (double)before));
  }
  state->solution.worlds = sample->worlds;
  state->solution.hits = sample->most_items;
}

typedef struct {
  double value; /* of the set without the member */
  int32_t member;
} loss;

static int compare_losses(const void *left, const void *right) {
  const loss *a = left;
  const loss *b = right;
  const int order = (a->value > b->value) - (a->value < b->value);
  return order != 0 ? order : a->member - b->member;
}

/* Orders the chosen set by how far the goal falls without each member. */
static void rank_seeds(ts_host *host, ts_selection *selection) {
  loss *losses = TS_NEW(host, loss, selection->size);
  for (int32_t place = 0; place < selection->size; place++) {
    const ts_outcome without = ts_swap_outcomes(selection, place, NULL);
    losses[place] =
        (loss){ts_goal_value(selection->goal, without), selection->set[place]};
  }
  qsort(losses, (size_t)selection->size, sizeof(loss), compare_losses);
  for (int32_t place = 0; place < selection->size; place++) {
    selection->set[place] = losses[place].member;
  }
}

static void list_swaps(optimizer *state, ts_selection *selection) {
  const ts_pool *pool = &state->pool;
  ts_solution *solution = &state->solution;
  ts_outcome *outcomes = TS_NEW(state->host, ts_outcome, pool->count);
  solution->swaps =
      TS_NEW(state->host, ts_swap, (size_t)MOST_SWAPPED * (size_t)pool->count);
  for (int32_t i = 0; i < MOST_SWAPPED && i < selection->size; i++) {
    const int32_t place = selection->size - 1 - i;
    ts_swap_outcomes(selection, place, outcomes);
    for (int32_t member = 0; member < pool->count; member++) {
      if (!selection->in_set[member]) {
        solution->swaps[solution->swap_count++] =
            (ts_swap){place, pool->nodes[member], outcomes[member]};
      }
    }
  }
}

static ts_cover *cover_pool(const optimizer *state, const ts_sample *sample) {
  ts_cover *cover = TS_NEW(state->host, ts_cover, 1);
  *cover = ts_cover_new(state->host, sample, state->pool.model->graph.nodes,
                        ts_pool_nodes(&state->pool));
  return cover;
}

/* The last solution's seeds as members of the pool, or NULL. */
static const int32_t *last_solution(const optimizer *state) {
  if (!state->solved) {
    return NULL;
  }
  int32_t *members = TS_NEW(state->host, int32_t, state->problem->seeds);
  for (int32_t i = 0; i < state->problem->seeds; i++) {
    members[i] =
        ts_find_node(ts_pool_nodes(&state->pool), state->solution.seeds[i]);
  }
  return members;
}

static ts_selection search_pool(optimizer *state, const ts_sample *unwanted,
                                double work) {
  const ts_problem *problem = state->problem;
  ts_cover *const covers[TS_COVERS] = {
      cover_pool(state, &state->wanted),
      unwanted != NULL ? cover_pool(state, unwanted) : NULL,
      state->near.worlds > 0 ? cover_pool(state, &state->near) : NULL};
  ts_selection selection =
      ts_selection_new(state->host, problem->goal, covers, problem->seeds);
  ts_select_best(&selection, last_solution(state),
                 (int64_t)(work * state->effort), ts_hash(problem->key, 1));
  rank_seeds(state->host, &selection);
  for (int32_t i = 0; i < problem->seeds; i++) {
    state->solution.seeds[i] = state->pool.nodes[selection.set[i]];
  }
  state->solved = true;
  return selection;
}

static ts_selection run_round(optimizer *state, bool last) {
  const ts_pool *pool = &state->pool;
  ts_sample unwanted = ts_sample_new(
      state->sampler,
      state->near.worlds > 0 ? TS_COUNT_OTHERS_FAR : TS_COUNT_OTHERS,
      state->wanted.key, ts_pool_nodes(pool), pool->flags);
  const double least = last ? least_worlds(pool->count / 4.0, 100)
                            : least_worlds(4.0 * pool->count, 24);
  fill(state, &unwanted, last ? LAST_ROUND_WORK : ROUND_WORK, least,
       state->problem->effort * AMPLE_WORLDS / (last ? 1 : 8));
  return search_pool(state, &unwanted,
                     last ? LAST_SEARCH_WORK : ROUND_SEARCH_WORK);
}

/* A rare, huge outbreak adds to both f and g. If only the large sample for f
 * saw it, its seeds would look free. So the others that share a component with
 * a target are counted in that sample's worlds. */
static void split_others(optimizer *state) {
  state->near =
      ts_sample_new(state->sampler, TS_COUNT_OTHERS_NEAR, state->wanted.key,
                    state->wanted.pool, state->wanted.is_member);
  ts_sample_grow(state->sampler, &state->near, state->wanted.worlds);
}

static void solve_with_costs(optimizer *state) {
  const ts_problem *problem = state->problem;
  ts_pool *pool = &state->pool;
  if (state->wanted.most_members > HUGE_OUTBREAK) {
    if (ts_percolates(problem->forward)) {
      split_others(state);
    }
    const double size = (double)state->wanted.listed /
                        (double)state->wanted.worlds /
                        fmax(problem->targets.count, 10);
    state->effort *= fmin(fmax(size / LARGE_SIZE, 1), MOST_RAISE);
  }
  ts_pool_admit_likely(
      pool,
      ts_flags(state->host, problem->forward->graph.nodes, problem->targets));
  const uint64_t mark = ts_mark(state->host);
  ts_selection selection = run_round(state, false);
  ts_pool_admit_rivals(pool, &selection);
  ts_release(state->host, mark);

  const int32_t finalists = 2 * problem->seeds + 24;
  while (pool->count > 2 * finalists + problem->seeds) {
    selection = run_round(state, false);
    const int32_t quarter = (pool->count - problem->seeds) / 4;
    ts_pool_shed(pool, &selection, quarter > finalists ? quarter : finalists);
    ts_release(state->host, mark);
  }
  /* Where outbreaks are large, samples are small and rare ones decide. A much
   * smaller pool often has none that starts them, and so gets a larger sample.
   */
  selection = run_round(state, true);
  if (selection.covers[TS_UNWANTED]->per_world * FEW_WORLDS > 1) {
    ts_pool_shed(pool, &selection, problem->seeds / 2 + 6);
    ts_release(state->host, mark);
    selection = run_round(state, true);
  }
  list_swaps(state, &selection);
}

/* The bound comes from worlds that had no part in the choice of anything. */
static double bound_on_fresh_worlds(optimizer *state) {
  const ts_problem *problem = state->problem;
  ts_sample *sample = &state->wanted;
  ts_free(state->host, sample->list.data);
  ts_free(state->host, sample->shares);
  *sample =
      ts_sample_new(state->sampler, sample->counted, ts_hash(problem->key, 2),
                    sample->pool, problem->allowed);
  ts_sample_grow(state->sampler, sample, state->solution.worlds);
  ts_pool_admit_all(&state->pool);
  return ts_cover_bound(state->host, cover_pool(state, sample), problem->seeds);
}

ts_solution ts_optimize(ts_host *host, const ts_problem *problem) {
  optimizer state = {
      .host = host, .problem = problem, .effort = problem->effort};
  state.sampler = ts_sampler_new(host, problem->forward, problem->backward,
                                 problem->targets);
  state.solution.seeds = TS_NEW(host, int32_t, problem->seeds);
  state.pool = ts_pool_new(host, problem->forward, problem->allowed,
                           &state.wanted, problem->seeds);
  state.wanted = ts_sample_new(
      state.sampler, problem->hits ? TS_COUNT_HITS : TS_COUNT_TARGETS,
      ts_hash(problem->key, 0), (ts_nodes){0, NULL}, problem->allowed);
  fill_wanted(&state);
  if (problem->goal.ratio || problem->goal.cost > 0) {
    solve_with_costs(&state);
    return state.solution;
  }
  const uint64_t mark = ts_mark(host);
  ts_pool_admit_all(&state.pool);
  search_pool(&state, NULL, LAST_SEARCH_WORK);
  ts_release(host, mark);
  if (problem->bound) {
    state.solution.bound = bound_on_fresh_worlds(&state);
  }
  return state.solution;
}
