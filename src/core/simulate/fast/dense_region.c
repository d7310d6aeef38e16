#include "dense_region.h"

enum { AHEAD = 8 }; /* nodes between the stages of a prefetch */

/* A breadth-first search that lists links as it goes. */
typedef struct {
  const ts_model *model;
  const ts_exposure *exposure;
  ts_region *region;
  int32_t *place; /* from 1 in the region, 0 if not found yet, -1 if immune */
  int32_t *original;
  ts_link *list;
  uint64_t *thresholds;
  double *given; /* for each node, the weight of its links so far; or NULL */
} search;

/* One outbreak uses an edge one way only. The background's and the seeds' may
 * use it both ways, and what the seeds add would show that they share a coin.
 */
static bool is_two_way(const ts_model *model) {
  return model->symmetric && !model->geometric && model->rules == &ts_sir &&
         !ts_has_background(model);
}

int32_t ts_delay_digits(const ts_model *model) {
  const double longest =
      fmin(model->deadline, model->geometric ? HUGE_VAL : model->period);
  int32_t digits = 0;
  while (isfinite(model->deadline) && ldexp(1, digits) < longest) {
    digits++;
  }
  return digits;
}

int32_t ts_most_links(const ts_model *model) {
  return ts_arcs(&model->graph) / (is_two_way(model) ? 2 : 1);
}

static uint64_t link_threshold(const search *state, int32_t arc, int32_t head) {
  const ts_model *model = state->model;
  const bool by_step = model->geometric || isfinite(model->deadline);
  const double chance =
      ts_transmissibility(model, arc, by_step ? 1 : model->period);
  if (state->given == NULL) {
    return ts_threshold(chance);
  }
  const double left = 1 - state->given[head];
  state->given[head] += chance;
  return chance < left ? ts_threshold(chance / left) : TS_CERTAIN;
}

/* Each look-up of the search needs the one before, so they are begun in turn.
 */
TS_INLINE void prefetch(const search *state, int32_t tail) {
  const ts_graph *graph = &state->model->graph;
  if (tail + 3 * AHEAD < state->region->nodes) {
    const int32_t *nodes = state->original + tail;
    __builtin_prefetch(graph->offsets + nodes[3 * AHEAD]);
    __builtin_prefetch(graph->heads + graph->offsets[nodes[2 * AHEAD]]);
    for (int32_t arc = graph->offsets[nodes[AHEAD]];
         arc < graph->offsets[nodes[AHEAD] + 1]; arc++) {
      __builtin_prefetch(state->place + graph->heads[arc]);
    }
  }
}

/* Tells whether the links of `tail` fitted in. */
static bool visit(const search *state, int32_t tail, int32_t most_links) {
  const ts_graph *graph = &state->model->graph;
  ts_region *region = state->region;
  const int32_t node = state->original[tail];
  const int32_t lowest = region->two_way ? tail : 0;
  int32_t nodes = region->nodes;
  int32_t links = region->links;
  for (int32_t arc = graph->offsets[node], end = graph->offsets[node + 1];
       arc < end && links <= most_links; arc++) {
    int32_t *place = state->place + graph->heads[arc];
    state->original[nodes] = graph->heads[arc];
    const int32_t fresh = *place == 0;
    nodes += fresh;
    *place += nodes & -fresh;
    const int32_t head = *place - 1;
    state->list[links] = (ts_link){tail, head};
    if (region->per_link && head >= lowest) {
      state->thresholds[links] = link_threshold(state, arc, head);
    }
    links += head >= lowest;
  }
  region->nodes = nodes;
  region->links = links;
  return links <= most_links;
}

/* The background's nodes join those that the seeds reach in one step. */
static void add_exposed(ts_host *host, const search *state) {
  const ts_nodes nodes = state->exposure->nodes;
  int32_t *exposed = TS_NEW(host, int32_t, nodes.count);
  for (int32_t i = 0; i < nodes.count; i++) {
    int32_t *place = state->place + nodes.items[i];
    if (*place == 0) {
      state->original[state->region->nodes] = nodes.items[i];
      *place = ++state->region->nodes;
    }
    exposed[i] = *place - 1;
    ts_tick(host, 1);
  }
  state->region->exposed = (ts_nodes){nodes.count, exposed};
}

