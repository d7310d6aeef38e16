/* Both sets of equations say that node i, with neighbour j taken away, is
 * susceptible while it escapes every other neighbour k:
 *
 *   S[i -> j](t) = unstarted[i](t) * product over k != j of escape[k -> i](t),
 *
 * where `unstarted` is the chance that i has neither accepted as a seed nor
 * been infected by the background.
 *
 * They differ in two updates. With `active` the chance that k is infectious
 * (and, in the cavity equations, has not yet passed the infection to i):
 *
 *   paper:   escape *= 1 - beta * active;   active *= 1 - 1 / gamma
 *   cavity:  escape -= beta * active;       active *= (1 - beta) * (1 -
 * 1/gamma)
 *
 * The cavity form is dynamic message passing (Lokhov, Mezard, Ohta and
 * Zdeborova 2014). Under a fixed period, what was infected gamma steps ago
 * leaves `active` instead of a share 1 / gamma. */
#include "messages.h"

#include "world/starts.h"

#include <string.h>

/* A population of chances of being infectious. */
typedef struct {
  size_t count;
  double *susceptible;
  double *active;
  double *recent; /* a ring of the last `period` steps' infections, or NULL */
} compartments;

typedef struct {
  const ts_model *model;
  bool cavity;
  int32_t period; /* if fixed and above 1, else 0 */
  double staying; /* share of the infectious that do not recover in a step */
  int32_t *reverse;
  double *unstarted;
  const uint8_t *immune;
  double *escape;
  double *before; /* products over the arcs that come before each */
  compartments arcs;
  compartments nodes;
} network;

static compartments new_compartments(ts_host *host, int32_t count,
                                     int32_t period) {
  compartments result = {(size_t)count, NULL, NULL, NULL};
  result.susceptible = TS_NEW(host, double, count);
  result.active = TS_NEW(host, double, count);
  if (period > 0) {
    result.recent = ts_alloc(host, (size_t)count, (size_t)period * 8);
  }
  return result;
}

/* Lowers one entry to `susceptible`. `silent` is the chance that a step of
 * being infectious leaves it active. */
static void update(const network *net, const compartments *group, int32_t entry,
                   int32_t step, double susceptible, double silent) {
  const double infected = fmax(group->susceptible[entry] - susceptible, 0);
  double active = group->active[entry] * silent * net->staying + infected;
  if (group->recent != NULL) {
    double *oldest =
        group->recent + (size_t)(step % net->period) * group->count + entry;
    active = fmax(active - *oldest * ts_power(silent, net->period), 0);
    *oldest = infected;
  }
  group->susceptible[entry] = susceptible;
  group->active[entry] = active;
}

/* Products from both ends leave one arc out with no division, so the cost is
 * the degree, and a factor of 0 is safe. */
static void update_node(const network *net, int32_t node, int32_t step) {
  const int32_t begin = net->model->graph.offsets[node];
  const int32_t end = net->model->graph.offsets[node + 1];
  if (step > 0 && ts_has_background(net->model) && !net->immune[node]) {
    net->unstarted[node] *= 1 - ts_background_chance(net->model, node, step);
  }
  double product = net->unstarted[node];
  for (int32_t arc = begin; arc < end; arc++) {
    net->before[arc] = product;
    product *= net->escape[net->reverse[arc]];
  }
  update(net, &net->nodes, node, step, product, 1);
  product = 1;
  for (int32_t arc = end - 1; arc >= begin; arc--) {
    update(net, &net->arcs, arc, step, net->before[arc] * product,
           net->cavity ? 1 - ts_chance(net->model, arc) : 1);
    product *= net->escape[net->reverse[arc]];
  }
}

static void transmit(ts_host *host, const network *net) {
  for (int32_t arc = 0; arc < ts_arcs(&net->model->graph); arc++) {
    const double passed = ts_chance(net->model, arc) * net->arcs.active[arc];
    const double escape = net->escape[arc];
    net->escape[arc] = fmax(escape - passed * (net->cavity ? 1 : escape), 0);
    ts_tick(host, 1);
  }
}

