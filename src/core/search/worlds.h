/* Sampled outbreaks for the optimizer.
 *
 * A world fixes which arcs are open and how long each node is infectious. It
 * is never stored: each is a hash of the world's key and the nodes concerned,
 * so every search in a world, forward or back, sees the same one.
 *
 * A sample lists items. An item is a group of nodes in one world, with their
 * number as its weight, and the members that would infect them if seeded. The
 * mean outbreak from any set of members is then the weight of the items that
 * it touches, over the number of worlds. */
#ifndef TS_WORLDS_H
#define TS_WORLDS_H

#include "spread/model.h"

typedef enum {
  /* Found by searching back from the targets: */
  TS_COUNT_HITS, /* whether any target is infected */
  TS_COUNT_TARGETS,
  TS_COUNT_OTHERS_NEAR, /* in a target's component; the model must percolate */
  /* Found by searching forward from the members: */
  TS_COUNT_OTHERS,
  TS_COUNT_OTHERS_FAR /* in any other component; likewise */
} ts_counted;

/* What a sample holds for one node. */
typedef struct {
  int64_t items;
  int64_t weight;
  uint64_t
      own_squares; /* of items with no other member, which are not listed */
} ts_share;

typedef struct {
  ts_counted counted;
  uint64_t key;
  ts_nodes pool;            /* the members, for a search forward */
  const uint8_t *is_member; /* for each node */

  int64_t worlds;
  int64_t work;         /* in steps of about the same time, for budgets */
  int64_t most_items;   /* of any one member */
  int32_t most_members; /* of any one item */
  ts_share *shares;     /* for each node */
  ts_buffer list; /* of int32_t: weight, size, members; in no fixed order */
  size_t listed;
} ts_sample;

typedef struct ts_sampler ts_sampler;

/* `backward` is `forward` with every arc turned round. */
ts_sampler *ts_sampler_new(ts_host *host, const ts_model *forward,
                           const ts_model *backward, ts_nodes targets);

/* An empty sample, whose first four fields are set as given. */
ts_sample ts_sample_new(const ts_sampler *sampler, ts_counted counted,
                        uint64_t key, ts_nodes pool, const uint8_t *is_member);

/* Adds worlds until there are `worlds`. */
void ts_sample_grow(ts_sampler *sampler, ts_sample *sample, int64_t worlds);

#endif
