/* An upper bound on coverage, from the dual of its linear relaxation.
 *
 * Grant any share of each item's weight for free, and credit the rest to every
 * one of its members. No set covers more than what is free plus the largest
 * credits. Subgradient steps lower that bound: an item that the leading members
 * count twice is made more free, and one that they miss less. Shares are whole
 * numbers of parts, so every sum is exact in any order. */
#include "cover.h"

#include "base/top.h"

enum { PARTS = 128, STEPS = 40 };

static void mark_leaders(const ts_cover *cover, const int32_t *leaders,
                         int32_t size, int32_t *times) {
  for (int32_t i = 0; i < size; i++) {
    for (size_t k = cover->first_item[leaders[i]];
         k < cover->first_item[leaders[i] + 1]; k++) {
      times[cover->items[k]]++;
    }
  }
}

/* Gives the change in the free weight, and clears `times`. */
static double shift_shares(ts_host *host, const ts_cover *cover, int32_t stride,
                           int32_t *times, uint8_t *shares, double *credits) {
  double freed = 0;
  for (int32_t item = 0; item < cover->count; item++) {
    const int32_t surplus = times[item] < 3 ? times[item] - 1 : 2;
    int32_t share = shares[item] + stride * surplus;
    share = share < 0 ? 0 : share > PARTS ? PARTS : share;
    const double change = (double)(share - shares[item]) * cover->weights[item];
    shares[item] = (uint8_t)share;
    times[item] = 0;
    freed += change;
    const size_t end = cover->first_member[item + 1];
    for (size_t k = cover->first_member[item]; change != 0 && k < end; k++) {
      credits[cover->members[k]] -= change;
    }
    ts_tick(host, (int64_t)(end - cover->first_member[item]));
  }
  return freed;
}

double ts_cover_bound(ts_host *host, const ts_cover *cover, int32_t size) {
  double *credits = TS_NEW(host, double, cover->size);
  int32_t *leaders = TS_NEW(host, int32_t, size);
  int32_t *times = TS_NEW(host, int32_t, cover->count);
  uint8_t *shares = TS_NEW(host, uint8_t, cover->count);
  for (int32_t member = 0; member < cover->size; member++) {
    credits[member] = (double)cover->gains[member] * PARTS;
  }
  double granted = 0;
  double bound = INFINITY;
  for (int32_t step = 0; step < STEPS; step++) {
    double sum = granted;
    ts_top(credits, cover->size, size, leaders);
    for (int32_t i = 0; i < size; i++) {
      sum += credits[leaders[i]];
    }
    bound = fmin(bound, sum);
    mark_leaders(cover, leaders, size, times);
    granted += shift_shares(host, cover, 1 + PARTS / (step + 2), times, shares,
                            credits);
  }
  return bound / PARTS * cover->per_world;
}
