/* Every set of a block starts from the same stream, so equal sets get equal
 * results. */
#include "sparse.h"

#include <string.h>

typedef struct {
  const ts_job *job;
  ts_bfs *bfs;
  ts_stream stream;
  int32_t lanes;
  bool seeded;
  uint8_t *skipped;
} kernel;

/* Two counts share a word, so that an infection costs one addition. */
static void count_outbreak(const ts_job *job, ts_outbreak outbreak,
                           ts_size *sizes) {
  uint64_t both[TS_BFS_LANES] = {0};
#pragma GCC unroll 4
  for (size_t i = 0; i < outbreak.count; i++) {
    const ts_infection infection = outbreak.infections[i];
    both[ts_lane_of(infection)] +=
        1 + ((uint64_t)job->is_target[ts_node_of(infection)] << 32);
  }
  for (int32_t lane = 0; lane < TS_BFS_LANES; lane++) {
    const int32_t targets = (int32_t)(both[lane] >> 32);
    sizes[lane] = (ts_size){
        targets, (int32_t)(both[lane] & INT32_MAX) - targets, targets};
  }
}

static void weigh_outbreak(const ts_job *job, ts_outbreak outbreak,
                           ts_size *sizes) {
  double sums[2][TS_BFS_LANES] = {{0}};
  int32_t hits[TS_BFS_LANES] = {0};
  for (size_t i = 0; i < outbreak.count; i++) {
    const ts_infection infection = outbreak.infections[i];
    const uint8_t is_target = job->is_target[ts_node_of(infection)];
    sums[is_target][ts_lane_of(infection)] +=
        job->audience.worth[ts_node_of(infection)];
    hits[ts_lane_of(infection)] += is_target;
  }
  for (int32_t lane = 0; lane < TS_BFS_LANES; lane++) {
    sizes[lane] = (ts_size){sums[1][lane], sums[0][lane], hits[lane]};
  }
}

void ts_measure_outbreak(const ts_job *job, ts_outbreak outbreak,
                         ts_size *sizes) {
  (job->audience.worth == NULL ? count_outbreak : weigh_outbreak)(job, outbreak,
                                                                  sizes);
}

/* The same for any audience. */
static void measure_groups(const kernel *own, ts_nodes seeds, ts_size *sizes) {
  const ts_job *job = own->job;
  const ts_outbreak outbreak = ts_bfs_outbreak(own->bfs);
  for (int32_t group = 0; group < ts_groups(&job->audience); group++) {
    memset(ts_cell(sizes, group), 0, (size_t)own->lanes * sizeof(ts_size));
  }
  ts_flag_seeds(own->skipped, seeds, 1);
  for (size_t i = 0; i < outbreak.count; i++) {
    const int32_t node = (int32_t)ts_node_of(outbreak.infections[i]);
    if (own->skipped == NULL || !own->skipped[node]) {
      ts_add_node(job, node,
                  ts_cell(sizes, ts_group_of(&job->audience, node)) +
                      ts_lane_of(outbreak.infections[i]));
    }
  }
  ts_flag_seeds(own->skipped, seeds, 0);
}

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->bfs = ts_bfs_new(host, tables);
  if (job->audience.skips_seeds) {
    own->skipped = TS_NEW(host, uint8_t, job->model->graph.nodes);
  }
  return own;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  own->stream = stream;
  own->lanes = lanes;
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  if (!own->seeded) {
    ts_bfs_start(own->bfs, own->stream, own->lanes);
    ts_bfs_seed(own->bfs, own->job->sets[set]);
  }
  own->seeded = !ts_bfs_spread(own->bfs);
  if (!own->seeded && ts_is_plain(&own->job->audience)) {
    ts_measure_outbreak(own->job, ts_bfs_outbreak(own->bfs), sizes);
  } else if (!own->seeded) {
    measure_groups(own, own->job->sets[set], sizes);
  }
  return !own->seeded;
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  const ts_outbreak outbreak = ts_bfs_outbreak(own->bfs);
  for (size_t i = 0; i < outbreak.count; i++) {
    counts[ts_node_of(outbreak.infections[i])]++;
  }
}

const ts_methods ts_sparse_methods = {create, start, run, count_nodes, NULL};
