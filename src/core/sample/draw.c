#include "draw.h"

#include <stdlib.h>

enum { DRAW_WORK = 25, ITEM_WORK = 70, MEMBER_WORK = 20 };

/* Beside a background, a seed adds its own worth only if nothing else would
 * have infected it, and only the draws can tell how often that is. */
static bool leaves_out_seeds(const ts_model *model, const ts_roles *roles) {
  return roles->audience.skips_seeds || !ts_has_background(model);
}

/* If a seed that declines must not count, its worth can't be taken back from a
 * component that it is no member of. */
static bool weighs_components(const ts_drawer *drawer) {
  return ts_percolates(drawer->reversed) &&
         !(drawer->roles->audience.skips_seeds &&
           ts_may_decline(drawer->reversed));
}

ts_weight ts_own_weight(const ts_model *model, const ts_roles *roles,
                        int32_t node) {
  ts_weight own = {{0}};
  if (!roles->audience.skips_seeds && !ts_has_background(model)) {
    const double worth =
        ts_accept_chance(model, node) * ts_worth_of(roles, node);
    const bool target = roles->flags[node] & TS_TARGET;
    own.sums[TS_TARGETS] = target ? worth : 0;
    own.sums[TS_OTHERS] = own.sums[TS_CAPPED] = target ? 0 : worth;
  }
  return own;
}

/* A draw's targets and others, and the share of them that the cap leaves. */
typedef struct {
  double targets;
  double others;
  double uncapped;
} amounts;

static inline ts_weight weight_of(amounts whole) {
  const double capped = whole.others * whole.uncapped;
  return (ts_weight){{[TS_TARGETS] = whole.targets,
                      [TS_OTHERS] = whole.others,
                      [TS_CAPPED] = capped,
                      [TS_TARGETS_SQUARED] = whole.targets * whole.targets,
                      [TS_PRODUCT] = whole.targets * capped,
                      [TS_CAPPED_SQUARED] = capped * capped}};
}

/* Takes one seed's part out of a draw. Whichever seeds do so, the squares that
 * are left are at least the true ones, and the product at most. */
static inline ts_weight taken_back(amounts whole, double part, bool target) {
  const double capped = whole.others * whole.uncapped;
  if (target) {
    return (ts_weight){{[TS_TARGETS] = -part,
                        [TS_TARGETS_SQUARED] = -part * whole.targets,
                        [TS_PRODUCT] = -part * capped}};
  }
  const double own = part * whole.uncapped;
  return (ts_weight){{[TS_OTHERS] = -part,
                      [TS_CAPPED] = -own,
                      [TS_PRODUCT] = -own * whole.targets,
                      [TS_CAPPED_SQUARED] = -own * capped}};
}

static inline void add_item(ts_host *host, ts_sample *sample, ts_nodes members,
                            bool included, const ts_weight *weight) {
  if (included) {
    ts_add_weight(&sample->items.base, 1, weight);
  } else if (members.count > 0) {
    ts_items_add(host, &sample->items, members, weight);
    sample->work += MEMBER_WORK * members.count;
    sample->work += members.count > 1 ? ITEM_WORK : 0;
  }
}

/* The flags of `node` as a seed, or 0 if it can't be one or would decline. */
static inline uint8_t seed_flags(const ts_drawer *drawer, uint64_t key,
                                 int32_t node) {
  const uint8_t flags =
      drawer->roles->flags[node] & (TS_CANDIDATE | TS_INCLUDED);
  return flags != 0 && ts_accepts(drawer->reversed, key, node) ? flags : 0;
}

/* Steers the search away from a component that was cut short, as if it held
 * half the graph and the part that was found stood for it. */
static void guess_giant(ts_host *host, const ts_drawer *drawer,
                        ts_reverse_set set, double draws, uint64_t key,
                        ts_sample *sample) {
  double shares[2] = {0, 0};
  double harm = 0;
  ts_nodes members = {0, set.nodes};
  bool included = false;
  for (int32_t i = 0; i < set.count; i++) {
    const int32_t node = set.nodes[i];
    const bool target = drawer->roles->flags[node] & TS_TARGET;
    const uint8_t flags = seed_flags(drawer, key, node);
    shares[target] += drawer->design->shares[node];
    harm += target ? 0 : ts_worth_of(drawer->roles, node);
    set.nodes[members.count] = node;
    members.count += flags & TS_CANDIDATE;
    included |= flags & TS_INCLUDED;
  }
  if (shares[0] > 0) {
    harm *= fmax(0.5 * drawer->reversed->graph.nodes / set.count, 1);
    const ts_weight weight = {
        {[TS_OTHERS] = harm / ((shares[0] + shares[1]) * draws)}};
    add_item(host, sample, members, included, &weight);
  }
}

