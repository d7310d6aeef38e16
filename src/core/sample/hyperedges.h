/* A sample as it is drawn. An item is something that may be infected: a weight,
 * and the candidates that would infect it, its members. Items with the same
 * members are merged, which shrinks a sample of small outbreaks many times. */
#ifndef TS_ITEMS_H
#define TS_ITEMS_H

#include "graph/graph.h"
#include "outcome.h"

typedef struct {
  uint64_t hash; /* stands for the members: 64 bits make a clash negligible */
  size_t end;    /* of its members, which begin where the last item's end */
} ts_item;

/* Empty when zeroed. */
typedef struct {
  ts_buffer items;   /* of ts_item */
  ts_buffer weights; /* of ts_weight */
  ts_buffer members; /* of int32_t */
  ts_buffer table;   /* of int32_t: items by hash, from 1 */
  size_t count;
  size_t listed;
  size_t slots;
  ts_weight base; /* infected whichever candidates are chosen */
} ts_items;

/* Adds to the item with these members, or makes it. One with no members is
 * dropped. Tasks may call it: if memory runs out, the host knows. */
void ts_items_add(ts_host *host, ts_items *items, ts_nodes members,
                  const ts_weight *weight);

/* Raises the host's error if an addition outside a task failed. */
void ts_items_check(ts_host *host);

static inline ts_nodes ts_item_members(const ts_items *items, size_t item) {
  const ts_item *list = items->items.data;
  const size_t first = item > 0 ? list[item - 1].end : 0;
  return (ts_nodes){(int32_t)(list[item].end - first),
                    (const int32_t *)items->members.data + first};
}

/* Moves everything in `part` to `items`. */
void ts_items_absorb(ts_host *host, ts_items *items, ts_items *part);

/* Makes room for `times` as much as the items hold, to spare later copying. */
void ts_items_expect(ts_host *host, ts_items *items, double times);

/* The most that the items take, as they become a cover and are bounded. */
double ts_items_bytes(const ts_items *items);

void ts_items_free(ts_host *host, ts_items *items);

#endif
