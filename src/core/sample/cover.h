/* A sample as a coverage problem. A set of members gets the base, each member's
 * own weight, and the weight of each item that holds any of them. */
#ifndef TS_COVER_H
#define TS_COVER_H

#include "hyperedges.h"

typedef struct {
  int32_t size;         /* members, which are in the order of their groups */
  const int32_t *nodes; /* of each member */
  ts_weight *own;
  ts_weight base;
  int32_t count; /* items, each of two or more members, in ascending order */
  ts_weight *weights;
  size_t *first_member; /* of each item, in `members` */
  int32_t *members;
  size_t *first_item; /* of each member, in `items` */
  int32_t *items;
} ts_cover;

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

/* The work of one pass over the items and their members. */
static inline double ts_cover_work(const ts_cover *cover) {
  return 20.0 * (cover->count + cover->size) +
         2.0 * (double)cover->first_member[cover->count] + 200;
}

/* Uses up `items`, in which `nodes.items[member_of[i]]` is listed as i. */
ts_cover ts_cover_new(ts_host *host, ts_items *items, ts_nodes nodes,
                      const int32_t *member_of);

/* What is left to the members that are `kept`, once `chosen` is a seed; -1 is
 * none. Items that are left with the same members merge. */
ts_cover ts_cover_part(ts_host *host, const ts_cover *cover, const bool *kept,
                       int32_t chosen);

/* What a set of members gets. */
ts_weight ts_covered(ts_host *host, const ts_cover *cover, ts_nodes set);

#endif