/* The draw counts the first `weighed` nodes of the set. */
static void add_set(ts_host *host, const ts_drawer *drawer, ts_reverse_set set,
                    int32_t weighed, double survival, uint64_t key,
                    ts_sample *sample) {
  const ts_roles *roles = drawer->roles;
  const ts_design *design = drawer->design;
  double share = 0;
  double worth[2] = {0, 0};
  for (int32_t i = 0; i < weighed; i++) {
    const int32_t node = set.nodes[i];
    share += design->shares[node];
    worth[(roles->flags[node] & TS_TARGET) != 0] += ts_worth_of(roles, node);
  }
  const double each = 1 / (share * design->root_draws * survival);
  const double cap = design->cap + design->cap_per_target * worth[1] * each;
  const amounts whole = {worth[1] * each, worth[0] * each,
                         worth[0] * each > cap ? cap / (worth[0] * each) : 1};
  if (set.ending == TS_CUT_SHORT) {
    const ts_weight granted = weight_of((amounts){whole.targets, 0, 1});
    ts_add_weight(&sample->granted, 1, &granted);
    sample->cut_short++;
    if (ts_percolates(drawer->reversed)) {
      guess_giant(host, drawer, set, design->root_draws * survival, key,
                  sample);
    }
    return;
  }
  const bool leaves_out = leaves_out_seeds(drawer->reversed, roles);
  ts_nodes members = {0, set.nodes};
  bool included = false;
  for (int32_t i = 0; i < set.count; i++) {
    const int32_t node = set.nodes[i];
    /* A root that must not count is covered and taken back even if it declines.
     */
    const uint8_t flags =
        i == 0 && roles->audience.skips_seeds
            ? roles->flags[node] & (TS_CANDIDATE | TS_INCLUDED)
            : seed_flags(drawer, key, node);
    if (flags != 0 && leaves_out && i < weighed) {
      if (set.count == 1) {
        return;
      }
      const ts_weight back = taken_back(whole, ts_worth_of(roles, node) * each,
                                        roles->flags[node] & TS_TARGET);
      add_item(host, sample, (ts_nodes){1, &node}, flags & TS_INCLUDED, &back);
    }
    set.nodes[members.count] = node;
    members.count += flags & TS_CANDIDATE;
    included |= flags & TS_INCLUDED;
  }
  if (included || members.count > 0) {
    const ts_weight weight = weight_of(whole);
    add_item(host, sample, members, included, &weight);
  }
  if (set.count >= TS_LARGE && !included) {
    sample->large_pairs += 0.5 * members.count * members.count;
  }
}

void ts_draw_root(ts_host *host, const ts_drawer *drawer, int32_t root,
                  uint64_t key, ts_sample *sample) {
  const ts_design *design = drawer->design;
  const int64_t before = sample->work;
  const bool survives =
      design->survival == 1 ||
      ts_uniform(ts_hash(key, UINT64_MAX - 2)) < design->survival;
  const ts_reverse_set set =
      ts_reverse_reach(drawer->reverse, (ts_nodes){1, &root}, key,
                       survives ? design->largest : TS_LARGE, &sample->work);
  const bool large = set.count >= TS_LARGE;
  sample->work += DRAW_WORK;
  if (set.ending != TS_IN_BACKGROUND && (survives || !large)) {
    const bool whole = set.ending == TS_WHOLE && weighs_components(drawer);
    add_set(host, drawer, set, whole ? set.count : 1,
            large ? design->survival : 1, key, sample);
  }
  if (large) {
    sample->large_work +=
        (sample->work - before) * (set.count - TS_LARGE) / set.count;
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
void ts_draw_hit(ts_host *host, const ts_drawer *drawer, ts_nodes targets,
                 uint64_t key, ts_sample *sample) {
  const bool skips = drawer->roles->audience.skips_seeds;
  const bool alone = skips || ts_has_background(drawer->reversed);
  const int32_t batch = alone ? 1 : targets.count;
  const double each = 1 / drawer->design->hit_draws;
  const ts_weight weight = {
      {[TS_HITS] = each, [TS_HITS_SQUARED] = each * each}};
  int32_t room = drawer->design->largest + targets.count;
  int32_t *members = drawer->members;
  int32_t count = 0;
  bool included = false;
  sample->work += DRAW_WORK;
  for (int32_t i = 0; i < targets.count; i += batch) {
    if (skips && (drawer->roles->flags[targets.items[i]] & TS_INCLUDED)) {
      continue;
    }
    const ts_reverse_set set =
        ts_reverse_reach(drawer->reverse, (ts_nodes){batch, targets.items + i},
                         key, room, &sample->work);
    if (set.ending == TS_CUT_SHORT || set.count == room) {
      ts_add_weight(&sample->granted, 1, &weight);
      sample->cut_short++;
      return;
    }
    room -= set.count;
    for (int32_t k = skips; set.ending == TS_WHOLE && k < set.count; k++) {
      const uint8_t flags = seed_flags(drawer, key, set.nodes[k]);
      members[count] = set.nodes[k];
      count += flags & TS_CANDIDATE;
      included |= flags & TS_INCLUDED;
    }
  }
  count = alone && count > 1 ? drop_repeats(members, count) : count;
  add_item(host, sample, (ts_nodes){count, members}, included, &weight);
}
