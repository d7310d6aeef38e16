/* The SIR process in discrete time. */
#ifndef TS_MODEL_H
#define TS_MODEL_H

#include "base/random.h"
#include "graph/graph.h"

typedef struct {
  ts_graph graph;
  const double *chances; /* of passing an infection on in one step */
  bool per_arc;          /* else chances[0] holds for every arc */
  double period;         /* steps that a node is infectious, on average */
  bool geometric;        /* else every period is the same */
  bool symmetric;        /* every arc has one back, with the same chance */
  ts_nodes immune;
  /* The linear threshold model: the chances are weights, and each node keeps at
   * most one arc in, with the arc's weight as its chance. The period is 1. */
  bool threshold;
  double deadline; /* the last step with infections; seeds are step 0 */
} ts_model;

/* Whom an outbreak should reach, and what each infection counts for. */
typedef struct {
  ts_nodes targets;
  const double *worth; /* a target's value, another node's harm; NULL for 1 */
} ts_audience;

static inline double ts_chance(const ts_model *model, int32_t arc) {
  return model->chances[model->per_arc ? arc : 0];
}

/* One node's infectious period. */
static inline double ts_period(const ts_model *model, uint64_t draw) {
  return model->geometric ? ts_geometric(draw, ts_log1p(-1 / model->period))
                          : model->period;
}

/* The chance that `arc` passes an infection on within `period` steps. */
static inline double ts_transmissibility(const ts_model *model, int32_t arc,
                                         double period) {
  const double chance = ts_chance(model, arc);
  return period == 1 ? chance : -ts_expm1(period * ts_log1p(-chance));
}

/* Whether final outbreaks are the components of one undirected percolation. */
static inline bool ts_percolates(const ts_model *model) {
  return model->symmetric && !model->geometric && !model->threshold &&
         isinf(model->deadline);
}

/* The arcs that have a chance and lead to no immune node: the model's own graph
 * if all do. O(M). */
ts_graph ts_open_arcs(ts_host *host, const ts_model *model);

/* The threshold model's live arcs. Each node draws one number, and the arcs
 * into it share out the range of that number by their weights. */
typedef struct {
  uint64_t start;
  uint64_t width;
} ts_slot;

/* A slot for each arc. O(N + M). */
const ts_slot *ts_arc_slots(ts_host *host, const ts_model *model);

static inline bool ts_in_slot(uint64_t draw, ts_slot slot) {
  return (draw >> 1) - slot.start < slot.width;
}

#endif
