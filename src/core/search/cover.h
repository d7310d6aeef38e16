/* A sample, indexed both ways. A set of members achieves the base, plus the
 * weight of every item that holds one of them. */
#ifndef TS_COVER_H
#define TS_COVER_H

#include "items.h"

typedef struct {
  int32_t size;   /* members, in the order in which the items name them */
  int32_t *nodes; /* of each member */
  ts_outcome base;
  ts_outcome *own;   /* of the item with that member alone, which is unlisted */
  ts_outcome *gains; /* of all the member's items */

  int32_t count; /* items with several members */
  ts_outcome *weights;
  size_t *first_member; /* of each item, in `members` */
  int32_t *members;
  size_t *first_item; /* of each member, in `items` */
  int32_t *items;
} ts_cover;

/* Uses up `items`, whose members are below `nodes`. Their weights are
 * multiplied by `scale`. */
ts_cover ts_cover_new(ts_host *host, ts_items *items, int32_t nodes,
                      double scale);

/* The cover for the members `kept`, in that order, once the member `chosen` is
 * a seed. That may be -1 for none. Adds its cost to `work`. */
ts_cover ts_cover_part(ts_host *host, const ts_cover *cover, ts_nodes kept,
                       int32_t chosen, int64_t *work);

static inline ts_nodes ts_members_of(const ts_cover *cover, int32_t item) {
  const size_t first = cover->first_member[item];
  return (ts_nodes){(int32_t)(cover->first_member[item + 1] - first),
                    cover->members + first};
}

static inline ts_nodes ts_items_of(const ts_cover *cover, int32_t member) {
  const size_t first = cover->first_item[member];
  return (ts_nodes){(int32_t)(cover->first_item[member + 1] - first),
                    cover->items + first};
}

static inline int64_t ts_cover_entries(const ts_cover *cover) {
  return (int64_t)cover->first_member[cover->count];
}

/* Work for visiting one item out of turn: in a large cover it misses the cache.
 */
static inline int64_t ts_item_work(const ts_cover *cover) {
  return 6 + (cover->count < 1000000 ? cover->count : 1000000) / 25000;
}

/* Adds `times` the item's weight to the entry of each of its members. Gives the
 * number of members. */
static inline int32_t ts_credit_members(const ts_cover *cover, int32_t item,
                                        double times, ts_outcome weight,
                                        ts_outcome *entries) {
  const ts_nodes members = ts_members_of(cover, item);
  for (int32_t i = 0; i < members.count; i++) {
    ts_outcome *entry = entries + members.items[i];
    *entry = ts_plus(*entry, times, weight);
  }
  return members.count;
}

#endif