static double largest(const compartments *group) {
  double most = 0;
  for (size_t i = 0; i < group->count; i++) {
    most = group->active[i] > most ? group->active[i] : most;
  }
  return most;
}

/* Everything starts susceptible; step 0 then infects the seeds. An immune node
 * stays susceptible, because nothing escapes into it but 1. */
static network new_network(ts_host *host, const ts_model *model, ts_nodes seeds,
                           bool cavity) {
  const ts_graph *graph = &model->graph;
  const int32_t arcs = ts_arcs(graph);
  const bool fixed = cavity && !model->geometric && model->period > 1 &&
                     isfinite(model->period);
  network net = {.model = model,
                 .cavity = cavity,
                 .period = fixed ? (int32_t)model->period : 0,
                 .staying = fixed ? 1 : 1 - 1 / model->period};
  net.reverse = ts_reverse_arcs(host, graph, graph);
  net.immune = ts_flags(host, graph->nodes, model->immune);
  net.unstarted = TS_NEW(host, double, graph->nodes);
  net.escape = TS_NEW(host, double, (size_t)arcs + 1);
  net.before = TS_NEW(host, double, arcs);
  net.arcs = new_compartments(host, arcs, net.period);
  net.nodes = new_compartments(host, graph->nodes, net.period);
  for (int32_t arc = 0; arc < arcs; arc++) {
    net.escape[arc] = net.arcs.susceptible[arc] = 1;
    ts_tick(host, 1);
  }
  for (int32_t node = 0; node < graph->nodes; node++) {
    net.unstarted[node] = net.nodes.susceptible[node] = 1;
    ts_tick(host, 1);
  }
  for (int32_t i = 0; i < seeds.count; i++) {
    net.unstarted[seeds.items[i]] = 1 - ts_accept_chance(model, seeds.items[i]);
  }
  net.escape[arcs] = 1;
  for (int32_t i = 0; i < model->immune.count; i++) {
    const int32_t node = model->immune.items[i];
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      net.reverse[arc] = arcs;
    }
  }
  return net;
}

static void record(ts_host *host, const compartments *nodes, ts_keep keep,
                   int32_t step, ts_buffer *history) {
  const size_t width = keep == TS_KEEP_NODES ? 2 * nodes->count : 2;
  double *row =
      ts_reserve(host, history, ((size_t)step + 1) * width, sizeof(double));
  row += (size_t)step * width;
  memset(row, 0, width * sizeof(double));
  for (size_t node = 0; node < nodes->count; node++) {
    double *entry = row + (keep == TS_KEEP_NODES ? 2 * node : 0);
    entry[0] += nodes->active[node];
    entry[1] += fmax(1 - nodes->susceptible[node] - nodes->active[node], 0);
  }
}

ts_message_result ts_pass_messages(ts_host *host, const ts_model *model,
                                   ts_nodes seeds, ts_message_options options) {
  const ts_graph *graph = &model->graph;
  const network net = new_network(host, model, seeds, options.cavity);
  ts_buffer history = {0};
  ts_message_result result = {-1, false, net.nodes.susceptible, NULL};
  while (!result.converged && result.steps < options.most_steps) {
    result.steps++;
    transmit(host, &net);
    for (int32_t node = 0; node < graph->nodes; node++) {
      update_node(&net, node, result.steps);
      ts_tick(host, 2 + 2 * (int64_t)ts_degree(graph, node));
    }
    if (options.keep != TS_KEEP_NOTHING) {
      record(host, &net.nodes, options.keep, result.steps, &history);
    }
    result.converged =
        !ts_has_background(model) &&
        fmax(largest(&net.arcs), largest(&net.nodes)) <= options.tolerance;
  }
  for (int32_t node = 0; node < graph->nodes; node++) {
    net.nodes.susceptible[node] = 1 - net.nodes.susceptible[node];
  }
  result.history = history.data;
  return result;
}
