/* A model of spread on one graph, in discrete time. */
#ifndef TS_MODEL_H
#define TS_MODEL_H

#include "base/random.h"
#include "graph/graph.h"

/* The chances that a run starts at a node. starts.h reads them. */
typedef struct {
  const double *accept; /* that a seed starts at all; NULL if all do */
  bool accept_per_node; /* else accept[0] holds for every node */
  /* That a node is infected from outside in one step; NULL for none. */
  const double *background;
  bool background_per_node; /* else the first `steps` hold for every node */
  int32_t steps;            /* chances for each node: 1, or the deadline */
  double most_background;
} ts_starts;

/* What makes one model differ from another: see live_edges.h. Each has a file.
 */
typedef struct ts_rules ts_rules;
extern const ts_rules ts_sir;
extern const ts_rules ts_linear_threshold;
extern const ts_rules ts_count_threshold;
extern const ts_rules ts_contact_log;

/* NULL if no model has that name. */
const ts_rules *ts_find_rules(const char *name);

/* Integers or doubles that only one model's two files know the meaning of. */
typedef struct {
  int64_t count;
  const void *values;
} ts_parameter;

typedef struct {
  const ts_rules *rules;
  const ts_parameter *parameters;
  ts_graph graph;
  const double *chances; /* of passing an infection on in one step */
  bool per_arc;          /* else chances[0] holds for every arc */
  double period;         /* mean steps for which a node is infectious */
  bool geometric;        /* else all periods are the same, perhaps infinite */
  bool symmetric;        /* every arc has one back, with the same chance */
  ts_nodes immune;
  double deadline; /* the last step with infections; seeds are step 0 */
  ts_starts starts;
} ts_model;

/* Whom an outbreak should reach, and what each infection counts for. */
typedef struct {
  ts_nodes targets;
  const double *worth; /* a target's value, another node's harm; NULL for 1 */
  /* Whether a set's seeds count for nothing: not in worth, nor as a hit, nor in
   * what the background alone infects, and even if they decline. */
  bool skips_seeds;
  /* The simulator adds up each group of nodes apart. */
  const int32_t *group; /* each node's, from 0; NULL for one group */
  int32_t groups;
} ts_audience;

static inline int32_t ts_groups(const ts_audience *audience) {
  return audience->group != NULL ? audience->groups : 1;
}

static inline int32_t ts_group_of(const ts_audience *audience, int32_t node) {
  return audience->group != NULL ? audience->group[node] : 0;
}

static inline double ts_chance(const ts_model *model, int32_t arc) {
  return model->chances[model->per_arc ? arc : 0];
}

/* A node's infectious period in the forward world `key`: the first draw of its
 * stream. */
static inline double ts_period(const ts_model *model, uint64_t key,
                               int32_t node) {
  return model->geometric
             ? ts_geometric(ts_hash(ts_hash(key, (uint64_t)node), 0),
                            ts_log1p(-1 / model->period))
             : model->period;
}

/* The chance that `arc` passes an infection on within `period` steps. */
static inline double ts_transmissibility(const ts_model *model, int32_t arc,
                                         double period) {
  const double chance = ts_chance(model, arc);
  return period == 1 || chance == 0 ? chance
                                    : -ts_expm1(period * ts_log1p(-chance));
}

/* The step of the first success, at the quantile `uniform`, of tries with one
 * `chance`. 0 if it comes after `steps`, which may be infinite. */
static inline double ts_first_success(double uniform, double chance,
                                      double steps) {
  if (uniform < chance) {
    return 1;
  }
  if (chance == 0 || uniform >= chance * steps) {
    return 0;
  }
  const double step = 1 + floor(ts_log1p(-uniform) / ts_log1p(-chance));
  return step <= steps ? step : 0;
}

/* Whether final outbreaks are the components of one undirected percolation. */
static inline bool ts_percolates(const ts_model *model) {
  return model->rules == &ts_sir && model->symmetric && !model->geometric &&
         isinf(model->deadline);
}

/* The arcs that have a chance and lead to no immune node: the model's own graph
 * if all do. O(M). */
ts_graph ts_open_arcs(ts_host *host, const ts_model *model);

#endif
