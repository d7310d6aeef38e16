#include "outbreaks.h"

#include "simulate/run.h"
#include "tuning.h"

/* The outbreaks of some consecutive worlds, end to end. */
typedef struct {
  ts_buffer list, cases, arcs;
  size_t count, case_count, arc_count;
  int64_t work;
} batch;

/* One thread's. */
typedef struct {
  ts_run *run;
  int32_t *places; /* of each node among the cases, or 0 */
  int32_t *firsts; /* of each case's arcs */
  int32_t *kept;   /* each case's place once pruned, or 0 */
  ts_buffer arcs;
  int32_t arc_count;
  uint64_t key;
} drawer;

typedef struct {
  ts_host *host;
  const ts_outbreak_design *design;
  drawer **drawers;
  batch *batches;
  int64_t batch_count;
  int64_t miss_work; /* of a visit to a node */
} job;

static bool add_arc(drawer *own, int32_t node, double time) {
  if (own->places[node] == 0) {
    return true;
  }
  ts_case_arc *arcs = ts_try_reserve(own->run->host, &own->arcs,
                                     (size_t)own->arc_count + 1, sizeof(*arcs));
  if (arcs != NULL) {
    arcs[own->arc_count++] =
        (ts_case_arc){own->places[node], (int32_t)fmin(time, INT32_MAX)};
  }
  return arcs != NULL;
}

static bool add_starts(drawer *own, ts_nodes sources) {
  bool room = true;
  for (int32_t i = 0; i < sources.count; i++) {
    room &= add_arc(own, sources.items[i], 0);
  }
  ts_outside outside = ts_outside_for(own->key);
  while (own->run->exposure && ts_next_outside(own->run->exposure, &outside)) {
    room &= add_arc(own, outside.node, outside.step);
  }
  return room;
}

/* In a log, a node that is infected later may use later contacts. Each is found
 * by asking again from the step of the last. Those after a recovery are left
 * out, so then the outbreak only guides the search. */
static bool add_arcs_of(drawer *own, int32_t node, double step) {
  ts_run *run = own->run;
  const ts_model *model = &run->worlds->model;
  const bool dated = !ts_has_live_edges(model);
  const bool again =
      dated && !model->geometric && model->period >= model->deadline;
  bool room = true;
  while (step < model->deadline) {
    const int32_t live = ts_live_arcs_at(run->worlds, own->key, node, step,
                                         run->arcs, &run->work);
    double wait = HUGE_VAL;
    for (int32_t i = 0; again && i < live; i++) {
      wait = fmin(wait, run->arcs[i].delay);
    }
    for (int32_t i = 0; i < live; i++) {
      const double delay = run->arcs[i].delay;
      if (delay <= wait && step + delay <= model->deadline) {
        room &= add_arc(own, run->arcs[i].head, delay + (dated ? step : 0));
      }
    }
    step += wait;
  }
  return room;
}

/* Numbers the cases that lead to a target, and gives their count. Most arcs run
 * forward, so a few passes from the end find them all. */
static int32_t prune(drawer *own, const double *values) {
  const ts_case_arc *arcs = own->arcs.data;
  const int32_t count = own->run->count;
  for (int32_t i = 1; i <= count; i++) {
    own->kept[i] = values[own->run->infections[i - 1].node] > 0;
  }
  for (bool more = true; more;) {
    more = false;
    for (int32_t i = count; i > 0; i--) {
      for (int32_t k = own->firsts[i]; !own->kept[i] && k < own->firsts[i + 1];
           k++) {
        own->kept[i] = own->kept[arcs[k].head];
        more |= own->kept[i] != 0;
      }
    }
  }
  int32_t size = 1;
  for (int32_t i = 1; i <= count; i++) {
    own->kept[i] = own->kept[i] ? size++ : 0;
  }
  return size;
}

