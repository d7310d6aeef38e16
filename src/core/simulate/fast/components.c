/* Where the model percolates, an outbreak is the union of its seeds'
 * components. An outbreak from each distinct seed in turn, without forgetting
 * the earlier outbreaks, finds each component once. A giant outbreak is then
 * explored once a run instead of once a set, and the sets are compared on equal
 * luck. */
#include "sparse.h"

#include <string.h>

enum { SLICE = 1 << 19 }; /* work between pauses */

/* One seed in each lane of a block. */
typedef struct {
  ts_size sizes[TS_BFS_LANES]; /* of its own outbreak */
  int32_t owner[TS_BFS_LANES]; /* the seed whose outbreak reached it */
  uint64_t owned;              /* lanes in which that is known */
  uint64_t accepted;           /* lanes */
  uint64_t counted;            /* lanes in which a set has its outbreak */
} seed_state;

typedef struct {
  const ts_job *job;
  ts_bfs *bfs;
  seed_state *seeds;
  int32_t lanes;
  int32_t seed; /* whose outbreak is under way */
} kernel;

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->bfs = ts_bfs_new(host, tables);
  own->seeds = TS_NEW(host, seed_state, job->seeds.count);
  return own;
}

static void begin_outbreak(kernel *own, int32_t seed) {
  own->seed = seed;
  if (seed < own->job->seeds.count) {
    own->seeds[seed].accepted =
        ts_bfs_seed(own->bfs, (ts_nodes){1, own->job->seeds.items + seed});
  }
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  own->lanes = lanes;
  for (int32_t i = 0; i < own->job->seeds.count; i++) {
    own->seeds[i].owned = 0;
  }
  ts_bfs_start(own->bfs, stream, lanes);
  begin_outbreak(own, 0);
}

static void claim_seeds(const kernel *own) {
  const ts_nodes seeds = own->job->seeds;
  for (int32_t later = own->seed; later < seeds.count; later++) {
    seed_state *seed = own->seeds + later;
    uint64_t fresh =
        ts_bfs_reached(own->bfs, seeds.items[later]) & ~seed->owned;
    seed->owned |= fresh;
    for (; fresh != 0; fresh &= fresh - 1) {
      seed->owner[__builtin_ctzll(fresh)] = own->seed;
    }
  }
}

/* Tells whether every seed has had its outbreak. */
static bool find_components(kernel *own) {
  for (int64_t work = 0; own->seed < own->job->seeds.count;) {
    if (work > SLICE || !ts_bfs_spread(own->bfs)) {
      return false;
    }
    const ts_outbreak outbreak = ts_bfs_outbreak(own->bfs);
    work += ts_outbreak_work(&outbreak);
    ts_measure_outbreak(own->job, outbreak, own->seeds[own->seed].sizes);
    claim_seeds(own);
    begin_outbreak(own, own->seed + 1);
  }
  return true;
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  if (!find_components(own)) {
    return false;
  }
  for (int32_t i = 0; i < own->job->seeds.count; i++) {
    own->seeds[i].counted = 0;
  }
  memset(sizes, 0, TS_BFS_LANES * sizeof(ts_size));
  const ts_nodes places = own->job->places[set];
  for (int32_t i = 0; i < places.count; i++) {
    const seed_state *seed = own->seeds + places.items[i];
    for (int32_t lane = 0; lane < own->lanes; lane++) {
      seed_state *owner = own->seeds + seed->owner[lane];
      const double fresh =
          (int32_t)((seed->accepted & ~owner->counted) >> lane & 1);
      owner->counted |= seed->accepted & UINT64_C(1) << lane;
      sizes[lane].targets += fresh * owner->sizes[lane].targets;
      sizes[lane].others += fresh * owner->sizes[lane].others;
      sizes[lane].hits += fresh * owner->sizes[lane].hits;
    }
  }
  return true;
}

/* Nodes are counted only for a single set, which is not run this way. */
const ts_methods ts_component_methods = {create, start, run, NULL, NULL};
