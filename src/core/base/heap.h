/* A binary heap of nodes, with the least key on top. */
#ifndef TS_HEAP_H
#define TS_HEAP_H

#include "base/host.h"

typedef struct {
  double key;
  int32_t node;
  int32_t source;
} ts_heap_entry;

typedef struct {
  ts_buffer entries;
  size_t count;
} ts_heap;

/* The caller has made room for one more entry. */
static inline void ts_heap_push(ts_heap *heap, ts_heap_entry entry) {
  ts_heap_entry *entries = heap->entries.data;
  size_t place = heap->count++;
  for (; place > 0 && entries[(place - 1) / 2].key > entry.key;
       place = (place - 1) / 2) {
    entries[place] = entries[(place - 1) / 2];
  }
  entries[place] = entry;
}

static inline ts_heap_entry ts_heap_pop(ts_heap *heap) {
  ts_heap_entry *entries = heap->entries.data;
  const ts_heap_entry first = entries[0];
  const size_t count = --heap->count;
  const ts_heap_entry last = entries[count];
  size_t place = 0;
  for (size_t child = 1; child < count; child = 2 * place + 1) {
    child += child + 1 < count && entries[child + 1].key < entries[child].key;
    if (entries[child].key >= last.key) {
      break;
    }
    entries[place] = entries[child];
    place = child;
  }
  entries[place] = last;
  return first;
}

#endif
