/* Worlds, and the table of functions by which a model makes them.
 *
 * A world fixes all that is random. When a node is infected, some of its arcs
 * are live: each carries the infection to its head, after a delay. The head is
 * infected at the first arrival, or at a later one if the model says that it
 * needs more. A world is never stored: a node's live arcs are a function of the
 * world's key, the node and the step of its infection, so all searches with one
 * key see the same world. Immunity is left to the search, and starts.h has a
 * world's starts.
 *
 * If one arrival is enough and the step does not matter, the model has a
 * live-edge form: an outbreak is whatever its seeds reach along live arcs by
 * the deadline. The worlds of the reversed model then have the same law as the
 * forward ones, but are other worlds. */
#ifndef TS_LIVE_EDGES_H
#define TS_LIVE_EDGES_H

#include "model.h"

/* What the draws need, worked out once. Threads share it. */
typedef struct {
  ts_model model;
  bool reversed;
  bool timed; /* else every delay may be given as 1 */
  int32_t most_degree;
  double recovery_hazard;
  const void *tables; /* the model's own */
} ts_worlds;

typedef struct {
  int32_t head;
  double delay; /* in steps, from 1 */
} ts_live_arc;

/* Work is counted in steps of about a nanosecond. */
enum { TS_COIN_WORK = 2, TS_NODE_WORK = 10 };

/* Writes the live arcs of a `node` that is infected at `step`, at most one for
 * each of its arcs, and gives their number. Adds its cost to `work`. */
typedef int32_t (*ts_arc_rule)(const ts_worlds *worlds, uint64_t key,
                               int32_t node, double step, ts_live_arc *arcs,
                               int64_t *work);

/* Those who, as seeds, would infect any of some roots. */
typedef struct {
  ts_nodes nodes; /* roots first. They last until the next search. */
  bool outside;   /* whether the background does it without a seed */
} ts_sources;

struct ts_rules {
  const char *name; /* as in its R file */
  ts_arc_rule arcs_out;

  /* The rest may be NULL. */

  /* Gives the worlds' `tables`. */
  const void *(*prepare)(ts_host *host, const ts_worlds *worlds);
  /* The arrivals that `node` needs, from 1. */
  int32_t (*needs)(const ts_worlds *worlds, uint64_t key, int32_t node);
  /* For a live-edge form, with no delay above the period: in reversed worlds,
   * the arcs to those who would infect the node. */
  ts_arc_rule arcs_in;
  /* Without that form, the search can use these two, in reversed worlds. One
   * thread has one `finder`. The sources end at `most`, or with `outside`. */
  void *(*new_finder)(ts_host *host, const ts_worlds *worlds);
  ts_sources (*find_sources)(void *finder, uint64_t key, ts_nodes roots,
                             int32_t most, int64_t *work);
};

static inline bool ts_has_live_edges(const ts_model *model) {
  return model->rules->arcs_in != NULL;
}

/* If `reversed`, the model's graph and chances have every arc turned round.
 * O(N), and what the model's tables cost. */
ts_worlds *ts_worlds_new(ts_host *host, const ts_model *model, bool reversed);

/* Room for the live arcs of any one node. */
ts_live_arc *ts_live_arcs_new(ts_host *host, const ts_worlds *worlds);

/* For any model, in forward worlds. */
static inline int32_t ts_live_arcs_at(const ts_worlds *worlds, uint64_t key,
                                      int32_t node, double step,
                                      ts_live_arc *arcs, int64_t *work) {
  *work += TS_NODE_WORK;
  return worlds->model.rules->arcs_out(worlds, key, node, step, arcs, work);
}

/* For a live-edge form, in either direction. */
static inline int32_t ts_live_arcs(const ts_worlds *worlds, uint64_t key,
                                   int32_t node, ts_live_arc *arcs,
                                   int64_t *work) {
  const ts_rules *rules = worlds->model.rules;
  *work += TS_NODE_WORK;
  return (worlds->reversed ? rules->arcs_in
                           : rules->arcs_out)(worlds, key, node, 0, arcs, work);
}

#endif
