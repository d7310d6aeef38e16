#include "items.h"

#include <string.h>

/* A unit of draws takes about a millisecond, so its items stay in the cache. */
enum { UNIT_WORK = 1 << 20, WAVE = 8, ITEM_WORK = 12, MERGE_WORK = 40 };

static size_t slot_for(const ts_items *items, uint64_t hash) {
  const int32_t *table = items->table.data;
  const ts_item *list = items->items.data;
  size_t slot = (size_t)(hash >> 32) & (items->slots - 1);
  while (table[slot] != 0 && list[table[slot] - 1].hash != hash) {
    slot = (slot + 1) & (items->slots - 1);
  }
  return slot;
}

static bool grow_table(ts_host *host, ts_items *items) {
  const size_t slots = items->slots > 0 ? 4 * items->slots : 64;
  int32_t *table = ts_try_reserve(host, &items->table, slots, sizeof(int32_t));
  if (table == NULL) {
    return false;
  }
  memset(table, 0, slots * sizeof(int32_t));
  items->slots = slots;
  const ts_item *list = items->items.data;
  for (size_t item = 0; item < items->count; item++) {
    table[slot_for(items, list[item].hash)] = (int32_t)item + 1;
  }
  return true;
}

void ts_items_prepare(ts_host *host, ts_items *items) {
  ts_reserve(host, &items->items, 0, sizeof(ts_item));
  ts_reserve(host, &items->members, 0, sizeof(int32_t));
  ts_reserve(host, &items->table, 0, sizeof(int32_t));
}

ts_item *ts_items_raise(ts_items *items, uint64_t hash, ts_outcome weight) {
  items->work += ITEM_WORK;
  const int32_t found =
      items->count > 0 ? ((int32_t *)items->table.data)[slot_for(items, hash)]
                       : 0;
  if (found == 0) {
    return NULL;
  }
  ts_item *item = (ts_item *)items->items.data + found - 1;
  item->weight = ts_plus(item->weight, 1, weight);
  return item;
}

ts_item *ts_items_add(ts_host *host, ts_items *items, uint64_t hash,
                      ts_nodes members, ts_outcome weight) {
  if (members.count == 0) {
    return NULL;
  }
  ts_item *found = ts_items_raise(items, hash, weight);
  if (found != NULL ||
      (2 * items->count >= items->slots && !grow_table(host, items))) {
    return found;
  }
  const size_t size = (size_t)members.count;
  ts_item *list =
      ts_try_reserve(host, &items->items, items->count + 1, sizeof(ts_item));
  int32_t *listed = ts_try_reserve(host, &items->members, items->listed + size,
                                   sizeof(int32_t));
  if (list == NULL || listed == NULL) {
    return NULL;
  }
  memcpy(listed + items->listed, members.items, size * sizeof(int32_t));
  list[items->count++] = (ts_item){hash, items->listed, weight, 0};
  ((int32_t *)items->table.data)[slot_for(items, hash)] = (int32_t)items->count;
  items->listed += size;
  items->work += ITEM_WORK + members.count;
  return list + items->count - 1;
}

void ts_items_check(ts_host *host) {
  if (host->refused > 0) {
    host->out_of_memory(host);
  }
}

void ts_items_add_own(ts_host *host, ts_items *items, int32_t node,
                      ts_outcome weight) {
  const ts_nodes alone = {1, &node};
  ts_items_add(host, items, ts_hash_members(alone), alone, weight);
  ts_items_check(host);
  ts_tick(host, ITEM_WORK);
}

void ts_items_enrol(ts_host *host, ts_items *items, ts_nodes nodes) {
  for (int32_t i = 0; i < nodes.count; i++) {
    ts_items_add_own(host, items, nodes.items[i], (ts_outcome){0, 0, 0});
  }
}

