/* Replays a log in up to 256 runs at once, a bit each. Every contact gets its
 * coins, and all the sets get the same ones. Only where a coin meets an
 * infectious and a susceptible end is a single lane looked at, and only then is
 * it seen that the sender may have recovered. So steps cost nothing, and a
 * contact costs a fraction of a nanosecond a run. */
#include "replay.h"

#include "coins.h"
#include "world/contact_log.h"

#include <string.h>

enum { STRETCH = 128, SLICE = 128 * STRETCH }; /* contacts */

/* Nanoseconds for a block, fitted to logs of a hospital ward and a school. */
enum { CONTACT_WORK = 25, INFECTION_WORK = 10 };
/* A large graph gets fewer lanes, to keep `since` within this for each thread.
 */
static const double MOST_BYTES = 3e8;

typedef struct {
  int32_t from, to;
} pair;

typedef struct {
  ts_contacts log;
  pair *pairs;
  uint64_t *thresholds;
  int32_t lanes;
} tables;

typedef struct {
  ts_lanes infected; /* or immune */
  ts_lanes sending;  /* infected, and not yet seen to have recovered */
} node_state;

typedef struct {
  ts_coins coins;
  ts_lanes tossed[STRETCH];
  const ts_job *job;
  tables shared;
  bool wide;
  node_state *nodes;
  int32_t *since; /* the step of infection, for each node and lane */
  uint8_t *skipped;
  int64_t work;

  /* Its place, which a pause keeps. */
  uint64_t key;
  int32_t lanes;
  int32_t next;  /* contact, or 0 before a set is seeded */
  double latest; /* the last step at which any lane has someone infectious */
} kernel;

static inline uint64_t world_of(const kernel *own, int32_t lane) {
  return ts_hash(own->key, (uint64_t)lane);
}

static inline int32_t *since(const kernel *own, int32_t node, int32_t lane) {
  return own->since + (size_t)node * (size_t)own->shared.lanes + lane;
}

static inline double last_step(const kernel *own, int32_t node, int32_t lane) {
  return *since(own, node, lane) +
         ts_period(own->job->model, world_of(own, lane), node);
}

static inline void infect(kernel *own, int32_t node, int32_t lane, int32_t step,
                          ts_size *sizes) {
  const uint64_t bit = UINT64_C(1) << lane % 64;
  own->nodes[node].infected[lane / 64] |= bit;
  own->nodes[node].sending[lane / 64] |= bit;
  *since(own, node, lane) = step;
  own->work += INFECTION_WORK;
  const double last = last_step(own, node, lane);
  own->latest = last > own->latest ? last : own->latest;
  if (!own->skipped[node]) {
    ts_add_node(own->job, node,
                ts_cell(sizes, ts_group_of(&own->job->audience, node)) + lane);
  }
}

TS_INLINE void pass_on(kernel *own, int32_t from, int32_t to,
                       const ts_lanes *coins, int32_t step, ts_size *sizes) {
  const ts_lanes passing =
      *coins & own->nodes[from].sending & ~own->nodes[to].infected;
  if (!ts_any_lane(&passing)) {
    return;
  }
  for (int32_t word = 0; word < TS_WORDS; word++) {
    for (uint64_t left = passing[word]; left != 0; left &= left - 1) {
      const int32_t lane = 64 * word + __builtin_ctzll(left);
      if (last_step(own, from, lane) < step) {
        own->nodes[from].sending[word] &= ~(UINT64_C(1) << lane % 64);
      } else if (*since(own, from, lane) < step) {
        infect(own, to, lane, step, sizes);
      }
    }
  }
}

TS_INLINE void replay(kernel *own, int32_t count, ts_size *sizes) {
  const pair *pairs = own->shared.pairs + own->next;
  const int32_t *steps = own->shared.log.step + own->next;
  const bool both_ways = own->job->model->symmetric;
  for (int32_t i = 0; i < count; i++) {
    pass_on(own, pairs[i].from, pairs[i].to, own->tossed + i, steps[i], sizes);
    if (both_ways) {
      pass_on(own, pairs[i].to, pairs[i].from, own->tossed + i, steps[i],
              sizes);
    }
  }
}

TS_WIDE static void replay_wide(kernel *own, int32_t count, ts_size *sizes) {
  replay(own, count, sizes);
}

