/* Where the model percolates, the items of a world are its components, and one
 * search finds each. Otherwise each counted node is an item, whose members are
 * found by searching back from it (Borgs, Brautbar, Chayes and Lucier 2014).
 * That would be quadratic in a large outbreak, so there a few nodes drawn at
 * random stand for all that lie downstream of one node, without bias. */
#include "worlds.h"

#include <string.h>

enum {
  GEOMETRIC_WORK = 20, /* an arc under a random period, in plain arcs */
  LARGE = 256,
  STAND_INS = 4
};

typedef struct {
  const ts_model *model;
  ts_openings openings;
  bool backward;
} direction;

/* Stamps only grow, so nothing is cleared between searches or worlds. */
typedef struct {
  uint64_t search;  /* the last that met the node; the immune are always met */
  uint64_t world;   /* the last in which the pool reached it */
  uint64_t counted; /* the last world in which it went into an item */
} stamps;

typedef struct {
  stamps *marks;
  int32_t *queue;
  int32_t *reached;
  int32_t *stratum;
  uint64_t search;
  uint64_t world;
  uint64_t key;
  int64_t work;
  int64_t node_work;
  ts_buffer list;
  size_t listed;
} worker;

struct ts_sampler {
  ts_host *host;
  direction forward;
  direction backward;
  ts_nodes targets; /* that are not immune */
  const uint8_t *is_target;
  worker **workers;
  int32_t threads;
  const ts_sample *sample;
};

ts_sampler *ts_sampler_new(ts_host *host, const ts_model *forward,
                           const ts_model *backward, ts_nodes targets) {
  const int32_t nodes = forward->graph.nodes;
  ts_sampler *sampler = TS_NEW(host, ts_sampler, 1);
  sampler->host = host;
  sampler->forward =
      (direction){forward, ts_fixed_openings(host, forward), false};
  sampler->backward =
      (direction){backward, ts_fixed_openings(host, backward), true};
  sampler->is_target = ts_flags(host, nodes, targets);
  sampler->threads = ts_thread_count(host, INT32_MAX);
  sampler->workers = TS_NEW(host, worker *, sampler->threads);
  for (int32_t thread = 0; thread < sampler->threads; thread++) {
    worker *own = sampler->workers[thread] = TS_NEW(host, worker, 1);
    /* In a graph too large for the cache, a node costs several misses. */
    own->node_work = 8 + (nodes < 1000000 ? nodes : 1000000) / 40000;
    own->marks = TS_NEW(host, stamps, nodes);
    own->queue = TS_NEW(host, int32_t, nodes);
    own->reached = TS_NEW(host, int32_t, nodes);
    own->stratum = TS_NEW(host, int32_t, nodes);
    ts_reserve(host, &own->list, 0, sizeof(int32_t));
    for (int32_t i = 0; i < forward->immune.count; i++) {
      own->marks[forward->immune.items[i]].search = UINT64_MAX;
    }
  }
  int32_t *open_targets = TS_NEW(host, int32_t, targets.count);
  for (int32_t i = 0; i < targets.count; i++) {
    if (sampler->workers[0]->marks[targets.items[i]].search == 0) {
      open_targets[sampler->targets.count++] = targets.items[i];
    }
  }
  sampler->targets.items = open_targets;
  return sampler;
}

ts_sample ts_sample_new(const ts_sampler *sampler, ts_counted counted,
                        uint64_t key, ts_nodes pool, const uint8_t *is_member) {
  const int32_t nodes = sampler->forward.model->graph.nodes;
  ts_sample sample = {.counted = counted,
                      .key = key,
                      .pool = pool,
                      .is_member = is_member,
                      .shares = TS_NEW(sampler->host, ts_share, nodes)};
  ts_reserve(sampler->host, &sample.list, 0, sizeof(int32_t));
  return sample;
}

static inline uint64_t draw_for(uint64_t key, int32_t first, int32_t second) {
  return ts_hash(key, (uint64_t)first << 32 | (uint32_t)second);
}