static bool has_role(const ts_outbreak_design *design, uint64_t key,
                     int32_t node, uint8_t role) {
  return (design->roles->flags[node] & role) &&
         ts_vaccine_takes(design->efficacy, key, node);
}

/* A case's `vertex` is its node for now. */
static bool store(const job *all, drawer *own, batch *into, double value) {
  const ts_outbreak_design *design = all->design;
  const int32_t size = prune(own, design->values);
  ts_outbreak *list =
      ts_try_reserve(all->host, &into->list, into->count + 1, sizeof(*list));
  ts_case *cases =
      ts_try_reserve(all->host, &into->cases,
                     into->case_count + (size_t)size + 1, sizeof(*cases));
  ts_case_arc *arcs = ts_try_reserve(
      all->host, &into->arcs, into->arc_count + (size_t)own->arc_count + 1,
      sizeof(*arcs));
  if (list == NULL || cases == NULL || arcs == NULL) {
    return false;
  }
  const ts_case_arc *drawn = own->arcs.data;
  int32_t count = 0;
  for (int32_t i = 0; i <= own->run->count; i++) {
    if (i == 0) {
      cases[into->case_count++] = (ts_case){-1, 0, 0};
    } else if (own->kept[i] != 0) {
      const int32_t node = own->run->infections[i - 1].node;
      cases[into->case_count++] =
          (ts_case){has_role(design, own->key, node, TS_CANDIDATE) ? node : -1,
                    count, (float)design->values[node]};
    }
    for (int32_t k = own->firsts[i]; k < own->firsts[i + 1]; k++) {
      arcs[into->arc_count + (size_t)count] =
          (ts_case_arc){own->kept[drawn[k].head], drawn[k].time};
      count += own->kept[drawn[k].head] != 0;
    }
  }
  cases[into->case_count++] = (ts_case){-1, count, 0};
  into->arc_count += (size_t)count;
  list[into->count++] = (ts_outbreak){.size = size, .value = value};
  return true;
}

static bool draw_world(const job *all, drawer *own, batch *into) {
  const ts_outbreak_design *design = all->design;
  ts_run *run = own->run;
  const int32_t source =
      design->one_source ? ts_source_of(design->sources, own->key) : 0;
  const ts_nodes sources =
      design->one_source ? (ts_nodes){1, &source} : design->sources;
  ts_run_start(run, own->key, sources);
  while (!ts_run_spread(run)) {
  }
  run->work += 2 * all->miss_work * run->count;
  double value = 0;
  for (int32_t i = 0; i < run->count; i++) {
    value += design->values[run->infections[i].node];
  }
  if (value == 0) {
    return true;
  }
  for (int32_t i = 0; i < run->count; i++) {
    const int32_t node = run->infections[i].node;
    own->places[node] =
        has_role(design, own->key, node, TS_INCLUDED) ? 0 : i + 1;
  }
  own->arc_count = 0;
  bool room = add_starts(own, sources);
  for (int32_t i = 0; i < run->count; i++) {
    own->firsts[i + 1] = own->arc_count;
    room &= add_arcs_of(own, run->infections[i].node, run->infections[i].key);
  }
  own->firsts[run->count + 1] = own->arc_count;
  for (int32_t i = 0; i < run->count; i++) {
    own->places[run->infections[i].node] = 0;
  }
  run->work += TS_STORE_WORK * ((int64_t)run->count + own->arc_count);
  return room && store(all, own, into, value);
}

static void draw_batch(void *data, int32_t thread, int64_t unit) {
  const job *all = data;
  drawer *own = all->drawers[thread];
  batch into = {0};
  const int64_t before = own->run->work;
  bool room = true;
  for (int64_t world = unit; room && world < all->design->worlds;
       world += all->batch_count) {
    own->key = ts_hash(all->design->key, (uint64_t)world);
    room = draw_world(all, own, &into);
    own->run->work += TS_DRAW_WORK;
  }
  into.work = own->run->work - before;
  all->batches[unit] = into;
}

