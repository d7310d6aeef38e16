/* The driver's search: seeds and a bound for the least ratio. The network's
 * arcs serve as they are for a reversed model, and two sites sample it apart.
 */
#include "driver.h"

#include "search/search.h"

enum { SITES = 2, SIZE = 3, DRAWS = 3000 };

/* The model on two copies of the network. */
static ts_model doubled(ts_host *host, ts_model model) {
  const int32_t arcs = ts_arcs(&model.graph);
  int32_t *offsets = TS_NEW(host, int32_t, SITES * NODES + 1);
  int32_t *heads = TS_NEW(host, int32_t, SITES * arcs);
  double *chances = TS_NEW(host, double, SITES *arcs);
  for (int32_t node = 0; node < SITES * NODES; node++) {
    offsets[node + 1] = offsets[node] + ts_degree(&model.graph, node % NODES);
  }
  for (int32_t arc = 0; arc < SITES * arcs; arc++) {
    heads[arc] = model.graph.heads[arc % arcs] + arc / arcs * NODES;
    chances[arc] = ts_chance(&model, arc % arcs);
  }
  model.graph = (ts_graph){SITES * NODES, offsets, heads};
  model.chances = chances;
  return model;
}

void print_search(ts_host *host, const network *net, const named_model *named) {
  uint8_t *flags = TS_NEW(host, uint8_t, SITES * NODES);
  double *shares = TS_NEW(host, double, SITES *NODES);
  double *worth = TS_NEW(host, double, SITES *NODES);
  int32_t *all = TS_NEW(host, int32_t, SITES * NODES);
  for (int32_t node = 0; node < SITES * NODES; node++) {
    flags[node] = node % NODES < NODES / 4 ? TS_TARGET : TS_CANDIDATE;
    shares[node] = 1.0 / (SITES * NODES);
    worth[node] = net->worth[node % NODES];
    all[node] = node;
  }
  const int32_t quota = SIZE;
  ts_site sites[SITES];
  ts_nodes roots[SITES];
  ts_nodes starts[SITES];
  for (int32_t i = 0; i < SITES; i++) {
    roots[i] = (ts_nodes){NODES, all + i * NODES};
    starts[i] = (ts_nodes){SIZE, roots[i].items + NODES / 4};
    sites[i] = (ts_site){.candidates = {NODES - NODES / 4, starts[i].items},
                         .pool = {SIZE, SIZE, 1, &quota, NULL, NULL, HUGE_VAL},
                         .starts = starts + i};
  }
  const ts_source source = {.reversed = doubled(host, named->model),
                            .design = {shares, DRAWS, 0, 0.1, NODES, 50, 1},
                            .roots = roots};
  const ts_problem problem = {.roles = {flags, {.worth = worth}, HUGE_VAL},
                              .sites = sites,
                              .site_count = SITES,
                              .start_count = 1,
                              .sources = &source,
                              .source_count = 1};
  const ts_search search = ts_sample_sites(host, &problem);
  ts_improve(&search, (ts_goal){TS_LEAST_RATIO, 0, 0, HUGE_VAL, 1e-9, false},
             1);
  const ts_found found = ts_found_seeds(&search, true);
  double values[2 * SITES * SIZE];
  for (int32_t i = 0; i < found.count; i++) {
    values[2 * i] = found.seeds[i].node;
    values[2 * i + 1] = found.seeds[i].reserve;
  }
  print_hash(named->name, "seeds", values, 2 * (size_t)found.count);
  const ts_proof proof = {.objective = {{0, 1, -1}, 0.01, 0.5, 10},
                          .ratio = true,
                          .closeness = 0.001,
                          .work = 2e7,
                          .bytes = HUGE_VAL};
  const ts_bound bound = ts_bound_sites(&search, &proof);
  print_hash(named->name, "bound", (double[]){1000 * fmin(bound.score, 1000)},
             1);
}
