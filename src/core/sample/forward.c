/* Draws of whole worlds. Each node that is infected gives a hyperedge of the
 * seeds that reach it.
 *
 * Without a deadline, a large outbreak is searched once. A pivot is chosen deep
 * inside it, and the giant is all that the pivot reaches. A seed that reaches
 * the pivot ignites the giant, and is searched only outside it. Any choice of
 * pivot is right. The giant is one hyperedge, of the seeds that ignite it.
 *
 * A node of the giant may be reached by other seeds too. It then has a
 * hyperedge of its own, with all of those seeds, so that the cover is exact.
 * That takes too much room for more than a short list. A `netted` design leaves
 * such a node in the giant, and errs in a set's favour: the other seeds get it
 * again if it is a target, and otherwise not at all. Where that would lose
 * more, in a giant of over sqrt(k N) nodes, each seed in it counts its own
 * harm, and the giant gives up k times the largest.
 *
 * Only a netted design has squares, and so a bound, and it has one group. What
 * k seeds get is the giant or not, and then a local part for each seed, so its
 * square is at most 2 giant^2 + 2 k sum(local^2), by Cauchy and Schwarz. */
#include "draw.h"

#include <string.h>

enum {
  UPSTREAM = TS_FREE_FLAG, /* known to reach the pivot */
  GIANT = 2 * UPSTREAM,
  BACKGROUND = 2 * GIANT /* infected with no seeds */
};

/* A seed that reaches a node, in a list for that node. */
typedef struct {
  int32_t seed;
  int32_t next; /* from 1, or 0 at the end */
} visit;

struct ts_forward {
  const ts_exposure *exposure;
  ts_nodes seeds;   /* those included, and the candidates */
  uint8_t *flags;   /* the roles', with this world's */
  int32_t *touched; /* the nodes that have flags of this world, or visits */
  int32_t touches;
  int32_t *first_visit; /* of each node, from 1 */
  ts_buffer visits;
  int32_t visit_count;
  int32_t *igniters;
  int32_t igniter_count;
  bool *hits;        /* for each node, as a seed */
  ts_outcome *local; /* for each of `seeds` */
  ts_outcome *giant; /* for each group */
  int32_t *scratch;  /* for each node */
  double *steps;
  bool counts_own; /* whether seeds in the giant count their own harm */
  double most_own; /* the largest such harm */
  int32_t room;    /* nodes that may still be visited */
};

void ts_prepare_forward(ts_drawer *drawer, const ts_worlds *worlds) {
  ts_host *host = drawer->host;
  const ts_roles *roles = drawer->roles;
  const size_t nodes = (size_t)worlds->model.graph.nodes;
  const int32_t count = roles->included.count + roles->candidates.count;
  int32_t *seeds = TS_NEW(host, int32_t, count);
  for (int32_t i = 0; i < count; i++) {
    seeds[i] = i < roles->included.count
                   ? roles->included.items[i]
                   : roles->candidates.items[i - roles->included.count];
  }
  ts_forward *own = drawer->forward = TS_NEW(host, ts_forward, 1);
  *own = (ts_forward){
      .exposure = ts_exposure_new(host, &drawer->design->model),
      .seeds = {count, seeds},
      .flags = memcpy(ts_alloc_unset(host, nodes, 1), roles->flags, nodes),
      .touched = ts_alloc_unset(host, nodes, sizeof(int32_t)),
      .first_visit = TS_NEW(host, int32_t, nodes),
      .igniters = TS_NEW(host, int32_t, count),
      .hits = TS_NEW(host, bool, nodes),
      .local = TS_NEW(host, ts_outcome, count),
      .giant = TS_NEW(host, ts_outcome, ts_groups(&roles->audience)),
      .scratch = ts_alloc_unset(host, nodes, sizeof(int32_t)),
      .steps = ts_alloc_unset(host, nodes, sizeof(double))};
  drawer->reacher =
      ts_reacher_new(host, worlds, own->flags, drawer->design->largest);
}

