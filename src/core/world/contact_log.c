/* SIR along a log of contacts. A world fixes which contacts would pass an
 * infection on, and an arc is live at the first of those within its sender's
 * period. A link's live contacts are the points of a Poisson process along its
 * hazards, so a link that has none costs one draw, however long the log.
 *
 * A root's sources come from following live contacts back in time. Without
 * recovery they are exact. With it, they are those with a chain of live
 * contacts in which no wait is longer than the waiting node's period. Every
 * outbreak goes along such chains, but a chain fails if a node on it was
 * infected earlier and has recovered. So the sources are then too many, and
 * never too few. */
#include "contact_log.h"

#include "base/heap.h"
#include "starts.h"

enum { LINK_WORK = 5, CONTACT_WORK = 40, HEAP_WORK = 60 };

/* No draw gives a wait this long, so it is as good as certain. */
static const double MOST_HAZARD = 64;

/* The contacts, by link and then by step. */
typedef struct {
  int32_t *links;   /* of each arc */
  int32_t *offsets; /* of each link's contacts */
  int32_t *steps;
  double *hazards; /* of each contact, with all the later ones of its link */
} timetable;

static const void *prepare(ts_host *host, const ts_worlds *worlds) {
  const ts_model *model = &worlds->model;
  const ts_contacts log = ts_contacts_of(model);
  timetable *table = TS_NEW(host, timetable, 1);
  *table =
      (timetable){TS_NEW(host, int32_t, ts_arcs(&model->graph)),
                  TS_NEW(host, int32_t, (size_t)log.links.count + 1),
                  ts_alloc_touched(host, (size_t)log.count, sizeof(int32_t)),
                  ts_alloc_touched(host, (size_t)log.count, sizeof(double))};
  for (int32_t i = 0; i < log.count; i++) {
    table->offsets[log.link[i] - 1]++;
    ts_tick(host, 1);
  }
  for (int32_t link = 0; link < log.links.count; link++) {
    const int32_t from = log.links.from[link] - 1;
    const int32_t to = log.links.to[link] - 1;
    if (model->symmetric || !worlds->reversed) {
      table->links[ts_find_arc(&model->graph, from, to)] = link;
    }
    if (model->symmetric || worlds->reversed) {
      table->links[ts_find_arc(&model->graph, to, from)] = link;
    }
    table->offsets[link + 1] += table->offsets[link];
    ts_tick(host, 4);
  }
  double *later = TS_NEW(host, double, log.links.count);
  for (int32_t i = log.count; i-- > 0;) {
    const int32_t link = log.link[i] - 1;
    const int32_t place = --table->offsets[link];
    later[link] += fmin(log.hazard[i], MOST_HAZARD);
    table->steps[place] = log.step[i];
    table->hazards[place] = later[link];
    ts_tick(host, 1);
  }
  ts_free(host, later);
  return table;
}

/* The way through one link's live contacts. */
typedef struct {
  ts_stream stream;
  int32_t place, end;
} walk;

static inline walk walk_along(const timetable *table, uint64_t key,
                              int32_t arc) {
  const int32_t link = table->links[arc];
  return (walk){{key, TS_MODEL_DRAWS + ((uint64_t)link << 32)},
                table->offsets[link],
                table->offsets[link + 1]};
}

/* The step of the next one, or HUGE_VAL. */
static inline double next_live(const timetable *table, walk *way,
                               int64_t *work) {
  const double ahead = way->place < way->end ? table->hazards[way->place] : 0;
  const double uniform = ts_uniform(ts_draw(&way->stream));
  /* The first test spares most logarithms: -log(1 - u) is at least u. */
  const double left = uniform < ahead ? ahead + ts_log(1 - uniform) : 0;
  if (left <= 0) {
    *work += LINK_WORK;
    return HUGE_VAL;
  }
  for (int32_t span = way->end - way->place; span > 1; span -= span / 2) {
    way->place += table->hazards[way->place + span / 2] >= left ? span / 2 : 0;
  }
  *work += CONTACT_WORK;
  return table->steps[way->place++];
}

static int32_t arcs_out(const ts_worlds *worlds, uint64_t key, int32_t node,
                        double step, ts_live_arc *arcs, int64_t *work) {
  const ts_graph *graph = &worlds->model.graph;
  const double period = ts_period(&worlds->model, key, node);
  int32_t count = 0;
  for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
       arc++) {
    walk way = walk_along(worlds->tables, key, arc);
    double delay = 0;
    while (delay <= 0) {
      delay = next_live(worlds->tables, &way, work) - step;
    }
    arcs[count] = (ts_live_arc){graph->heads[arc], delay};
    count += delay <= period;
  }
  return count;
}

