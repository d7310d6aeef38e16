/* What the seeds can reach, as the dense kernel reads it: a list of links, on
 * nodes that are numbered outward from the seeds. Threads share it. */
#ifndef TS_DENSE_REGION_H
#define TS_DENSE_REGION_H

#include "kernel.h"

/* An edge if one coin serves both ways, else an arc. */
typedef struct {
  int32_t tail;
  int32_t head;
} ts_link;

enum { TS_GROUP = 4 }; /* links that share one test for change */

typedef struct {
  int32_t nodes;           /* the job's seeds come first, in their order */
  const int32_t *original; /* each node's number in the graph */
  ts_nodes targets;
  bool two_way;
  int32_t links;       /* padded to whole groups with loops, which do nothing */
  const ts_link *list; /* by tail */

  /* The chance that a link is open: within a fixed period, in one step of a
   * geometric one, or in the threshold model if no earlier link to its head is.
   */
  const uint64_t *thresholds;
  bool per_link; /* else thresholds[0] holds for all */

  /* The links that lead out of each node, if there is no deadline. */
  const int32_t *offsets;
  const int32_t *ways;
} ts_region;

/* The most links that a region of this model can have. */
int32_t ts_most_links(const ts_model *model);

/* NULL if it would have more than `most_links`. O(its nodes and their arcs). */
const ts_region *ts_region_new(ts_host *host, const ts_job *job,
                               int32_t most_links);

#endif
