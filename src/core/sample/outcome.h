/* What seeds achieve, as sums over the draws of a sample. */
#ifndef TS_WEIGHT_H
#define TS_WEIGHT_H

#include "base/host.h"

/* Means over outbreaks, or a part of them. */
typedef struct {
  double hits; /* whether any target is infected */
  double targets;
  double others;
} ts_outcome;

static inline ts_outcome ts_plus(ts_outcome a, double times, ts_outcome b) {
  return (ts_outcome){a.hits + times * b.hits, a.targets + times * b.targets,
                      a.others + times * b.others};
}

/* The search reads the first three. The bound reads the others as each draw's
 * cap has left them, and the squares and product of what it reads. */
enum {
  TS_HITS,
  TS_TARGETS,
  TS_OTHERS,
  TS_CAPPED,
  TS_HITS_SQUARED,
  TS_TARGETS_SQUARED,
  TS_PRODUCT,
  TS_CAPPED_SQUARED,
  TS_SUMS
};

typedef struct {
  double sums[TS_SUMS];
} ts_weight;

static inline ts_outcome ts_outcome_of(const ts_weight *weight) {
  return (ts_outcome){weight->sums[TS_HITS], weight->sums[TS_TARGETS],
                      weight->sums[TS_OTHERS]};
}

static inline void ts_add_weight(ts_weight *restrict total, double times,
                                 const ts_weight *restrict part) {
  for (int32_t i = 0; i < TS_SUMS; i++) {
    total->sums[i] += times * part->sums[i];
  }
}

/* In two chains, which halves the wait for the additions. */
static inline double ts_dot(const ts_weight *a, const ts_weight *b) {
  double even = 0;
  double odd = 0;
  for (int32_t i = 0; i < TS_SUMS; i += 2) {
    even += a->sums[i] * b->sums[i];
    odd += a->sums[i + 1] * b->sums[i + 1];
  }
  return even + odd;
}

#endif
