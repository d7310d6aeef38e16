/* Where the model percolates, the items of a world are its components. For any
 * other model, masks.c finds them. */
#include "forward_state.h"

/* In a larger graph one world may take too long to wait for Ctrl-C. */
enum { MOST_PARALLEL_ARCS = 1 << 21 };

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

static void make_worlds(void *data, int32_t thread, int64_t first, int64_t end,
                        ts_items *items) {
  const job *work = data;
  worker *own = work->workers[thread];
  own->items = items;
  for (int64_t world = first; world < end; world++) {
    const uint64_t key = ts_hash(work->key, (uint64_t)world);
    if (ts_percolates(work->model)) {
      add_components(work, own, key);
    } else {
      ts_add_masked_world(work, own, key);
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
