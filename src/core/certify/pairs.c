#include "pairs.h"

#include "base/top.h"

typedef struct {
  int32_t partner;
  float rebate; /* rounded up */
  float share;  /* that goes to the earlier member */
} pair;

/* A pair whose rebate is above its tolls. */
typedef struct {
  pair *pair;
  int32_t member;
  float excess; /* rounded up */
} active_pair;

static const double ROUND_UP = 1 + 0x1p-22;

/* Adds up the rebates of `member` with each later one. Members ascend in an
 * item, so those are at its end. Gives how many were `met`. */
static int32_t sum_row(const ts_cover *cover, const float *rebates,
                       int32_t member, double *restrict row,
                       int32_t *restrict met, double *work) {
  const ts_nodes items = ts_items_of(cover, member);
  /* With few members it is quicker to go through all than to note those met. */
  const bool dense = items.count > (cover->size - member) / 4;
  int32_t count = 0;
  int64_t added = 0;
  for (int32_t i = 0; i < items.count; i++) {
    if (i + 8 < items.count) {
      __builtin_prefetch(rebates + items.items[i + 8]);
      __builtin_prefetch(cover->first_member + items.items[i + 8] + 1);
      __builtin_prefetch(cover->members +
                         cover->first_member[items.items[i + 4] + 1] - 1);
    }
    const double rebate = rebates[items.items[i]];
    if (rebate == 0) {
      continue;
    }
    const int32_t *end =
        cover->members + cover->first_member[items.items[i] + 1];
    const int32_t *other = end - 1;
    for (; !dense && *other > member; other--) {
      met[count] = *other;
      count += row[*other] == 0;
      row[*other] += rebate;
    }
    for (; *other > member; other--) {
      row[*other] += rebate;
    }
    added += end - other;
  }
  for (int32_t other = member + 1; dense && other < cover->size; other++) {
    met[count] = other;
    count += row[other] > 0;
  }
  *work += 8.0 * items.count + (double)added + 4.0 * count;
  return count;
}

/* A member whose pairs are all within its group has only that group's seeds as
 * partners. A toll starts with steps of a tenth of the member's mean rebate. */
static void start_tolls(ts_pairs_bound *bound, const ts_cover *cover,
                        const ts_pool *pool) {
  const pair *pairs = bound->pairs.data;
  for (int32_t member = 0; member < cover->size; member++) {
    const int32_t quota =
        pool->quotas[ts_pool_group(pool, cover->nodes[member])];
    bound->partners[member] = (quota < pool->most ? quota : pool->most) - 1;
  }
  for (int32_t member = 0; member < cover->size; member++) {
    const int32_t group = ts_pool_group(pool, cover->nodes[member]);
    for (size_t i = bound->first[member]; i < bound->first[member + 1]; i++) {
      const int32_t ends[] = {member, pairs[i].partner};
      const bool across = ts_pool_group(pool, cover->nodes[ends[1]]) != group;
      for (int32_t k = 0; k < 2; k++) {
        ts_dual *toll = bound->tolls + ends[k];
        bound->partners[ends[k]] =
            across ? pool->most - 1 : bound->partners[ends[k]];
        const double step = pairs[i].rebate / 50;
        toll->step = fabs(toll->step) < step ? step : toll->step;
      }
    }
  }
}

bool ts_find_pairs(ts_host *host, ts_pairs_bound *bound, const ts_cover *cover,
                   const ts_pool *pool, const float *rebates, double most,
                   double *work) {
  if (bound->first == NULL) {
    bound->first = TS_NEW(host, size_t, (size_t)cover->size + 1);
    bound->partners = TS_NEW(host, int32_t, cover->size);
    bound->tolls = TS_NEW(host, ts_dual, cover->size);
    bound->slopes = TS_NEW(host, double, cover->size);
  }
  double *row = TS_NEW(host, double, cover->size);
  int32_t *met = TS_NEW(host, int32_t, (size_t)cover->size + 1);
  size_t total = 0;
  for (int32_t member = 0; member < cover->size && (double)total <= most;
       member++) {
    const double before = *work;
    const int32_t count = sum_row(cover, rebates, member, row, met, work);
    pair *pairs =
        ts_reserve(host, &bound->pairs, total + (size_t)count, sizeof(pair));
    for (int32_t i = 0; i < count; i++) {
      pairs[total++] = (pair){met[i], (float)(row[met[i]] * ROUND_UP), 0.5F};
      row[met[i]] = 0;
    }
    bound->first[member + 1] = total;
    ts_tick(host, 1 + (int64_t)(*work - before));
  }
  ts_free(host, row);
  ts_free(host, met);
  *work += 6.0 * (double)total;
  if ((double)total <= most) {
    ts_reserve(host, &bound->active, total + 1, sizeof(active_pair));
    start_tolls(bound, cover, pool);
  }
  return (double)total <= most;
}

static size_t list_active(const ts_pairs_bound *bound, int32_t size) {
  pair *pairs = bound->pairs.data;
  active_pair *active = bound->active.data;
  size_t count = 0;
  for (int32_t member = 0; member < size; member++) {
    const double toll = bound->tolls[member].value;
    for (size_t i = bound->first[member]; i < bound->first[member + 1]; i++) {
      const double excess =
          pairs[i].rebate - toll - bound->tolls[pairs[i].partner].value;
      active[count] =
          (active_pair){pairs + i, member, (float)(excess * ROUND_UP)};
      count += excess > 1e-30;
    }
  }
  return count;
}

size_t ts_credit_pairs(ts_pairs_bound *bound, const ts_leaders *leaders,
                       double *credits) {
  const active_pair *active = bound->active.data;
  const size_t count = list_active(bound, leaders->size);
  for (int32_t member = 0; member < leaders->size; member++) {
    credits[member] += bound->partners[member] * bound->tolls[member].value;
  }
  for (size_t i = 0; i < count; i++) {
    const double own = (double)active[i].excess * active[i].pair->share;
    credits[active[i].member] += own;
    credits[active[i].pair->partner] += active[i].excess - own;
  }
  for (size_t i = 0; i < count; i++) {
    const int32_t u = active[i].member;
    const int32_t v = active[i].pair->partner;
    const double behind =
        (credits[v] - leaders->cuts[v]) - (credits[u] - leaders->cuts[u]);
    const double old = active[i].pair->share;
    const double level = old + behind * (0.5 / active[i].excess);
    const float share = (float)(level < 0 ? 0 : level > 1 ? 1 : level);
    const double moved = (share - old) * active[i].excess;
    active[i].pair->share = share;
    credits[u] += moved;
    credits[v] -= moved;
  }
  return count;
}

void ts_step_tolls(ts_pairs_bound *bound, const ts_leaders *leaders,
                   size_t active) {
  const active_pair *list = bound->active.data;
  const double *shares = leaders->shares;
  /* With a little share, a poor member too sheds the pairs that it can't use.
   */
  const double least = 1e-3;
  for (int32_t member = 0; member < leaders->size; member++) {
    bound->slopes[member] = bound->partners[member] * (least + shares[member]);
  }
  for (size_t i = 0; i < active; i++) {
    const int32_t u = list[i].member;
    const int32_t v = list[i].pair->partner;
    const double both =
        least + shares[v] + list[i].pair->share * (shares[u] - shares[v]);
    bound->slopes[u] -= both;
    bound->slopes[v] -= both;
  }
  for (int32_t member = 0; member < leaders->size; member++) {
    if (bound->slopes[member] != 0) {
      ts_step_dual(bound->tolls + member, bound->slopes[member] < 0);
    }
  }
}
