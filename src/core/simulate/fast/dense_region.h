/* What the starts can reach, as the dense kernel reads it: a list of links, on
 * nodes that are numbered outward from the seeds. Threads share it. */
#ifndef TS_DENSE_REGION_H
#define TS_DENSE_REGION_H

#include "simulate/kernel.h"

/* An edge if one coin serves both ways, else an arc. */
typedef struct {
  int32_t tail;
  int32_t head;
} ts_link;

enum {
  TS_BUNDLE = 4, /* links that share one test for change */
  TS_MOST_DELAY_DIGITS = 8
};

typedef struct {
  int32_t nodes;           /* the job's seeds come first, in their order */
  const int32_t *original; /* each node's number in the graph */
  ts_graph members; /* of each group: a list of others, then one of targets */
  ts_nodes exposed; /* to the background */
  int32_t delay_digits;
  bool two_way;
  int32_t links; /* padded to whole bundles with loops, which do nothing */
  const ts_link *list; /* by tail */

  /* The chance that a link is open: in one step under a deadline or a geometric
   * period, else within the period. In the threshold model, that is if no
   * earlier link to its head is. */
  const uint64_t *thresholds;
  bool per_link; /* else thresholds[0] holds for all */

  /* The links that lead out of each node, if there is no deadline. */
  const int32_t *offsets;
  const int32_t *ways;
} ts_region;

/* The binary digits of the longest delay that matters, less 1. */
int32_t ts_delay_digits(const ts_model *model);

/* The most links that a region of this model can have. */
int32_t ts_most_links(const ts_model *model);

/* NULL if it would have more than `most_links`. O(its nodes and their arcs). */
const ts_region *ts_region_new(ts_host *host, const ts_job *job,
                               int32_t most_links);

#endif
