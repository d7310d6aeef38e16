/* Each arc out of an infected node draws the step of its first success, and
 * the earliest to arrive infects: Dijkstra's search on random delays. A random
 * fraction added to each step makes simultaneous sources equally likely. */
#include "trace.h"

#include "base/heap.h"
#include "world/starts.h"

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_exposure *exposure;
  const ts_slot *slots; /* of the threshold model, else NULL */
  uint64_t world;       /* of the draws that fall in them, and of the starts */
  ts_stream stream;
  int32_t run;
  uint8_t *infected; /* or immune */
  ts_heap arrivals;
  ts_buffer events;
  size_t count;
} tracer;

static void arrive(tracer *state, double step, int32_t node, int32_t source) {
  const double time = step + ts_uniform(ts_draw(&state->stream)) / 2;
  ts_reserve(state->host, &state->arrivals.entries, state->arrivals.count + 1,
             sizeof(ts_heap_entry));
  ts_heap_push(&state->arrivals, (ts_heap_entry){time, node, source});
}

/* The steps until `arc` first passes an infection on: perhaps for ever. */
static double draw_delay(tracer *state, int32_t arc) {
  if (state->slots != NULL) {
    const uint64_t head = (uint64_t)state->model->graph.heads[arc];
    return ts_in_slot(ts_hash(state->world, head), state->slots[arc])
               ? 1
               : HUGE_VAL;
  }
  const double chance = ts_chance(state->model, arc);
  return chance > 0 ? ts_geometric(ts_draw(&state->stream), ts_log1p(-chance))
                    : HUGE_VAL;
}

static void infect(tracer *state, ts_heap_entry item) {
  const ts_graph *graph = &state->model->graph;
  const double step = floor(item.key);
  const double period = ts_period(state->model, ts_draw(&state->stream));
  const double longest = fmin(period, state->model->deadline - step);
  ts_event *events = ts_reserve(state->host, &state->events, state->count + 1,
                                sizeof(ts_event));
  events[state->count++] =
      (ts_event){step, step + period, state->run, item.node, item.source};
  state->infected[item.node] = 1;
  for (int32_t arc = graph->offsets[item.node];
       arc < graph->offsets[item.node + 1] && longest >= 1; arc++) {
    const double delay =
        state->infected[graph->heads[arc]] ? HUGE_VAL : draw_delay(state, arc);
    if (delay <= longest && isfinite(delay)) {
      arrive(state, step + delay, graph->heads[arc], item.node);
    }
    ts_tick(state->host, 4);
  }
  ts_tick(state->host, 4);
}

/* Adds the events of one run, until there are more than `most` in all. */
static void add_run(tracer *state, ts_nodes seeds, ts_stream stream,
                    size_t most) {
  const size_t first = state->count;
  state->stream = stream;
  state->world = ts_draw(&state->stream);
  for (int32_t i = 0; i < seeds.count; i++) {
    if (ts_accepts(state->model, state->world, seeds.items[i])) {
      infect(state, (ts_heap_entry){0, seeds.items[i], -1});
    }
  }
  ts_outside outside = ts_outside_for(state->world);
  while (state->exposure != NULL &&
         ts_next_outside(state->exposure, &outside)) {
    arrive(state, outside.step, outside.node, -1);
    ts_tick(state->host, 16);
  }
  while (state->arrivals.count > 0 && state->count <= most) {
    const ts_heap_entry next = ts_heap_pop(&state->arrivals);
    if (!state->infected[next.node]) {
      infect(state, next);
    }
    ts_tick(state->host, 4);
  }
  const ts_event *events = state->events.data;
  for (size_t i = first; i < state->count; i++) {
    state->infected[events[i].node] = 0;
  }
}

ts_history ts_trace(ts_host *host, const ts_model *model, ts_nodes seeds,
                    int32_t runs, uint64_t key, size_t most) {
  tracer state = {.host = host, .model = model};
  state.exposure = ts_exposure_new(host, model);
  state.slots = model->threshold ? ts_arc_slots(host, model) : NULL;
  state.infected = ts_flags(host, model->graph.nodes, model->immune);
  for (; state.run < runs && state.count <= most; state.run++) {
    host->progress = (double)state.run / runs;
    add_run(&state, seeds, ts_stream_for(key, (uint64_t)state.run), most);
    ts_tick(host, 4 + seeds.count);
  }
  return (ts_history){state.events.data, state.count};
}
