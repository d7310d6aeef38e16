#include "sort.h"

/* Measured: ranking by comparison beats three passes of radix up to here. */
enum { SHORT_LIST = 40, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

/* Quadratic, but with no branch that depends on the words. */
static void sort_by_rank(const uint64_t *words, uint64_t *sorted,
                         int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    int32_t rank = 0;
    for (int32_t k = 0; k < count; k++) {
      rank += words[k] < words[i];
    }
    sorted[rank] = words[i];
  }
}

static void sort_by_digit(ts_host *host, const uint64_t *words,
                          uint64_t *sorted, int32_t count, int32_t shift) {
  int32_t next[DIGITS + 1] = {0};
  for (int32_t i = 0; i < count; i++) {
    next[(words[i] >> shift) % DIGITS + 1]++;
  }
  for (int32_t digit = 1; digit < DIGITS; digit++) {
    next[digit] += next[digit - 1];
  }
  for (int32_t i = 0; i < count; i++) {
    sorted[next[(words[i] >> shift) % DIGITS]++] = words[i];
    ts_tick(host, 1);
  }
}

uint64_t *ts_sort_words(ts_host *host, uint64_t *words, uint64_t *spare,
                        int32_t count, int32_t low) {
  if (count <= SHORT_LIST) {
    sort_by_rank(words, spare, count);
    return spare;
  }
  uint64_t varying = 0;
  for (int32_t i = 1; i < count; i++) {
    varying |= words[i] ^ words[0];
  }
  for (int32_t shift = low; shift < 64; shift += DIGIT_BITS) {
    if ((varying >> shift) % DIGITS != 0) {
      uint64_t *sorted = spare;
      sort_by_digit(host, words, sorted, count, shift);
      spare = words;
      words = sorted;
    }
  }
  return words;
}
