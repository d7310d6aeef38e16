#include "pairs.h"

#include <float.h>
#include <string.h>

static inline float rounded_up(double x) {
  return (float)(x * (1 + (double)FLT_EPSILON));
}

ts_pairs_bound ts_pairs_new(ts_host *host, const ts_cover *cover,
                            bool by_price) {
  const ts_pool *pool = &cover->roles->pool;
  const ts_pairs_bound bound = {
      .cover = cover,
      .coefficients = TS_NEW(host, float, cover->count),
      .spared = TS_NEW(host, bool, cover->size),
      .first = TS_NEW(host, size_t, (size_t)cover->size + 1),
      .sizes = TS_NEW(host, double, cover->size),
      .rooms = TS_NEW(host, double, cover->size),
      .by_price = by_price,
      .duals = TS_NEW(host, double, cover->size)};
  for (int32_t vertex = 0; vertex < cover->size; vertex++) {
    bound.sizes[vertex] = by_price ? pool->prices[cover->nodes[vertex]] : 1;
  }
  return bound;
}

/* Adds up the coefficients of `vertex` with each later one. Vertices ascend in
 * a hyperedge, so those are at its end. Gives how many were `met`. */
static int32_t sum_row(ts_host *host, const ts_pairs_bound *bound,
                       int32_t vertex, double *restrict row,
                       int32_t *restrict met) {
  const ts_cover *cover = bound->cover;
  const ts_nodes edges = ts_edges_of(cover, vertex);
  /* With few vertices it is quicker to go through all than to note those met.
   */
  const bool dense = 2 * edges.count > cover->size - vertex;
  int32_t count = 0;
  for (int32_t i = 0; i < edges.count; i++) {
    const double coefficient = bound->coefficients[edges.items[i]];
    if (coefficient > 0) {
      const ts_nodes others = ts_vertices_of(cover, edges.items[i]);
      const int32_t *other = others.items + others.count - 1;
      for (; !dense && *other > vertex; other--) {
        met[count] = *other;
        count += row[*other] == 0;
        row[*other] += coefficient;
      }
      for (; *other > vertex; other--) {
        row[*other] += coefficient;
      }
      ts_tick(host, others.count);
    }
  }
  for (int32_t other = vertex + 1; dense && other < cover->size; other++) {
    met[count] = other;
    count += row[other] > 0;
  }
  ts_tick(host, 1 + edges.count);
  return count;
}

/* By count, a vertex whose pairs are all within its group has only that group's
 * seeds as partners. */
static void find_rooms(ts_pairs_bound *bound) {
  const ts_cover *cover = bound->cover;
  const ts_pool *pool = &cover->roles->pool;
  const ts_pair *pairs = bound->pairs.data;
  for (int32_t u = 0; u < cover->size; u++) {
    const int32_t quota = pool->quotas[ts_pool_group(pool, cover->nodes[u])];
    bound->rooms[u] =
        (bound->by_price ? pool->budget : fmin(quota, pool->most)) -
        bound->sizes[u];
  }
  for (int32_t u = 0; !bound->by_price && pool->groups > 1 && u < cover->size;
       u++) {
    for (size_t i = bound->first[u]; i < bound->first[u + 1]; i++) {
      const int32_t v = pairs[i].partner;
      if (pool->group[cover->nodes[u]] != pool->group[cover->nodes[v]]) {
        bound->rooms[u] = bound->rooms[v] = pool->most - 1;
      }
    }
  }
}

bool ts_set_coefficients(ts_host *host, ts_pairs_bound *bound,
                         const float *coefficients, const bool *spared,
                         double most) {
  const ts_cover *cover = bound->cover;
  double *row = TS_NEW(host, double, cover->size);
  int32_t *met = TS_NEW(host, int32_t, (size_t)cover->size + 1);
  for (int32_t edge = 0; edge < cover->count; edge++) {
    bound->coefficients[edge] = coefficients[edge] > 0 ? coefficients[edge] : 0;
  }
  memcpy(bound->spared, spared, (size_t)cover->size * sizeof(bool));
  size_t total = 0;
  for (int32_t u = 0; u < cover->size && (double)total <= most; u++) {
    const int32_t count = spared[u] ? 0 : sum_row(host, bound, u, row, met);
    ts_pair *pairs =
        ts_reserve(host, &bound->pairs, total + (size_t)count, sizeof(ts_pair));
    for (int32_t i = 0; i < count; i++) {
      pairs[total] = (ts_pair){met[i], rounded_up(row[met[i]]), 1.0F / 2};
      total += !spared[met[i]];
      row[met[i]] = 0;
    }
    bound->first[u + 1] = total;
  }
  ts_free(host, row);
  ts_free(host, met);
  if ((double)total > most) {
    memset(bound->coefficients, 0, (size_t)cover->count * sizeof(float));
    memset(bound->first, 0, ((size_t)cover->size + 1) * sizeof(size_t));
  }
  ts_reserve(host, &bound->active, bound->first[cover->size] + 1,
             sizeof(ts_active_pair));
  bound->active_count = 0;
  find_rooms(bound);
  return (double)total <= most;
}

void ts_split_pairs(ts_pairs_bound *bound, double *reduced) {
  ts_pair *pairs = bound->pairs.data;
  ts_active_pair *active = bound->active.data;
  const double *sizes = bound->sizes;
  double *duals = bound->duals;
  for (int32_t u = 0; u < bound->cover->size; u++) {
    duals[u] = duals[u] > 0 ? duals[u] : 0;
    reduced[u] += bound->rooms[u] * duals[u];
  }
  size_t count = 0;
  for (int32_t u = 0; u < bound->cover->size; u++) {
    for (size_t i = bound->first[u]; i < bound->first[u + 1]; i++) {
      const int32_t v = pairs[i].partner;
      const double excess =
          pairs[i].coefficient - duals[u] * sizes[v] - duals[v] * sizes[u];
      active[count] = (ts_active_pair){pairs + i, u, rounded_up(excess)};
      count += active[count].excess > 0;
    }
  }
  for (size_t i = 0; i < count; i++) {
    const float share = active[i].pair->share;
    const double own = share < 0   ? 0
                       : share < 1 ? (double)active[i].excess * share
                                   : active[i].excess;
    reduced[active[i].vertex] += own;
    reduced[active[i].pair->partner] += active[i].excess - own;
  }
  bound->active_count = count;
}