/* When a node has live contacts that lead on to a root. */
typedef struct {
  int32_t first, second; /* the earliest two steps so far, or 0 */
  bool root, source, immune;
} node_state;

typedef struct {
  ts_host *host;
  const ts_worlds *worlds;
  node_state *nodes;
  int32_t *met, *sources;
  int32_t met_count;
  ts_heap contacts; /* live, into the nodes met; the latest on top */
  uint64_t key;
  int64_t work;
} finder;

static void *new_finder(ts_host *host, const ts_worlds *worlds) {
  const ts_model *model = &worlds->model;
  const size_t nodes = (size_t)model->graph.nodes;
  finder *own = TS_NEW(host, finder, 1);
  *own = (finder){.host = host,
                  .worlds = worlds,
                  .nodes = TS_NEW(host, node_state, nodes),
                  .met = ts_alloc_unset(host, nodes, sizeof(int32_t)),
                  .sources = ts_alloc_unset(host, nodes, sizeof(int32_t))};
  for (int32_t i = 0; i < model->immune.count; i++) {
    own->nodes[model->immune.items[i]].immune = true;
  }
  return own;
}

/* Lists the live contacts into a new `node` up to the step `last`. If memory
 * runs out, the host knows. */
static void meet(finder *own, int32_t node, double last) {
  const ts_graph *graph = &own->worlds->model.graph;
  const timetable *table = own->worlds->tables;
  ts_heap *heap = &own->contacts;
  own->met[own->met_count++] = node;
  own->work += TS_NODE_WORK;
  for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
       arc++) {
    walk way = walk_along(table, own->key, arc);
    double step = next_live(table, &way, &own->work);
    while (step <= last &&
           ts_try_reserve(own->host, &heap->entries, heap->count + 1,
                          sizeof(ts_heap_entry))) {
      ts_heap_push(heap, (ts_heap_entry){-step, node, graph->heads[arc]});
      own->work += HEAP_WORK;
      step = next_live(table, &way, &own->work);
    }
  }
}

/* Whether infecting `node` at `step` would serve. Every later contact has been
 * seen. */
static bool serves(const finder *own, int32_t node, double step) {
  const node_state state = own->nodes[node];
  const double wait = (state.first > step ? state.first : state.second) - step;
  return state.root ||
         (wait > 0 && wait <= ts_period(&own->worlds->model, own->key, node));
}

/* Notes that `node` should be infected by `last`, for a contact just after. */
static void want(finder *own, int32_t node, double last, ts_sources *found) {
  const ts_model *model = &own->worlds->model;
  node_state *state = own->nodes + node;
  if (state->immune || state->first == last + 1 ||
      (state->root && state->source)) {
    return;
  }
  if (state->first == 0) {
    meet(own, node, last);
  }
  state->second = state->first;
  state->first = (int32_t)last + 1;
  if (!state->source && serves(own, node, 0)) {
    state->source = true;
    own->sources[found->nodes.count++] = node;
  }
  const double outside = ts_background_step(model, own->key, node);
  found->outside |= outside <= last && serves(own, node, outside);
}

static ts_sources find_sources(void *state, uint64_t key, ts_nodes roots,
                               int32_t most, int64_t *work) {
  finder *own = state;
  ts_sources found = {{0, own->sources}, false};
  own->key = key;
  for (int32_t i = 0; i < roots.count; i++) {
    own->nodes[roots.items[i]].root = true;
    want(own, roots.items[i], own->worlds->model.deadline, &found);
  }
  while (own->contacts.count > 0 && found.nodes.count < most &&
         !found.outside) {
    const ts_heap_entry contact = ts_heap_pop(&own->contacts);
    if (serves(own, contact.node, -contact.key)) {
      want(own, contact.source, -contact.key - 1, &found);
    }
  }
  while (own->met_count > 0) {
    own->nodes[own->met[--own->met_count]] = (node_state){0};
  }
  *work += own->work;
  own->work = 0;
  own->contacts.count = 0;
  return found;
}

const ts_rules ts_contact_log = {.name = "contact_log",
                                 .prepare = prepare,
                                 .arcs_out = arcs_out,
                                 .new_finder = new_finder,
                                 .find_sources = find_sources};
