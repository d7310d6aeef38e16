#include "leaders.h"

#include "base/top.h"

ts_leaders ts_leaders_new(ts_host *host, const ts_cover *cover, ts_pool pool) {
  const size_t size = (size_t)cover->size;
  ts_leaders leaders = {.pool = pool,
                        .size = cover->size,
                        .first = TS_NEW(host, int32_t, pool.groups + 1),
                        .members = TS_NEW(host, int32_t, size),
                        .ousted = TS_NEW(host, double, pool.groups),
                        .shares = TS_NEW(host, double, size),
                        .cuts = TS_NEW(host, double, size),
                        .places = TS_NEW(host, int32_t, 2 * size),
                        .values = TS_NEW(host, double, size)};
  for (int32_t member = 0; member < cover->size; member++) {
    leaders.first[ts_pool_group(&pool, cover->nodes[member]) + 1]++;
  }
  for (int32_t group = 0; group < pool.groups; group++) {
    leaders.first[group + 1] += leaders.first[group];
  }
  return leaders;
}

/* Lists the best of each group, and notes the least of them if it is full. */
static int32_t list_best(ts_leaders *leaders, const double *credits) {
  int32_t listed = 0;
  for (int32_t group = 0; group < leaders->pool.groups; group++) {
    const int32_t first = leaders->first[group];
    const int32_t quota = leaders->pool.quotas[group];
    int32_t *best = leaders->places + listed;
    const int32_t count =
        ts_top(credits + first, leaders->first[group + 1] - first, quota, best);
    for (int32_t i = 0; i < count; i++) {
      best[i] += first;
      leaders->values[listed++] = credits[best[i]];
    }
    leaders->ousted[group] = count < quota ? -HUGE_VAL
                             : count > 0   ? credits[best[0]]
                                           : HUGE_VAL;
  }
  return listed;
}

double ts_lead(ts_leaders *leaders, const double *credits) {
  const ts_pool *pool = &leaders->pool;
  const int32_t listed = list_best(leaders, credits);
  int32_t wanted = 0;
  for (int32_t i = 0; i < listed; i++) {
    wanted += leaders->values[i] > 0;
  }
  wanted = wanted < pool->least ? pool->least : wanted;
  wanted = wanted > pool->most ? pool->most : wanted;
  int32_t *best = leaders->places + leaders->size;
  leaders->count = ts_top(leaders->values, listed, wanted, best);
  double sum = 0;
  for (int32_t i = 0; i < leaders->count; i++) {
    leaders->members[i] = leaders->places[best[i]];
    sum += leaders->values[best[i]];
  }
  /* With room for one more, a newcomer need replace only a negative credit. */
  const double last = leaders->count > 0 ? leaders->values[best[0]] : HUGE_VAL;
  const double ousted = leaders->count < pool->most ? fmin(last, 0) : last;
  for (int32_t group = 0; group < pool->groups; group++) {
    leaders->ousted[group] = fmax(leaders->ousted[group], ousted);
  }
  return leaders->count < pool->least || last < TS_RULED_OUT / 2 ? -HUGE_VAL
                                                                 : sum;
}

static inline double share_at(double above, double per_width) {
  const double share = 0.5 + above * per_width;
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

/* Raises the cuts of the members from `first` to `end` - 1 to the one, within
 * half a width of `near`, at which their shares sum to `wanted`. */
static void raise_cuts(ts_leaders *leaders, const double *credits,
                       int32_t first, int32_t end, double near, double width,
                       int32_t wanted) {
  double *cuts = leaders->cuts;
  int32_t count = 0;
  for (int32_t member = first; member < end; member++) {
    leaders->places[count] = member;
    count += credits[member] > near - width;
  }
  double cut = near;
  for (int32_t halvings = 2; halvings <= 1 << 11; halvings *= 2) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
      const int32_t member = leaders->places[i];
      sum +=
          share_at(credits[member] - (cuts[member] > cut ? cuts[member] : cut),
                   1 / width);
    }
    cut += (sum > wanted ? width : -width) / (2 * halvings);
  }
  for (int32_t member = first; member < end; member++) {
    cuts[member] = cuts[member] > cut ? cuts[member] : cut;
  }
}

void ts_share_out(ts_leaders *leaders, const double *credits, double width) {
  const ts_pool *pool = &leaders->pool;
  const double last = leaders->count > 0 ? credits[leaders->members[0]] : 0;
  /* A set that need not be full takes whatever has a credit above 0. */
  const bool forced = leaders->count > 0 && last < 0;
  for (int32_t member = 0; member < leaders->size; member++) {
    leaders->cuts[member] =
        forced || pool->least == pool->most ? TS_RULED_OUT / 2 : 0;
  }
  for (int32_t group = 0; pool->groups > 1 && group < pool->groups; group++) {
    if (leaders->ousted[group] >= last && !isinf(leaders->ousted[group])) {
      raise_cuts(leaders, credits, leaders->first[group],
                 leaders->first[group + 1], leaders->ousted[group], width,
                 pool->quotas[group]);
    }
  }
  raise_cuts(leaders, credits, 0, leaders->size, last, width, leaders->count);
  for (int32_t member = 0; member < leaders->size; member++) {
    leaders->shares[member] =
        share_at(credits[member] - leaders->cuts[member], 1 / width);
  }
}