static inline void touch(ts_forward *own, int32_t node, uint8_t flag) {
  if (own->flags[node] < TS_FREE_FLAG && own->first_visit[node] == 0) {
    own->touched[own->touches++] = node;
  }
  own->flags[node] |= flag;
}

static void forget_world(ts_forward *own) {
  for (int32_t i = 0; i < own->touches; i++) {
    own->flags[own->touched[i]] &= TS_FREE_FLAG - 1;
    own->first_visit[own->touched[i]] = 0;
  }
  own->touches = own->visit_count = own->igniter_count = 0;
  own->most_own = 0;
}

static ts_reached search(const ts_drawer *drawer, ts_query query) {
  query.most = drawer->forward->room;
  const ts_reached set =
      ts_reach(drawer->reacher, &query, &drawer->sample->work);
  drawer->forward->room -= set.count;
  return set;
}

static void flag_all(ts_forward *own, ts_reached set, uint8_t flag) {
  for (int32_t i = 0; i < set.count; i++) {
    touch(own, set.nodes[i], flag);
  }
}

static void flag_path(ts_forward *own, ts_reached set, int32_t place) {
  for (; place >= 0; place = set.parents[place]) {
    touch(own, set.nodes[place], UPSTREAM);
  }
}

static void flag_background(const ts_drawer *drawer, uint64_t key) {
  ts_forward *own = drawer->forward;
  ts_query query = {{0, own->scratch}, own->steps, key, 0, 0, 0};
  for (ts_outside start = ts_outside_for(key);
       own->exposure != NULL && ts_next_outside(own->exposure, &start);) {
    own->scratch[query.roots.count] = start.node;
    own->steps[query.roots.count++] = start.step;
  }
  flag_all(own, search(drawer, query), BACKGROUND);
}

static double most_seeds(const ts_drawer *drawer) {
  return drawer->roles->pool.most + drawer->roles->included.count;
}

/* The pivot is the node with most arcs, and of those the last, that has a good
 * part of the search tree beneath it. */
static void flag_giant(const ts_drawer *drawer, ts_reached set, uint64_t key) {
  const ts_graph *graph = &drawer->design->model.graph;
  int32_t *beneath = drawer->forward->scratch;
  memset(beneath, 0, (size_t)set.count * sizeof(int32_t));
  int32_t place = 0;
  for (int32_t i = set.count - 1, most = 0; i > 0; i--) {
    beneath[set.parents[i]] += ++beneath[i];
    if (beneath[i] >= set.count / TS_PIVOT_PART &&
        ts_degree(graph, set.nodes[i]) > most) {
      most = ts_degree(graph, set.nodes[i]);
      place = i;
    }
  }
  const int32_t pivot = set.nodes[place];
  flag_path(drawer->forward, set, place);
  set = search(drawer, (ts_query){.roots = {1, &pivot}, .key = key});
  flag_all(drawer->forward, set, GIANT);
  drawer->forward->counts_own =
      drawer->design->netted && !drawer->roles->audience.skips_seeds &&
      (double)set.count * set.count >
          most_seeds(drawer) * drawer->design->model.graph.nodes;
}

/* Notes that `seed` reaches the set, and gives its worth. */
static ts_outcome note_visits(const ts_drawer *drawer, int32_t seed,
                              ts_reached set) {
  ts_forward *own = drawer->forward;
  ts_outcome worth = {0, 0};
  visit *visits = ts_try_reserve(drawer->host, &own->visits,
                                 (size_t)own->visit_count + (size_t)set.count,
                                 sizeof(visit));
  for (int32_t i = 0; visits != NULL && i < set.count; i++) {
    const int32_t node = set.nodes[i];
    touch(own, node, 0);
    visits[own->visit_count++] = (visit){seed, own->first_visit[node]};
    own->first_visit[node] = own->visit_count;
    worth = ts_plus(worth, 1, ts_worth_of(drawer->roles, node));
  }
  return worth;
}

/* Searches from every seed. One whose outbreak is twice the last that gave a
 * giant gives a new giant, and the search starts again. */
