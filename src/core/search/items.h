/* A sample as it is drawn. An item is something that may be infected: a weight,
 * and the candidates that would infect it, its members. Items with the same
 * members are merged, which shrinks a sample of small outbreaks many times. */
#ifndef TS_ITEMS_H
#define TS_ITEMS_H

#include "base/random.h"
#include "goal.h"
#include "graph/graph.h"

typedef struct {
  uint64_t hash; /* stands for the members: 64 bits make a clash negligible */
  size_t first;  /* of its members, which end where the next item's begin */
  ts_outcome weight;
  double spared; /* the part of the others for each unit of a member's harm */
} ts_item;

/* Empty when zeroed. */
typedef struct {
  ts_buffer items;   /* of ts_item */
  ts_buffer members; /* of int32_t */
  ts_buffer table;   /* of int32_t: items by hash, from 1 */
  size_t count;
  size_t listed;
  size_t slots;
  ts_outcome base;    /* infected whichever candidates are chosen */
  ts_outcome unknown; /* what a bound must add to every set */
  int64_t work;       /* in steps of about a nanosecond */
} ts_items;

/* The same in any order. */
static inline uint64_t ts_hash_members(ts_nodes members) {
  uint64_t hash = 0;
  for (int32_t i = 0; i < members.count; i++) {
    hash += ts_hash(0, (uint64_t)members.items[i]);
  }
  return hash;
}

/* Allocates now, so that the items outlive a later ts_release(). */
void ts_items_prepare(ts_host *host, ts_items *items);

/* Adds `weight` to the item with this hash, and gives it, or else NULL. */
ts_item *ts_items_raise(ts_items *items, uint64_t hash, ts_outcome weight);

/* Raises an item or makes it, and gives it. One with no members is dropped.
 * Tasks may call it: if memory runs out it gives NULL, and the host knows. */
ts_item *ts_items_add(ts_host *host, ts_items *items, uint64_t hash,
                      ts_nodes members, ts_outcome weight);

/* Adds an item with the one member `node`, outside a task. */
void ts_items_add_own(ts_host *host, ts_items *items, int32_t node,
                      ts_outcome weight);

/* Makes `nodes` members, with no weight. */
void ts_items_enrol(ts_host *host, ts_items *items, ts_nodes nodes);

/* Raises the host's error if an addition outside a task failed. */
void ts_items_check(ts_host *host);

ts_nodes ts_item_members(const ts_items *items, size_t item);

/* What the items take now, and again as a cover. */
double ts_items_bytes(const ts_items *items);

void ts_items_free(ts_host *host, ts_items *items);

/* Makes the draws from `first` to `end` - 1, and adds their items. */
typedef void (*ts_draws)(void *data, int32_t thread, int64_t first, int64_t end,
                         ts_items *items);

typedef struct {
  int64_t draws;
  double work;
  double bytes;
} ts_allowance;

/* Makes draws in parallel until a part of `most` is used up, and gives their
 * number. Items come out in one order on any number of threads. `serial` draws
 * are not tasks, and may call ts_tick(). */
int64_t ts_collect(ts_host *host, ts_items *items, ts_allowance most,
                   ts_draws draws, void *data, bool serial);

#endif
