#include "search.h"

#include "base/top.h"
#include "forward.h"

/* The problem's starts as members of `cover`, which must hold their nodes. */
static const ts_nodes *starts_in(ts_host *host, const ts_problem *problem,
                                 const ts_cover *cover, int32_t nodes) {
  ts_nodes *starts = TS_NEW(host, ts_nodes, problem->start_count);
  int32_t *member = TS_NEW(host, int32_t, nodes);
  for (int32_t i = 0; i < cover->size; i++) {
    member[cover->nodes[i]] = i;
  }
  for (int32_t i = 0; i < problem->start_count; i++) {
    const ts_nodes start = problem->starts[i];
    int32_t *members = TS_NEW(host, int32_t, start.count);
    for (int32_t k = 0; k < start.count; k++) {
      members[k] = member[start.items[k]];
    }
    starts[i] = (ts_nodes){start.count, members};
  }
  ts_free(host, member);
  return starts;
}

static ts_found search_covers(ts_host *host, const ts_problem *problem,
                              const ts_cover *covers, int32_t count,
                              int32_t nodes) {
  const ts_nodes *starts = starts_in(host, problem, covers, nodes);
  ts_found found = {
      covers,
      ts_selection_new(host, problem->goal, problem->quota, covers, count),
      NULL};
  for (int32_t i = 0; count > 1 && i < count; i++) {
    const uint64_t mark = ts_mark(host);
    ts_selection alone =
        ts_selection_new(host, problem->goal, problem->quota, covers + i, 1);
    ts_search_locally(&alone, starts, problem->start_count,
                      problem->work / count, problem->key);
    found.selection.scenarios[i].best = ts_merit_with(&alone, -1).score;
    ts_release(host, mark);
  }
  ts_search_locally(&found.selection, starts, problem->start_count,
                    problem->work, problem->key);
  ts_rank_seeds(&found.selection);
  return found;
}

/* A candidate in no item has only its own harm, so the least harmful of them
 * can stand for all. */
static void enrol_unseen(ts_host *host, const ts_problem *problem,
                         int32_t nodes, ts_items *items) {
  double *scores = ts_alloc_unset(host, (size_t)nodes, sizeof(double));
  for (int32_t node = 0; node < nodes; node++) {
    scores[node] = problem->roles.flags[node] & TS_CANDIDATE
                       ? -ts_own_harm(&problem->roles, node)
                       : -INFINITY;
  }
  for (size_t i = 0; i < items->listed; i++) {
    scores[((const int32_t *)items->members.data)[i]] = -INFINITY;
    ts_tick(host, 1);
  }
  int32_t *top = TS_NEW(host, int32_t, problem->quota.size);
  const int32_t count = ts_top(scores, nodes, problem->quota.size, top);
  for (int32_t i = 0; i < count; i++) {
    ts_items_enrol(host, items, (ts_nodes){!isinf(scores[top[i]]), top + i});
  }
  ts_free(host, scores);
}

static void count_own_harm(const ts_roles *roles, ts_cover *cover) {
  for (int32_t member = 0; member < cover->size; member++) {
    cover->own[member].others += ts_own_harm(roles, cover->nodes[member]);
    cover->gains[member].others += ts_own_harm(roles, cover->nodes[member]);
  }
  for (int32_t i = 0; i < roles->seeded.count; i++) {
    cover->base.others += ts_own_harm(roles, roles->seeded.items[i]);
  }
}

ts_surveyed ts_run_survey(ts_host *host, const ts_model *reversed,
                          const ts_problem *problem, const ts_survey *survey) {
  const int32_t nodes = reversed->graph.nodes;
  ts_surveyed result = {.bound = {INFINITY, INFINITY, {0, NULL}}};
  ts_items items = {0};
  for (int32_t i = 0; i < problem->start_count; i++) {
    ts_items_enrol(host, &items, problem->starts[i]);
  }
  result.drawn =
      ts_reverse_sample(host, reversed, &problem->roles, survey->designs,
                        survey->largest, ts_hash(problem->key, 1), &items);
  enrol_unseen(host, problem, nodes, &items);
  const ts_outcome unknown = items.unknown;
  const double sampling = (double)items.work;
  ts_cover *cover = TS_NEW(host, ts_cover, 1);
  *cover = ts_cover_new(host, &items, nodes, 1);
  count_own_harm(&problem->roles, cover);

  /* Searching need not take longer than sampling did. */
  ts_problem brief = *problem;
  brief.work = fmin(problem->work, sampling / 6);
  result.found = search_covers(host, &brief, cover, 1, nodes);
  if (problem->rivals ||
      result.drawn.truncated.hits + result.drawn.truncated.targets > 0) {
    result.found.rivals = ts_rivals(&result.found.selection);
  }
  if (survey->patience.work > 0) {
    ts_cover optimistic = *cover;
    optimistic.base = ts_plus(cover->base, 1, unknown);
    result.bound =
        ts_prove(host, &optimistic, problem->goal, problem->quota,
                 ts_plus(result.found.selection.scenarios[0].total, 1, unknown),
                 survey->patience);
  }
  return result;
}

ts_raced ts_run_race(ts_host *host, const ts_model *models, int32_t count,
                     const ts_problem *problem, ts_nodes pool,
                     ts_allowance most) {
  const int32_t nodes = models[0].graph.nodes;
  ts_raced result = {.worlds = TS_NEW(host, double, count)};
  ts_cover *covers = TS_NEW(host, ts_cover, count);
  for (int32_t i = 0; i < count; i++) {
    ts_items items = {0};
    result.worlds[i] = (double)ts_forward_sample(
        host, models + i, &problem->roles, pool,
        problem->goal.objective == TS_MOST_HITS, most,
        ts_hash(problem->key, (uint64_t)i + 1), &items);
    covers[i] = ts_cover_new(host, &items, nodes, 1 / result.worlds[i]);
  }
  result.found = search_covers(host, problem, covers, count, nodes);
  result.found.rivals = ts_rivals(&result.found.selection);
  return result;
}
