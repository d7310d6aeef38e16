#include "cover.h"

#include <string.h>

static void mark(ts_host *host, int32_t *marks, const int32_t *nodes,
                 size_t count) {
  for (size_t i = 0; i < count; i++) {
    marks[nodes[i]] = 1;
    ts_tick(host, 1);
  }
}

ts_nodes ts_list_vertices(ts_host *host, const ts_roles *roles,
                          const ts_hyperedges *edges, ts_nodes kept,
                          int32_t *vertex_of) {
  const ts_pool *pool = &roles->pool;
  mark(host, vertex_of, edges->vertices.data, edges->entries);
  mark(host, vertex_of, kept.items, (size_t)kept.count);
  int32_t *nodes =
      ts_alloc_unset(host, (size_t)roles->candidates.count, sizeof(int32_t));
  int32_t *unseen = TS_NEW(host, int32_t, 2 * pool->groups);
  int32_t count = 0;
  for (int32_t i = 0; i < roles->candidates.count; i++) {
    const int32_t node = roles->candidates.items[i];
    const int32_t group = ts_pool_group(pool, node);
    const bool idle = roles->flags[node] & TS_IDLE;
    const bool adds_value =
        (roles->flags[node] & TS_TARGET) && !roles->audience.skips_seeds;
    if (vertex_of[node] != 0 || adds_value ||
        unseen[2 * group + idle]++ < pool->quotas[group]) {
      vertex_of[node] = count;
      nodes[count++] = node;
    }
    ts_tick(host, 1);
  }
  return (ts_nodes){count, nodes};
}

/* Lists each vertex's hyperedges, and from those each hyperedge's vertices,
 * which so come out in ascending order. */
static void fill_lists(ts_host *host, ts_cover *cover) {
  const size_t most =
      (size_t)(cover->count > cover->size ? cover->count : cover->size);
  size_t *next = ts_alloc_unset(host, most, sizeof(size_t));
  memcpy(next, cover->first_edge, (size_t)cover->size * sizeof(size_t));
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const ts_nodes vertices = ts_vertices_of(cover, edge);
    for (int32_t i = 0; i < vertices.count; i++) {
      cover->edges[next[vertices.items[i]]++] = edge;
    }
    ts_tick(host, vertices.count);
  }
  memcpy(next, cover->first_vertex, (size_t)cover->count * sizeof(size_t));
  for (int32_t vertex = 0; vertex < cover->size; vertex++) {
    const ts_nodes edges = ts_edges_of(cover, vertex);
    for (int32_t i = 0; i < edges.count; i++) {
      cover->vertices[next[edges.items[i]]++] = vertex;
    }
    ts_tick(host, 1 + edges.count);
  }
  ts_free(host, next);
}

ts_cover ts_cover_new(ts_host *host, const ts_roles *roles, int32_t cells,
                      ts_hyperedges *edges, ts_nodes nodes,
                      const int32_t *vertex_of) {
  ts_hyperedges_check(host);
  ts_free(host, edges->table.data);
  ts_hyperedge *list = edges->list.data;
  ts_cover cover = {.roles = roles,
                    .cells = cells,
                    .base = TS_NEW(host, ts_weight, cells),
                    .size = nodes.count,
                    .nodes = nodes.items,
                    .vertex_of = vertex_of,
                    .hyperedges = list,
                    .first_vertex = TS_NEW(host, size_t, edges->count + 1),
                    .vertices = edges->vertices.data,
                    .first_edge = TS_NEW(host, size_t, (size_t)nodes.count + 1),
                    .edges =
                        ts_alloc_unset(host, edges->entries, sizeof(int32_t))};
  for (size_t i = 0; i < edges->count; i++) {
    if (list[i].size == 0) {
      cover.base[list[i].cell] = list[i].weight;
    } else {
      cover.first_vertex[cover.count + 1] =
          cover.first_vertex[cover.count] + (size_t)list[i].size;
      list[cover.count++] = list[i];
    }
  }
  for (size_t i = 0; i < edges->entries; i++) {
    cover.vertices[i] = vertex_of[cover.vertices[i]];
    cover.first_edge[cover.vertices[i] + 1]++;
    ts_tick(host, 1);
  }
  for (int32_t vertex = 0; vertex < cover.size; vertex++) {
    cover.first_edge[vertex + 1] += cover.first_edge[vertex];
  }
  fill_lists(host, &cover);
  *edges = (ts_hyperedges){0};
  return cover;
}

ts_weight *ts_covered(ts_host *host, const ts_cover *cover, ts_nodes set) {
  ts_weight *totals = TS_NEW(host, ts_weight, cover->cells);
  bool *counted = TS_NEW(host, bool, cover->count);
  memcpy(totals, cover->base, (size_t)cover->cells * sizeof(ts_weight));
  for (int32_t i = 0; i < set.count; i++) {
    const ts_nodes edges = ts_edges_of(cover, set.items[i]);
    for (int32_t k = 0; k < edges.count; k++) {
      const ts_hyperedge *edge = cover->hyperedges + edges.items[k];
      ts_add_weight(totals + edge->cell, !counted[edges.items[k]],
                    &edge->weight);
      counted[edges.items[k]] = true;
    }
    ts_tick(host, 1 + edges.count);
  }
  ts_free(host, counted);
  return totals;
}
