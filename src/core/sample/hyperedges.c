#include "hyperedges.h"

#include "base/random.h"
#include "tuning.h"

#include <string.h>

static int32_t *first_slot(const ts_hyperedges *edges, uint64_t hash) {
  return (int32_t *)edges->table.data + (hash & (edges->slots - 1));
}

static int32_t *slot_for(const ts_hyperedges *edges, uint64_t hash) {
  int32_t *table = edges->table.data;
  const ts_hyperedge *list = edges->list.data;
  int32_t *slot = first_slot(edges, hash);
  while (*slot != 0 && list[*slot - 1].hash != hash) {
    slot = slot + 1 < table + edges->slots ? slot + 1 : table;
  }
  return slot;
}

/* Doubles the room for hyperedges. The table stays at most half full. */
static bool grow(ts_host *host, ts_hyperedges *edges) {
  const size_t slots = edges->slots > 0 ? 2 * edges->slots : 2;
  if (!ts_try_reserve(host, &edges->table, slots, sizeof(int32_t)) ||
      !ts_try_reserve(host, &edges->list, slots / 2, sizeof(ts_hyperedge))) {
    return false;
  }
  memset(edges->table.data, 0, slots * sizeof(int32_t));
  edges->slots = slots;
  const ts_hyperedge *list = edges->list.data;
  for (size_t i = 0; i < edges->count; i++) {
    *slot_for(edges, list[i].hash) = (int32_t)i + 1;
  }
  return true;
}

static void merge(ts_host *host, ts_hyperedges *edges, const ts_hyperedge *edge,
                  const int32_t *vertices) {
  if (2 * edges->count >= edges->slots && !grow(host, edges)) {
    return;
  }
  ts_hyperedge *list = edges->list.data;
  int32_t *slot = slot_for(edges, edge->hash);
  if (*slot > 0) {
    ts_add_weight(&list[*slot - 1].weight, 1, &edge->weight);
    return;
  }
  const size_t size = (size_t)edge->size;
  int32_t *entries = ts_try_reserve(host, &edges->vertices,
                                    edges->entries + size, sizeof(int32_t));
  if (entries != NULL) {
    for (size_t i = 0; i < size; i++) {
      entries[edges->entries++] = vertices[i];
    }
    list[edges->count++] = *edge;
    *slot = (int32_t)edges->count;
  }
}

/* The hash is the same in any order of the vertices. */
void ts_hyperedges_add(ts_host *host, ts_hyperedges *edges, int32_t cell,
                       ts_nodes vertices, const ts_weight *weight) {
  ts_hyperedge edge = {*weight, ts_hash(1, (uint64_t)cell), cell,
                       vertices.count};
  for (int32_t i = 0; i < vertices.count; i++) {
    edge.hash += ts_hash(0, (uint64_t)vertices.items[i]);
  }
  merge(host, edges, &edge, vertices.items);
}

void ts_hyperedges_check(ts_host *host) {
  if (host->refused > 0) {
    host->out_of_memory(host);
  }
}

void ts_hyperedges_absorb(ts_host *host, ts_hyperedges *edges,
                          ts_hyperedges *part) {
  const ts_hyperedge *list = part->list.data;
  const int32_t *vertices = part->vertices.data;
  for (size_t i = 0; i < part->count; vertices += list[i++].size) {
    if (i + TS_AHEAD < part->count && edges->slots > 0) {
      const int32_t soon = *first_slot(edges, list[i + TS_AHEAD / 2].hash);
      __builtin_prefetch(first_slot(edges, list[i + TS_AHEAD].hash));
      __builtin_prefetch((ts_hyperedge *)edges->list.data + soon - (soon > 0));
    }
    merge(host, edges, list + i, vertices);
  }
  ts_hyperedges_check(host);
  ts_tick(host, (int64_t)(part->count + part->entries));
  if (part->slots > 0) {
    memset(part->table.data, 0, part->slots * sizeof(int32_t));
  }
  part->count = part->entries = 0;
}

void ts_hyperedges_free(ts_host *host, ts_hyperedges *edges) {
  ts_free(host, edges->list.data);
  ts_free(host, edges->vertices.data);
  ts_free(host, edges->table.data);
  *edges = (ts_hyperedges){0};
}
