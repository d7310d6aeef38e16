#include "run.h"

enum {
  SLICE = 1 << 21, /* work between pauses */
  ARRIVAL_WORK = 10,
  HEAP_WORK = 60,
  CLOSED = -1
};

ts_run *ts_run_new(ts_host *host, const ts_worlds *worlds,
                   const ts_exposure *exposure, bool fair) {
  const ts_model *model = &worlds->model;
  const size_t nodes = (size_t)model->graph.nodes;
  ts_run *run = TS_NEW(host, ts_run, 1);
  *run =
      (ts_run){.infections = ts_alloc_unset(host, nodes, sizeof(ts_heap_entry)),
               .host = host,
               .worlds = worlds,
               .exposure = exposure,
               .fair = fair,
               .arcs = ts_live_arcs_new(host, worlds),
               .lacking = TS_NEW(host, int32_t, nodes),
               .met = ts_alloc_unset(host, nodes, sizeof(int32_t))};
  for (int32_t i = 0; i < model->immune.count; i++) {
    run->lacking[model->immune.items[i]] = CLOSED;
  }
  return run;
}

/* For `count` more calls of send(). */
static bool make_room(ts_run *run, size_t count) {
  const size_t size = sizeof(ts_heap_entry);
  return ts_try_reserve(run->host, &run->queue, run->queued + count, size) &&
         ts_try_reserve(run->host, &run->heap.entries, run->heap.count + count,
                        size);
}

static inline void send(ts_run *run, double step, int32_t node,
                        int32_t source) {
  if (run->lacking[node] == CLOSED || step > run->worlds->model.deadline) {
    return;
  }
  if (run->fair && step > 0) {
    step += ts_uniform(ts_draw(&run->ties)) / 2;
  }
  ts_heap_entry *queue = run->queue.data;
  if (run->taken == run->queued || queue[run->queued - 1].key <= step) {
    queue[run->queued++] = (ts_heap_entry){step, node, source};
    run->work += ARRIVAL_WORK;
  } else {
    ts_heap_push(&run->heap, (ts_heap_entry){step, node, source});
    run->work += HEAP_WORK;
  }
}

static inline ts_heap_entry take_earliest(ts_run *run) {
  const ts_heap_entry *next =
      (const ts_heap_entry *)run->queue.data + run->taken;
  const ts_heap_entry *top = run->heap.entries.data;
  if (run->taken == run->queued ||
      (run->heap.count > 0 && top->key < next->key)) {
    return ts_heap_pop(&run->heap);
  }
  run->taken++;
  return *next;
}

/* Tells whether this arrival infects its node. A start needs no others. */
static inline bool receive(ts_run *run, ts_heap_entry arrival) {
  const ts_rules *rules = run->worlds->model.rules;
  int32_t *lacking = run->lacking + arrival.node;
  if (*lacking == 0) {
    run->met[run->met_count++] = arrival.node;
    *lacking = rules->needs != NULL
                   ? rules->needs(run->worlds, run->world, arrival.node)
                   : 1;
  }
  if (*lacking == CLOSED || (arrival.source >= 0 && --*lacking > 0)) {
    return false;
  }
  *lacking = CLOSED;
  return true;
}

/* Gives false if memory runs out. */
static inline bool infect(ts_run *run, ts_heap_entry arrival) {
  const ts_worlds *worlds = run->worlds;
  const double step = run->fair ? floor(arrival.key) : arrival.key;
  run->infections[run->count++] =
      (ts_heap_entry){step, arrival.node, arrival.source};
  const int32_t live = step < worlds->model.deadline
                           ? ts_live_arcs_at(worlds, run->world, arrival.node,
                                             step, run->arcs, &run->work)
                           : 0;
  if (live > 0 && !make_room(run, (size_t)live)) {
    return false;
  }
  for (int32_t i = 0; i < live; i++) {
    send(run, step + (worlds->timed ? run->arcs[i].delay : 1),
         run->arcs[i].head, arrival.node);
  }
  return true;
}

void ts_run_start(ts_run *run, uint64_t world, ts_nodes seeds) {
  while (run->met_count > 0) {
    run->lacking[run->met[--run->met_count]] = 0;
  }
  run->count = 0;
  run->queued = run->taken = run->heap.count = 0;
  run->world = world;
  run->ties = ts_stream_for(world, TS_ACCEPT_DRAWS - 1);
  run->outside = ts_outside_for(world);
  run->exposing = run->exposure != NULL;
  const bool room = make_room(run, (size_t)seeds.count);
  for (int32_t i = 0; room && i < seeds.count; i++) {
    if (ts_accepts(&run->worlds->model, world, seeds.items[i])) {
      send(run, 0, seeds.items[i], -1);
    }
  }
}

void ts_run_protect(ts_run *run, int32_t node) {
  if (run->lacking[node] == 0) {
    run->met[run->met_count++] = node;
    run->lacking[node] = CLOSED;
  }
}

bool ts_run_spread(ts_run *run) {
  for (const int64_t pause = run->work + SLICE; run->work < pause;) {
    if (run->exposing) {
      run->exposing =
          make_room(run, 1) && ts_next_outside(run->exposure, &run->outside);
      if (run->exposing) {
        send(run, run->outside.step, run->outside.node, -1);
      }
    } else if (run->taken == run->queued && run->heap.count == 0) {
      return true;
    } else {
      const ts_heap_entry arrival = take_earliest(run);
      if (receive(run, arrival) && !infect(run, arrival)) {
        return true;
      }
    }
    run->work++;
  }
  return false;
}
