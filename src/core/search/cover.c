#include "cover.h"

#include <string.h>

/* Numbers the members from 1 in `place`, and counts the listed items. */
static void number_members(ts_host *host, const ts_items *items, int32_t *place,
                           ts_cover *cover) {
  for (size_t item = 0; item < items->count; item++) {
    const ts_nodes members = ts_item_members(items, item);
    for (int32_t i = 0; i < members.count; i++) {
      if (place[members.items[i]] == 0) {
        cover->nodes[cover->size++] = members.items[i];
        place[members.items[i]] = cover->size;
      }
    }
    cover->count += members.count > 1;
    ts_tick(host, members.count);
  }
}

static void list_members(ts_host *host, const ts_items *items,
                         const int32_t *place, double scale, ts_cover *cover) {
  const ts_item *list = items->items.data;
  const ts_outcome none = {0, 0, 0};
  int32_t count = 0;
  size_t listed = 0;
  for (size_t item = 0; item < items->count; item++) {
    const ts_nodes members = ts_item_members(items, item);
    if (members.count == 1) {
      ts_outcome *own = cover->own + place[members.items[0]] - 1;
      *own = ts_plus(*own, scale, list[item].weight);
      continue;
    }
    for (int32_t i = 0; i < members.count; i++) {
      cover->members[listed] = place[members.items[i]] - 1;
      cover->first_item[cover->members[listed++] + 2]++;
    }
    cover->weights[count++] = ts_plus(none, scale, list[item].weight);
    cover->first_member[count] = listed;
    ts_tick(host, members.count);
  }
}

/* A counting sort, shifted so that the cursors end up as the offsets. */
static void list_items(ts_host *host, ts_cover *cover) {
  for (int32_t member = 0; member < cover->size; member++) {
    cover->first_item[member + 2] += cover->first_item[member + 1];
    cover->gains[member] = cover->own[member];
  }
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    for (int32_t i = 0; i < members.count; i++) {
      cover->items[cover->first_item[members.items[i] + 1]++] = item;
    }
    ts_tick(host, ts_credit_members(cover, item, 1, cover->weights[item],
                                    cover->gains));
  }
}

ts_cover ts_cover_new(ts_host *host, ts_items *items, int32_t nodes,
                      double scale) {
  ts_cover cover = {.base = ts_plus((ts_outcome){0, 0, 0}, scale, items->base)};
  const size_t most =
      items->listed < (size_t)nodes ? items->listed : (size_t)nodes;
  int32_t *place = TS_NEW(host, int32_t, nodes);
  cover.nodes = ts_alloc_unset(host, most, sizeof(int32_t));
  number_members(host, items, place, &cover);
  cover.own = TS_NEW(host, ts_outcome, cover.size);
  cover.gains = TS_NEW(host, ts_outcome, cover.size);
  cover.weights = ts_alloc_unset(host, (size_t)cover.count, sizeof(ts_outcome));
  cover.first_member = TS_NEW(host, size_t, (size_t)cover.count + 1);
  cover.members = ts_alloc_unset(host, items->listed, sizeof(int32_t));
  cover.first_item = TS_NEW(host, size_t, (size_t)cover.size + 2);
  list_members(host, items, place, scale, &cover);
  ts_free(host, place);
  ts_items_free(host, items);
  cover.items =
      ts_alloc_unset(host, (size_t)ts_cover_entries(&cover), sizeof(int32_t));
  list_items(host, &cover);
  return cover;
}

ts_cover ts_cover_part(ts_host *host, const ts_cover *cover, ts_nodes kept,
                       int32_t chosen, int64_t *work) {
  ts_items items = {.base = cover->base};
  uint8_t *is_kept = ts_flags(host, cover->size, kept);
  int32_t *left = TS_NEW(host, int32_t, (size_t)kept.count + 1);
  for (int32_t i = 0; i < kept.count; i++) {
    ts_items_add_own(host, &items, kept.items[i], cover->own[kept.items[i]]);
  }
  if (chosen >= 0) {
    items.base = ts_plus(items.base, 1, cover->gains[chosen]);
  }
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    ts_nodes rest = {0, left};
    bool taken = false;
    for (int32_t i = 0; i < members.count; i++) {
      left[rest.count] = members.items[i];
      rest.count += is_kept[members.items[i]];
      taken |= members.items[i] == chosen;
    }
    if (!taken) {
      ts_items_add(host, &items, ts_hash_members(rest), rest,
                   cover->weights[item]);
    }
    ts_tick(host, members.count);
  }
  ts_items_check(host);
  *work += 2000 + 2 * items.work + 6 * (int64_t)items.listed +
           ts_cover_entries(cover) + 8 * (int64_t)cover->count;
  ts_cover part = ts_cover_new(host, &items, cover->size, 1);
  for (int32_t member = 0; member < part.size; member++) {
    part.nodes[member] = cover->nodes[part.nodes[member]];
  }
  return part;
}