static void gather(ts_outbreaks *sample, const batch *part) {
  ts_case *cases = part->cases.data;
  const ts_case_arc *arcs = part->arcs.data;
  for (size_t i = 0; i < part->count; i++) {
    const ts_outbreak drawn = ((const ts_outbreak *)part->list.data)[i];
    sample->list[sample->count++] =
        (ts_outbreak){cases, arcs, sample->cases, drawn.size, drawn.value};
    sample->cases += (size_t)drawn.size;
    sample->largest =
        drawn.size > sample->largest ? drawn.size : sample->largest;
    arcs += cases[drawn.size].first_arc;
    cases += drawn.size + 1;
  }
  sample->work += (double)part->work;
  sample->bytes += (double)(part->case_count * TS_CASE_BYTES +
                            part->arc_count * sizeof(ts_case_arc));
}

/* The vertices are the nodes that are `kept` or in any outbreak. */
static void number_vertices(ts_host *host, ts_outbreaks *sample, const job *all,
                            ts_nodes kept) {
  const ts_roles *roles = all->design->roles;
  int32_t *vertex_of = TS_NEW(host, int32_t, all->design->model->graph.nodes);
  ts_hyperedges none = {0};
  ts_nodes nodes = {0, NULL};
  for (int32_t pass = 0; pass < 2; pass++) {
    for (int64_t unit = 0; unit < all->batch_count; unit++) {
      ts_case *cases = all->batches[unit].cases.data;
      for (size_t i = 0; i < all->batches[unit].case_count; i++) {
        if (cases[i].vertex >= 0 && pass == 0) {
          vertex_of[cases[i].vertex] = 1;
        } else if (cases[i].vertex >= 0) {
          cases[i].vertex = vertex_of[cases[i].vertex];
        }
      }
      ts_tick(host, (int64_t)all->batches[unit].case_count);
    }
    if (pass == 0) {
      nodes = ts_list_vertices(host, roles, &none, kept, vertex_of);
    }
  }
  sample->cover = ts_cover_new(host, roles, 1, &none, nodes, vertex_of);
}

ts_outbreaks ts_draw_outbreaks(ts_host *host, const ts_outbreak_design *design,
                               ts_nodes kept) {
  const ts_model *model = design->model;
  const ts_worlds *worlds = ts_worlds_new(host, model, false);
  const ts_exposure *exposure = ts_exposure_new(host, model);
  const size_t room = (size_t)model->graph.nodes + 2;
  const int32_t batches =
      design->worlds < TS_BATCHES ? design->worlds : TS_BATCHES;
  const int32_t threads = ts_thread_count(host, batches);
  job all = {host,
             design,
             TS_NEW(host, drawer *, threads),
             TS_NEW(host, batch, batches),
             batches,
             (int64_t)fmin((double)room / TS_NODES_A_MISS, TS_MISS_WORK)};
  for (int32_t i = 0; i < threads; i++) {
    all.drawers[i] = TS_NEW(host, drawer, 1);
    *all.drawers[i] = (drawer){.run = ts_run_new(host, worlds, exposure, false),
                               .places = TS_NEW(host, int32_t, room),
                               .firsts = TS_NEW(host, int32_t, room),
                               .kept = TS_NEW(host, int32_t, room)};
  }
  ts_parallel(host, batches, 1, draw_batch, &all);
  size_t count = 0;
  for (int32_t i = 0; i < batches; i++) {
    count += all.batches[i].count;
  }
  ts_outbreaks sample = {.list = TS_NEW(host, ts_outbreak, count),
                         .worlds = design->worlds,
                         .deadline = model->deadline,
                         .dated = !ts_has_live_edges(model)};
  for (int32_t i = 0; i < batches; i++) {
    gather(&sample, all.batches + i);
    ts_free(host, all.batches[i].list.data);
  }
  number_vertices(host, &sample, &all, kept);
  return sample;
}
