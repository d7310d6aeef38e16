/* Decides the arcs out of a batch of infected nodes, a piece of each node's
 * list at a time: a bit for each arc that is open. */
#ifndef TS_SPARSE_ARCS_H
#define TS_SPARSE_ARCS_H

#include "sparse_bfs.h"

enum {
  TS_BATCH = 256,               /* nodes */
  TS_LONGEST_PIECE = 63,        /* arcs */
  TS_MOST_PIECES = 3 * TS_BATCH /* from one ts_decide_arcs() */
};

/* For each piece: its open arcs, and its first arc beside the lane, as a node
 * is in a ts_infection. */
typedef struct {
  uint64_t *opens;
  uint64_t *firsts;
  size_t count;
} ts_pieces;

static inline uint64_t ts_beside_lane(uint64_t with_lane, uint32_t number) {
  return with_lane >> 32 << 32 | number;
}

typedef struct ts_decider ts_decider;

ts_decider *ts_decider_new(ts_host *host, const ts_sparse_model *rules);

/* Takes its draws from `stream`, which the caller may go on with. */
void ts_decider_start(ts_decider *decider, ts_stream *stream, int32_t lanes);

/* Whether any node of the last batch has arcs left. */
bool ts_has_arcs_left(const ts_decider *decider);

/* Adds some pieces that have an open arc to `pieces`, which start empty. They
 * are of a new batch of up to TS_BATCH `nodes`, or of the last one while it has
 * arcs left, and `count` must then be 0. Gives the number that it decided. */
size_t ts_decide_arcs(ts_decider *decider, const ts_infection *nodes,
                      size_t count, ts_pieces *pieces);

#endif
