#include "rare.h"

#include "rare_state.h"

enum {
  WELL_SEEN = 10, /* runs that reach a node, after which it needs no probe */
  VAST = 4,       /* times the largest run: a probe that may reach anything */
  LOST = 3,       /* times its largest branch that the floor's outbreak loses */
  PROBE_WORK = 10 /* of live_edges.h's steps, to one of the budget's */
};

/* Nodes and arcs up to which each thread can have room for all, and an errand
 * is too short to need a poll. */
enum { SMALL_GRAPH = 1 << 20 };

typedef struct {
  double size[2];
  int32_t nodes; /* they are in the queue */
  bool cut;      /* it was stopped for its size */
} outbreak;

static void infect(scout *s, outbreak *found, int32_t node, double step) {
  const int32_t place = step <= s->model->deadline ? place_of(s, node) : -1;
  if (place < 0 || spot_at(s, place)->visited ||
      spot_at(s, place)->probe == s->probes) {
    return;
  }
  spot_at(s, place)->probe = s->probes;
  entry *queue =
      ts_reserve(s->host, &s->queue, (size_t)found->nodes + 1, sizeof(entry));
  queue[found->nodes++] = (entry){step, place};
  const double *worth = s->survey->audience.worth;
  found->size[!s->is_target[node]] += worth == NULL ? 1 : worth[node];
}

/* A node keeps the step at which the queue first finds it. That can be later
 * than its true step, but is close enough for an order of magnitude. */
static outbreak spread(scout *s, uint64_t world, int32_t start, double step) {
  outbreak found = {0};
  int64_t work = 0;
  infect(s, &found, start, step);
  for (int32_t next = 0; next < found.nodes && !found.cut; next++) {
    const entry from = ((const entry *)s->queue.data)[next];
    const int32_t count = ts_live_arcs(
        s->worlds, world, spot_at(s, from.spot)->node, s->arcs, &work);
    for (int32_t i = 0; i < count; i++) {
      infect(s, &found, s->arcs[i].head, from.key + s->arcs[i].delay);
    }
    found.cut = next > s->survey->budget / 2;
  }
  s->left -= work / PROBE_WORK;
  tick(s, work);
  return found;
}

/* Gives the probe's nodes its excess, since each lies on the way to it. */
static bool probe_is_huge(scout *s, const ts_errand *errand, int32_t place) {
  s->probes++;
  const outbreak found = spread(s, ts_draw(&s->stream), spot_at(s, place)->node,
                                spot_at(s, place)->step);
  const bool huge = found.cut && found.nodes > VAST * errand->largest;
  const double *size = huge ? s->survey->total : found.size;
  for (int32_t i = 0; i < found.nodes; i++) {
    spot *reached = spot_at(s, ((const entry *)s->queue.data)[i].spot);
    for (int32_t k = 0; k < 2; k++) {
      reached->excess[k] = fmax(size[k] - errand->room[k], 0);
    }
  }
  return huge;
}

/* Counts, with `chance`, what `excess` has beyond `credit`. */
static void count_excess(ts_findings *found, double chance,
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
static void pass_on(scout *s, spot from, double chance, ts_findings *found) {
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
    spot *to = place < 0 ? NULL : spot_at(s, place);
    if (to != NULL && to->visited) {
      count_excess(found, flow, to->excess, from.credit);
    } else if (to != NULL) {
      to->flow += flow;
      to->credit[0] += flow * from.credit[0];
      to->credit[1] += flow * from.credit[1];
      to->step = fmin(to->step, from.step + 1);
      push(s, (entry){to->flow, place});
    }
  }
  tick(s, 8 * (int64_t)(end - first));
}

static void visit_seeds(scout *s, ts_nodes seeds) {
  for (int32_t i = 0; i < seeds.count; i++) {
    const int32_t place = place_of(s, seeds.items[i]);
    *spot_at(s, place) = (spot){.node = seeds.items[i], .visited = true};
  }
}

/* Any way that is still open may lead to a huge outbreak too. */
static void count_open_ways(const scout *s, const double *excess,
                            ts_findings *found) {
  for (int32_t place = 1; place <= s->spot_count; place++) {
    const spot *open = spot_at(s, place);
    for (int32_t k = 0; k < 2 && !open->visited; k++) {
      found->excess[k] += open->flow * excess[k];
    }
  }
}

