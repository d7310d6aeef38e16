#include "leaders.h"

#include "base/top.h"

ts_leaders ts_leaders_new(ts_host *host, const ts_cover *cover) {
  const ts_pool *pool = &cover->roles->pool;
  ts_leaders leaders = {.pool = pool,
                        .first = TS_NEW(host, int32_t, pool->groups + 1),
                        .lowest = TS_NEW(host, double, pool->groups),
                        .places = TS_NEW(host, int32_t, cover->size),
                        .values = TS_NEW(host, double, cover->size)};
  for (int32_t vertex = 0; vertex < cover->size; vertex++) {
    leaders.first[ts_pool_group(pool, cover->nodes[vertex]) + 1]++;
  }
  for (int32_t group = 0; group < pool->groups; group++) {
    leaders.first[group + 1] += leaders.first[group];
  }
  return leaders;
}

double ts_lead(ts_leaders *leaders, const double *reduced) {
  const ts_pool *pool = leaders->pool;
  int32_t *best = leaders->places;
  int32_t listed = 0;
  int32_t wanted = 0;
  for (int32_t group = 0; group < pool->groups; group++) {
    const double *own = reduced + leaders->first[group];
    const int32_t count =
        ts_top(own, leaders->first[group + 1] - leaders->first[group],
               pool->quotas[group], best);
    for (int32_t i = 0; i < count; i++) {
      leaders->values[listed++] = own[best[i]];
      wanted += own[best[i]] > 0;
    }
    leaders->lowest[group] = count < pool->quotas[group] ? -HUGE_VAL
                             : count > 0                 ? own[best[0]]
                                                         : HUGE_VAL;
  }
  wanted = wanted < pool->least ? pool->least : wanted;
  wanted = wanted > pool->most ? pool->most : wanted;
  leaders->count = ts_top(leaders->values, listed, wanted, best);
  leaders->last = leaders->count > 0 ? leaders->values[best[0]] : 0;
  double sum = 0;
  for (int32_t i = 0; i < leaders->count; i++) {
    sum += leaders->values[best[i]];
  }
  return sum;
}
