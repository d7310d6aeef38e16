/* Decides a piece of a node's list of arcs at once: a bit for each that is
 * open. But for TS_BY_PERIOD, no branch depends on the length of the piece. */
#ifndef TS_SPARSE_ARCS_H
#define TS_SPARSE_ARCS_H

#include "sparse_coins.h"
#include "sparse_model.h"

typedef uint32_t ts_words __attribute__((vector_size(4 * TS_SLOTS)));

/* A search's randomness. */
typedef struct {
  ts_coin_buffer buffer;
  ts_words keys[64][2]; /* for each lane, of the draws that fall in slots */
  ts_stream stream;
} ts_draws;

static inline void ts_seed_draws(ts_draws *draws, ts_decision decision,
                                 ts_stream stream, int32_t lanes, bool wide) {
  ts_seed_coins(&draws->buffer.coins, &stream, wide);
  for (int32_t lane = 0; decision == TS_BY_SLOT && lane < lanes; lane++) {
    const uint64_t key = ts_draw(&stream);
    for (int32_t i = 0; i < TS_SLOTS; i++) {
      draws->keys[lane][0][i] = (uint32_t)key;
      draws->keys[lane][1][i] = (uint32_t)(key >> 32);
    }
  }
  draws->stream = stream;
}

/* The most arcs in a piece. */
static inline uint32_t ts_piece(ts_decision decision) {
  return decision == TS_BY_BYTE   ? TS_MOST_BYTES
         : decision == TS_BY_SLOT ? TS_SLOTS
                                  : TS_MOST_COINS;
}

/* The rest of the threshold decides where a random byte equals its top. */
static __attribute__((noinline, cold)) uint64_t
ts_break_ties(const ts_sparse_model *rules, ts_draws *draws, uint32_t first,
              uint64_t ties) {
  uint64_t open = 0;
  for (; ties != 0; ties &= ties - 1) {
    const int32_t i = __builtin_ctzll(ties);
    const int32_t arc = (int32_t)first + i;
    const uint64_t top = (uint64_t)(rules->tops[arc] + 128);
    const uint64_t draw =
        top << TS_BELOW_TOP | ts_draw(&draws->stream) >> (64 - TS_BELOW_TOP);
    open |= (uint64_t)(draw < ts_try_threshold(rules, arc)) << i;
  }
  return open;
}

/* `tops` are the rules', held by the caller. */
TS_INLINE uint64_t ts_by_byte(const ts_sparse_model *rules, const int8_t *tops,
                              ts_draws *draws, uint32_t *used, uint32_t first,
                              uint32_t count, bool wide) {
  const int8_t *bytes = ts_take_bytes(&draws->buffer, used, count);
  const ts_order order = wide ? ts_compare_wide(bytes, tops + first)
                              : ts_compare_bytes(bytes, tops + first);
  const uint64_t all = (UINT64_C(1) << count) - 1;
  const uint64_t open = all & order.less;
  const uint64_t ties = all & order.equal;
  return __builtin_expect(ties == 0, 1)
             ? open
             : open | ts_break_ties(rules, draws, first, ties);
}

TS_INLINE uint64_t ts_by_period(const ts_model *model, ts_draws *draws,
                                uint32_t first, uint32_t count, double period) {
  ts_stream stream = draws->stream;
  uint64_t threshold = 0;
  uint64_t open = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (i == 0 || model->per_arc) {
      threshold = ts_threshold(
          ts_transmissibility(model, (int32_t)(first + i), period));
    }
    open |= (uint64_t)ts_succeeds(ts_draw(&stream), threshold) << i;
  }
  draws->stream = stream;
  return open;
}

/* The top bit of each word. */
TS_INLINE uint64_t ts_top_bits(const ts_words *words) {
#ifdef __SSE2__
  const ts_lanes pairs = (ts_lanes)*words;
  const __m128i low = {(long long)pairs[0], (long long)pairs[1]};
  const __m128i high = {(long long)pairs[2], (long long)pairs[3]};
  const __m128i halves = _mm_packs_epi32(low, high);
  return (uint32_t)_mm_movemask_epi8(_mm_packs_epi16(halves, halves));
#else
  const ts_words places = {0, 1, 2, 3, 4, 5, 6, 7};
  const ts_lanes pairs = (ts_lanes)(*words >> 31 << places);
  const uint64_t bits = pairs[0] | pairs[1] | pairs[2] | pairs[3];
  return bits | bits >> 32;
#endif
}

/* A head's draw is a hash of its number, under the lane's `key`, so every arc
 * into it sees the same one. The hash is Wellons's triple32, with half of the
 * key added before each of its first two rounds. */
TS_INLINE uint64_t ts_by_slot(const ts_sparse_model *rules, const ts_words *key,
                              uint32_t first, uint32_t count) {
  ts_words draws;
  ts_words starts;
  ts_words ends;
  memcpy(&draws, rules->slots.heads + first, sizeof(draws));
  memcpy(&starts, rules->slots.starts + first, sizeof(starts));
  memcpy(&ends, rules->slots.ends + first, sizeof(ends));
  draws += key[0];
  draws = (draws ^ draws >> 17) * 0xed5ad4bbU + key[1];
  draws = (draws ^ draws >> 11) * 0xac4c1b51U;
  draws = (draws ^ draws >> 15) * 0x31848babU;
  const ts_words inside = ((draws >> 1) - ends) & ~((draws >> 1) - starts);
  return ts_top_bits(&inside) & ((UINT64_C(1) << count) - 1);
}

#endif
