#include "ids.h"

#include "sort.h"

#include <math.h>
#include <string.h>

/* A bitmap with its ranks takes 3/16 of a byte for each number in the range, so
 * at this many numbers an edge it still takes less than the edges do. */
enum { FIRST_BITS = 9, RANGE_PER_EDGE = 32 };

static const uint64_t sign_bit = UINT64_C(1) << 63;

static size_t home_of(uint64_t key, int32_t bits) {
  const uint64_t mixed = (key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15);
  return (size_t)((mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9) >>
                  (64 - bits));
}

/* The slot that holds `key`, or the empty one where it belongs. */
static int32_t *slot_of(const ts_dictionary *dictionary, uint64_t key,
                        size_t slot) {
  const size_t last = ((size_t)1 << dictionary->bits) - 1;
  while (dictionary->slots[slot] != 0 &&
         dictionary->keys[dictionary->slots[slot]] != key) {
    slot = (slot + 1) & last;
  }
  return dictionary->slots + slot;
}

static void grow(ts_host *host, ts_dictionary *dictionary) {
  const int32_t bits = dictionary->bits > 0 ? dictionary->bits + 1 : FIRST_BITS;
  const size_t size = (size_t)1 << bits;
  uint64_t *keys = TS_NEW(host, uint64_t, size / 2 + 1);
  ts_free(host, dictionary->slots);
  int32_t *slots = TS_NEW(host, int32_t, size);
  for (int32_t number = 1; number <= dictionary->count; number++) {
    if (dictionary->count - number > TS_KEY_BATCH) {
      const uint64_t later = dictionary->keys[number + TS_KEY_BATCH];
      __builtin_prefetch(slots + home_of(later, bits));
    }
    keys[number] = dictionary->keys[number];
    size_t slot = home_of(keys[number], bits);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (size - 1);
    }
    slots[slot] = number;
    ts_tick(host, 2);
  }
  ts_free(host, dictionary->keys);
  *dictionary = (ts_dictionary){dictionary->count, bits, slots, keys};
}

void ts_encode(ts_host *host, ts_dictionary *dictionary, const uint64_t *keys,
               int32_t count, int32_t *numbers) {
  if (dictionary->slots == NULL || (int64_t)dictionary->count + count >
                                       INT64_C(1) << (dictionary->bits - 1)) {
    grow(host, dictionary);
  }
  size_t homes[TS_KEY_BATCH];
  for (int32_t i = 0; i < count; i++) {
    homes[i] = home_of(keys[i], dictionary->bits);
    __builtin_prefetch(dictionary->slots + homes[i]);
  }
  for (int32_t i = 0; i < count; i++) {
    __builtin_prefetch(dictionary->keys + dictionary->slots[homes[i]]);
  }
  for (int32_t i = 0; i < count; i++) {
    int32_t *slot = slot_of(dictionary, keys[i], homes[i]);
    if (*slot == 0) {
      *slot = ++dictionary->count;
      dictionary->keys[*slot] = keys[i];
    }
    numbers[i] = *slot;
  }
  ts_tick(host, 2 * (int64_t)count);
}

static inline double id_at(ts_end end, int32_t edge) {
  return end.integers != NULL ? end.integers[edge] : end.doubles[edge];
}

/* A word that sorts as the number does, with -0 as 0. */
static uint64_t key_of(double id) {
  const double value = id == 0 ? 0 : id;
  uint64_t word = 0;
  memcpy(&word, &value, sizeof(word));
  return word & sign_bit ? ~word : word | sign_bit;
}

static double id_of(uint64_t key) {
  const uint64_t word = key & sign_bit ? key ^ sign_bit : ~key;
  double id = 0;
  memcpy(&id, &word, sizeof(id));
  return id;
}

static void encode_end(ts_host *host, ts_dictionary *dictionary, ts_end end,
                       int32_t edges) {
  uint64_t keys[TS_KEY_BATCH];
  for (int32_t done = 0; done < edges;) {
    int32_t count = 0;
    for (; count < TS_KEY_BATCH && done + count < edges; count++) {
      keys[count] = key_of(id_at(end, done + count));
    }
    ts_encode(host, dictionary, keys, count, end.nodes + done);
    done += count;
  }
}

