/* One draw of a sample. Draws are independent, each in a world of its own, and
 * what a set covers is an unbiased estimate of what it adds, or errs in the
 * set's favour. There are two kinds.
 *
 * reverse.c takes a root. Its hyperedge holds the candidates in the root's
 * reverse-reachable set that accept, and there is none if the background gets
 * there anyway. Its weight is the root's worth over the root's rate, which is
 * its expected number of draws. This measures every candidate, at a cost that
 * does not grow with the graph.
 *
 * forward.c takes a whole world, and searches from every candidate. It measures
 * all that each one infects in every draw, and searches a giant outbreak only
 * once. That suits a short list of candidates, or a giant that is directed. */
#ifndef TS_DRAW_H
#define TS_DRAW_H

#include "hyperedges.h"
#include "reach.h"
#include "tuning.h"

/* None of it may depend on the draws. */
typedef struct {
  ts_model model; /* reversed, unless the draws are of whole worlds */
  ts_nodes roots;
  const double *shares; /* of each node in the draws from a root */
  double root_draws;
  double hit_draws;   /* from all the targets at once: a whole number */
  double world_draws; /* a whole number */
  bool netted;        /* for whole worlds: see forward.c */
  int32_t first_cell; /* for the audience's first group */
  int32_t hit_cell;   /* or -1 if hits are not wanted */
  int32_t largest;    /* the most nodes that a draw may visit */
  /* The most others that the bound sees in one draw, and for each target. */
  double cap;
  double cap_per_target;
} ts_design;

typedef struct {
  ts_hyperedges edges;
  double truncated; /* draws */
  /* The sizes of the reverse-reachable sets, and their squares. */
  double sizes;
  double squares;
  int64_t work;
} ts_sample;

/* What one thread needs to draw. */
typedef struct ts_forward ts_forward;
typedef struct {
  ts_host *host;
  const ts_roles *roles;
  const ts_design *design;
  ts_reacher *reacher;
  int32_t *vertices; /* room for those of one hyperedge */
  ts_forward *forward;
  ts_sample *sample; /* to add to */
} ts_drawer;

/* reverse.c */
void ts_draw_root(const ts_drawer *drawer, int32_t root, uint64_t key);
void ts_draw_hit(const ts_drawer *drawer, uint64_t key);
/* Adds what a seed at each of `nodes` is sure to add, and those draws leave
 * out. */
void ts_add_own_worth(const ts_drawer *drawer, ts_nodes nodes);

/* forward.c. The first gives the drawer its `forward` and its `reacher`. */
void ts_prepare_forward(ts_drawer *drawer, const ts_worlds *worlds);
void ts_draw_world(const ts_drawer *drawer, uint64_t key);

static inline int32_t ts_cell_of(const ts_drawer *drawer, int32_t node) {
  return drawer->design->first_cell +
         ts_group_of(&drawer->roles->audience, node);
}

/* The weight of a draw, with the cap on its others, and `times` its squares. */
static inline ts_weight ts_weight_of(const ts_design *design, ts_outcome whole,
                                     double times) {
  const double cap = design->cap + design->cap_per_target * whole.targets;
  const double capped = whole.others < cap ? whole.others : cap;
  return (ts_weight){
      {[TS_TARGETS] = whole.targets,
       [TS_OTHERS] = whole.others,
       [TS_CAPPED] = capped,
       [TS_TARGETS_SQUARED] = times * whole.targets * whole.targets,
       [TS_PRODUCT] = times * whole.targets * capped,
       [TS_CAPPED_SQUARED] = times * capped * capped}};
}

/* The weight of what is known exactly, or has its squares elsewhere. */
static inline ts_weight ts_plain_weight(double times, ts_outcome part) {
  return (ts_weight){
      {times * part.targets, times * part.others, times * part.others}};
}

/* Adds a hyperedge that any of `seeds` covers. If one is included, every set
 * does. */
static inline void ts_add_draw(const ts_drawer *drawer, int32_t cell,
                               ts_nodes seeds, const ts_weight *weight) {
  if (seeds.count == 0) {
    return;
  }
  for (int32_t i = 0; drawer->roles->included.count > 0 && i < seeds.count;
       i++) {
    seeds.count *= !(drawer->roles->flags[seeds.items[i]] & TS_INCLUDED);
  }
  ts_hyperedges_add(drawer->host, &drawer->sample->edges, cell, seeds, weight);
  drawer->sample->work +=
      TS_STORE_WORK * seeds.count + (seeds.count > 1 ? TS_MERGE_WORK : 0);
}

/* A draw that is too large to finish gives its `targets` to every set, and its
 * others to none. */
static inline void ts_grant(const ts_drawer *drawer, int32_t cell,
                            double targets) {
  const ts_weight weight =
      ts_weight_of(drawer->design, (ts_outcome){targets, 0}, 1);
  ts_hyperedges_add(drawer->host, &drawer->sample->edges, cell,
                    (ts_nodes){0, NULL}, &weight);
}

/* Whether `node` may be a seed, and would accept in the world `key`. */
static inline bool ts_starts_at(const ts_drawer *drawer, uint64_t key,
                                int32_t node) {
  return (drawer->roles->flags[node] & (TS_CANDIDATE | TS_INCLUDED)) &&
         ts_accepts(&drawer->design->model, key, node);
}

#endif
