/* Where the model percolates, the items of a world are its components. In any
 * other, the live arcs that the pool reaches are noted once, and each node gets
 * a mask with a bit for each source that reaches it. */
#include "forward.h"

#include "spread/world.h"

#include <string.h>

/* What a listed member will cost the search, in steps of work. */
enum { SEARCH_WORK = 8 };

/* In a larger graph one world may take too long to wait for Ctrl-C. */
enum { MOST_PARALLEL_ARCS = 1 << 21 };

/* A node that the pool reaches. Arcs name these by their place in the list. */
typedef struct {
  int32_t node;
  int32_t hops;
  int32_t first_arc;
  int32_t source; /* the last whose search came here, from 1 */
  double step;    /* at which it came */
  bool queued;
} reached;

typedef struct {
  int32_t *place; /* in `nodes`, from 1 */
  reached *nodes;
  int32_t count;
  int32_t *queue; /* a ring */
  int32_t *members;
  ts_live_arc *live;
  ts_buffer arcs;  /* of ts_live_arc */
  ts_buffer masks; /* of uint64_t */
  ts_items *items;
} worker;

typedef struct {
  ts_host *host;
  const ts_model *model;
  const ts_worlds *worlds;
  const ts_roles *roles;
  ts_nodes sources; /* the pool, then the seeded */
  int32_t words;    /* in a mask */
  bool hits;
  bool serial;
  uint64_t key;
  worker **workers;
} job;

static inline void tick(const job *work, int64_t steps) {
  if (work->serial) {
    ts_tick(work->host, steps);
  }
}

/* Follows a node's arcs, and readies the cache for the nodes after it. */
static inline int32_t follow(const job *work, worker *own, uint64_t key,
                             int32_t place) {
  const ts_graph *graph = &work->model->graph;
  if (work->serial && place + 8 < own->count) {
    __builtin_prefetch(graph->offsets + own->nodes[place + 8].node);
    __builtin_prefetch(graph->heads +
                       graph->offsets[own->nodes[place + 4].node]);
  }
  tick(work, 4);
  return ts_live_arcs(work->worlds, key, own->nodes[place].node, own->live,
                      &own->items->work);
}

static inline int32_t meet(worker *own, int32_t node, int32_t hops) {
  if (own->place[node] == 0) {
    own->nodes[own->count++] = (reached){.node = node, .hops = hops};
    own->place[node] = own->count;
  }
  return own->place[node] - 1;
}

static inline ts_outcome weight_of(const job *work, int32_t node) {
  const double worth = ts_worth_of(work->roles, node);
  const bool target = work->roles->flags[node] & TS_TARGET;
  return (ts_outcome){0, target ? worth : 0, target ? 0 : worth};
}

static void add_item(const job *work, worker *own, uint64_t hash,
                     ts_nodes members, bool seeded, ts_outcome weight) {
  if (seeded) {
    own->items->base = ts_plus(own->items->base, 1, weight);
  } else {
    const size_t before = own->items->listed;
    ts_items_add(work->host, own->items, hash, members, weight);
    own->items->work += SEARCH_WORK * (int64_t)(own->items->listed - before);
  }
}

/* The candidates of components that hold a target gather at the end of the
 * worker's members. Gives whether this one holds a target and is seeded. */
static bool add_component(const job *work, worker *own, uint64_t key,
                          int32_t source, ts_nodes *hitting) {
  const uint8_t *flags = work->roles->flags;
  ts_nodes members = {0, own->members + hitting->count};
  ts_outcome weight = {0, 0, 0};
  int32_t seen = 0;
  for (int32_t i = meet(own, source, 0); i < own->count; i++) {
    const int32_t node = own->nodes[i].node;
    own->members[hitting->count + members.count] = node;
    members.count += flags[node] & TS_CANDIDATE;
    seen |= flags[node];
    weight = ts_plus(weight, 1, weight_of(work, node));
    const int32_t live = follow(work, own, key, i);
    for (int32_t k = 0; k < live; k++) {
      if (!(flags[own->live[k].head] & TS_IMMUNE)) {
        meet(own, own->live[k].head, 0);
      }
    }
  }
  add_item(work, own, ts_hash_members(members), members, seen & TS_SEEDED,
           weight);
  hitting->count += seen & TS_TARGET ? members.count : 0;
  return (seen & TS_TARGET) && (seen & TS_SEEDED);
}

