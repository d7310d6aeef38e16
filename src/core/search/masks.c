/* The items of a world that does not percolate. The live arcs that the pool
 * reaches are noted once, and each node gets a mask with a bit for each source
 * that reaches it. */
#include "forward_state.h"

#include <string.h>

/* Gives false if memory ran out. */
static bool note_arcs(const job *work, worker *own, uint64_t key) {
  for (int32_t i = 0; i < work->sources.count; i++) {
    meet(own, work->sources.items[i], 0);
  }
  int32_t count = 0;
  for (int32_t i = 0; i < own->count; i++) {
    const reached from = own->nodes[i];
    const int32_t live =
        from.hops < work->model->deadline ? follow(work, own, key, i) : 0;
    ts_live_arc *arcs = ts_try_reserve(
        work->host, &own->arcs, (size_t)count + (size_t)live, sizeof(*arcs));
    if (arcs == NULL) {
      return false;
    }
    own->nodes[i].first_arc = count;
    for (int32_t k = 0; k < live; k++) {
      if (!(work->roles->flags[own->live[k].head] & TS_IMMUNE)) {
        arcs[count++] = (ts_live_arc){
            meet(own, own->live[k].head, from.hops + 1), own->live[k].delay};
      }
    }
  }
  own->nodes[own->count].first_arc = count;
  return true;
}

static inline void enqueue(worker *own, int32_t *back, int32_t node) {
  if (!own->nodes[node].queued) {
    own->nodes[node].queued = true;
    own->queue[*back] = node;
    *back = *back < own->count ? *back + 1 : 0;
  }
}

static inline int32_t dequeue(worker *own, int32_t *front) {
  const int32_t node = own->queue[*front];
  *front = *front < own->count ? *front + 1 : 0;
  own->nodes[node].queued = false;
  return node;
}

static inline bool merge_mask(uint64_t *mask, const uint64_t *more,
                              int32_t words) {
  uint64_t fresh = 0;
  for (int32_t word = 0; word < words; word++) {
    fresh |= more[word] & ~mask[word];
    mask[word] |= more[word];
  }
  return fresh != 0;
}

/* Without a deadline all the sources travel together. */
static void spread_masks(const job *work, worker *own, uint64_t *masks) {
  const ts_live_arc *arcs = own->arcs.data;
  const size_t words = (size_t)work->words;
  const int64_t arc_work = ts_miss_work(own->count) + work->words;
  int32_t back = 0;
  for (int32_t i = 0; i < work->sources.count; i++) {
    enqueue(own, &back, i);
  }
  for (int32_t front = 0; front != back;) {
    const int32_t from = dequeue(own, &front);
    for (int32_t arc = own->nodes[from].first_arc;
         arc < own->nodes[from + 1].first_arc; arc++) {
      if (merge_mask(masks + words * (size_t)arcs[arc].head,
                     masks + words * (size_t)from, work->words)) {
        enqueue(own, &back, arcs[arc].head);
      }
      own->items->work += arc_work;
    }
    tick(work, 4);
  }
}

static void spread_in_time(const job *work, worker *own, uint64_t *masks,
                           int32_t source) {
  const ts_live_arc *arcs = own->arcs.data;
  int32_t back = 0;
  own->nodes[source].source = source + 1;
  own->nodes[source].step = 0;
  enqueue(own, &back, source);
  for (int32_t front = 0; front != back;) {
    const reached *from = own->nodes + dequeue(own, &front);
    for (int32_t arc = from->first_arc; arc < from[1].first_arc; arc++) {
      reached *to = own->nodes + arcs[arc].head;
      const double step = from->step + arcs[arc].delay;
      if (step <= work->model->deadline &&
          (to->source != source + 1 || step < to->step)) {
        to->source = source + 1;
        to->step = step;
        masks[(size_t)work->words * (size_t)arcs[arc].head +
              (size_t)source / 64] |= UINT64_C(1) << source % 64;
        enqueue(own, &back, arcs[arc].head);
      }
      own->items->work += ts_miss_work(own->count);
    }
    tick(work, 4);
  }
}

static void add_mask(const job *work, worker *own, const uint64_t *mask,
                     ts_outcome weight) {
  uint64_t hash = 0;
  for (int32_t word = 0; word < work->words; word++) {
    hash = ts_hash(hash ^ mask[word], 0);
  }
  own->items->work += 3 * (int64_t)work->words;
  tick(work, work->words);
  if (ts_items_raise(own->items, hash, weight)) {
    return;
  }
  ts_nodes members = {0, own->members};
  for (int32_t word = 0; word < work->words; word++) {
    for (uint64_t bits = mask[word]; bits != 0; bits &= bits - 1) {
      own->members[members.count++] =
          work->sources.items[64 * word + __builtin_ctzll(bits)];
    }
  }
  add_item(
      work, own, hash, members,
      members.count > 0 &&
          (work->roles->flags[members.items[members.count - 1]] & TS_SEEDED),
      weight);
}

static void add_masks(const job *work, worker *own) {
  const size_t words = (size_t)work->words;
  const size_t count = words * ((size_t)own->count + 1);
  uint64_t *masks =
      ts_try_reserve(work->host, &own->masks, count, sizeof(uint64_t));
  if (masks == NULL) {
    return;
  }
  memset(masks, 0, count * sizeof(uint64_t));
  for (size_t i = 0; i < (size_t)work->sources.count; i++) {
    masks[words * i + i / 64] = UINT64_C(1) << i % 64;
  }
  if (isinf(work->model->deadline)) {
    spread_masks(work, own, masks);
  } else {
    for (int32_t i = 0; i < work->sources.count; i++) {
      spread_in_time(work, own, masks, i);
    }
  }
  uint64_t *hitting = masks + count - words;
  for (size_t i = 0; i < (size_t)own->count; i++) {
    const int32_t node = own->nodes[i].node;
    add_mask(work, own, masks + words * i, weight_of(work, node));
    if (work->roles->flags[node] & TS_TARGET) {
      merge_mask(hitting, masks + words * i, work->words);
    }
  }
  if (work->hits) {
    add_mask(work, own, hitting, (ts_outcome){1, 0, 0});
  }
}

void ts_add_masked_world(const job *work, worker *own, uint64_t key) {
  if (note_arcs(work, own, key)) {
    add_masks(work, own);
  }
}
