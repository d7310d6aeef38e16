/* A set of vertices, with what each other vertex would add to it. Choosing or
 * dropping one costs the sizes of the hyperedges that only it covers. */
#ifndef TS_SELECTION_H
#define TS_SELECTION_H

#include "sample/cover.h"
#include "sample/tuning.h"

typedef struct ts_selection {
  ts_host *host;
  const ts_cover *cover;
  const ts_pool *pool;
  int32_t *set;
  int32_t size;
  int32_t *places; /* of each vertex in the set, from 1, or else 0 */
  int32_t *filled; /* seeds in each group */
  double spent;
  ts_outcome *totals; /* of each cell */

  /* A vertex has a slot for each cell that it adds to. */
  int32_t *first_slot; /* of each vertex */
  int32_t *cells;      /* of each slot */
  ts_outcome *gains;   /* of each slot, while its vertex is not chosen */
  bool *changed;       /* for each TS_BLOCK vertices: set if any gain did */

  bool dropped; /* set when a seed leaves */

  const int32_t *slots; /* for each of the cover's `vertices` */
  int32_t *counts;      /* of seeds in each hyperedge */
  int64_t work;

  /* NULL for a cover. Otherwise it is called once the set has changed, and
   * brings `totals`, `gains` and `changed` up to date: see averted.h. */
  void (*recount)(struct ts_selection *selection);
  void *counter;
} ts_selection;

/* Empty. */
ts_selection ts_selection_new(ts_host *host, const ts_cover *cover);

void ts_choose(ts_selection *selection, int32_t vertex);

/* The last seed takes its place in the set. */
void ts_drop(ts_selection *selection, int32_t vertex);

void ts_choose_set(ts_selection *selection, ts_nodes set);

/* What a vertex that is not chosen would add to the first `cells`. */
ts_outcome ts_gain(const ts_selection *selection, int32_t vertex,
                   int32_t cells);

static inline double ts_price_of(const ts_selection *selection,
                                 int32_t vertex) {
  return ts_price(selection->pool, selection->cover->nodes[vertex]);
}

static inline int32_t ts_quota_group(const ts_selection *selection,
                                     int32_t vertex) {
  return ts_pool_group(selection->pool, selection->cover->nodes[vertex]);
}

static inline bool ts_may_join(const ts_selection *selection, int32_t vertex) {
  const int32_t group = ts_quota_group(selection, vertex);
  return selection->places[vertex] == 0 &&
         selection->size < selection->pool->most &&
         selection->filled[group] < selection->pool->quotas[group] &&
         selection->spent + ts_price_of(selection, vertex) <=
             selection->pool->budget;
}

static inline void ts_count_work(ts_selection *selection, int64_t work) {
  selection->work += work;
  ts_tick(selection->host, work);
}

#endif