static bool list_links(ts_host *host, const search *state, int32_t most_links) {
  ts_region *region = state->region;
  int32_t tail = 0;
  for (int32_t step = 0;
       step < state->model->deadline && (step == 0 || tail < region->nodes);
       step++) {
    for (const int32_t end = region->nodes; tail < end; tail++) {
      prefetch(state, tail);
      if (!visit(state, tail, most_links)) {
        return false;
      }
      ts_tick(host, 1 + ts_degree(&state->model->graph, state->original[tail]));
    }
    if (step == 0 && state->exposure != NULL) {
      add_exposed(host, state);
    }
  }
  while (region->links % TS_BUNDLE != 0) {
    state->list[region->links++] =
        (ts_link){region->nodes - 1, region->nodes - 1};
  }
  return true;
}

static void list_ways(ts_host *host, ts_region *region) {
  const ts_link *list = region->list;
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)region->nodes + 2);
  for (int32_t i = 0; i < region->links; i++) {
    offsets[list[i].tail + 2]++;
    offsets[list[i].head + 2] += region->two_way;
    ts_tick(host, 1);
  }
  for (int32_t node = 0; node < region->nodes; node++) {
    offsets[node + 2] += offsets[node + 1];
  }
  int32_t *ways = TS_NEW(host, int32_t, offsets[region->nodes + 1]);
  for (int32_t i = 0; i < region->links; i++) {
    ways[offsets[list[i].tail + 1]++] = i;
    if (region->two_way) {
      ways[offsets[list[i].head + 1]++] = i;
    }
    ts_tick(host, 1);
  }
  region->offsets = offsets;
  region->ways = ways;
}

static int32_t list_of(const ts_job *job, int32_t node) {
  return 2 * ts_group_of(&job->audience, node) + job->is_target[node];
}

static ts_graph list_members(ts_host *host, const ts_job *job,
                             const ts_region *region) {
  const int32_t lists = 2 * ts_groups(&job->audience);
  int32_t *offsets = TS_NEW(host, int32_t, lists + 2);
  int32_t *members = TS_NEW(host, int32_t, region->nodes);
  for (int32_t i = 0; i < region->nodes; i++) {
    offsets[list_of(job, region->original[i]) + 2]++;
    ts_tick(host, 1);
  }
  for (int32_t list = 0; list < lists; list++) {
    offsets[list + 2] += offsets[list + 1];
  }
  for (int32_t i = 0; i < region->nodes; i++) {
    members[offsets[list_of(job, region->original[i]) + 1]++] = i;
    ts_tick(host, 1);
  }
  return (ts_graph){lists, offsets, members};
}

const ts_region *ts_region_new(ts_host *host, const ts_job *job,
                               int32_t most_links) {
  const uint64_t mark = ts_mark(host);
  const ts_model *model = job->model;
  const size_t nodes = (size_t)model->graph.nodes;
  const size_t room = (size_t)most_links + TS_BUNDLE;
  ts_region *region = TS_NEW(host, ts_region, 1);
  region->two_way = is_two_way(model);
  region->per_link = model->per_arc || model->rules == &ts_linear_threshold;
  region->delay_digits = ts_delay_digits(model);
  search state = {.model = model, .exposure = job->exposure, .region = region};
  state.place = TS_NEW(host, int32_t, nodes);
  state.given =
      model->rules == &ts_linear_threshold ? TS_NEW(host, double, nodes) : NULL;
  region->original = state.original = TS_NEW(host, int32_t, nodes + 1);
  region->list = state.list = TS_NEW(host, ts_link, room);
  region->thresholds = state.thresholds =
      TS_NEW(host, uint64_t, region->per_link ? room : 1);
  if (!region->per_link) {
    state.thresholds[0] = link_threshold(&state, 0, 0);
  }
  for (int32_t i = 0; i < model->immune.count; i++) {
    state.place[model->immune.items[i]] = -1;
  }
  for (; region->nodes < job->seeds.count; region->nodes++) {
    state.original[region->nodes] = job->seeds.items[region->nodes];
    state.place[job->seeds.items[region->nodes]] = region->nodes + 1;
  }
  if (!list_links(host, &state, most_links)) {
    ts_release(host, mark);
    return NULL;
  }
  ts_free(host, state.place);
  ts_free(host, state.given);
  region->members = list_members(host, job, region);
  if (isinf(model->deadline)) {
    list_ways(host, region);
  }
  return region;
}