static void add_components(const job *work, worker *own, uint64_t key) {
  ts_nodes hitting = {0, own->members};
  bool seeded = false;
  for (int32_t i = 0; i < work->sources.count; i++) {
    if (own->place[work->sources.items[i]] == 0) {
      seeded |= add_component(work, own, key, work->sources.items[i], &hitting);
    }
  }
  if (work->hits) {
    add_item(work, own, ts_hash_members(hitting), hitting, seeded,
             (ts_outcome){1, 0, 0});
  }
}

/* Gives false if memory ran out. */
static bool note_arcs(const job *work, worker *own, uint64_t key) {
  for (int32_t i = 0; i < work->sources.count; i++) {
    meet(own, work->sources.items[i], 0);
  }
  int32_t count = 0;
  for (int32_t i = 0; i < own->count; i++) {
    const reached from = own->nodes[i];
    const int32_t live =
        from.hops < work->model->deadline ? follow(work, own, key, i) : 0;
    ts_live_arc *arcs = ts_try_reserve(
        work->host, &own->arcs, (size_t)count + (size_t)live, sizeof(*arcs));
    if (arcs == NULL) {
      return false;
    }
    own->nodes[i].first_arc = count;
    for (int32_t k = 0; k < live; k++) {
      if (!(work->roles->flags[own->live[k].head] & TS_IMMUNE)) {
        arcs[count++] = (ts_live_arc){
            meet(own, own->live[k].head, from.hops + 1), own->live[k].delay};
      }
    }
  }
  own->nodes[own->count].first_arc = count;
  return true;
}

static inline void enqueue(worker *own, int32_t *back, int32_t node) {
  if (!own->nodes[node].queued) {
    own->nodes[node].queued = true;
    own->queue[*back] = node;
    *back = *back < own->count ? *back + 1 : 0;
  }
}

static inline int32_t dequeue(worker *own, int32_t *front) {
  const int32_t node = own->queue[*front];
  *front = *front < own->count ? *front + 1 : 0;
  own->nodes[node].queued = false;
  return node;
}

static inline bool merge_mask(uint64_t *mask, const uint64_t *more,
                              int32_t words) {
  uint64_t fresh = 0;
  for (int32_t word = 0; word < words; word++) {
    fresh |= more[word] & ~mask[word];
    mask[word] |= more[word];
  }
  return fresh != 0;
}

/* Without a deadline all the sources travel together. */
static void spread_masks(const job *work, worker *own, uint64_t *masks) {
  const ts_live_arc *arcs = own->arcs.data;
  const size_t words = (size_t)work->words;
  const int64_t arc_work = ts_miss_work(own->count) + work->words;
  int32_t back = 0;
  for (int32_t i = 0; i < work->sources.count; i++) {
    enqueue(own, &back, i);
  }
  for (int32_t front = 0; front != back;) {
    const int32_t from = dequeue(own, &front);
    for (int32_t arc = own->nodes[from].first_arc;
         arc < own->nodes[from + 1].first_arc; arc++) {
      if (merge_mask(masks + words * (size_t)arcs[arc].head,
                     masks + words * (size_t)from, work->words)) {
        enqueue(own, &back, arcs[arc].head);
      }
      own->items->work += arc_work;
    }
    tick(work, 4);
  }
}

static void spread_in_time(const job *work, worker *own, uint64_t *masks,
                           int32_t source) {
  const ts_live_arc *arcs = own->arcs.data;
  int32_t back = 0;
  own->nodes[source].source = source + 1;
  own->nodes[source].step = 0;
  enqueue(own, &back, source);
  for (int32_t front = 0; front != back;) {
    const reached *from = own->nodes + dequeue(own, &front);
    for (int32_t arc = from->first_arc; arc < from[1].first_arc; arc++) {
      reached *to = own->nodes + arcs[arc].head;
      const double step = from->step + arcs[arc].delay;
      if (step <= work->model->deadline &&
          (to->source != source + 1 || step < to->step)) {
        to->source = source + 1;
        to->step = step;
        masks[(size_t)work->words * (size_t)arcs[arc].head +
              (size_t)source / 64] |= UINT64_C(1) << source % 64;
        enqueue(own, &back, arcs[arc].head);
      }
      own->items->work += ts_miss_work(own->count);
    }
    tick(work, 4);
  }
}