static ts_ids number_by_hash(ts_host *host, const ts_end ends[2],
                             int32_t edges) {
  ts_dictionary dictionary = {0};
  encode_end(host, &dictionary, ends[0], edges);
  encode_end(host, &dictionary, ends[1], edges);
  const int32_t count = dictionary.count;
  uint64_t *words = TS_NEW(host, uint64_t, count);
  uint64_t *spare = TS_NEW(host, uint64_t, count);
  for (int32_t i = 0; i < count; i++) {
    words[i] = dictionary.keys[i + 1];
    ts_tick(host, 1);
  }
  uint64_t *sorted = ts_sort_words(host, words, spare, count, 0);
  ts_free(host, sorted == words ? spare : words);

  double *values = TS_NEW(host, double, count);
  int32_t *place = TS_NEW(host, int32_t, (size_t)count + 1);
  for (int32_t done = 0; done < count;) {
    int32_t numbers[TS_KEY_BATCH];
    const int32_t some =
        count - done < TS_KEY_BATCH ? count - done : TS_KEY_BATCH;
    ts_encode(host, &dictionary, sorted + done, some, numbers);
    for (int32_t i = 0; i < some; i++, done++) {
      values[done] = id_of(sorted[done]);
      place[numbers[i]] = done + 1;
    }
  }
  ts_free(host, sorted);
  ts_free(host, dictionary.slots);
  ts_free(host, dictionary.keys);
  for (const ts_end *end = ends; end < ends + 2; end++) {
    for (int32_t edge = 0; edge < edges; edge++) {
      end->nodes[edge] = place[end->nodes[edge]];
      ts_tick(host, 1);
    }
  }
  return (ts_ids){count, values};
}

/* Without the instruction, the compiler's built-in is a call into a library. */
static inline int32_t count_bits(uint64_t word) {
  const uint64_t ones = UINT64_MAX / 255;
  word -= word >> 1 & ones * 0x55;
  word = (word & ones * 0x33) + (word >> 2 & ones * 0x33);
  return (int32_t)(((word + (word >> 4)) & ones * 0x0f) * ones >> 56);
}

/* Whole ids in a small range need no hash table: a node's number is the count
 * of bits up to its own, in a bitmap that mostly stays in the cache. */
static ts_ids number_by_rank(ts_host *host, const ts_end ends[2], int32_t edges,
                             double least, int32_t range) {
  const int32_t words = range / 64 + 1;
  uint64_t *present = TS_NEW(host, uint64_t, words);
  for (int32_t side = 0; side < 2; side++) {
    const ts_end end = ends[side];
    for (int32_t edge = 0; edge < edges; edge++) {
      const uint32_t bit = (uint32_t)(id_at(end, edge) - least);
      present[bit / 64] |= UINT64_C(1) << (bit % 64);
      end.nodes[edge] = (int32_t)bit + 1;
      ts_tick(host, 1);
    }
  }
  int32_t *before = TS_NEW(host, int32_t, words + 1);
  for (int32_t word = 0; word < words; word++) {
    before[word + 1] = before[word] + count_bits(present[word]);
  }
  const int32_t count = before[words];
  double *values = TS_NEW(host, double, count);
  for (int32_t word = 0, node = 0; word < words; word++) {
    for (uint64_t rest = present[word]; rest != 0; rest &= rest - 1) {
      values[node++] = least + (64.0 * word + __builtin_ctzll(rest));
    }
    ts_tick(host, 16);
  }
  for (int32_t side = 0; side < 2 && count <= range; side++) {
    int32_t *nodes = ends[side].nodes;
    for (int32_t edge = 0; edge < edges; edge++) {
      const uint32_t bit = (uint32_t)nodes[edge] - 1;
      nodes[edge] =
          before[bit / 64] + count_bits(present[bit / 64] << (63 - bit % 64));
      ts_tick(host, 1);
    }
  }
  return (ts_ids){count, values};
}

ts_ids ts_number_ends(ts_host *host, const ts_end ends[2], int32_t edges) {
  double least = INFINITY;
  double most = -INFINITY;
  bool whole = edges > 0;
  for (int32_t side = 0; side < 2; side++) {
    const ts_end end = ends[side];
    for (int32_t edge = 0; edge < edges && whole; edge++) {
      const double id = id_at(end, edge);
      least = id < least ? id : least;
      most = id > most ? id : most;
      whole = end.integers != NULL ||
              (fabs(id) < 0x1p53 && id == (double)(int64_t)id);
      ts_tick(host, 1);
    }
  }
  if (whole && most - least < fmin(INT32_MAX, (double)RANGE_PER_EDGE * edges)) {
    return number_by_rank(host, ends, edges, least, (int32_t)(most - least));
  }
  return number_by_hash(host, ends, edges);
}
