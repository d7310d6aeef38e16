/* The driver's questions to the core: a function for each kind of answer. */
#include "driver.h"

#include "messages/messages.h"
#include "scores/influence.h"
#include "scores/nonbacktracking.h"
#include "simulate/simulate.h"
#include "simulate/trace.h"

enum { RUNS = 1100, TRACED_RUNS = 20, SETS = 3, KEY = 2 };

static void print_maths(ts_host *host) {
  enum { COUNT = 10000 };
  const char *names[] = {"log", "log1p", "exp", "expm1"};
  double (*const functions[])(double) = {ts_log, ts_log1p, ts_exp, ts_expm1};
  double *values = TS_NEW(host, double, COUNT);
  for (size_t f = 0; f < sizeof(names) / sizeof(*names); f++) {
    for (int32_t i = 0; i < COUNT; i++) {
      values[i] = functions[f](3 * ts_uniform(ts_hash(KEY, (uint64_t)i)));
    }
    print_hash("maths", names[f], values, COUNT);
  }
}

static void print_scores(ts_host *host, const network *net) {
  const size_t arcs = (size_t)ts_arcs(&net->graph);
  double *values = TS_NEW(host, double, arcs + 1);
  int32_t *all = TS_NEW(host, int32_t, NODES);
  for (int32_t node = 0; node < NODES; node++) {
    all[node] = node;
  }
  ts_collective_influence(host, &net->graph, NULL, (ts_nodes){NODES, all}, 3,
                          values);
  print_hash("scores", "collective influence", values, NODES);
  ts_eigenproblem problems[] = {
      {.graph = net->graph, .tolerance = 1e-14, .vector = values},
      {.graph = net->graph, .tolerance = 1e-6, .vector = values + NODES}};
  ts_leading_eigenvectors(host, problems, 2);
  print_hash("scores", "eigenvectors", values, (size_t)2 * NODES);
  const ts_eigenvalue leading = ts_nb_eigenvector(host, &net->graph, values);
  values[arcs] = leading.value;
  print_hash("scores", "non-backtracking", values, arcs + 1);
}

static ts_tally *new_tallies(ts_host *host, const ts_experiment *experiment) {
  return TS_NEW(host, ts_tally,
                SETS * ts_cells(experiment->model, &experiment->audience));
}

static void print_runs(ts_host *host, const network *net, const char *name,
                       const ts_experiment *experiment) {
  const char *kernels[] = {"runs, any kernel", "runs, sparse", "runs, dense",
                           "runs, paths",      "runs, plain",  "runs, replay"};
  double *sizes = TS_NEW(host, double, 2 * RUNS);
  ts_simulate(host, experiment, net->seeds,
              (ts_outcomes){.tally = new_tallies(host, experiment),
                            .targets = sizes,
                            .others = sizes + RUNS});
  print_hash(name, kernels[experiment->kernel], sizes, (size_t)2 * RUNS);
}

/* The first few: with a background, each set has two. */
static void print_tallies(const char *name, const char *what,
                          const ts_tally *tallies) {
  double sums[3 * SETS];
  for (int32_t i = 0; i < SETS; i++) {
    sums[i] = tallies[i].targets;
    sums[SETS + i] = tallies[i].others_squared;
    sums[2 * SETS + i] = tallies[i].targets_by_others;
  }
  print_hash(name, what, sums, sizeof(sums) / sizeof(*sums));
}

static void print_outbreaks(ts_host *host, const network *net,
                            const named_model *named) {
  ts_experiment experiment = {
      .model = &named->model,
      .audience = {.targets = net->targets, .worth = net->worth},
      .runs = RUNS,
      .key = KEY};
  const int32_t *seeds = net->seeds.items;
  const ts_nodes sets[SETS] = {{2, seeds}, {3, seeds + 1}, {1, seeds + 3}};
  ts_tally *shared = new_tallies(host, &experiment);
  ts_tally *paired = new_tallies(host, &experiment);
  ts_simulate_sets(host, &experiment, sets, SETS, shared);
  print_tallies(named->name, "sets", shared);
  ts_simulate_pairs(host, &experiment, sets, SETS, paired);
  print_tallies(named->name, "pairs", paired);
  for (int32_t kernel = TS_ANY_KERNEL; kernel <= TS_REPLAY_KERNEL; kernel++) {
    experiment.kernel = (ts_kernel)kernel;
    print_runs(host, net, named->name, &experiment);
  }
}

static void print_trace(ts_host *host, const network *net,
                        const named_model *named) {
  const ts_history history =
      ts_trace(host, &named->model, net->seeds, TRACED_RUNS, KEY, SIZE_MAX);
  double *values = TS_NEW(host, double, 3 * history.count);
  for (size_t i = 0; i < history.count; i++) {
    values[3 * i] = history.events[i].step;
    values[3 * i + 1] = history.events[i].node;
    values[3 * i + 2] = history.events[i].source;
  }
  print_hash(named->name, "trace", values, 3 * history.count);
}

static void print_messages(ts_host *host, const network *net,
                           const named_model *named) {
  const ts_message_options options = {
      .cavity = true, .most_steps = 40, .tolerance = 1e-9};
  print_hash(named->name, "message passing",
             ts_pass_messages(host, &named->model, net->seeds, options).risk,
             NODES);
}

void print_network_answers(ts_host *host, const network *net) {
  print_maths(host);
  print_scores(host, net);
}

void print_model_answers(ts_host *host, const network *net,
                         const named_model *named) {
  print_outbreaks(host, net, named);
  print_trace(host, net, named);
  if (named->model.rules != &ts_count_threshold) {
    print_search(host, net, named);
  }
  if (named->model.rules == &ts_sir) {
    print_messages(host, net, named);
  }
}
