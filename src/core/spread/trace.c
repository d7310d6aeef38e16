/* Each arc out of an infected node draws the step of its first success, and
 * the earliest to arrive infects: Dijkstra's search on random delays. A random
 * fraction added to each step makes simultaneous sources equally likely. */
#include "trace.h"

typedef struct {
  double time;
  int32_t node;
  int32_t source;
} arrival;

typedef struct {
  ts_host *host;
  const ts_model *model;
  ts_stream stream;
  int32_t *last_run; /* from 1, in which each node was infected */
  ts_buffer heap;
  size_t waiting;
  ts_buffer events;
  size_t count;
} tracer;

static void push(tracer *state, arrival item) {
  arrival *heap = ts_reserve(state->host, &state->heap, state->waiting + 1,
                             sizeof(arrival));
  size_t place = state->waiting++;
  for (; place > 0 && heap[(place - 1) / 2].time > item.time;
       place = (place - 1) / 2) {
    heap[place] = heap[(place - 1) / 2];
  }
  heap[place] = item;
}

static arrival pop(tracer *state) {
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

static void infect(tracer *state, int32_t run, arrival item) {
  const ts_graph *graph = &state->model->graph;
  const double step = floor(item.time);
  const double period = ts_period(state->model, ts_draw(&state->stream));
  ts_event *events = ts_reserve(state->host, &state->events, state->count + 1,
                                sizeof(ts_event));
  events[state->count++] =
      (ts_event){step, step + period, run, item.node, item.source};
  state->last_run[item.node] = run + 1;
  for (int32_t arc = graph->offsets[item.node];
       arc < graph->offsets[item.node + 1]; arc++) {
    const double chance = ts_chance(state->model, arc);
    if (state->last_run[graph->heads[arc]] <= run && chance > 0) {
      const double delay =
          ts_geometric(ts_draw(&state->stream), log1p(-chance));
      if (delay <= period) {
        const double time =
            step + delay + ts_uniform(ts_draw(&state->stream)) / 2;
        push(state, (arrival){time, graph->heads[arc], item.node});
      }
    }
  }
  ts_tick(state->host, 4 + 4 * (int64_t)ts_degree(graph, item.node));
}

ts_history ts_trace(ts_host *host, const ts_model *model, ts_nodes seeds,
                    int32_t runs, uint64_t key, size_t most) {
  tracer state = {.host = host,
                  .model = model,
                  .last_run = TS_NEW(host, int32_t, model->graph.nodes)};
  for (int32_t i = 0; i < model->immune.count; i++) {
    state.last_run[model->immune.items[i]] = INT32_MAX;
  }
  for (int32_t run = 0; run < runs && state.count <= most; run++) {
    host->progress = (double)run / runs;
    state.stream = ts_stream_for(key, (uint64_t)run);
    for (int32_t i = 0; i < seeds.count; i++) {
      infect(&state, run, (arrival){0, seeds.items[i], -1});
    }
    while (state.waiting > 0 && state.count <= most) {
      const arrival next = pop(&state);
      if (state.last_run[next.node] <= run) {
        infect(&state, run, next);
      }
      ts_tick(host, 4);
    }
  }
  return (ts_history){state.events.data, state.count};
}