ts_nodes ts_item_members(const ts_items *items, size_t item) {
  const ts_item *list = items->items.data;
  const size_t end =
      item + 1 < items->count ? list[item + 1].first : items->listed;
  return (ts_nodes){(int32_t)(end - list[item].first),
                    (const int32_t *)items->members.data + list[item].first};
}

double ts_items_bytes(const ts_items *items) {
  return 140.0 * (double)items->count + 18.0 * (double)items->listed;
}

void ts_items_free(ts_host *host, ts_items *items) {
  ts_free(host, items->items.data);
  ts_free(host, items->members.data);
  ts_free(host, items->table.data);
  *items = (ts_items){0};
}

/* Moves everything in `part` to `items`. */
static void absorb(ts_host *host, ts_items *items, ts_items *part) {
  const ts_item *list = part->items.data;
  for (size_t item = 0; item < part->count; item++) {
    if (item + 8 < part->count && items->slots > 0) {
      __builtin_prefetch((int32_t *)items->table.data +
                         ((list[item + 8].hash >> 32) & (items->slots - 1)));
    }
    ts_item *merged =
        ts_items_add(host, items, list[item].hash, ts_item_members(part, item),
                     list[item].weight);
    if (merged != NULL) {
      merged->spared += list[item].spared;
    }
    ts_tick(host, ITEM_WORK);
  }
  ts_items_check(host);
  items->base = ts_plus(items->base, 1, part->base);
  items->unknown = ts_plus(items->unknown, 1, part->unknown);
  ts_tick(host, part->work / 8);
  items->work += part->work + MERGE_WORK * (int64_t)part->count;
  if (part->slots > 0) {
    memset(part->table.data, 0, part->slots * sizeof(int32_t));
  }
  *part = (ts_items){.items = part->items,
                     .members = part->members,
                     .table = part->table,
                     .slots = part->slots};
}

typedef struct {
  ts_draws draws;
  void *data;
  int64_t first;
  int64_t each;
  int64_t end;
  ts_items *parts[WAVE];
} wave;

static void run_unit(void *data, int32_t thread, int64_t unit) {
  const wave *own = data;
  const int64_t first = own->first + unit * own->each;
  const int64_t end = first + own->each;
  own->draws(own->data, thread, first, end < own->end ? end : own->end,
             own->parts[unit]);
}

int64_t ts_collect(ts_host *host, ts_items *items, ts_allowance most,
                   ts_draws draws, void *data, bool serial) {
  wave next = {.draws = draws, .data = data, .each = 1, .end = most.draws};
  for (int32_t unit = 0; unit < WAVE; unit++) {
    next.parts[unit] = TS_NEW(host, ts_items, 1);
  }
  const int64_t before = items->work;
  double spent = 0;
  int64_t units = 2;
  while (next.first < next.end && spent < most.work &&
         ts_items_bytes(items) < most.bytes) {
    const int64_t left = (next.end - next.first - 1) / next.each + 1;
    units = units < left ? units : left;
    /* Waking another thread costs more than a small wave. */
    const double expected = spent * (double)(units * next.each);
    const bool alone = serial || expected <= UNIT_WORK * (double)next.first / 2;
    if (!alone) {
      ts_parallel(host, units, 1, run_unit, &next);
    }
    for (int32_t unit = 0; unit < units; unit++) {
      if (alone) {
        run_unit(&next, 0, unit);
      }
      absorb(host, items, next.parts[unit]);
    }
    next.first += units * next.each;
    spent = (double)(items->work - before + 1);
    const double unit_work = fmin(UNIT_WORK, fmin(most.work, most.bytes) / 64);
    const double fit = unit_work * (double)next.first / spent;
    next.each = (int64_t)fmax(fmin(fit, (double)next.first), 1);
    units = fit < 1 ? 2 : WAVE;
  }
  for (int32_t unit = 0; unit < WAVE; unit++) {
    ts_items_free(host, next.parts[unit]);
  }
  return next.first < next.end ? next.first : next.end;
}