static void add_mask(const job *work, worker *own, const uint64_t *mask,
                     ts_outcome weight) {
  uint64_t hash = 0;
  for (int32_t word = 0; word < work->words; word++) {
    hash = ts_hash(hash ^ mask[word], 0);
  }
  own->items->work += 3 * (int64_t)work->words;
  tick(work, work->words);
  if (ts_items_raise(own->items, hash, weight)) {
    return;
  }
  ts_nodes members = {0, own->members};
  for (int32_t word = 0; word < work->words; word++) {
    for (uint64_t bits = mask[word]; bits != 0; bits &= bits - 1) {
      own->members[members.count++] =
          work->sources.items[64 * word + __builtin_ctzll(bits)];
    }
  }
  add_item(
      work, own, hash, members,
      members.count > 0 &&
          (work->roles->flags[members.items[members.count - 1]] & TS_SEEDED),
      weight);
}

static void add_masks(const job *work, worker *own) {
  const size_t words = (size_t)work->words;
  const size_t count = words * ((size_t)own->count + 1);
  uint64_t *masks =
      ts_try_reserve(work->host, &own->masks, count, sizeof(uint64_t));
  if (masks == NULL) {
    return;
  }
  memset(masks, 0, count * sizeof(uint64_t));
  for (size_t i = 0; i < (size_t)work->sources.count; i++) {
    masks[words * i + i / 64] = UINT64_C(1) << i % 64;
  }
  if (isinf(work->model->deadline)) {
    spread_masks(work, own, masks);
  } else {
    for (int32_t i = 0; i < work->sources.count; i++) {
      spread_in_time(work, own, masks, i);
    }
  }
  uint64_t *hitting = masks + count - words;
  for (size_t i = 0; i < (size_t)own->count; i++) {
    const int32_t node = own->nodes[i].node;
    add_mask(work, own, masks + words * i, weight_of(work, node));
    if (work->roles->flags[node] & TS_TARGET) {
      merge_mask(hitting, masks + words * i, work->words);
    }
  }
  if (work->hits) {
    add_mask(work, own, hitting, (ts_outcome){1, 0, 0});
  }
}

static void make_worlds(void *data, int32_t thread, int64_t first, int64_t end,
                        ts_items *items) {
  const job *work = data;
  worker *own = work->workers[thread];
  own->items = items;
  for (int64_t world = first; world < end; world++) {
    const uint64_t key = ts_hash(work->key, (uint64_t)world);
    if (ts_percolates(work->model)) {
      add_components(work, own, key);
    } else if (note_arcs(work, own, key)) {
      add_masks(work, own);
    }
    items->work += own->count * ts_miss_work(work->model->graph.nodes);
    while (own->count > 0) {
      own->place[own->nodes[--own->count].node] = 0;
    }
  }
}

int64_t ts_forward_sample(ts_host *host, const ts_model *model,
                          const ts_roles *roles, ts_nodes pool, bool hits,
                          ts_allowance most, uint64_t key, ts_items *items) {
  ts_items_enrol(host, items, pool);
  const int32_t count = pool.count + roles->seeded.count;
  int32_t *sources = TS_NEW(host, int32_t, count);
  for (int32_t i = 0; i < count; i++) {
    sources[i] =
        i < pool.count ? pool.items[i] : roles->seeded.items[i - pool.count];
  }
  const bool serial = ts_arcs(&model->graph) > MOST_PARALLEL_ARCS;
  const int32_t threads = ts_thread_count(host, serial ? 1 : INT32_MAX);
  job work = {.host = host,
              .model = model,
              .worlds = ts_worlds_new(host, model, false),
              .roles = roles,
              .sources = {count, sources},
              .words = (count + 63) / 64,
              .hits = hits,
              .serial = serial,
              .key = key,
              .workers = TS_NEW(host, worker *, threads)};
  const size_t room = (size_t)model->graph.nodes + 1;
  for (int32_t thread = 0; thread < threads; thread++) {
    worker *own = work.workers[thread] = TS_NEW(host, worker, 1);
    own->place = TS_NEW(host, int32_t, room);
    own->nodes = ts_alloc_unset(host, room, sizeof(reached));
    own->queue = ts_alloc_unset(host, room, sizeof(int32_t));
    own->members = TS_NEW(host, int32_t, (size_t)count + 1);
    own->live = ts_live_arcs_new(host, work.worlds);
  }
  return ts_collect(host, items, most, make_worlds, &work, work.serial);
}
