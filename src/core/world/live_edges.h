/* Live-edge graphs, for every model, drawn one node at a time.
 *
 * A world fixes which arcs would pass an infection on, and after how many
 * steps. An outbreak is then whatever its seeds reach along live arcs by the
 * deadline. A world is never stored: a node's live arcs are a function of the
 * world's key and the node, so all searches with one key see the same world.
 * The worlds of the reversed model have the same law as the forward ones, but
 * are other worlds. Immunity is left to the search, and starts.h has a
 * world's starts. */
#ifndef TS_LIVE_EDGES_H
#define TS_LIVE_EDGES_H

#include "model.h"

/* What the draws need, worked out once. Threads share it. */
typedef struct ts_worlds ts_worlds;

typedef struct {
  int32_t head;
  double delay; /* in steps; may be 1 for all if there is no deadline */
} ts_live_arc;

/* If `reversed`, the model's graph and chances have every arc turned round,
 * and a node's arcs lead to those that could infect it. O(N + M), or O(N) with
 * one chance for all arcs. */
const ts_worlds *ts_worlds_new(ts_host *host, const ts_model *model,
                               bool reversed);

/* Room for the live arcs of any one node. */
ts_live_arc *ts_live_arcs_new(ts_host *host, const ts_worlds *worlds);

/* Writes the live arcs of `node` in the world `key`, and gives their number.
 * Adds its cost to `work`, in steps of about a nanosecond. */
int32_t ts_live_arcs(const ts_worlds *worlds, uint64_t key, int32_t node,
                     ts_live_arc *arcs, int64_t *work);

#endif
