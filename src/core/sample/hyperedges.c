#include "hyperedges.h"

#include "base/random.h"

#include <string.h>

/* The same in any order. */
static uint64_t hash_members(ts_nodes members) {
  uint64_t hash = 0;
  for (int32_t i = 0; i < members.count; i++) {
    hash += ts_hash(0, (uint64_t)members.items[i]);
  }
  return hash;
}

static int32_t *first_slot(const ts_items *items, uint64_t hash) {
  return (int32_t *)items->table.data + ((hash >> 32) & (items->slots - 1));
}

static int32_t *slot_for(const ts_items *items, uint64_t hash) {
  int32_t *table = items->table.data;
  const ts_item *list = items->items.data;
  int32_t *slot = first_slot(items, hash);
  while (*slot != 0 && list[*slot - 1].hash != hash) {
    slot = slot + 1 < table + items->slots ? slot + 1 : table;
  }
  return slot;
}

/* Doubles the room for items. The table stays at most half full. */
static bool grow(ts_host *host, ts_items *items) {
  const size_t slots = items->slots > 0 ? 2 * items->slots : 64;
  if (ts_try_reserve(host, &items->table, slots, sizeof(int32_t)) == NULL ||
      ts_try_reserve(host, &items->items, slots / 2, sizeof(ts_item)) == NULL) {
    return false;
  }
  memset(items->table.data, 0, slots * sizeof(int32_t));
  items->slots = slots;
  const ts_item *list = items->items.data;
  for (size_t item = 0; item < items->count; item++) {
    *slot_for(items, list[item].hash) = (int32_t)item + 1;
  }
  return true;
}

static void add_hashed(ts_host *host, ts_items *items, uint64_t hash,
                       ts_nodes members, const ts_weight *weight) {
  if (2 * items->count >= items->slots && !grow(host, items)) {
    return;
  }
  int32_t *slot = slot_for(items, hash);
  if (*slot > 0) {
    ts_add_weight((ts_weight *)items->weights.data + *slot - 1, 1, weight);
    return;
  }
  const size_t size = (size_t)members.count;
  ts_weight *weights = ts_try_reserve(host, &items->weights, items->count + 1,
                                      sizeof(ts_weight));
  int32_t *listed = ts_try_reserve(host, &items->members, items->listed + size,
                                   sizeof(int32_t));
  if (weights != NULL && listed != NULL) {
    memcpy(listed + items->listed, members.items, size * sizeof(int32_t));
    items->listed += size;
    weights[items->count] = *weight;
    ((ts_item *)items->items.data)[items->count++] =
        (ts_item){hash, items->listed};
    *slot = (int32_t)items->count;
  }
}

void ts_items_add(ts_host *host, ts_items *items, ts_nodes members,
                  const ts_weight *weight) {
  if (members.count > 0) {
    add_hashed(host, items, hash_members(members), members, weight);
  }
}

void ts_items_check(ts_host *host) {
  if (host->refused > 0) {
    host->out_of_memory(host);
  }
}

void ts_items_absorb(ts_host *host, ts_items *items, ts_items *part) {
  const ts_item *list = part->items.data;
  for (size_t item = 0; item < part->count; item++) {
    if (item + 8 < part->count && items->slots > 0) {
      __builtin_prefetch(first_slot(items, list[item + 8].hash));
    }
    add_hashed(host, items, list[item].hash, ts_item_members(part, item),
               (const ts_weight *)part->weights.data + item);
  }
  ts_items_check(host);
  ts_tick(host, (int64_t)(part->count + part->listed));
  ts_add_weight(&items->base, 1, &part->base);
  if (part->slots > 0) {
    memset(part->table.data, 0, part->slots * sizeof(int32_t));
  }
  part->count = part->listed = 0;
  part->base = (ts_weight){{0}};
}

void ts_items_expect(ts_host *host, ts_items *items, double times) {
  const size_t count = (size_t)(times * (double)items->count);
  ts_reserve(host, &items->items, count, sizeof(ts_item));
  ts_reserve(host, &items->weights, count, sizeof(ts_weight));
  ts_reserve(host, &items->members, (size_t)(times * (double)items->listed),
             sizeof(int32_t));
}

double ts_items_bytes(const ts_items *items) {
  return 170.0 * (double)items->count + 14.0 * (double)items->listed;
}

void ts_items_free(ts_host *host, ts_items *items) {
  ts_free(host, items->items.data);
  ts_free(host, items->weights.data);
  ts_free(host, items->members.data);
  ts_free(host, items->table.data);
  *items = (ts_items){0};
}
