/* Runs the core without R, and prints hashes of its answers. They must not
 * depend on the arguments, the compiler or the system: see test-systems.R.
 *
 *   driver THREADS SIMD */
#include "driver.h"

#include "base/checksum.h"
#include "graph/build.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EDGES = 3 * NODES, SEEDS = 4, TARGETS = 40 };

void print_hash(const char *subject, const char *what, const double *values,
                size_t count) {
  const uint64_t hash = ts_checksum_doubles(0, values, count);
  double sum = 0; /* shows a reader that the hash is of something */
  for (size_t i = 0; i < count; i++) {
    sum += values[i];
  }
  printf("%-18s %-22s %08x%08x %.0f\n", subject, what, (unsigned)(hash >> 32),
         (unsigned)hash, floor(sum));
}

static ts_nodes spaced_nodes(ts_host *host, int32_t count, int32_t first) {
  int32_t *items = TS_NEW(host, int32_t, count);
  for (int32_t i = 0; i < count; i++) {
    items[i] = first + 7 * i;
  }
  return (ts_nodes){count, items};
}

static network make_network(ts_host *host) {
  ts_stream stream = ts_stream_for(1, 0);
  int32_t *from = TS_NEW(host, int32_t, EDGES);
  int32_t *to = TS_NEW(host, int32_t, EDGES);
  for (int32_t edge = 0; edge < EDGES; edge++) {
    const int32_t among = 1 + ts_below(ts_draw(&stream), NODES);
    from[edge] = 1 + edge % NODES;
    to[edge] = 1 + ts_below(ts_draw(&stream), among);
  }
  const ts_graph graph =
      ts_graph_build(host, NODES, (ts_pairs){EDGES, from, to}, false, NULL);
  double *worth = TS_NEW(host, double, NODES);
  for (int32_t node = 0; node < NODES; node++) {
    worth[node] = 0.1 + ts_uniform(ts_draw(&stream));
  }
  double *chances = TS_NEW(host, double, ts_arcs(&graph));
  for (int32_t arc = 0; arc < ts_arcs(&graph); arc++) {
    const double share = 0.5 + ts_uniform(ts_draw(&stream)) / 2;
    chances[arc] = share / ts_degree(&graph, graph.heads[arc]);
  }
  return (network){graph, spaced_nodes(host, SEEDS, 10),
                   spaced_nodes(host, TARGETS, 100), worth, chances};
}

/* `chance` is NULL for the network's own. */
static ts_model sir(const network *net, const double *chance, double period,
                    bool geometric, double deadline) {
  return (ts_model){.rules = &ts_sir,
                    .graph = net->graph,
                    .chances = chance != NULL ? chance : net->chances,
                    .per_arc = chance == NULL,
                    .symmetric = chance != NULL,
                    .period = period,
                    .geometric = geometric,
                    .deadline = deadline};
}

/* Contacts on random edges, up to the deadline. */
static ts_model contact_log(ts_host *host, const network *net, ts_model model) {
  enum { CONTACTS = 5 * EDGES };
  int32_t *from = TS_NEW(host, int32_t, EDGES);
  int32_t *to = TS_NEW(host, int32_t, EDGES);
  int32_t links = 0;
  for (int32_t node = 0; node < NODES; node++) {
    for (int32_t arc = net->graph.offsets[node];
         arc < net->graph.offsets[node + 1]; arc++) {
      if (node < net->graph.heads[arc]) {
        from[links] = node + 1;
        to[links++] = net->graph.heads[arc] + 1;
      }
    }
  }
  int32_t *link = TS_NEW(host, int32_t, CONTACTS);
  int32_t *step = TS_NEW(host, int32_t, CONTACTS);
  double *hazard = TS_NEW(host, double, CONTACTS);
  for (int32_t i = 0; i < CONTACTS; i++) {
    link[i] = 1 + ts_below(ts_hash(3, (uint64_t)i), links);
    step[i] = 1 + i * (int32_t)model.deadline / CONTACTS;
    hazard[i] = net->worth[i % NODES];
  }
  const ts_parameter given[] = {{links, from},
                                {links, to},
                                {CONTACTS, link},
                                {CONTACTS, step},
                                {CONTACTS, hazard}};
  model.rules = &ts_contact_log;
  model.parameters =
      memcpy(ts_alloc(host, 1, sizeof(given)), given, sizeof(given));
  return model;
}

static void print_answers(ts_host *host) {
  const network net = make_network(host);
  const double low = 0.07;
  const double high = 0.3;
  const double slow = 0.0004;
  ts_model threshold = sir(&net, NULL, 1, false, HUGE_VAL);
  threshold.rules = &ts_linear_threshold;
  double *adopters = TS_NEW(host, double, NODES);
  for (int32_t node = 0; node < NODES; node++) {
    adopters[node] = 1 + net.worth[node];
  }
  ts_model count = threshold;
  count.rules = &ts_count_threshold;
  count.parameters = &(ts_parameter){NODES, adopters};
  ts_model outside = sir(&net, &low, HUGE_VAL, false, 3);
  outside.starts = (ts_starts){.accept = &high,
                               .background = &slow,
                               .steps = 1,
                               .most_background = slow};
  const named_model models[] = {
      {"small outbreaks", sir(&net, &low, 1, false, HUGE_VAL)},
      {"large outbreaks", sir(&net, &high, 1, false, HUGE_VAL)},
      {"own chances", sir(&net, NULL, 2, false, HUGE_VAL)},
      {"deadline", sir(&net, &low, 3, false, 5)},
      {"geometric", sir(&net, &low, 2.5, true, HUGE_VAL)},
      {"geometric deadline", sir(&net, NULL, 2.5, true, 4)},
      {"long period", sir(&net, &slow, 300, false, 400)},
      {"background", outside},
      {"threshold", threshold},
      {"count threshold", count},
      {"contact log", contact_log(host, &net, sir(&net, &low, 9, true, 40))}};
  print_network_answers(host, &net);
  for (size_t i = 0; i < sizeof(models) / sizeof(*models); i++) {
    print_model_answers(host, &net, models + i);
  }
}

static void carry_on(ts_host *host) {
  (void)host;
}

static void give_up(ts_host *host) {
  (void)host;
  abort();
}

int main(int count, char **arguments) {
  if (count != 3) {
    puts("Usage: driver THREADS SIMD");
    return EXIT_FAILURE;
  }
  ts_team team = {0};
  ts_host host = {.poll = carry_on,
                  .out_of_memory = give_up,
                  .memory_limit = HUGE_VAL,
                  .team = &team,
                  .threads = (int32_t)strtol(arguments[1], NULL, 10),
                  .simd = arguments[2][0] == '1'};
  print_answers(&host);
  ts_release(&host, 0);
  ts_team_dismiss(&team);
  return EXIT_SUCCESS;
}
