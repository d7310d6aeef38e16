/* What seeds achieve, and linear forms of it.
 *
 * Outcomes come in cells, each with a sum for the targets and one for the
 * others. R decides what the cells stand for: a group of nodes, a value of
 * beta, or the event that any target is infected. */
#ifndef TS_OUTCOME_H
#define TS_OUTCOME_H

#include "base/host.h"

typedef struct {
  double targets;
  double others;
} ts_outcome;

static inline ts_outcome ts_plus(ts_outcome a, double times, ts_outcome b) {
  return (ts_outcome){a.targets + times * b.targets,
                      a.others + times * b.others};
}

static inline double ts_inner(ts_outcome a, ts_outcome b) {
  return a.targets * b.targets + a.others * b.others;
}

/* A constant, plus a multiple of the outcomes in the cells from `first` to
 * `end` - 1. */
typedef struct {
  int32_t first;
  int32_t end;
  ts_outcome slopes;
  double constant;
} ts_form;

static inline double ts_form_at(const ts_form *form, const ts_outcome *cells) {
  double value = form->constant;
  for (int32_t cell = form->first; cell < form->end; cell++) {
    value += ts_inner(form->slopes, cells[cell]);
  }
  return value;
}

/* Sums over draws. The search reads the first two. The bound reads the others
 * as each draw's cap has left them, and the second moments of what it reads. */
enum {
  TS_TARGETS,
  TS_OTHERS,
  TS_CAPPED,
  TS_TARGETS_SQUARED,
  TS_PRODUCT,
  TS_CAPPED_SQUARED,
  TS_SUMS
};

typedef struct {
  double sums[TS_SUMS];
} ts_weight;

static inline ts_outcome ts_outcome_of(const ts_weight *weight) {
  return (ts_outcome){weight->sums[TS_TARGETS], weight->sums[TS_OTHERS]};
}

static inline void ts_add_weight(ts_weight *restrict total, double times,
                                 const ts_weight *restrict part) {
  for (int32_t i = 0; i < TS_SUMS; i++) {
    total->sums[i] += times * part->sums[i];
  }
}

static inline double ts_dot(const ts_weight *a, const ts_weight *b) {
  double sum = 0;
  for (int32_t i = 0; i < TS_SUMS; i++) {
    sum += a->sums[i] * b->sums[i];
  }
  return sum;
}

#endif
