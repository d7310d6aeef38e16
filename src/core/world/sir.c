/* The SIR process in discrete time.
 *
 * Every arc has a uniform number, and is live if that is small enough. Where
 * few are, a geometric jump finds the next arc whose number is below the node's
 * largest chance, and only that one is looked at (Guo, Wang, Wei and Chen
 * 2020). */
#include "live_edges.h"

/* A jump costs a logarithm, which is about this many plain coins. */
enum { JUMP = 6 };

typedef struct {
  double chance; /* the largest among a node's arcs */
  double hazard; /* -log(1 - chance) */
} ceiling;

static ceiling ceiling_of(const ts_model *model, int32_t first, int32_t end) {
  double chance = 0;
  for (int32_t arc = first; arc < end; arc++) {
    chance = model->chances[arc] > chance ? model->chances[arc] : chance;
  }
  return (ceiling){chance, -ts_log1p(-chance)};
}

/* A ceiling for each node, or one for all. */
static const void *prepare(ts_host *host, const ts_worlds *worlds) {
  const ts_model *model = &worlds->model;
  const ts_graph *graph = &model->graph;
  ceiling *ceilings = TS_NEW(host, ceiling, model->per_arc ? graph->nodes : 1);
  ceilings[0] = ceiling_of(model, 0, !model->per_arc);
  for (int32_t node = 0; model->per_arc && node < graph->nodes; node++) {
    ceilings[node] =
        ceiling_of(model, graph->offsets[node], graph->offsets[node + 1]);
    ts_tick(host, 4 + ts_degree(graph, node));
  }
  return ceilings;
}

static int32_t toss_each(const ts_worlds *worlds, ts_stream stream,
                         int32_t node, double period, ts_live_arc *arcs) {
  const ts_model *model = &worlds->model;
  int32_t count = 0;
  for (int32_t arc = model->graph.offsets[node],
               end = model->graph.offsets[node + 1];
       arc < end; arc++) {
    const double uniform = ts_uniform(ts_draw(&stream));
    const double chance = ts_chance(model, arc);
    const double delay = period == 1
                             ? uniform < chance
                             : ts_first_success(uniform, chance, period);
    arcs[count] = (ts_live_arc){model->graph.heads[arc], delay};
    count += delay > 0;
  }
  return count;
}

static int32_t jump(const ts_worlds *worlds, ts_stream stream, int32_t node,
                    double period, ceiling most, ts_live_arc *arcs) {
  const ts_model *model = &worlds->model;
  const double hazard = most.hazard * period;
  const int32_t end = model->graph.offsets[node + 1];
  int32_t count = 0;
  for (int32_t arc = model->graph.offsets[node]; arc < end; arc++) {
    const double uniform = ts_uniform(ts_draw(&stream));
    /* The first test spares most logarithms: -log(1 - u) is at least u. */
    const double reach = hazard * (end - arc);
    const double skipped = uniform < reach ? -ts_log(1 - uniform) : reach;
    if (skipped >= reach) {
      break;
    }
    const int32_t passed = (int32_t)fmin(skipped / hazard, end - arc - 1);
    arc += passed;
    const double chance = ts_chance(model, arc);
    double delay = 1;
    if (chance < most.chance) {
      const double below = period == 1 ? most.chance : -ts_expm1(-hazard);
      delay = ts_first_success(below * ts_uniform(ts_draw(&stream)), chance,
                               period);
    } else if (worlds->timed) {
      /* What is left of the jump is the wait on this arc. */
      const double wait = fmax(skipped - passed * hazard, 0) / most.hazard;
      delay = fmin(1 + floor(wait), period);
    }
    arcs[count] = (ts_live_arc){model->graph.heads[arc], delay};
    count += delay > 0;
  }
  return count;
}

/* Seen from the receiver, each arc has the period of its own sender. The
 * leading zeros of that draw bound the period, which rules out most arcs. */
static int32_t from_random_periods(const ts_worlds *worlds, uint64_t key,
                                   int32_t node, ts_live_arc *arcs) {
  const ts_model *model = &worlds->model;
  const double steps_a_bit = 0.6932 / worlds->recovery_hazard; /* log(2) */
  ts_stream stream = ts_stream_for(~key, (uint64_t)node);
  int32_t count = 0;
  for (int32_t arc = model->graph.offsets[node];
       arc < model->graph.offsets[node + 1]; arc++) {
    const int32_t sender = model->graph.heads[arc];
    const uint64_t draw = ts_hash(key, (uint64_t)sender);
    const double uniform = ts_uniform(ts_draw(&stream));
    const double chance = ts_chance(model, arc);
    const double longest = 1 + steps_a_bit * (1 + __builtin_clzll(draw | 1));
    if (uniform < chance * longest) {
      const double delay = ts_first_success(
          uniform, chance, ts_geometric(draw, -worlds->recovery_hazard));
      arcs[count] = (ts_live_arc){sender, delay};
      count += delay > 0;
    }
  }
  return count;
}

static int32_t arcs_out(const ts_worlds *worlds, uint64_t key, int32_t node,
                        double step, ts_live_arc *arcs, int64_t *work) {
  (void)step;
  const ts_model *model = &worlds->model;
  const int64_t degree = ts_degree(&model->graph, node);
  const ceiling *ceilings = worlds->tables;
  ts_stream stream = ts_stream_for(key, (uint64_t)node);
  const double period =
      model->geometric
          ? ts_geometric(ts_draw(&stream), -worlds->recovery_hazard)
          : model->period;
  const ceiling most = ceilings[model->per_arc ? node : 0];
  const double jumps = 0.5 + (double)degree * most.hazard * period;
  if (JUMP * jumps < (double)degree) {
    *work += (int64_t)(TS_COIN_WORK * JUMP * jumps);
    return jump(worlds, stream, node, period, most, arcs);
  }
  *work += TS_COIN_WORK * degree;
  return toss_each(worlds, stream, node, period, arcs);
}

static int32_t arcs_in(const ts_worlds *worlds, uint64_t key, int32_t node,
                       double step, ts_live_arc *arcs, int64_t *work) {
  if (!worlds->model.geometric) {
    return arcs_out(worlds, key, node, step, arcs, work);
  }
  *work += (int64_t)ts_degree(&worlds->model.graph, node) * 3 * TS_COIN_WORK;
  return from_random_periods(worlds, key, node, arcs);
}

const ts_rules ts_sir = {.name = "sir",
                         .prepare = prepare,
                         .arcs_out = arcs_out,
                         .arcs_in = arcs_in};
