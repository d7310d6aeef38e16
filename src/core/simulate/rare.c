#include "rare.h"

#include "rare_state.h"

enum {
  WELL_SEEN = 10, /* runs that reach a node, after which it needs no probe */
  VAST = 4,       /* times the largest run: a probe that may reach anything */
  SAMPLED = 8     /* of the budget, to each start of the background */
};

/* Nodes and arcs up to which each thread can have room for all, and a query
 * is too short to need a poll. */
enum { SMALL_GRAPH = 1 << 20 };

/* Gives the probe's nodes its excess, since each lies on the way to it. */
static bool probe_is_huge(search *s, const ts_rare_query *query,
                          int32_t place) {
  s->probes++;
  const outbreak found =
      spread(s, ts_draw(&s->stream), record_at(s, place)->node,
             record_at(s, place)->step);
  const bool huge = found.cut && found.nodes > VAST * query->largest;
  const double *size = huge ? query->total : found.size;
  for (int32_t i = 0; i < found.nodes; i++) {
    record *reached = record_at(s, ((const entry *)s->queue.data)[i].place);
    for (int32_t k = 0; k < 2; k++) {
      reached->excess[k] = fmax(size[k] - query->room[k], 0);
    }
  }
  return huge;
}

/* Counts, with `chance`, what `excess` has beyond `credit`. */
static void count_excess(ts_rare_outbreaks *found, double chance,
                         const double *excess, const double *credit) {
  for (int32_t k = 0; k < 2; k++) {
    const double gain = chance * (excess[k] - credit[k]);
    if (gain > 0) {
      found->chance[k] = gain > found->excess[k] ? chance : found->chance[k];
      found->excess[k] += gain;
      found->most[k] = fmax(found->most[k], excess[k]);
    }
  }
}

/* The chance of passing within the mean period is at least the mean chance. */
static void pass_on(search *s, record from, double chance,
                    ts_rare_outbreaks *found) {
  const ts_model *model = s->model;
  const double period = fmin(model->period, model->deadline - from.step);
  const int32_t first = model->graph.offsets[from.node];
  const int32_t end = period < 1 ? first : model->graph.offsets[from.node + 1];
  double flow = 0;
  for (int32_t arc = first; arc < end && s->left-- > 0; arc++) {
    if (arc == first || model->per_arc) {
      flow = chance * ts_transmissibility(model, arc, period);
    }
    const int32_t place = flow > 0 ? place_of(s, model->graph.heads[arc]) : -1;
    record *to = place < 0 ? NULL : record_at(s, place);
    if (to != NULL && to->visited) {
      count_excess(found, flow, to->excess, from.credit);
    } else if (to != NULL) {
      to->credit[0] += flow * from.credit[0];
      to->credit[1] += flow * from.credit[1];
      add_flow(s, place, flow, from.step + 1);
    }
  }
  tick(s, 8 * (int64_t)(end - first));
}

/* A seed that the runs have seldom seen start waits its turn in the heap. */
static void start_seeds(search *s, ts_nodes seeds, ts_rare_outbreaks *found) {
  for (int32_t i = 0; i < seeds.count; i++) {
    const double chance = ts_accept_chance(s->model, seeds.items[i]);
    if (chance == 1 || chance * s->settings->runs >= WELL_SEEN) {
      visit(s, seeds.items[i]);
    } else if (chance > 0) {
      add_flow(s, place_of(s, seeds.items[i]), chance, 0);
    }
  }
  for (int32_t place = 1, end = s->record_count; place <= end; place++) {
    const record seed = *record_at(s, place);
    if (seed.visited) {
      pass_on(s, seed, ts_accept_chance(s->model, seed.node), found);
    }
  }
}

/* Where the background's nodes are too many, some that are evenly spaced in
 * hazard stand for all. Gives the chance of each of those, or else 0. */
static double start_background(search *s) {
  const ts_exposure *exposure = s->exposure;
  const int32_t nodes = exposure->nodes.count;
  const int32_t most = s->settings->budget / SAMPLED;
  const double share = nodes > most ? exposure->hazards[nodes] / most : 0;
  for (int32_t i = 0; i < nodes && i < most; i++) {
    const int32_t chosen =
        nodes > most ? ts_exposed_at(exposure, 0, (i + 0.5) * share) : i;
    const int32_t place = place_of(s, exposure->nodes.items[chosen]);
    if (!record_at(s, place)->visited) {
      add_flow(s, place, nodes > most ? fmin(share, 1) : exposure->chances[i],
               1);
    }
  }
  return fmin(share, 1);
}

