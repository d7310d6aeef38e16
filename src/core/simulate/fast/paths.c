/* Shortest paths in a world of live edges.
 *
 * What the sets have in common spreads first: the background, or without one
 * the seeds that they all hold. Each set then only brings arrivals forward, and
 * a log of its changes takes them back. A node's live arcs are drawn when it is
 * first reached, and kept for the other sets.
 *
 * Where all starts are at step 0 and all delays are alike, the log is also the
 * queue of a breadth-first search. Elsewhere a heap gives Dijkstra's order. */
#include "paths.h"

#include "base/heap.h"
#include "world/live_edges.h"

enum {
  SLICE = 1 << 21, /* work between pauses */
  ARC_WORK = 6,
  HEAP_WORK = 60,
  START_WORK = 80
};

struct ts_paths_plan {
  const ts_worlds *worlds;
  ts_nodes common; /* seeds */
  bool timed;
  bool by_heap;
};

typedef struct {
  double arrival; /* the step of infection plus 1, or 0. Immune nodes have 1. */
  int32_t first;  /* of its live arcs in the store, or 0 until they are drawn */
  int32_t count;
} node_state;

typedef struct {
  double before; /* the node's arrival */
  int32_t node;
} change;

typedef struct {
  ts_host *host;
  const ts_job *job;
  ts_paths_plan plan;
  node_state *nodes;
  int32_t *drawn; /* the nodes that have arcs in the store */
  int32_t drawn_count;
  ts_buffer store; /* of ts_live_arc */
  int32_t stored;
  ts_buffer log; /* of change */
  size_t logged;
  ts_heap heap;
  uint8_t *skipped;
  ts_size *common_sizes; /* for each group */
  bool failed;           /* for want of memory */
  int64_t work;
  int64_t common_work;

  /* Its place, which a pause keeps. */
  uint64_t world;
  ts_outside outside; /* the next start of the background */
  bool common_done;
  bool seeded;
  size_t common; /* changes */
  size_t next;   /* change to spread, if there is no heap */
} kernel;

static inline bool make_room(kernel *own, ts_buffer *buffer, size_t count,
                             size_t size) {
  if (count > buffer->capacity &&
      ts_try_reserve(own->host, buffer, count, size) == NULL) {
    own->failed = true;
  }
  return !own->failed;
}

/* For `count` more calls of reach(). */
static inline bool expect_arrivals(kernel *own, size_t count) {
  return make_room(own, &own->log, own->logged + count + 1, sizeof(change)) &&
         (!own->plan.by_heap ||
          make_room(own, &own->heap.entries, own->heap.count + count + 1,
                    sizeof(ts_heap_entry)));
}

static inline void reach(kernel *own, int32_t node, double arrival) {
  const double before = own->nodes[node].arrival;
  if (before == 0 || arrival < before) {
    own->nodes[node].arrival = arrival;
    ((change *)own->log.data)[own->logged++] = (change){before, node};
    if (own->plan.by_heap && arrival <= own->job->model->deadline) {
      ts_heap_push(&own->heap, (ts_heap_entry){arrival, node, 0});
      own->work += HEAP_WORK;
    }
  }
}

static void draw_arcs(kernel *own, int32_t node) {
  const size_t most = (size_t)ts_degree(&own->job->model->graph, node);
  if (make_room(own, &own->store, (size_t)own->stored + most + 1,
                sizeof(ts_live_arc))) {
    node_state *state = own->nodes + node;
    state->first = own->stored;
    state->count =
        ts_live_arcs(own->plan.worlds, own->world, node,
                     (ts_live_arc *)own->store.data + own->stored, &own->work);
    own->stored += state->count;
    own->drawn[own->drawn_count++] = node;
  }
}

static inline void pass_on(kernel *own, int32_t node) {
  const double deadline = own->job->model->deadline;
  if (own->nodes[node].arrival > deadline) {
    return;
  }
  if (own->nodes[node].first == 0) {
    draw_arcs(own, node);
  }
  const node_state from = own->nodes[node];
  if (!expect_arrivals(own, (size_t)from.count)) {
    return;
  }
  const ts_live_arc *arcs = (const ts_live_arc *)own->store.data + from.first;
  for (int32_t i = 0; i < from.count; i++) {
    const double arrival = own->plan.timed ? from.arrival + arcs[i].delay : 1;
    if (arrival <= deadline + 1) {
      reach(own, arcs[i].head, arrival);
    }
  }
  own->work += ARC_WORK * (1 + (int64_t)from.count);
}

/* Tells whether the outbreak is over. */
static bool spread(kernel *own, int64_t pause) {
  while (own->plan.by_heap ? own->heap.count > 0 : own->next < own->logged) {
    if (own->failed || own->work > pause) {
      return own->failed;
    }
    if (own->plan.by_heap) {
      const ts_heap_entry first = ts_heap_pop(&own->heap);
      if (first.key == own->nodes[first.node].arrival) {
        pass_on(own, first.node);
      }
    } else {
      pass_on(own, ((const change *)own->log.data)[own->next++].node);
    }
  }
  return true;
}

static void seed(kernel *own, ts_nodes seeds) {
  if (expect_arrivals(own, (size_t)seeds.count)) {
    for (int32_t i = 0; i < seeds.count; i++) {
      if (ts_accepts(own->job->model, own->world, seeds.items[i])) {
        reach(own, seeds.items[i], 1);
      }
    }
  }
  own->work += ARC_WORK * (1 + (int64_t)seeds.count);
}