static void seed(kernel *own, ts_nodes seeds, ts_size *sizes) {
  const ts_model *model = own->job->model;
  ts_stream stream = ts_stream_for(own->key, TS_LANES);
  ts_seed_coins(&own->coins, &stream, own->wide);
  memset(sizes, 0,
         (size_t)ts_groups(&own->job->audience) * TS_LANES * sizeof(ts_size));
  memset(own->nodes, 0, (size_t)model->graph.nodes * sizeof(node_state));
  for (int32_t i = 0; i < model->immune.count; i++) {
    memset(&own->nodes[model->immune.items[i]].infected, 255, sizeof(ts_lanes));
  }
  own->latest = 0;
  ts_flag_seeds(own->skipped, seeds, own->job->audience.skips_seeds);
  for (int32_t i = 0; i < seeds.count; i++) {
    for (int32_t lane = 0; lane < own->lanes; lane++) {
      if (ts_accepts(model, world_of(own, lane), seeds.items[i])) {
        infect(own, seeds.items[i], lane, 0, sizes);
      }
    }
  }
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  const ts_contacts *log = &own->shared.log;
  if (own->next == 0) {
    seed(own, own->job->sets[set], sizes);
  }
  while (own->next < log->count && log->step[own->next] <= own->latest) {
    const int32_t left = log->count - own->next;
    const int32_t count = left < STRETCH ? left : STRETCH;
    ts_toss_each(&own->coins, own->shared.thresholds + own->next, count,
                 own->tossed);
    if (own->wide) {
      replay_wide(own, count, sizes);
    } else {
      replay(own, count, sizes);
    }
    own->next += count;
    if (own->next % SLICE == 0) {
      return false;
    }
  }
  ts_flag_seeds(own->skipped, own->job->sets[set], 0);
  own->work += (int64_t)CONTACT_WORK * own->next + own->job->model->graph.nodes;
  own->next = 0;
  return true;
}

static void *create(ts_host *host, const ts_job *job, const void *shared) {
  const size_t nodes = (size_t)job->model->graph.nodes;
  kernel *own = TS_NEW(host, kernel, 1);
  own->job = job;
  own->shared = *(const tables *)shared;
  own->wide = ts_use_wide(host);
  own->nodes = ts_alloc_touched(host, nodes, sizeof(node_state));
  own->since =
      ts_alloc_unset(host, nodes, (size_t)own->shared.lanes * sizeof(int32_t));
  own->skipped = TS_NEW(host, uint8_t, nodes);
  return own;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  own->key = stream.key;
  own->lanes = lanes;
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  const ts_model *model = own->job->model;
  for (int32_t node = 0; node < model->graph.nodes; node++) {
    for (int32_t word = 0; word < TS_WORDS; word++) {
      counts[node] += __builtin_popcountll(own->nodes[node].infected[word]);
    }
  }
  for (int32_t i = 0; i < model->immune.count; i++) {
    counts[model->immune.items[i]] = 0;
  }
}

static ts_work work_done(const void *state) {
  return (ts_work){0, ((const kernel *)state)->work};
}

const ts_methods ts_replay_methods = {create, start, run, count_nodes,
                                      work_done};

ts_plan ts_plan_replay(ts_host *host, const ts_job *job) {
  const ts_model *model = job->model;
  if (model->rules != &ts_contact_log || job->exposure != NULL) {
    return (ts_plan){0};
  }
  const ts_contacts log = ts_contacts_of(model);
  const double lane_bytes = (double)sizeof(int32_t) * model->graph.nodes;
  tables *shared = TS_NEW(host, tables, 1);
  *shared = (tables){log, TS_NEW(host, pair, log.count),
                     TS_NEW(host, uint64_t, log.count),
                     (int32_t)fmin(TS_LANES, ceil(MOST_BYTES / lane_bytes))};
  for (int32_t i = 0; i < log.count; i++) {
    const int32_t link = log.link[i] - 1;
    shared->pairs[i] = (pair){log.links.from[link] - 1, log.links.to[link] - 1};
    shared->thresholds[i] = i > 0 && log.hazard[i] == log.hazard[i - 1]
                                ? shared->thresholds[i - 1]
                                : ts_threshold(-ts_expm1(-log.hazard[i]));
    ts_tick(host, 2);
  }
  return (ts_plan){&ts_replay_methods, shared, shared->lanes,
                   (double)CONTACT_WORK * log.count + model->graph.nodes,
                   lane_bytes * shared->lanes +
                       (double)sizeof(node_state) * model->graph.nodes};
}
