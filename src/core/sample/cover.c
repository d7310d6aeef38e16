#include "cover.h"

#include <string.h>

/* Lists each member's items, and from those each item's members, which so come
 * out in ascending order. The lists of `items` are overwritten. */
static void fill_lists(ts_host *host, ts_cover *cover, const ts_items *items,
                       const int32_t *member_of) {
  const size_t most =
      (size_t)(cover->count > cover->size ? cover->count : cover->size);
  size_t *next = ts_alloc_unset(host, most, sizeof(size_t));
  memcpy(next, cover->first_item, (size_t)cover->size * sizeof(size_t));
  int32_t count = 0;
  for (size_t item = 0; item < items->count; item++) {
    const ts_nodes listed = ts_item_members(items, item);
    for (int32_t i = 0; listed.count > 1 && i < listed.count; i++) {
      cover->items[next[member_of[listed.items[i]]]++] = count;
    }
    count += listed.count > 1;
    ts_tick(host, listed.count);
  }
  memcpy(next, cover->first_member, (size_t)cover->count * sizeof(size_t));
  for (int32_t member = 0; member < cover->size; member++) {
    const ts_nodes own = ts_items_of(cover, member);
    for (int32_t i = 0; i < own.count; i++) {
      cover->members[next[own.items[i]]++] = member;
    }
    ts_tick(host, 1 + own.count);
  }
  ts_free(host, next);
}

ts_cover ts_cover_new(ts_host *host, ts_items *items, ts_nodes nodes,
                      const int32_t *member_of) {
  ts_cover cover = {.size = nodes.count,
                    .nodes = nodes.items,
                    .own = TS_NEW(host, ts_weight, nodes.count),
                    .base = items->base,
                    .weights = items->weights.data,
                    .first_member = TS_NEW(host, size_t, items->count + 1),
                    .members = items->members.data,
                    .first_item =
                        TS_NEW(host, size_t, (size_t)nodes.count + 1)};
  for (size_t item = 0; item < items->count; item++) {
    const ts_nodes listed = ts_item_members(items, item);
    ts_tick(host, listed.count);
    if (listed.count == 1) {
      cover.own[member_of[listed.items[0]]] = cover.weights[item];
      continue;
    }
    for (int32_t i = 0; i < listed.count; i++) {
      cover.first_item[member_of[listed.items[i]] + 1]++;
    }
    cover.weights[cover.count] = cover.weights[item];
    cover.first_member[cover.count + 1] =
        cover.first_member[cover.count] + (size_t)listed.count;
    cover.count++;
  }
  for (int32_t member = 0; member < cover.size; member++) {
    cover.first_item[member + 1] += cover.first_item[member];
  }
  cover.items =
      ts_alloc_unset(host, cover.first_item[cover.size], sizeof(int32_t));
  fill_lists(host, &cover, items, member_of);
  items->weights.data = items->members.data = NULL;
  ts_items_free(host, items);
  return cover;
}

ts_cover ts_cover_part(ts_host *host, const ts_cover *cover, const bool *kept,
                       int32_t chosen) {
  int32_t *nodes = TS_NEW(host, int32_t, cover->size);
  int32_t *member_of = TS_NEW(host, int32_t, cover->size);
  int32_t *left = TS_NEW(host, int32_t, (size_t)cover->size + 1);
  ts_items items = {.base = cover->base};
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    int32_t count = 0;
    bool covered = false;
    for (int32_t i = 0; i < members.count; i++) {
      left[count] = members.items[i];
      count += kept[members.items[i]];
      covered |= members.items[i] == chosen;
    }
    if (covered) {
      ts_add_weight(&items.base, 1, cover->weights + item);
    } else {
      ts_items_add(host, &items, (ts_nodes){count, left},
                   cover->weights + item);
    }
    ts_tick(host, members.count);
  }
  ts_items_check(host);
  int32_t size = 0;
  for (int32_t member = 0; member < cover->size; member++) {
    member_of[member] = size;
    nodes[size] = cover->nodes[member];
    size += kept[member];
  }
  ts_cover part =
      ts_cover_new(host, &items, (ts_nodes){size, nodes}, member_of);
  for (int32_t member = 0; member < cover->size; member++) {
    if (kept[member] || member == chosen) {
      ts_add_weight(kept[member] ? part.own + member_of[member] : &part.base, 1,
                    cover->own + member);
    }
  }
  ts_free(host, member_of);
  ts_free(host, left);
  return part;
}

ts_weight ts_covered(ts_host *host, const ts_cover *cover, ts_nodes set) {
  bool *counted = TS_NEW(host, bool, cover->count);
  ts_weight total = cover->base;
  for (int32_t i = 0; i < set.count; i++) {
    const ts_nodes items = ts_items_of(cover, set.items[i]);
    ts_add_weight(&total, 1, cover->own + set.items[i]);
    for (int32_t k = 0; k < items.count; k++) {
      if (!counted[items.items[k]]) {
        counted[items.items[k]] = true;
        ts_add_weight(&total, 1, cover->weights + items.items[k]);
      }
    }
    ts_tick(host, 1 + items.count);
  }
  ts_free(host, counted);
  return total;
}
