/* Outbreaks whose cost follows their size, in up to 64 lanes at once. One
 * thread uses one ts_flood. */
#ifndef TS_FLOOD_H
#define TS_FLOOD_H

#include "tries.h"

enum { TS_FLOOD_LANES = 64 };

typedef struct ts_flood ts_flood;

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
  int64_t pieces; /* of their lists of arcs, beyond the first */
  int64_t offers; /* open arcs */
} ts_wave;

/* In steps of a few nanoseconds. */
static inline int64_t ts_wave_work(const ts_wave *wave) {
  return wave->tries + wave->pieces + wave->offers;
}

ts_flood *ts_flood_new(ts_host *host, const ts_tries *tries);

/* Forgets all infections, and takes a new random stream. */
void ts_flood_start(ts_flood *flood, ts_stream stream, int32_t lanes);

/* Starts a wave from `seeds` in every lane. It spreads only to the nodes that
 * no wave has reached since ts_flood_start(). */
void ts_flood_seed(ts_flood *flood, ts_nodes seeds);

/* Spreads for some milliseconds, and tells whether the wave is over. If memory
 * runs out it is, and the host knows. */
bool ts_flood_spread(ts_flood *flood);

ts_wave ts_flood_wave(const ts_flood *flood);

/* The lanes in which `node` is infected, one bit each. */
uint64_t ts_flood_reached(const ts_flood *flood, int32_t node);

#endif
