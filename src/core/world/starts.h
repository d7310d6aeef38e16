/* Where and when a run starts.
 *
 * Each node has a chance of starting an outbreak at each step: at step 0 if it
 * is a seed, its chance of accepting; at each later step up to the deadline,
 * the background's. A node's start is the first of these to come about, and a
 * run infects whatever its starts reach in time. No start infects an immune
 * node; as with live arcs, that is left to the search.
 *
 * A world (live_edges.h) fixes its starts as it does its arcs: they are
 * functions of its key and the node, independent of the arcs and of each other,
 * and the same for the reversed model. In one world, what seeds add to the
 * background is what they reach and it does not. */
#ifndef TS_STARTS_H
#define TS_STARTS_H

#include "model.h"

static inline bool ts_may_decline(const ts_model *model) {
  return model->starts.accept != NULL;
}

/* If so, the deadline is finite. */
static inline bool ts_has_background(const ts_model *model) {
  return model->starts.background != NULL;
}

static inline double ts_accept_chance(const ts_model *model, int32_t node) {
  const ts_starts *starts = &model->starts;
  return starts->accept == NULL
             ? 1
             : starts->accept[starts->accept_per_node ? node : 0];
}

/* For a model with a background, and a `step` from 1 to the deadline. */
static inline double ts_background_chance(const ts_model *model, int32_t node,
                                          int32_t step) {
  const ts_starts *starts = &model->starts;
  const size_t first =
      starts->background_per_node ? (size_t)node * (size_t)starts->steps : 0;
  return starts->background[first + (starts->steps > 1 ? (size_t)step - 1 : 0)];
}

/* At least any node's chance that the background infects it by the deadline. */
static inline double ts_background_ceiling(const ts_model *model) {
  const double sum = model->starts.most_background * model->deadline;
  return !ts_has_background(model) ? 0 : sum < 1 ? sum : 1;
}

/* The first step at which the background infects `node`, at the quantile
 * `uniform`: HUGE_VAL if there is none by the deadline. For a model with a
 * background. O(1), or O(deadline) if that varies by step. */
double ts_background_quantile(const ts_model *model, int32_t node,
                              double uniform);

/* A model uses a world's draws below 2^31, and those from TS_MODEL_DRAWS. */
#define TS_ACCEPT_DRAWS (UINT64_C(1) << 32)
#define TS_BACKGROUND_DRAWS (UINT64_C(2) << 32)
#define TS_VACCINE_DRAWS (UINT64_C(3) << 32)
#define TS_MODEL_DRAWS (UINT64_C(4) << 32)

/* Whether immunizing `node` works, in the world `key`. `efficacy` has each
 * node's chance, or is NULL if it always does. */
static inline bool ts_vaccine_takes(const double *efficacy, uint64_t key,
                                    int32_t node) {
  return efficacy == NULL ||
         ts_uniform(ts_hash(key, TS_VACCINE_DRAWS + (uint64_t)node)) <
             efficacy[node];
}

/* One of some `sources`, at random. */
static inline int32_t ts_source_of(ts_nodes sources, uint64_t key) {
  return sources
      .items[ts_below(ts_hash(key, TS_VACCINE_DRAWS - 1), sources.count)];
}

/* Whether a seed at `node` accepts, in the world `key`. */
static inline bool ts_accepts(const ts_model *model, uint64_t key,
                              int32_t node) {
  return !ts_may_decline(model) ||
         ts_uniform(ts_hash(key, TS_ACCEPT_DRAWS + (uint64_t)node)) <
             ts_accept_chance(model, node);
}

/* The first step at which the background infects `node` in the world `key`, or
 * HUGE_VAL. For any model. */
static inline double ts_background_step(const ts_model *model, uint64_t key,
                                        int32_t node) {
  const double uniform =
      ts_uniform(ts_hash(key, TS_BACKGROUND_DRAWS + (uint64_t)node));
  return uniform < ts_background_ceiling(model)
             ? ts_background_quantile(model, node, uniform)
             : HUGE_VAL;
}

/* The nodes that the background can infect, for those who need all the starts
 * of a run without asking every node. Threads share it. */
typedef struct {
  const ts_model *model;
  ts_nodes nodes;        /* none is immune */
  const double *chances; /* of each, by the deadline */
  const double *hazards; /* of all those before each, and then of all */
} ts_exposure;

/* NULL without a background. O(N), and O(1) for each of its chances. */
const ts_exposure *ts_exposure_new(ts_host *host, const ts_model *model);

/* The first place, from `first` on, whose hazard takes the sum past `hazard`.
 * The number of nodes if there is none. O(log N). */
int32_t ts_exposed_at(const ts_exposure *exposure, int32_t first,
                      double hazard);

/* A start of the background, and the way to the next. These starts have the law
 * of ts_background_step(), but are not those of its worlds. */
typedef struct {
  ts_stream stream;
  int32_t passed; /* nodes */
  int32_t node;
  double step;
} ts_outside;

static inline ts_outside ts_outside_for(uint64_t key) {
  return (ts_outside){ts_stream_for(key, TS_BACKGROUND_DRAWS - 1), 0, 0, 0};
}

/* Moves to the next start, in the order of the nodes, if there is one. */
bool ts_next_outside(const ts_exposure *exposure, ts_outside *outside);

#endif
