#include "cover.h"

/* Copies the items that keep two members or more, and gives their number. An
 * item with one is always part of that member's gain. */
static int32_t keep_items(ts_host *host, const ts_sample *sample,
                          const int32_t *place, ts_cover *cover) {
  const int32_t *item = sample->list.data;
  int32_t count = 0;
  for (const int32_t *end = item + sample->listed; item < end;
       item += 2 + item[1]) {
    int32_t *kept = cover->members + cover->first_member[count];
    int32_t size = 0;
    for (int32_t i = 0; i < item[1]; i++) {
      kept[size] = place[item[2 + i]] - 1;
      size += kept[size] >= 0;
    }
    if (size == 1) {
      cover->own_squares[kept[0]] += (uint64_t)item[0] * (uint64_t)item[0];
    } else if (size > 1) {
      for (int32_t i = 0; i < size; i++) {
        cover->first_item[kept[i] + 2]++;
      }
      cover->weights[count] = item[0];
      cover->first_member[count + 1] =
          cover->first_member[count] + (size_t)size;
      count++;
    }
    ts_tick(host, item[1]);
  }
  return count;
}

static void index_items(ts_host *host, ts_cover *cover) {
  const int32_t count = cover->count;
  for (int32_t member = 0; member <= cover->size; member++) {
    cover->first_item[member + 1] += cover->first_item[member];
  }
  cover->items = TS_NEW(host, int32_t, cover->first_member[count]);
  for (int32_t item = 0; item < count; item++) {
    const size_t end = cover->first_member[item + 1];
    for (size_t i = cover->first_member[item]; i < end; i++) {
      cover->items[cover->first_item[cover->members[i] + 1]++] = item;
    }
    ts_tick(host, (int64_t)(end - cover->first_member[item]));
  }
}

ts_cover ts_cover_new(ts_host *host, const ts_sample *sample, int32_t nodes,
                      ts_nodes pool) {
  const size_t most_items = sample->listed / 4;
  ts_cover cover = {.size = pool.count,
                    .per_world = 1 / (double)sample->worlds};
  cover.gains = TS_NEW(host, int64_t, pool.count);
  cover.own_squares = TS_NEW(host, uint64_t, pool.count);
  cover.weights = ts_alloc_unset(host, most_items, sizeof(int32_t));
  cover.first_member = ts_alloc_unset(host, most_items + 1, sizeof(size_t));
  cover.first_member[0] = 0;
  cover.members = ts_alloc_unset(host, sample->listed, sizeof(int32_t));
  cover.first_item = TS_NEW(host, size_t, (size_t)pool.count + 2);
  int32_t *place = TS_NEW(host, int32_t, nodes);
  for (int32_t member = 0; member < pool.count; member++) {
    const ts_share *share = sample->shares + pool.items[member];
    place[pool.items[member]] = member + 1;
    cover.gains[member] = share->weight;
    cover.own_squares[member] = share->own_squares;
  }
  cover.count = keep_items(host, sample, place, &cover);
  ts_free(host, place);
  cover.chosen = TS_NEW(host, int32_t, cover.count);
  index_items(host, &cover);
  return cover;
}

/* `change` is 1 or -1. */
static inline void toggle(ts_cover *cover, int32_t member, int32_t change) {
  const size_t begin = cover->first_item[member];
  const size_t end = cover->first_item[member + 1];
  int64_t *gains = cover->gains;
  const int32_t *members = cover->members;
  size_t work = 2 * (end - begin);
  for (size_t i = begin; i < end; i++) {
    const int32_t item = cover->items[i];
    cover->chosen[item] += change;
    if (cover->chosen[item] == (change > 0)) {
      const int64_t weight = (int64_t)change * cover->weights[item];
      const size_t first = cover->first_member[item];
      const size_t last = cover->first_member[item + 1];
      for (size_t k = first; k < last; k++) {
        gains[members[k]] -= weight;
      }
      work += 6 + (last - first) / 2;
    }
  }
  cover->work += (int64_t)work;
}

void ts_cover_choose(ts_cover *cover, int32_t member) {
  cover->covered += cover->gains[member];
  toggle(cover, member, 1);
}

void ts_cover_let_go(ts_cover *cover, int32_t member) {
  toggle(cover, member, -1);
  cover->covered -= cover->gains[member];
}

double ts_cover_variance(const ts_cover *cover, int32_t member) {
  uint64_t squares = cover->own_squares[member] + 1;
  for (size_t i = cover->first_item[member]; i < cover->first_item[member + 1];
       i++) {
    const uint64_t weight = (uint64_t)cover->weights[cover->items[i]];
    squares += cover->chosen[cover->items[i]] <= 1 ? weight * weight : 0;
  }
  return (double)squares * cover->per_world * cover->per_world;
}
