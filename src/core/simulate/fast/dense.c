/* Percolation in 256 runs at once, one bit each.
 *
 * Every link and every seed gets its coins first (dense_links.c), and all the
 * sets use them. The background spreads once, and then each set does, alone
 * (dense_sweeps.c). The two together infect the union of what each infects,
 * which is then added up (dense_counts.c). */
#include "dense.h"

#include "dense_counts.h"
#include "dense_links.h"
#include "dense_sweeps.h"

#include <string.h>

typedef enum { TOSSING, BACKGROUND, SEEDING, SPREADING, MEASURING } phase;

typedef struct {
  ts_coins coins;
  const ts_job *job;
  const ts_region *region;
  ts_links *links;
  ts_sweeps *sweeps;
  bool wide;
  int32_t lanes;
  ts_lanes *open;
  ts_lanes *infected;
  ts_lanes *background; /* what that alone infects, or NULL */
  ts_lanes *accepted;   /* for each of the job's seeds, or NULL if all do */

  /* How far the work has come. */
  phase phase;
  int32_t done;    /* links, or members of this list */
  int32_t counted; /* lists of members, for the added and then for all */
} kernel;

static size_t node_bytes(const kernel *own) {
  return (size_t)own->region->nodes * sizeof(ts_lanes);
}

static void toss(kernel *own) {
  const int32_t end = ts_slice_end(own->done, own->region->links);
  ts_toss_links(own->links, &own->coins, own->done, end, own->open,
                own->infected);
  own->done = end;
  if (end == own->region->links && own->background != NULL) {
    memset(own->infected, 0, node_bytes(own));
    ts_sweeps_start(own->sweeps, &own->coins);
    own->phase = BACKGROUND;
  } else if (end == own->region->links) {
    own->phase = SEEDING;
  }
}

static void seed(kernel *own, ts_nodes seeds) {
  const ts_lanes none = {0};
  memset(own->infected, 0, node_bytes(own));
  for (int32_t i = 0; i < seeds.count; i++) {
    const int32_t node = seeds.items[i];
    own->infected[node] = own->accepted != NULL ? own->accepted[node] : ~none;
  }
  ts_sweeps_start(own->sweeps, NULL);
}

/* Leaves in `infected` what counts: for the added, or after those for all. */
static void choose_counted(kernel *own, ts_nodes seeds, bool all) {
  for (int32_t node = 0; own->background != NULL && node < own->region->nodes;
       node++) {
    if (all) {
      own->infected[node] |= own->background[node];
    } else {
      own->infected[node] &= ~own->background[node];
    }
  }
  for (int32_t i = 0; own->job->audience.skips_seeds && i < seeds.count; i++) {
    memset(own->infected + seeds.items[i], 0, sizeof(ts_lanes));
  }
}

/* Tells whether the sizes are complete. */
static bool measure(kernel *own, ts_nodes seeds, ts_size *sizes) {
  const ts_job *job = own->job;
  const ts_graph *members = &own->region->members;
  const int32_t lists = 2 * ts_cells(job->model, &job->audience);
  for (int32_t work = 0; own->counted < lists && work < TS_DENSE_SLICE;) {
    const int32_t list = own->counted % members->nodes;
    ts_size *cell = ts_cell(sizes, own->counted / 2);
    if (own->done == 0 && list == 0) {
      choose_counted(own, seeds, own->counted > 0);
    }
    if (own->done == 0 && list % 2 == 0) {
      memset(cell, 0, TS_LANES * sizeof(ts_size));
    }
    const int32_t end = ts_slice_end(own->done, ts_degree(members, list));
    const ts_nodes nodes = {
        end - own->done, members->heads + members->offsets[list] + own->done};
    ts_add_infected(job, own->region, own->infected, nodes, own->wide, cell);
    work += nodes.count + 64;
    own->done = end < ts_degree(members, list) ? end : 0;
    own->counted += own->done == 0;
  }
  return own->counted == lists;
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  switch (own->phase) {
  case TOSSING:
    toss(own);
    break;
  case BACKGROUND:
    if (ts_sweeps_spread(own->sweeps)) {
      memcpy(own->background, own->infected, node_bytes(own));
      own->phase = SEEDING;
    }
    break;
  case SEEDING:
    seed(own, own->job->places[set]);
    own->phase = SPREADING;
    break;
  case SPREADING:
    if (ts_sweeps_spread(own->sweeps)) {
      own->done = own->counted = 0;
      own->phase = MEASURING;
    }
    break;
  case MEASURING:
    if (measure(own, own->job->places[set], sizes)) {
      own->phase = SEEDING;
      return true;
    }
  }
  return false;
}

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  const ts_region *region = tables;
  const size_t nodes = (size_t)region->nodes;
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->region = region;
  own->wide = ts_use_wide(host);
  own->open =
      ts_alloc_unset(host, (size_t)region->links,
                     (size_t)(1 + region->delay_digits) * sizeof(ts_lanes));
  own->infected = ts_alloc_touched(host, nodes, sizeof(ts_lanes));
  if (job->exposure != NULL) {
    own->background = ts_alloc_touched(host, nodes, sizeof(ts_lanes));
  }
  if (ts_may_decline(job->model)) {
    own->accepted = TS_NEW(host, ts_lanes, job->seeds.count);
  }
  own->links = ts_links_new(host, job->model, region);
  own->sweeps =
      ts_sweeps_new(host, job->model, region, own->open, own->infected);
  return own;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  const ts_job *job = own->job;
  ts_seed_coins(&own->coins, &stream, own->wide);
  for (int32_t i = 0; own->accepted != NULL && i < job->seeds.count; i++) {
    const double chance = ts_accept_chance(job->model, job->seeds.items[i]);
    ts_toss(&own->coins, ts_threshold(chance), 1, own->accepted + i);
  }
  own->lanes = lanes;
  own->phase = TOSSING;
  own->done = 0;
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  ts_lanes used = {0};
  for (int32_t lane = 0; lane < own->lanes; lane++) {
    used[lane / 64] |= UINT64_C(1) << lane % 64;
  }
  for (int32_t node = 0; node < own->region->nodes; node++) {
    const ts_lanes lanes = own->infected[node] & used;
    for (int32_t word = 0; word < TS_WORDS; word++) {
      counts[own->region->original[node]] += __builtin_popcountll(lanes[word]);
    }
  }
}

const ts_methods ts_dense_methods = {create, start, run, count_nodes, NULL};
