#include "sample.h"

/* One for each of the host's threads. */
static ts_drawer *drawers_new(ts_host *host, const ts_roles *roles,
                              const ts_design *design) {
  const int32_t threads = ts_thread_count(host, INT32_MAX);
  const bool forward = design->world_draws > 0;
  const int32_t room = forward
                           ? roles->candidates.count + roles->included.count + 1
                           : design->largest + roles->audience.targets.count;
  const ts_worlds *worlds = ts_worlds_new(host, &design->model, !forward);
  ts_drawer *all = TS_NEW(host, ts_drawer, threads);
  for (ts_drawer *own = all; own < all + threads; own++) {
    *own = (ts_drawer){.host = host, .roles = roles, .design = design};
    own->vertices = ts_alloc_unset(host, (size_t)room, sizeof(int32_t));
    if (forward) {
      ts_prepare_forward(own, worlds);
    } else {
      own->reacher = ts_reacher_new(host, worlds, roles->flags, room);
    }
  }
  return all;
}

/* Units of draws that are made in parallel, and then merged in order. Root r
 * has the draws between `edges` r and r + 1, and a draw that lies across an
 * edge falls on either side at random. The other kinds follow `root_draws`. */
typedef struct {
  const ts_drawer *drawers;
  const double *edges;
  int64_t root_draws;
  uint64_t key;
  int64_t first; /* draw of the wave */
  int64_t each;  /* draws in a unit */
  int64_t end;
  ts_sample *units[TS_WAVE];
} wave;

static void draw_unit(void *data, int32_t thread, int64_t unit) {
  const wave *own = data;
  ts_drawer drawer = own->drawers[thread];
  drawer.sample = own->units[unit];
  const ts_nodes roots = drawer.design->roots;
  const int64_t first = own->first + unit * own->each;
  int32_t root = 0;
  for (int32_t span = roots.count; span > 1; span -= span / 2) {
    root += own->edges[root + span / 2] <= (double)first ? span / 2 : 0;
  }
  for (int64_t draw = first; draw < first + own->each && draw < own->end;
       draw++) {
    const uint64_t key = ts_hash(own->key, (uint64_t)draw);
    while (root < roots.count && own->edges[root + 1] < (double)draw + 1 &&
           own->edges[root + 1] - (double)draw <=
               ts_uniform(ts_hash(key, UINT64_MAX - 1))) {
      root++;
    }
    if (drawer.forward != NULL) {
      ts_draw_world(&drawer, key);
    } else if (draw >= own->root_draws) {
      ts_draw_hit(&drawer, key);
    } else if (root < roots.count) {
      ts_draw_root(&drawer, roots.items[root], key);
    }
  }
}

/* Makes the draws up to `end`. Units start small, and grow to what the last
 * wave shows that they can hold. */
static void draw_until(ts_host *host, wave *next, int64_t end,
                       ts_sample *sample) {
  next->end = end;
  for (next->each = 1; next->first < end;) {
    const int64_t before = sample->work;
    const int64_t left = (end - next->first - 1) / next->each + 1;
    const int64_t units = left < TS_WAVE ? left : TS_WAVE;
    ts_parallel(host, units, 1, draw_unit, next);
    for (int32_t i = 0; i < units; i++) {
      ts_sample *unit = next->units[i];
      ts_hyperedges_absorb(host, &sample->edges, &unit->edges);
      sample->truncated += unit->truncated;
      sample->sizes += unit->sizes;
      sample->squares += unit->squares;
      sample->work += unit->work;
      *unit = (ts_sample){.edges = unit->edges};
    }
    next->first += units * next->each;
    const double room =
        (double)(TS_UNIT_WORK * units) / (double)(sample->work - before + 1);
    next->each = (int64_t)fmax((double)next->each * fmin(room, TS_WAVE), 1);
  }
  next->first = end;
}

/* Adds the draws of the drawers' design to `sample`. */
static void draw_all(ts_host *host, const ts_drawer *drawers, uint64_t key,
                     ts_sample *sample) {
  const ts_design *design = drawers->design;
  const ts_nodes roots = design->roots;
  double *edges = TS_NEW(host, double, (size_t)roots.count + 1);
  for (int32_t root = 0; root < roots.count; root++) {
    edges[root + 1] =
        edges[root] + design->root_draws * design->shares[roots.items[root]];
  }
  wave next = {.drawers = drawers,
               .edges = edges,
               .root_draws = (int64_t)ceil(edges[roots.count]),
               .key = key};
  for (int32_t unit = 0; unit < TS_WAVE; unit++) {
    next.units[unit] = TS_NEW(host, ts_sample, 1);
  }
  draw_until(host, &next, next.root_draws, sample);
  draw_until(host, &next,
             next.first + (int64_t)(design->hit_draws + design->world_draws),
             sample);
  for (int32_t unit = 0; unit < TS_WAVE; unit++) {
    ts_hyperedges_free(host, &next.units[unit]->edges);
  }
  ts_free(host, edges);
}

static ts_cost cost_of(const ts_sample *sample, double times) {
  return (ts_cost){times * (double)sample->work,
                   times * (double)(TS_HYPEREDGE_BYTES * sample->edges.count +
                                    TS_ENTRY_BYTES * sample->edges.entries),
                   times * sample->truncated,
                   sample->squares / fmax(sample->sizes, 1)};
}

ts_cover ts_draw_cover(ts_host *host, const ts_roles *roles,
                       const ts_design *designs, int32_t count, int32_t cells,
                       ts_nodes kept, uint64_t key, ts_cost *cost) {
  ts_sample sample = {0};
  int32_t *vertex_of = TS_NEW(host, int32_t, designs->model.graph.nodes);
  for (int32_t i = 0; i < count; i++) {
    draw_all(host, drawers_new(host, roles, designs + i),
             ts_hash(key, (uint64_t)i), &sample);
  }
  const ts_nodes nodes =
      ts_list_vertices(host, roles, &sample.edges, kept, vertex_of);
  for (int32_t i = 0; i < count && designs[i].world_draws == 0; i++) {
    const ts_drawer drawer = {
        .host = host, .roles = roles, .design = designs + i, .sample = &sample};
    ts_add_own_worth(&drawer, nodes);
    ts_add_own_worth(&drawer, roles->included);
  }
  *cost = cost_of(&sample, 1);
  return ts_cover_new(host, roles, cells, &sample.edges, nodes, vertex_of);
}

ts_cost ts_sample_cost(ts_host *host, const ts_roles *roles, ts_design design,
                       ts_cost most, uint64_t key) {
  ts_design trial = design;
  const ts_drawer *drawers = drawers_new(host, roles, &trial);
  const double draws =
      design.root_draws + design.hit_draws + design.world_draws;
  double times = draws / TS_WAVE;
  for (uint64_t step = 0;; step++) {
    trial.root_draws = design.root_draws / times;
    trial.hit_draws = ceil(design.hit_draws / times);
    trial.world_draws = ceil(design.world_draws / times);
    ts_sample sample = {0};
    draw_all(host, drawers, ts_hash(key, step), &sample);
    const ts_cost cost = cost_of(&sample, 1);
    const double room =
        fmin(fmin(times, most.work / (cost.work + 1)) / TS_TRIAL_PART,
             most.bytes / (cost.bytes + 1) / 2);
    if (room < 2) {
      return cost_of(&sample, times);
    }
    ts_hyperedges_free(host, &sample.edges);
    times /= fmin(room, TS_WAVE);
  }
}