/* Any way that is still open may lead to a huge outbreak too. */
static void count_open_ways(const search *s, const double *excess,
                            ts_rare_outbreaks *found) {
  for (int32_t place = 1; place <= s->record_count; place++) {
    const record *open = record_at(s, place);
    for (int32_t k = 0; k < 2 && !open->visited; k++) {
      found->excess[k] += open->flow * excess[k];
    }
  }
}

static void find_excess(search *s, const ts_rare_query *query,
                        ts_rare_outbreaks *found) {
  const int64_t budget = s->settings->budget;
  /* The seeds' own arcs have a budget apart, or hubs would use it all. */
  s->left = 8 * budget;
  start_seeds(s, query->seeds, found);
  const double unsampled = s->exposure != NULL ? start_background(s) : 0;
  s->left = budget;
  /* Chances never rise: around a cycle, flows would count one path twice. */
  double chance = 1;
  while (s->heap.count > 0 && s->left > 0) {
    const int32_t place = ts_heap_pop(&s->heap).node;
    if (record_at(s, place)->visited) {
      continue;
    }
    chance = fmin(chance, record_at(s, place)->flow);
    const bool huge = chance * s->settings->runs < WELL_SEEN &&
                      record_at(s, place)->probe == 0 &&
                      probe_is_huge(s, query, place);
    record *here = record_at(s, place);
    const double credit[] = {here->credit[0] / here->flow,
                             here->credit[1] / here->flow};
    count_excess(found, chance, here->excess, credit);
    here->credit[0] = fmax(credit[0], here->excess[0]);
    here->credit[1] = fmax(credit[1], here->excess[1]);
    here->visited = true;
    if (huge) {
      count_open_ways(s, here->excess, found);
      return;
    }
    pass_on(s, *here, chance, found);
  }
  found->horizon = fmax(s->left > 0 ? 0 : chance, unsampled);
}

typedef struct {
  search **searches;
  const ts_rare_query *queries;
  ts_rare_outbreaks *answers;
} task;

static void answer(void *data, int32_t thread, int64_t unit) {
  const task *all = data;
  search *s = all->searches[thread];
  const ts_rare_query *query = all->queries + unit;
  ts_rare_outbreaks found = {0};
  s->stream = ts_stream_for(~s->settings->key, (uint64_t)unit);
  s->query = query;
  s->probes = 0;
  /* Where a run is larger than any probe can be, only worth can matter. */
  if (query->largest < s->settings->budget ||
      s->settings->audience.worth != NULL) {
    find_excess(s, query, &found);
    forget(s);
  }
  if (query->steady) {
    ts_find_floor(s, query->seeds, &found);
    forget(s);
  }
  all->answers[unit] = found;
}

static search *new_search(ts_host *host, const search *shared) {
  const ts_model *model = shared->model;
  const size_t nodes = (size_t)model->graph.nodes;
  search *s = TS_NEW(host, search, 1);
  *s = *shared;
  s->arcs = ts_live_arcs_new(host, s->worlds);
  s->seed_arcs = ts_live_arcs_new(host, s->worlds);
  s->place = TS_NEW(host, int32_t, nodes);
  for (int32_t i = 0; i < model->immune.count; i++) {
    s->place[model->immune.items[i]] = -1;
  }
  if (s->in_task) {
    ts_reserve(host, &s->records, nodes + 1, sizeof(record));
    ts_reserve(host, &s->queue, nodes + 1, sizeof(entry));
    ts_reserve(host, &s->heap.entries,
               (size_t)ts_arcs(&model->graph) + 2 * nodes + 1,
               sizeof(ts_heap_entry));
  }
  return s;
}

void ts_find_rare(ts_host *host, const ts_model *model,
                  const ts_rare_settings *settings,
                  const ts_rare_query *queries, int32_t count,
                  ts_rare_outbreaks *found) {
  const uint64_t mark = ts_mark(host);
  const ts_graph *graph = &model->graph;
  const bool small = ts_arcs(graph) < SMALL_GRAPH - graph->nodes;
  const int32_t threads = small ? ts_thread_count(host, count) : 1;
  search shared = {.host = host,
                   .model = model,
                   .settings = settings,
                   .in_task = threads > 1};
  shared.worlds = ts_worlds_new(host, model, false);
  shared.exposure = settings->background ? ts_exposure_new(host, model) : NULL;
  shared.is_target = ts_flags(host, graph->nodes, settings->audience.targets);
  task all = {TS_NEW(host, search *, threads), queries, found};
  for (int32_t thread = 0; thread < threads; thread++) {
    all.searches[thread] = new_search(host, &shared);
  }
  if (shared.in_task) {
    ts_parallel(host, count, 1, answer, &all);
  }
  for (int32_t i = 0; i < count && !shared.in_task; i++) {
    answer(&all, 0, i);
  }
  ts_release(host, mark);
}