static void search_world(const ts_drawer *drawer, uint64_t key) {
  ts_forward *own = drawer->forward;
  const bool prunes = isinf(drawer->design->model.deadline);
  int64_t large = prunes ? TS_LEAST_GIANT : INT32_MAX;
  flag_background(drawer, key);
  for (int32_t i = 0; i < own->seeds.count && own->room > 0; i++) {
    const int32_t seed = own->seeds.items[i];
    const ts_nodes root = {ts_starts_at(drawer, key, seed), &seed};
    ts_reached set =
        search(drawer, (ts_query){root, NULL, key, 0, 0, UPSTREAM});
    if (set.ending == TS_STOPPED) {
      flag_path(own, set, set.count - 1);
      own->igniters[own->igniter_count++] = seed;
      set = search(drawer, (ts_query){root, NULL, key, 0, GIANT, 0});
    } else if (set.count > large) {
      large = 2 * (int64_t)set.count;
      forget_world(own);
      flag_giant(drawer, set, key);
      i = -1;
      continue;
    }
    own->local[i] = note_visits(drawer, seed, set);
  }
}

/* Lists the seeds that reach `node`, but for those that ignite it. */
static ts_nodes list_visitors(const ts_drawer *drawer, int32_t node) {
  const ts_forward *own = drawer->forward;
  const visit *visits = own->visits.data;
  ts_nodes seeds = {0, drawer->vertices};
  for (int32_t i = own->first_visit[node]; i > 0; i = visits[i - 1].next) {
    drawer->vertices[seeds.count++] = visits[i - 1].seed;
  }
  return seeds;
}

static ts_nodes with_seed(const ts_drawer *drawer, ts_nodes seeds,
                          int32_t seed) {
  for (int32_t i = 0; i < seeds.count; i++) {
    if (seeds.items[i] == seed) {
      return seeds;
    }
  }
  drawer->vertices[seeds.count++] = seed;
  return seeds;
}

/* Adds a node's hyperedge, or adds it to the giant. A seed that must not count
 * covers its own node, and takes it back. */
static void add_node(const ts_drawer *drawer, int32_t node, uint64_t key) {
  ts_forward *own = drawer->forward;
  const ts_roles *roles = drawer->roles;
  const uint8_t flags = own->flags[node];
  const double each = 1 / drawer->design->world_draws;
  const ts_outcome worth = ts_worth_of(roles, node);
  ts_nodes seeds = list_visitors(drawer, node);
  const bool skipped =
      roles->audience.skips_seeds && (flags & (TS_CANDIDATE | TS_INCLUDED));
  if (skipped) {
    const ts_weight back = ts_plain_weight(-each, worth);
    const bool ignites = (flags & GIANT) && (flags & UPSTREAM) &&
                         seeds.count == 0 && ts_starts_at(drawer, key, node);
    seeds = ignites ? seeds : with_seed(drawer, seeds, node);
    if (seeds.count == 1 && !(flags & GIANT)) {
      return;
    }
    ts_add_draw(drawer, ts_cell_of(drawer, node), (ts_nodes){1, &node}, &back);
  }
  if ((flags & GIANT) && (seeds.count == 0 || drawer->design->netted)) {
    ts_outcome *giant = own->giant + ts_group_of(&roles->audience, node);
    *giant = ts_plus(*giant, each, worth);
    if (!(flags & TS_TARGET)) {
      seeds =
          (ts_nodes){own->counts_own && ts_starts_at(drawer, key, node), &node};
      own->most_own = fmax(own->most_own, seeds.count * each * worth.others);
    }
  } else if (flags & GIANT) {
    for (int32_t i = 0; i < own->igniter_count; i++) {
      drawer->vertices[seeds.count] = own->igniters[i];
      seeds.count += !skipped || own->igniters[i] != node;
    }
  }
  const ts_weight weight = ts_plain_weight(each, worth);
  ts_add_draw(drawer, ts_cell_of(drawer, node), seeds, &weight);
}

