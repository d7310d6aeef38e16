/* A sample's items as a weighted coverage problem, with the gain from each
 * member kept up to date as members are chosen and let go. Members are known by
 * their place in a pool. All sums are integers, so the order of the items makes
 * no difference. */
#ifndef TS_COVER_H
#define TS_COVER_H

#include "worlds.h"

typedef struct {
  int32_t size;     /* of the pool */
  double per_world; /* turns a weight into a mean */
  int64_t covered;  /* the weight of the items with a chosen member */
  int64_t *gains;   /* what each member that is not chosen would add to it */
  int64_t work;

  int32_t count; /* of the items with two members or more */
  uint64_t *own_squares;
  int32_t *weights; /* of each item */
  int32_t *chosen;  /* how many of its members are */
  size_t *first_member;
  int32_t *members;
  size_t *first_item; /* of each member */
  int32_t *items;
} ts_cover;

/* Keeps the sample's members that are in `pool`. None is chosen. */
ts_cover ts_cover_new(ts_host *host, const ts_sample *sample, int32_t nodes,
                      ts_nodes pool);

/* Each costs the size of the member's items whose state changes. */
void ts_cover_choose(ts_cover *cover, int32_t member);
void ts_cover_let_go(ts_cover *cover, int32_t member);

/* About the variance of the mean that `member` would add, were it swapped for
 * one of the chosen. It errs upward. */
double ts_cover_variance(const ts_cover *cover, int32_t member);

/* No `size` members cover more than this mean. None may be chosen. */
double ts_cover_bound(ts_host *host, const ts_cover *cover, int32_t size);

#endif