static void look_up(scout *s, const ts_errand *errand, ts_findings *found) {
  const int64_t budget = s->survey->budget;
  visit_seeds(s, errand->seeds);
  /* The seeds' own arcs have a budget apart, or hubs would use it all. */
  s->left = 8 * budget;
  for (int32_t i = 1; i <= errand->seeds.count; i++) {
    pass_on(s, *spot_at(s, i), 1, found);
  }
  s->left = budget;
  /* Chances never rise: around a cycle, flows would count one path twice. */
  double chance = 1;
  while (s->heap_count > 0 && s->left > 0) {
    const int32_t place = pop(s).spot;
    if (spot_at(s, place)->visited) {
      continue;
    }
    chance = fmin(chance, spot_at(s, place)->flow);
    const bool huge = chance * s->survey->runs < WELL_SEEN &&
                      spot_at(s, place)->probe == 0 &&
                      probe_is_huge(s, errand, place);
    spot *here = spot_at(s, place);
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
  found->horizon = s->left > 0 ? 0 : chance;
}

/* One run, in branches: what each node that a seed infects goes on to infect.
 * If it has many, and none is large, no run can be much smaller. */
static void look_down(scout *s, const ts_errand *errand, ts_findings *found) {
  const uint64_t world = ts_draw(&s->stream);
  ts_live_arc *first = s->seed_arcs;
  double sum[2] = {0};
  double largest[2] = {0};
  bool cut = false;
  visit_seeds(s, errand->seeds);
  s->probes++;
  for (int32_t i = 0; i < errand->seeds.count && !cut; i++) {
    int64_t work = 0;
    const int32_t count =
        ts_live_arcs(s->worlds, world, errand->seeds.items[i], first, &work);
    for (int32_t j = 0; j < count && !cut; j++) {
      const outbreak branch = spread(s, world, first[j].head, first[j].delay);
      cut = branch.cut;
      for (int32_t k = 0; k < 2; k++) {
        sum[k] += branch.size[k];
        largest[k] = fmax(largest[k], branch.size[k]);
      }
    }
    tick(s, work);
  }
  for (int32_t k = 0; k < 2 && !cut; k++) {
    found->floor[k] = fmax(sum[k] - LOST * largest[k], 0);
  }
}

typedef struct {
  scout **scouts;
  const ts_errand *errands;
  ts_findings *findings;
} mission;

static void run_errand(void *data, int32_t thread, int64_t unit) {
  const mission *all = data;
  scout *s = all->scouts[thread];
  const ts_errand *errand = all->errands + unit;
  ts_findings found = {0};
  s->stream = ts_stream_for(~s->survey->key, (uint64_t)unit);
  s->probes = 0;
  /* Where a run is larger than any probe can be, only worth can matter. */
  if (errand->largest < s->survey->budget ||
      s->survey->audience.worth != NULL) {
    look_up(s, errand, &found);
    forget(s);
  }
  if (errand->steady) {
    look_down(s, errand, &found);
    forget(s);
  }
  all->findings[unit] = found;
}

static scout *new_scout(ts_host *host, const scout *shared) {
  const ts_model *model = shared->model;
  const size_t nodes = (size_t)model->graph.nodes;
  scout *s = TS_NEW(host, scout, 1);
  *s = *shared;
  s->arcs = ts_live_arcs_new(host, s->worlds);
  s->seed_arcs = ts_live_arcs_new(host, s->worlds);
  s->place = TS_NEW(host, int32_t, nodes);
  for (int32_t i = 0; i < model->immune.count; i++) {
    s->place[model->immune.items[i]] = -1;
  }
  if (s->in_task) {
    ts_reserve(host, &s->spots, nodes + 1, sizeof(spot));
    ts_reserve(host, &s->queue, nodes + 1, sizeof(entry));
    ts_reserve(host, &s->heap, (size_t)ts_arcs(&model->graph) + 1,
               sizeof(entry));
  }
  return s;
}

void ts_scout(ts_host *host, const ts_model *model, const ts_survey *survey,
              const ts_errand *errands, int32_t count, ts_findings *findings) {
  const uint64_t mark = ts_mark(host);
  const ts_graph *graph = &model->graph;
  const bool small = ts_arcs(graph) < SMALL_GRAPH - graph->nodes;
  const int32_t threads = small ? ts_thread_count(host, count) : 1;
  scout shared = {
      .host = host, .model = model, .survey = survey, .in_task = threads > 1};
  shared.worlds = ts_worlds_new(host, model, false);
  shared.is_target = ts_flags(host, graph->nodes, survey->audience.targets);
  mission all = {TS_NEW(host, scout *, threads), errands, findings};
  for (int32_t thread = 0; thread < threads; thread++) {
    all.scouts[thread] = new_scout(host, &shared);
  }
  if (shared.in_task) {
    ts_parallel(host, count, 1, run_errand, &all);
  }
  for (int32_t i = 0; i < count && !shared.in_task; i++) {
    run_errand(&all, 0, i);
  }
  ts_release(host, mark);
}