/* As in ts_draw_hit(), one uncounted seed that reaches another is a hit. */
static void add_hit(const ts_drawer *drawer) {
  const ts_forward *own = drawer->forward;
  const bool skips = drawer->roles->audience.skips_seeds;
  const uint8_t uncounted = BACKGROUND | (skips ? TS_INCLUDED : 0);
  bool in_giant = false;
  for (int32_t i = 0; i < own->touches; i++) {
    const int32_t node = own->touched[i];
    if ((own->flags[node] & (TS_TARGET | uncounted)) == TS_TARGET) {
      const ts_nodes seeds = list_visitors(drawer, node);
      for (int32_t k = 0; k < seeds.count; k++) {
        own->hits[seeds.items[k]] |= !skips || seeds.items[k] != node;
      }
      in_giant |= (own->flags[node] & GIANT) != 0;
    }
  }
  for (int32_t i = 0; i < own->igniter_count; i++) {
    own->hits[own->igniters[i]] |= in_giant;
  }
  ts_nodes seeds = {0, drawer->vertices};
  for (int32_t i = 0; i < own->seeds.count; i++) {
    const int32_t seed = own->seeds.items[i];
    drawer->vertices[seeds.count] = seed;
    seeds.count += own->hits[seed];
    own->hits[seed] = false;
  }
  const ts_weight hit = ts_weight_of(
      drawer->design, (ts_outcome){1 / drawer->design->world_draws, 0}, 1);
  ts_add_draw(drawer, drawer->design->hit_cell, seeds, &hit);
}

/* A seed's local targets and others pull a form opposite ways, so no product is
 * needed, unless its own worth may be taken back. */
static void add_local_squares(const ts_drawer *drawer) {
  const ts_forward *own = drawer->forward;
  const ts_roles *roles = drawer->roles;
  const double skips = roles->audience.skips_seeds;
  const double times = 2 * most_seeds(drawer) / drawer->design->world_draws /
                       drawer->design->world_draws;
  for (int32_t i = 0; i < own->seeds.count; i++) {
    const int32_t seed = own->seeds.items[i];
    const ts_outcome local =
        ts_plus(own->local[i], skips, ts_worth_of(roles, seed));
    const ts_weight squares = {
        {[TS_TARGETS_SQUARED] = times * local.targets * local.targets,
         [TS_PRODUCT] = -skips * times * local.targets * local.others,
         [TS_CAPPED_SQUARED] = times * local.others * local.others}};
    ts_add_draw(drawer, drawer->design->first_cell, (ts_nodes){1, &seed},
                &squares);
  }
}

static void add_world(const ts_drawer *drawer, uint64_t key) {
  const ts_forward *own = drawer->forward;
  const ts_design *design = drawer->design;
  for (int32_t i = 0; i < own->touches; i++) {
    if (!(own->flags[own->touched[i]] & BACKGROUND)) {
      add_node(drawer, own->touched[i], key);
    }
  }
  for (int32_t group = 0; group < ts_groups(&drawer->roles->audience);
       group++) {
    const ts_weight own_harms =
        ts_plain_weight(most_seeds(drawer), (ts_outcome){0, own->most_own});
    ts_weight giant = ts_weight_of(design, own->giant[group], 2);
    ts_add_weight(&giant, -1, &own_harms);
    if (own->giant[group].targets + own->giant[group].others > 0) {
      ts_add_draw(drawer, design->first_cell + group,
                  (ts_nodes){own->igniter_count, own->igniters}, &giant);
    }
    own->giant[group] = (ts_outcome){0, 0};
  }
  if (design->hit_cell >= 0) {
    add_hit(drawer);
  }
  if (design->netted) {
    add_local_squares(drawer);
  }
}

/* A world that is too large to finish adds nothing, and is only counted. No
 * bound can then be had from the sample. */
void ts_draw_world(const ts_drawer *drawer, uint64_t key) {
  ts_forward *own = drawer->forward;
  own->room = drawer->design->largest;
  search_world(drawer, key);
  if (own->room > 0) {
    add_world(drawer, key);
  }
  drawer->sample->truncated += own->room <= 0;
  drawer->sample->work +=
      TS_DRAW_WORK * own->seeds.count + TS_PASS_WORK * own->touches;
  forget_world(own);
}
