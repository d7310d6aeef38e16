/* Linear bounds on a cover. For any set of at most `slots` members, the base
 * plus their credits has no fewer hits and targets than the set, and no more
 * others.
 *
 * With a `rate` of targets for each other, an item that has both is first
 * netted to one of them. The credits then bound only the targets less that
 * rate, or any higher one, times the others. But they do so more closely,
 * because an overlap that spares others is also seen to lose targets. */
#ifndef TS_CREDITS_H
#define TS_CREDITS_H

#include "cover.h"

typedef struct {
  double rate; /* or 0 */
  ts_outcome base;
  ts_outcome *each;
  /* For each member, the most others that it can share with the rest of a set,
   * counted once for each seed that shares them. */
  double *crowding;
  ts_outcome *netted; /* the gains */
} ts_credits;

static inline ts_outcome ts_netted(ts_outcome weight, double rate) {
  if (rate > 0) {
    const double net = weight.targets - rate * weight.others;
    weight.targets = net > 0 ? net : 0;
    weight.others = net < 0 ? -net / rate : 0;
  }
  return weight;
}

/* A member is credited with all the targets of its items, and with a share of
 * their others. Finding which members overlap tightens the shares, as far as
 * `most_work` allows. Adds its cost to `work`. */
ts_credits ts_credits_new(ts_host *host, const ts_cover *cover, int32_t slots,
                          double rate, double most_work, int64_t *work);

/* The credits for `slots` more members once `chosen` is a seed, from those for
 * one slot more. They are exact for one slot. */
ts_credits ts_credits_after(ts_host *host, const ts_cover *cover,
                            const ts_credits *before, int32_t chosen,
                            int32_t slots, int64_t *work);

#endif
