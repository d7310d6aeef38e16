/* Each arc out of an infected node draws the step of its first success, and
 * the earliest to arrive infects: Dijkstra's search on random delays. A random
 * fraction added to each step makes simultaneous sources equally likely. */
#include "trace.h"

typedef struct {
  double time;
  int32_t node;
  int32_t source;
} arrival;

struct ts_tracer {
  ts_host *host;
  const ts_model *model;
  const ts_slot *slots; /* of the threshold model, else NULL */
  uint64_t node_key;    /* of the draws that fall in them */
  ts_stream stream;
  int32_t run;
  uint8_t *infected; /* or immune */
  ts_buffer heap;
  size_t waiting;
  ts_buffer events;
  size_t count;
};

static void push(ts_tracer *state, arrival item) {
  arrival *heap = ts_reserve(state->host, &state->heap, state->waiting + 1,
                             sizeof(arrival));
  size_t place = state->waiting++;
  for (; place > 0 && heap[(place - 1) / 2].time > item.time;
       place = (place - 1) / 2) {
    heap[place] = heap[(place - 1) / 2];
  }
  heap[place] = item;
}

static arrival pop(ts_tracer *state) {
  arrival *heap = state->heap.data;
  const arrival first = heap[0];
  const arrival last = heap[--state->waiting];
  size_t place = 0;
  for (size_t child = 1; child < state->waiting; child = 2 * place + 1) {
    child +=
        child + 1 < state->waiting && heap[child + 1].time < heap[child].time;
    if (heap[child].time >= last.time) {
      break;
    }
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = last;
  return first;
}

/* The steps until `arc` first passes an infection on: perhaps for ever. */
static double draw_delay(ts_tracer *state, int32_t arc) {
  if (state->slots != NULL) {
    const uint64_t head = (uint64_t)state->model->graph.heads[arc];
    return ts_in_slot(ts_hash(state->node_key, head), state->slots[arc])
               ? 1
               : HUGE_VAL;
  }
  const double chance = ts_chance(state->model, arc);
  return chance > 0 ? ts_geometric(ts_draw(&state->stream), ts_log1p(-chance))
                    : HUGE_VAL;
}

static void infect(ts_tracer *state, arrival item) {
  const ts_graph *graph = &state->model->graph;
  const double step = floor(item.time);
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
      const double time =
          step + delay + ts_uniform(ts_draw(&state->stream)) / 2;
      push(state, (arrival){time, graph->heads[arc], item.node});
    }
    ts_tick(state->host, 4);
  }
  ts_tick(state->host, 4);
}

/* Adds the events of one run, until there are more than `most` in all. */
static void add_run(ts_tracer *state, ts_nodes seeds, ts_stream stream,
                    size_t most) {
  const size_t first = state->count;
  state->stream = stream;
  state->node_key = ts_draw(&state->stream);
  for (int32_t i = 0; i < seeds.count; i++) {
    infect(state, (arrival){0, seeds.items[i], -1});
  }
  while (state->waiting > 0 && state->count <= most) {
    const arrival next = pop(state);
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

ts_tracer *ts_tracer_new(ts_host *host, const ts_model *model) {
  ts_tracer *state = TS_NEW(host, ts_tracer, 1);
  state->host = host;
  state->model = model;
  state->slots = model->threshold ? ts_arc_slots(host, model) : NULL;
  state->infected = ts_flags(host, model->graph.nodes, model->immune);
  return state;
}

ts_history ts_trace_run(ts_tracer *tracer, ts_nodes seeds, ts_stream stream) {
  tracer->count = 0;
  add_run(tracer, seeds, stream, SIZE_MAX);
  return (ts_history){tracer->events.data, tracer->count};
}

ts_history ts_trace(ts_host *host, const ts_model *model, ts_nodes seeds,
                    int32_t runs, uint64_t key, size_t most) {
  ts_tracer *state = ts_tracer_new(host, model);
  for (; state->run < runs && state->count <= most; state->run++) {
    host->progress = (double)state->run / runs;
    add_run(state, seeds, ts_stream_for(key, (uint64_t)state->run), most);
  }
  return (ts_history){state->events.data, state->count};
}
