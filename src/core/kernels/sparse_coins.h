/* Coins for a node's arcs, taken from a buffer that is filled in bulk. A buffer
 * holds either finished coins of one chance, or random bytes. */
#ifndef TS_SPARSE_COINS_H
#define TS_SPARSE_COINS_H

#include "coins.h"

#include <string.h>

#ifdef __SSE2__
#include <immintrin.h>
#endif

enum {
  TS_BUFFER_WORDS = 64,
  TS_BUFFER_BITS = 64 * TS_BUFFER_WORDS,
  TS_MOST_COINS = 63, /* in one go */
  TS_MOST_BYTES = 32
};

/* The number of bits used is kept by the caller, where it can be a register. */
typedef struct {
  ts_coins coins;
  union {
    ts_lanes lanes[TS_BUFFER_WORDS / TS_WORDS];
    uint64_t words[TS_BUFFER_WORDS + TS_MOST_BYTES / 8];
  } bits;
} ts_coin_buffer;

/* `count` coins, one bit each. A buffer keeps to one threshold. */
TS_INLINE uint64_t ts_take_coins(ts_coin_buffer *buffer, uint32_t *used,
                                 uint32_t count, const uint64_t *threshold) {
  if (__builtin_expect(*used + count >= TS_BUFFER_BITS, 0)) {
    ts_toss(&buffer->coins, *threshold, TS_BUFFER_WORDS / TS_WORDS,
            buffer->bits.lanes);
    *used = 0;
  }
  const uint64_t *word = buffer->bits.words + *used / 64;
  const uint32_t shift = *used % 64;
  *used += count;
  return (word[0] >> shift | word[1] << 1 << (63 - shift)) &
         ((UINT64_C(1) << count) - 1);
}

/* `count` random bytes. TS_MOST_BYTES may be read. */
TS_INLINE const int8_t *ts_take_bytes(ts_coin_buffer *buffer, uint32_t *used,
                                      uint32_t count) {
  if (__builtin_expect(*used + 8 * count > TS_BUFFER_BITS, 0)) {
    ts_random_lanes(&buffer->coins, TS_BUFFER_WORDS / TS_WORDS,
                    buffer->bits.lanes);
    *used = 0;
  }
  const int8_t *bytes = (const int8_t *)buffer->bits.words + *used / 8;
  *used += 8 * count;
  return bytes;
}

/* Bit i of each tells how a[i] stands to b[i], for TS_MOST_BYTES bytes. */
typedef struct {
  uint32_t less;
  uint32_t equal;
} ts_order;

TS_INLINE ts_order ts_compare_bytes(const int8_t *a, const int8_t *b) {
  ts_order order = {0, 0};
#ifdef __SSE2__
#pragma GCC unroll 2
  for (int32_t i = 0; i < TS_MOST_BYTES; i += 16) {
    __m128i x;
    __m128i y;
    memcpy(&x, a + i, sizeof(x));
    memcpy(&y, b + i, sizeof(y));
    order.less |= (uint32_t)_mm_movemask_epi8(_mm_cmplt_epi8(x, y)) << i;
    order.equal |= (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(x, y)) << i;
  }
#else
  for (int32_t i = 0; i < TS_MOST_BYTES; i++) {
    order.less |= (uint32_t)(a[i] < b[i]) << i;
    order.equal |= (uint32_t)(a[i] == b[i]) << i;
  }
#endif
  return order;
}

/* The same, for callers that are TS_WIDE. */
TS_WIDE static inline ts_order ts_compare_wide(const int8_t *a,
                                               const int8_t *b) {
#ifdef TS_AVX2
  __m256i x;
  __m256i y;
  memcpy(&x, a, sizeof(x));
  memcpy(&y, b, sizeof(y));
  return (ts_order){(uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(y, x)),
                    (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(x, y))};
#else
  return ts_compare_bytes(a, b);
#endif
}

#endif
