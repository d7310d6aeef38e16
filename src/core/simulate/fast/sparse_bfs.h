/* Outbreaks whose cost follows their size, in up to 64 lanes at once. One
 * thread uses one ts_bfs. */
#ifndef TS_SPARSE_BFS_H
#define TS_SPARSE_BFS_H

#include "sparse_model.h"

enum { TS_BFS_LANES = 64 };

typedef struct ts_bfs ts_bfs;

/* A node and a lane in one word, which the hot loops handle best. */
typedef uint64_t ts_infection;

static inline uint32_t ts_node_of(ts_infection infection) {
  return (uint32_t)infection;
}

static inline uint32_t ts_lane_of(ts_infection infection) {
  return (uint32_t)(infection >> 32);
}

/* What has happened since the last seeding. Valid until the next. */
typedef struct {
  const ts_infection *infections;
  size_t count;
  int64_t rounds;
  int64_t tries;  /* by nodes */
  int64_t pieces; /* of their lists of arcs */
  int64_t offers; /* open arcs */
} ts_outbreak;

/* In steps of a few nanoseconds. */
static inline int64_t ts_outbreak_work(const ts_outbreak *outbreak) {
  return outbreak->pieces + outbreak->offers;
}

ts_bfs *ts_bfs_new(ts_host *host, const ts_sparse_model *rules);

/* Forgets all infections, and takes a new random stream. */
void ts_bfs_start(ts_bfs *bfs, ts_stream stream, int32_t lanes);

/* Starts an outbreak from `seeds`, each in the lanes where it accepts, and
 * gives those of the last. It spreads only to the nodes that no outbreak has
 * reached since ts_bfs_start(). */
uint64_t ts_bfs_seed(ts_bfs *bfs, ts_nodes seeds);

/* Spreads for some milliseconds, and tells whether the outbreak is over. If
 * memory runs out it is, and the host knows. */
bool ts_bfs_spread(ts_bfs *bfs);

ts_outbreak ts_bfs_outbreak(const ts_bfs *bfs);

/* The lanes in which `node` is infected, one bit each. */
uint64_t ts_bfs_reached(const ts_bfs *bfs, int32_t node);

#endif
