#include "sparse_model.h"

#include "sparse_masks.h"

/* The mean periods at which drawing one costs as much as its rounds do, with
 * one chance and with one for each arc. */
static const double SHORT_PERIOD[] = {7, 64};

static const int8_t *top_bytes(ts_host *host, const ts_sparse_model *rules) {
  const int32_t arcs = ts_arcs(&rules->model->graph);
  int8_t *tops = TS_NEW(host, int8_t, (size_t)arcs + TS_MOST_BYTES);
  for (int32_t arc = 0; arc < arcs; arc++) {
    const int32_t top = (int32_t)(ts_try_threshold(rules, arc) >> TS_BELOW_TOP);
    tops[arc] = (int8_t)((top < 255 ? top : 255) - 128);
    ts_tick(host, 1);
  }
  return tops;
}

static uint32_t shorten(uint64_t bound) {
  return (uint32_t)((bound + (UINT64_C(1) << 31)) >> 32);
}

/* One to one: Wellons's triple32. */
static uint32_t scramble(uint32_t x) {
  x = (x ^ x >> 17) * 0xed5ad4bbU;
  x = (x ^ x >> 11) * 0xac4c1b51U;
  x = (x ^ x >> 15) * 0x31848babU;
  return x ^ x >> 14;
}

/* Both ends are rounded, so the slots into a node still meet exactly. */
static ts_short_slots short_slots(ts_host *host, const ts_model *model) {
  const int32_t arcs = ts_arcs(&model->graph);
  const size_t room = (size_t)arcs + TS_SLOTS;
  const ts_short_slots result = {TS_NEW(host, uint32_t, room),
                                 TS_NEW(host, uint32_t, room),
                                 TS_NEW(host, uint32_t, room)};
  uint64_t *given = TS_NEW(host, uint64_t, model->graph.nodes);
  for (int32_t arc = 0; arc < arcs; arc++) {
    const int32_t head = model->graph.heads[arc];
    result.heads[arc] = scramble((uint32_t)head);
    result.starts[arc] = shorten(given[head]);
    given[head] += ts_threshold(ts_chance(model, arc));
    result.ends[arc] = shorten(given[head]);
    ts_tick(host, 1);
  }
  ts_free(host, given);
  return result;
}

const ts_sparse_model *ts_sparse_model_new(ts_host *host,
                                           const ts_model *model) {
  const bool timed = isfinite(model->deadline);
  const bool known =
      model->rules == &ts_sir || model->rules == &ts_linear_threshold;
  if (!known ||
      (timed && fmin(model->period, model->deadline) > TS_MOST_ROUNDS)) {
    return NULL;
  }
  const bool stepwise =
      timed ||
      (model->geometric && model->period <= SHORT_PERIOD[model->per_arc]);
  ts_sparse_model *rules = TS_NEW(host, ts_sparse_model, 1);
  *rules = (ts_sparse_model){.model = model,
                             .steps = stepwise ? 1 : model->period,
                             .rounds = stepwise ? model->period : 1};
  if (stepwise && model->geometric) {
    rules->staying = ts_threshold(1 - 1 / model->period);
  }
  if (model->rules == &ts_linear_threshold) {
    rules->decision = TS_BY_SLOT;
    rules->slots = short_slots(host, model);
  } else if (model->geometric && !stepwise) {
    rules->decision = TS_BY_PERIOD;
    rules->log_staying = ts_log1p(-1 / model->period);
    rules->log_failing = model->per_arc ? 0 : ts_log1p(-model->chances[0]);
  } else if (model->per_arc) {
    rules->decision = TS_BY_BYTE;
    rules->tops = top_bytes(host, rules);
  } else {
    rules->decision = TS_BY_COIN;
    rules->threshold = ts_try_threshold(rules, 0);
  }
  return rules;
}
