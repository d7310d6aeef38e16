#include "sample.h"

/* A unit of draws takes about two milliseconds, so its items stay in the cache.
 * A wave of units is drawn in parallel, and then merged in order. */
enum { UNIT_WORK = 1 << 21, WAVE = 8 };

ts_drawer *const *ts_drawers_new(ts_host *host, const ts_model *reversed,
                                 const ts_roles *roles,
                                 const ts_design *design) {
  const int32_t threads = ts_thread_count(host, INT32_MAX);
  const int32_t room = design->largest + roles->audience.targets.count;
  const ts_worlds *worlds = ts_worlds_new(host, reversed, true);
  ts_drawer **all = TS_NEW(host, ts_drawer *, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    all[thread] = TS_NEW(host, ts_drawer, 1);
    *all[thread] =
        (ts_drawer){reversed, roles, design,
                    ts_reverse_new(host, reversed, worlds, roles, room),
                    ts_alloc_unset(host, (size_t)room, sizeof(int32_t))};
  }
  return all;
}

/* Root r has the draws between `edges` r and r + 1. A draw that lies across an
 * edge falls on either side at random. Those from `root_draws` on are for hits.
 */
typedef struct {
  ts_host *host;
  ts_drawer *const *drawers;
  ts_nodes roots;
  const double *edges;
  int64_t root_draws;
  ts_nodes targets;
  uint64_t key;
  int64_t first; /* of the wave */
  int64_t each;  /* draws in a unit */
  int64_t end;
  ts_sample *units[WAVE];
} wave;

static void draw_unit(void *data, int32_t thread, int64_t unit) {
  const wave *own = data;
  const int64_t first = own->first + unit * own->each;
  int32_t root = 0;
  for (int32_t span = own->roots.count; span > 1; span -= span / 2) {
    root += own->edges[root + span / 2] <= (double)first ? span / 2 : 0;
  }
  for (int64_t draw = first; draw < first + own->each && draw < own->end;
       draw++) {
    const uint64_t key = ts_hash(own->key, (uint64_t)draw);
    while (root < own->roots.count && own->edges[root + 1] < (double)draw + 1 &&
           own->edges[root + 1] - (double)draw <=
               ts_uniform(ts_hash(key, UINT64_MAX - 1))) {
      root++;
    }
    if (draw >= own->root_draws) {
      ts_draw_hit(own->host, own->drawers[thread], own->targets, key,
                  own->units[unit]);
    } else if (root < own->roots.count) {
      ts_draw_root(own->host, own->drawers[thread], own->roots.items[root], key,
                   own->units[unit]);
    }
  }
}

static void absorb(ts_host *host, ts_sample *sample, ts_sample *unit) {
  ts_items_absorb(host, &sample->items, &unit->items);
  ts_add_weight(&sample->granted, 1, &unit->granted);
  sample->cut_short += unit->cut_short;
  sample->work += unit->work;
  sample->large_work += unit->large_work;
  sample->large_pairs += unit->large_pairs;
  *unit = (ts_sample){.items = unit->items};
}

/* Makes the draws up to `end`. Units start small, and grow to what the last
 * wave shows that they can hold. */
static void draw_until(wave *next, int64_t end, ts_sample *sample) {
  next->end = end;
  for (next->each = 1; next->first < end;) {
    const int64_t before = sample->work;
    const int64_t left = (end - next->first - 1) / next->each + 1;
    const int64_t units = left < WAVE ? left : WAVE;
    const size_t items = sample->items.count;
    ts_parallel(next->host, units, 1, draw_unit, next);
    for (int32_t unit = 0; unit < units; unit++) {
      absorb(next->host, sample, next->units[unit]);
    }
    next->first += units * next->each;
    if (2 * items < sample->items.count && items > 0) {
      ts_items_expect(next->host, &sample->items,
                      fmin((double)end / (double)next->first, 2 * WAVE));
    }
    const double room =
        (double)(UNIT_WORK * units) / (double)(sample->work - before + 1);
    next->each = (int64_t)fmax((double)next->each * fmin(room, WAVE), 1);
  }
  next->first = end;
}

static ts_nodes open_targets(ts_host *host, const ts_roles *roles) {
  const ts_nodes targets = roles->audience.targets;
  int32_t *open = TS_NEW(host, int32_t, targets.count);
  int32_t count = 0;
  for (int32_t i = 0; i < targets.count; i++) {
    open[count] = targets.items[i];
    count += !(roles->flags[targets.items[i]] & TS_IMMUNE);
  }
  return (ts_nodes){count, open};
}

ts_sample ts_draw_sample(ts_host *host, ts_drawer *const *drawers,
                         ts_nodes roots, uint64_t key) {
  const ts_design *design = drawers[0]->design;
  double *edges = TS_NEW(host, double, (size_t)roots.count + 1);
  for (int32_t root = 0; root < roots.count; root++) {
    edges[root + 1] =
        edges[root] + design->root_draws * design->shares[roots.items[root]];
  }
  wave next = {.host = host,
               .drawers = drawers,
               .roots = roots,
               .edges = edges,
               .root_draws = (int64_t)ceil(edges[roots.count]),
               .key = key};
  for (int32_t unit = 0; unit < WAVE; unit++) {
    next.units[unit] = TS_NEW(host, ts_sample, 1);
  }
  ts_sample sample = {0};
  draw_until(&next, next.root_draws, &sample);
  if (design->hit_draws > 0) {
    next.targets = open_targets(host, drawers[0]->roles);
    draw_until(&next, next.root_draws + (int64_t)design->hit_draws, &sample);
  }
  for (int32_t unit = 0; unit < WAVE; unit++) {
    ts_items_free(host, &next.units[unit]->items);
    ts_free(host, next.units[unit]);
  }
  ts_free(host, edges);
  return sample;
}

ts_cost ts_sample_cost(ts_host *host, const ts_model *reversed,
                       const ts_roles *roles, ts_design design, ts_nodes roots,
                       double work, uint64_t key) {
  const double share = 1.0 / 32;
  ts_design trial = design;
  ts_drawer *const *drawers = ts_drawers_new(host, reversed, roles, &trial);
  double times = (design.root_draws + design.hit_draws) / 64;
  for (uint64_t step = 0;; step++) {
    trial.root_draws = design.root_draws / times;
    trial.hit_draws = ceil(design.hit_draws / times);
    ts_sample sample = ts_draw_sample(host, drawers, roots, ts_hash(key, step));
    const double room = share * fmin(times, work / (double)(sample.work + 1));
    if (room < 2) {
      return (ts_cost){times * (double)(sample.work - sample.large_work),
                       times * (double)sample.large_work,
                       times * sample.large_pairs,
                       times * ts_items_bytes(&sample.items),
                       times * (double)sample.cut_short};
    }
    ts_items_free(host, &sample.items);
    times /= fmin(room, 16);
  }
}
