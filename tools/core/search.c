/* The driver's search: seeds and a bound for the least ratio, on each kind of
 * sample. The network's arcs serve as they are for a reversed model. */
#include "driver.h"

#include "sample/sample.h"
#include "search/explain.h"
#include "search/local.h"
#include "search/prove.h"

enum { SIZE = 3, DRAWS = 1500, WORLDS = 8 };

static void search_sample(ts_host *host, const char *name,
                          const ts_roles *roles, ts_design design) {
  const int32_t first[SIZE] = {0, 1, 2};
  const ts_nodes start = {SIZE, first};
  ts_cost cost;
  const ts_cover cover =
      ts_draw_cover(host, roles, &design, 1, 1,
                    (ts_nodes){SIZE, roles->candidates.items}, 1, &cost);
  ts_selection selection = ts_selection_new(host, &cover);
  const ts_score ratio = {{0, 1, {1, 0}, 0}, {0, 1, {0, 1}, 1e-9}};
  const ts_form cap = {0, 1, {0, -1.0 / NODES}, 0.5};
  const ts_goal goal = {&ratio, 1, &cap, 1, SIZE};
  ts_search_locally(&selection, &goal, &start, 1, 1e6, 2);
  const int32_t set[SIZE] = {selection.set[0], selection.set[1],
                             selection.set[2]};
  ts_explained rows[SIZE];
  ts_explain(&selection, &goal, (ts_nodes){SIZE, set}, 1, true, rows);
  const ts_inequality inequality = {{0, 1, {1, -1}, 0}, 0.99, 0.02, 1};
  const ts_proof proof = {
      {&inequality, 1, 1, true}, (double[]){10}, 1e-3, 2e7, HUGE_VAL};
  const ts_bound bound = ts_prove(host, &cover, &proof, (ts_nodes){SIZE, set});
  double values[2 * SIZE + 1] = {1000 * fmin(bound.score, 1000)};
  for (int32_t i = 0; i < SIZE; i++) {
    values[2 * i + 1] = set[i];
    values[2 * i + 2] = rows[i].reserve;
  }
  print_hash(name, design.netted ? "worlds" : "sets", values, 2 * SIZE + 1);
}

void print_search(ts_host *host, const network *net, const named_model *named) {
  uint8_t *flags = TS_NEW(host, uint8_t, NODES);
  double *shares = TS_NEW(host, double, NODES);
  int32_t *all = TS_NEW(host, int32_t, NODES);
  const ts_nodes candidates = {NODES / 16, all + NODES / 4};
  for (int32_t node = 0; node < NODES; node++) {
    flags[node] = node < NODES / 4                      ? TS_TARGET
                  : node < NODES / 4 + candidates.count ? TS_CANDIDATE
                                                        : 0;
    shares[node] = 1.0 / NODES;
    all[node] = node;
  }
  const int32_t quota = SIZE;
  const ts_roles roles = {
      .flags = flags,
      .audience = {.worth = net->worth},
      .candidates = candidates,
      .pool = {SIZE, SIZE, 1, &quota, NULL, NULL, HUGE_VAL}};
  const ts_design design = {
      .model = named->model, .hit_cell = -1, .cap = 50, .cap_per_target = 1};
  ts_design sets = design;
  sets.roots = (ts_nodes){NODES, all};
  sets.shares = shares;
  sets.root_draws = DRAWS;
  sets.largest = NODES;
  search_sample(host, named->name, &roles, sets);
  ts_design worlds = design;
  worlds.world_draws = WORLDS;
  worlds.netted = true;
  worlds.largest = INT32_MAX;
  search_sample(host, named->name, &roles, worlds);
}
