/* What the compilers' vector types do not offer: above all, a bit for each
 * element of a vector. */
#ifndef TS_SPARSE_MASKS_H
#define TS_SPARSE_MASKS_H

#include "simulate/lanes.h"

#include <string.h>

#ifdef __SSE2__
#include <immintrin.h>
#endif

enum { TS_MOST_BYTES = 32 };

typedef uint32_t ts_words __attribute__((vector_size(32)));
typedef uint32_t ts_four __attribute__((vector_size(16), may_alias));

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
  /* Each product gathers the lowest bits of eight bytes into the top byte. */
  typedef int8_t eight __attribute__((vector_size(8)));
  const uint64_t lowest = UINT64_C(0x0101010101010101);
  const uint64_t gather = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
                              ? UINT64_C(0x0102040810204080)
                              : UINT64_C(0x8040201008040201);
#pragma GCC unroll 4
  for (int32_t i = 0; i < TS_MOST_BYTES; i += 8) {
    eight x;
    eight y;
    memcpy(&x, a + i, sizeof(x));
    memcpy(&y, b + i, sizeof(y));
    order.less |= (uint32_t)(((uint64_t)(x < y) & lowest) * gather >> 56) << i;
    order.equal |= (uint32_t)(((uint64_t)(x == y) & lowest) * gather >> 56)
                   << i;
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

/* Each word times `factor`. SSE2 multiplies only two at once, and is quicker if
 * it may swap the middle two products: so call this an even number of times. */
TS_INLINE ts_four ts_swapping_product(ts_four words, uint32_t factor) {
#ifdef __SSE2__
  const __m128i by = _mm_set1_epi32((int32_t)factor);
  const __m128i even = _mm_mul_epu32((__m128i)words, by);
  const __m128i odd =
      _mm_mul_epu32(_mm_shuffle_epi32((__m128i)words, 0xf5), by);
  return (ts_four)_mm_shuffle_ps((__m128)even, (__m128)odd, 0x88);
#else
  return words * factor;
#endif
}

/* The top bit of each of eight words. */
TS_INLINE uint64_t ts_top_bits(ts_four low, ts_four high) {
#ifdef __SSE2__
  const __m128i halves = _mm_packs_epi32((__m128i)low, (__m128i)high);
  return (uint8_t)_mm_movemask_epi8(_mm_packs_epi16(halves, halves));
#else
  const ts_four places = {0, 1, 2, 3};
  const ts_half pairs = (ts_half)((low >> 31 | high >> 31 << 4) << places);
  const uint64_t bits = pairs[0] | pairs[1];
  return (uint8_t)(bits | bits >> 32);
#endif
}

#endif