/* Whether `arc`, from `node` to `next` as the search goes, is open. */
static inline bool is_open(const direction *way, uint64_t key, int32_t arc,
                           int32_t node, int32_t next) {
  const bool turned = ts_percolates(way->model) ? next < node : way->backward;
  const int32_t tail = turned ? next : node;
  const uint64_t draw = draw_for(key, tail, turned ? node : next);
  if (!way->model->geometric) {
    return ts_succeeds(draw, ts_opening(way->openings, arc));
  }
  const double period = ts_period(way->model, draw_for(key, tail, tail));
  return ts_succeeds(
      draw, ts_threshold(ts_transmissibility(way->model, arc, period)));
}

/* Follows open arcs from `sources`, if `confined` only to what the pool
 * reached. The result is valid until the next search. */
static ts_nodes explore(worker *own, const direction *way, ts_nodes sources,
                        bool confined) {
  const ts_graph graph = way->model->graph;
  const uint64_t search = ++own->search;
  const uint64_t key = own->key;
  stamps *marks = own->marks;
  int32_t *queue = own->queue;
  int32_t count = 0;
  int64_t arcs = 0;
  for (; count < sources.count; count++) {
    queue[count] = sources.items[count];
    marks[queue[count]].search = search;
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t node = queue[i];
    const int32_t end = graph.offsets[node + 1];
    arcs += end - graph.offsets[node];
    for (int32_t arc = graph.offsets[node]; arc < end; arc++) {
      const int32_t next = graph.heads[arc];
      if (is_open(way, key, arc, node, next) && marks[next].search < search &&
          (!confined || marks[next].world == own->world)) {
        marks[next].search = search;
        queue[count++] = next;
        __builtin_prefetch(graph.heads + graph.offsets[next]);
      }
    }
  }
  own->work += count * own->node_work +
               arcs * (way->model->geometric ? GEOMETRIC_WORK : 1);
  return (ts_nodes){count, queue};
}

static void add_item(const ts_sampler *sampler, worker *own, int32_t weight,
                     ts_nodes nodes) {
  int32_t *item =
      ts_try_reserve(sampler->host, &own->list,
                     own->listed + 3 + (size_t)nodes.count, sizeof(int32_t));
  if (item == NULL) {
    return;
  }
  item += own->listed;
  int32_t size = 0;
  for (int32_t i = 0; i < nodes.count; i++) {
    item[2 + size] = nodes.items[i];
    size += sampler->sample->is_member[nodes.items[i]];
  }
  item[0] = weight;
  item[1] = size;
  own->listed += size > 0 ? 2 + (size_t)size : 0;
}

/* Whether `node` is of the kind that is counted, and in no item yet. */
static bool is_pending(const ts_sampler *sampler, const worker *own,
                       int32_t node) {
  return sampler->is_target[node] ==
             (sampler->sample->counted == TS_COUNT_TARGETS) &&
         own->marks[node].counted != own->world;
}

/* Moves the pending ones among `nodes` to the worker's stratum. */
static int32_t take_pending(const ts_sampler *sampler, worker *own,
                            ts_nodes nodes) {
  int32_t count = 0;
  for (int32_t i = 0; i < nodes.count; i++) {
    own->stratum[count] = nodes.items[i];
    count += is_pending(sampler, own, nodes.items[i]);
    own->marks[nodes.items[i]].counted = own->world;
  }
  return count;
}

static void add_component(const ts_sampler *sampler, worker *own,
                          int32_t root) {
  const ts_nodes component =
      explore(own, &sampler->forward, (ts_nodes){1, &root}, false);
  int32_t targets = 0;
  for (int32_t i = 0; i < component.count; i++) {
    targets += sampler->is_target[component.items[i]];
    own->marks[component.items[i]].counted = own->world;
  }
  const ts_counted counted = sampler->sample->counted;
  if (counted != TS_COUNT_OTHERS_FAR || targets == 0) {
    add_item(sampler, own,
             counted == TS_COUNT_TARGETS ? targets : component.count - targets,
             component);
  }
}

