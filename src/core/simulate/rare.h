/* A look at the graph for outbreaks unlike any in the runs, under a model with
 * a live-edge form.
 *
 * Runs say nothing of what is too rare to have occurred in them: a giant
 * outbreak behind a thin bridge or an unlikely start, a hub, or a node of great
 * worth. This search visits nodes from the likeliest to be infected down,
 * passing each one's chance on along its arcs. From each that the runs will
 * seldom have reached, it simulates one outbreak among the nodes not yet
 * visited: a probe. What a probe adds beyond `room` is an excess, which counts
 * with its node's chance. Nodes downstream inherit it, so that it counts once
 * along a path.
 *
 * The figures are orders of magnitude, which lean high. Beside ts_worlds_new()
 * and ts_exposure_new(), the cost is bounded by `budget` and one run. */
#ifndef TS_RARE_H
#define TS_RARE_H

#include "world/model.h"

/* One estimate's question. Pairs hold a figure for the targets, and then one
 * for the others. */
typedef struct {
  ts_nodes seeds;
  int32_t group;   /* of the audience, whose nodes alone count */
  double total[2]; /* their worth */
  double room[2];  /* what a run can gain and still be like those seen */
  double largest;  /* nodes in the largest run */
  bool steady;     /* whether to find `floor` */
} ts_rare_query;

typedef struct {
  double excess[2]; /* its mean over all outbreaks */
  double most[2];   /* the largest excess */
  double chance[2]; /* of the excess that adds most to the mean */
  double floor[2];  /* what an outbreak that loses its main branches keeps */
  double horizon;   /* the largest chance of a node that was not visited */
} ts_rare_outbreaks;

typedef struct {
  ts_audience audience;
  bool background; /* whether its outbreaks count, beside the seeds' */
  int32_t runs;
  int32_t budget; /* arcs and nodes to look at, for each query */
  uint64_t key;
} ts_rare_settings;

void ts_find_rare(ts_host *host, const ts_model *model,
                  const ts_rare_settings *settings,
                  const ts_rare_query *queries, int32_t count,
                  ts_rare_outbreaks *found);

#endif
