/* Draws of reverse-reachable sets. Two changes make them steadier, and keep
 * their means.
 *
 * - Where the model percolates, the set is a component, and any of its nodes in
 *   the root's cell could have been the root. The weight is their worth over
 *   their rate. That puts targets and others in one hyperedge, where the bound
 *   nets them, in the giant component too.
 * - A seed's own worth is known, so the draws leave it out: each takes it back
 *   from the seed, as a hyperedge of one vertex. */
#include "draw.h"

#include <stdlib.h>

/* Beside a background, a seed adds its own worth only if nothing else would
 * have infected it, and only the draws can tell how often that is. */
static bool knows_own_worth(const ts_drawer *drawer) {
  return drawer->roles->audience.skips_seeds ||
         !ts_has_background(&drawer->design->model);
}

/* If a seed that declines must not count, its worth can't be taken back from a
 * component that it is no vertex of. */
static bool weighs_components(const ts_drawer *drawer) {
  const ts_model *model = &drawer->design->model;
  return ts_percolates(model) &&
         !(drawer->roles->audience.skips_seeds && ts_may_decline(model));
}

void ts_add_own_worth(const ts_drawer *drawer, ts_nodes nodes) {
  const bool counts =
      knows_own_worth(drawer) && !drawer->roles->audience.skips_seeds;
  for (int32_t i = 0; counts && i < nodes.count; i++) {
    const int32_t node = nodes.items[i];
    const ts_weight own =
        ts_plain_weight(ts_accept_chance(&drawer->design->model, node),
                        ts_worth_of(drawer->roles, node));
    ts_add_draw(drawer, ts_cell_of(drawer, node), (ts_nodes){1, &node}, &own);
    ts_tick(drawer->host, 1);
  }
}

/* Takes one seed's `part` out of a draw. Whichever seeds do so, the squares
 * that are left are at least the true ones, and the product at most. */
static inline ts_weight taken_back(const ts_weight *whole, ts_outcome part) {
  const double targets = whole->sums[TS_TARGETS];
  const double capped = whole->sums[TS_CAPPED];
  const double own =
      part.others > 0 ? part.others * capped / whole->sums[TS_OTHERS] : 0;
  return (ts_weight){{[TS_TARGETS] = -part.targets,
                      [TS_OTHERS] = -part.others,
                      [TS_CAPPED] = -own,
                      [TS_TARGETS_SQUARED] = -part.targets * targets,
                      [TS_PRODUCT] = -part.targets * capped - own * targets,
                      [TS_CAPPED_SQUARED] = -own * capped}};
}

/* The draw counts those of the set's first `weighed` nodes that are in the
 * root's cell. */
static void add_set(const ts_drawer *drawer, ts_reached set, int32_t weighed,
                    uint64_t key) {
  const ts_roles *roles = drawer->roles;
  const ts_outcome none = {0, 0};
  const int32_t cell = ts_cell_of(drawer, set.nodes[0]);
  double share = 0;
  ts_outcome worth = none;
  for (int32_t i = 0; i < weighed; i++) {
    if (ts_cell_of(drawer, set.nodes[i]) == cell) {
      share += drawer->design->shares[set.nodes[i]];
      worth = ts_plus(worth, 1, ts_worth_of(roles, set.nodes[i]));
    }
  }
  const double each = 1 / (share * drawer->design->root_draws);
  if (set.ending == TS_TRUNCATED) {
    ts_grant(drawer, cell, each * worth.targets);
    return;
  }
  const ts_weight whole =
      ts_weight_of(drawer->design, ts_plus(none, each, worth), 1);
  ts_nodes seeds = {0, set.nodes};
  for (int32_t i = 0; i < set.count; i++) {
    const int32_t node = set.nodes[i];
    /* A root that must not count is taken back even if it declines. */
    const bool skipped = i == 0 && roles->audience.skips_seeds &&
                         (roles->flags[node] & (TS_CANDIDATE | TS_INCLUDED));
    if (!skipped && !ts_starts_at(drawer, key, node)) {
      continue;
    }
    if (i < weighed && knows_own_worth(drawer) &&
        ts_cell_of(drawer, node) == cell) {
      const ts_weight back =
          taken_back(&whole, ts_plus(none, each, ts_worth_of(roles, node)));
      ts_add_draw(drawer, cell, (ts_nodes){1, &node}, &back);
    }
    set.nodes[seeds.count++] = node;
  }
  ts_add_draw(drawer, cell, seeds, &whole);
}

static ts_reached reach_from(const ts_drawer *drawer, ts_nodes roots,
                             uint64_t key, int32_t most) {
  ts_sample *sample = drawer->sample;
  const ts_query query = {.roots = roots, .key = key, .most = most};
  const ts_reached set = ts_reach(drawer->reacher, &query, &sample->work);
  sample->work += TS_DRAW_WORK;
  sample->truncated += set.ending == TS_TRUNCATED;
  return set;
}

void ts_draw_root(const ts_drawer *drawer, int32_t root, uint64_t key) {
  const ts_reached set =
      reach_from(drawer, (ts_nodes){1, &root}, key, drawer->design->largest);
  drawer->sample->sizes += set.count;
  drawer->sample->squares += (double)set.count * set.count;
  /* A root that only it could infect would be taken back whole. */
  if (set.ending != TS_STOPPED && set.count > (int)knows_own_worth(drawer)) {
    const bool whole = set.ending == TS_COMPLETE && weighs_components(drawer);
    add_set(drawer, set, whole ? set.count : 1, key);
  }
}

static int compare_nodes(const void *left, const void *right) {
  return *(const int32_t *)left - *(const int32_t *)right;
}

static int32_t drop_repeats(int32_t *nodes, int32_t count) {
  qsort(nodes, (size_t)count, sizeof(int32_t), compare_nodes);
  int32_t kept = 0;
  for (int32_t i = 0; i < count; i++) {
    nodes[kept] = nodes[i];
    kept += kept == 0 || nodes[kept - 1] != nodes[i];
  }
  return kept;
}

/* Each target is searched alone if the background may take it away, or if it is
 * no hit as a seed. One seed that reaches another then still counts, which errs
 * in the set's favour. */
void ts_draw_hit(const ts_drawer *drawer, uint64_t key) {
  const ts_design *design = drawer->design;
  const ts_nodes targets = drawer->roles->audience.targets;
  const bool skips = drawer->roles->audience.skips_seeds;
  const bool alone = skips || ts_has_background(&design->model);
  const int32_t batch = alone ? 1 : targets.count;
  int32_t room = design->largest + targets.count;
  int32_t count = 0;
  for (int32_t i = 0; i < targets.count; i += batch) {
    if (skips && (drawer->roles->flags[targets.items[i]] & TS_INCLUDED)) {
      continue;
    }
    const ts_reached set =
        reach_from(drawer, (ts_nodes){batch, targets.items + i}, key, room);
    if (set.ending == TS_TRUNCATED) {
      ts_grant(drawer, design->hit_cell, 1 / design->hit_draws);
      return;
    }
    room -= set.count;
    for (int32_t k = skips; set.ending == TS_COMPLETE && k < set.count; k++) {
      drawer->vertices[count] = set.nodes[k];
      count += ts_starts_at(drawer, key, set.nodes[k]);
    }
  }
  count = alone ? drop_repeats(drawer->vertices, count) : count;
  const ts_weight hit =
      ts_weight_of(design, (ts_outcome){1 / design->hit_draws, 0}, 1);
  ts_add_draw(drawer, design->hit_cell, (ts_nodes){count, drawer->vertices},
              &hit);
}