static void add_upstream(const ts_sampler *sampler, worker *own, int32_t root) {
  const bool confined = sampler->sample->counted == TS_COUNT_OTHERS;
  const ts_nodes upstream =
      explore(own, &sampler->backward, (ts_nodes){1, &root}, confined);
  if (upstream.count <= LARGE) {
    own->marks[root].counted = own->world;
    add_item(sampler, own, 1, upstream);
    return;
  }
  const int32_t farthest = upstream.items[upstream.count - 1];
  const int32_t count = take_pending(
      sampler, own,
      explore(own, &sampler->forward, (ts_nodes){1, &farthest}, false));
  const int32_t parts = count < STAND_INS ? count : STAND_INS;
  ts_stream stream = ts_stream_for(~own->key, (uint64_t)root);
  for (int32_t part = 0; part < parts; part++) {
    const int32_t begin = (int32_t)((int64_t)count * part / parts);
    const int32_t size = (int32_t)((int64_t)count * (part + 1) / parts) - begin;
    const ts_nodes drawn = {1, own->stratum + begin +
                                   ts_below(ts_draw(&stream), size)};
    add_item(sampler, own, size,
             explore(own, &sampler->backward, drawn, confined));
  }
}

static ts_nodes reach_of_pool(const ts_sampler *sampler, worker *own) {
  const ts_nodes found =
      explore(own, &sampler->forward, sampler->sample->pool, false);
  for (int32_t i = 0; i < found.count; i++) {
    own->reached[i] = found.items[i];
    own->marks[found.items[i]].world = own->world;
  }
  return (ts_nodes){found.count, own->reached};
}

static void sample_world(void *data, int32_t thread, int64_t unit) {
  const ts_sampler *sampler = data;
  const ts_sample *sample = sampler->sample;
  worker *own = sampler->workers[thread];
  own->world++;
  own->work++;
  own->key = ts_hash(sample->key, (uint64_t)(sample->worlds + unit));
  ts_nodes roots = sampler->targets;
  if (sample->counted == TS_COUNT_HITS) {
    add_item(sampler, own, 1, explore(own, &sampler->backward, roots, false));
    return;
  }
  const bool percolates = ts_percolates(sampler->forward.model);
  if (sample->counted >= TS_COUNT_OTHERS) {
    roots = percolates ? sample->pool : reach_of_pool(sampler, own);
  }
  for (int32_t i = 0; i < roots.count; i++) {
    const int32_t root = roots.items[i];
    if (percolates && own->marks[root].counted != own->world) {
      add_component(sampler, own, root);
    } else if (!percolates && is_pending(sampler, own, root)) {
      add_upstream(sampler, own, root);
    }
  }
}

static void collect(ts_host *host, worker *own, ts_sample *sample) {
  const int32_t *item = own->list.data;
  for (const int32_t *end = item + own->listed; item < end;
       item += 2 + item[1]) {
    for (int32_t i = 0; i < item[1]; i++) {
      ts_share *share = sample->shares + item[2 + i];
      share->weight += item[0];
      if (++share->items > sample->most_items) {
        sample->most_items = share->items;
      }
    }
    if (item[1] > sample->most_members) {
      sample->most_members = item[1];
    }
    if (item[1] == 1) {
      sample->shares[item[2]].own_squares +=
          (uint64_t)item[0] * (uint64_t)item[0];
    } else {
      const size_t length = 2 + (size_t)item[1];
      int32_t *list = ts_reserve(host, &sample->list, sample->listed + length,
                                 sizeof(int32_t));
      memcpy(list + sample->listed, item, length * sizeof(int32_t));
      sample->listed += length;
    }
    ts_tick(host, item[1]);
  }
  sample->work += own->work;
  own->work = 0;
  own->listed = 0;
}

void ts_sample_grow(ts_sampler *sampler, ts_sample *sample, int64_t worlds) {
  sampler->sample = sample;
  while (sample->worlds < worlds) {
    /* Waves keep the workers' lists small enough to stay in the cache. */
    const int64_t each =
        sample->worlds > 0 ? sample->work / sample->worlds : 1000000;
    const int64_t most = 8 + 2000000 / each;
    const int64_t left = worlds - sample->worlds;
    const int64_t wave = left < most ? left : most;
    ts_parallel(sampler->host, wave, 1 + 20000 / each, sample_world, sampler);
    for (int32_t thread = 0; thread < sampler->threads; thread++) {
      collect(sampler->host, sampler->workers[thread], sample);
    }
    sample->worlds += wave;
  }
}
