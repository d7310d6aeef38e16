/* The best seeds for an objective, by search on sampled outbreaks. */
#ifndef TS_OPTIMIZE_H
#define TS_OPTIMIZE_H

#include "search.h"

typedef struct {
  const ts_model *forward;
  const ts_model *backward; /* every arc turned round */
  ts_nodes targets;
  const uint8_t *allowed; /* at least `seeds` nodes; no target, none immune */
  int32_t seeds;
  ts_goal goal;
  bool hits;     /* f is whether any target is infected, not how many */
  bool bound;    /* asks for a bound; only where the goal is f alone */
  double effort; /* scales every budget */
  double memory; /* bytes for the samples and their indexes */
  uint64_t key;
} ts_problem;

/* A set that differs from the best by one seed. */
typedef struct {
  int32_t place;
  int32_t node;
  ts_outcome outcome;
} ts_swap;

typedef struct {
  int32_t *seeds; /* the one whose loss would hurt most comes first */
  int64_t worlds; /* in the sample that f came from */
  int64_t hits;   /* most items of any one candidate in that sample */
  double bound;   /* on every set's mean f in another `worlds` worlds */
  ts_swap *swaps; /* where g matters */
  int32_t swap_count;
} ts_solution;

/* Budgets count work, never time, so the result depends only on the problem. */
ts_solution ts_optimize(ts_host *host, const ts_problem *problem);

#endif