static void undo_to(kernel *own, size_t kept) {
  const change *log = own->log.data;
  for (size_t i = own->logged; i-- > kept;) {
    own->nodes[log[i].node].arrival = log[i].before;
  }
  own->logged = own->next = kept;
}

/* Writes, for each group and `stride` apart, the size of the nodes that were
 * first reached in a stretch of the log. */
static inline void measure(const kernel *own, size_t begin, size_t end,
                           ts_size *sizes, size_t stride) {
  const ts_job *job = own->job;
  const change *log = own->log.data;
  for (int32_t group = 0; group < ts_groups(&job->audience); group++) {
    sizes[(size_t)group * stride] = (ts_size){0, 0, 0};
  }
  for (size_t i = begin; i < end; i++) {
    const int32_t node = log[i].node;
    if (log[i].before == 0 && !(own->skipped != NULL && own->skipped[node])) {
      ts_add_node(job, node,
                  sizes + (size_t)ts_group_of(&job->audience, node) * stride);
    }
  }
}

static void measure_set(kernel *own, int32_t set, ts_size *sizes) {
  const ts_job *job = own->job;
  const int32_t groups = ts_groups(&job->audience);
  ts_flag_seeds(own->skipped, job->sets[set], 1);
  if (set == 0 || own->skipped != NULL) {
    measure(own, 0, own->common, own->common_sizes, 1);
    own->work += (int64_t)own->common;
  }
  measure(own, own->common, own->logged, sizes, TS_LANES);
  ts_flag_seeds(own->skipped, job->sets[set], 0);
  for (int32_t group = 0; group < groups; group++) {
    const ts_size more = *ts_cell(sizes, group);
    const ts_size common = own->common_sizes[group];
    *ts_cell(sizes, job->exposure != NULL ? groups + group : group) =
        (ts_size){common.targets + more.targets, common.others + more.others,
                  common.hits + more.hits};
  }
}

/* Tells whether the outbreak that the sets have in common is over. */
static bool spread_common(kernel *own, int64_t pause) {
  const ts_job *job = own->job;
  while (job->exposure != NULL && own->work <= pause &&
         expect_arrivals(own, 1) &&
         ts_next_outside(job->exposure, &own->outside)) {
    reach(own, own->outside.node, own->outside.step + 1);
    own->work += START_WORK;
  }
  return own->work <= pause && spread(own, pause);
}

static bool run(void *state, int32_t set, ts_size *sizes) {
  kernel *own = state;
  const int64_t before = own->work;
  if (!own->common_done) {
    own->common_done = spread_common(own, before + SLICE);
    own->common = own->logged;
    own->common_work += own->work - before;
    if (!own->common_done) {
      return false;
    }
  }
  if (!own->seeded) {
    undo_to(own, own->common);
    seed(own, own->job->sets[set]);
  }
  own->seeded = !spread(own, own->work + SLICE);
  if (!own->seeded) {
    measure_set(own, set, sizes);
  }
  return !own->seeded;
}

static void start(void *state, ts_stream stream, int32_t lanes) {
  kernel *own = state;
  (void)lanes;
  undo_to(own, 0);
  while (own->drawn_count > 0) {
    own->nodes[own->drawn[--own->drawn_count]].first = 0;
  }
  own->stored = 1;
  own->heap.count = 0;
  own->common_done = own->seeded = false;
  own->world = stream.key;
  own->outside = ts_outside_for(stream.key);
  seed(own, own->plan.common);
}

static void *create(ts_host *host, const ts_job *job, const void *tables) {
  const ts_model *model = job->model;
  const int32_t nodes = model->graph.nodes;
  kernel *own = TS_NEW(host, kernel, 1);
  own->host = host;
  own->job = job;
  own->plan = *(const ts_paths_plan *)tables;
  own->nodes = TS_NEW(host, node_state, nodes);
  own->drawn = ts_alloc_unset(host, (size_t)nodes, sizeof(int32_t));
  own->common_sizes = TS_NEW(host, ts_size, ts_groups(&job->audience));
  if (job->audience.skips_seeds) {
    own->skipped = TS_NEW(host, uint8_t, nodes);
  }
  for (int32_t i = 0; i < model->immune.count; i++) {
    own->nodes[model->immune.items[i]].arrival = 1;
  }
  return own;
}

static void count_nodes(const void *state, int32_t *counts) {
  const kernel *own = state;
  const change *log = own->log.data;
  for (size_t i = 0; i < own->logged; i++) {
    counts[log[i].node] += log[i].before == 0;
  }
}

static ts_work work_done(const void *state) {
  const kernel *own = state;
  return (ts_work){own->common_work, own->work - own->common_work};
}

const ts_methods ts_paths_methods = {create, start, run, count_nodes,
                                     work_done};

const ts_paths_plan *ts_paths_plan_new(ts_host *host, const ts_job *job) {
  const ts_model *model = job->model;
  int32_t *holders = TS_NEW(host, int32_t, job->seeds.count);
  int32_t *common = TS_NEW(host, int32_t, job->seeds.count);
  int32_t count = 0;
  for (int32_t set = 0; set < job->count && job->exposure == NULL; set++) {
    for (int32_t i = 0; i < job->places[set].count; i++) {
      if (++holders[job->places[set].items[i]] == job->count) {
        common[count++] = job->sets[set].items[i];
      }
    }
  }
  ts_paths_plan *plan = TS_NEW(host, ts_paths_plan, 1);
  plan->worlds = ts_worlds_new(host, model, false);
  plan->common = (ts_nodes){count, common};
  plan->timed = isfinite(model->deadline);
  plan->by_heap = plan->timed && (model->period > 1 || job->exposure != NULL);
  return plan;
}
