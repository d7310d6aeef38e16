/* A pass decides one piece for each node. Most nodes have only one, and the
 * rest of a hub's arcs wait for the next pass. But for TS_BY_PERIOD, a pass has
 * no call, and no branch on the length of a piece or on a coin: random bits are
 * made in bulk, and ties are settled afterwards. */
#include "sparse_arcs.h"

#include "coins.h"
#include "sparse_masks.h"

enum {
  VECTORS = 16,  /* of random bits that are made at once */
  MANY_HUBS = 4, /* one node in these, beyond which a branch for them is slow */
  MOST_PASSES = 1024 /* in one call */
};

/* The arcs that a node has left. */
typedef struct {
  uint64_t first; /* beside the lane */
  uint32_t count;
  uint32_t period; /* for TS_BY_PERIOD */
} arc_list;

typedef struct {
  uint64_t arcs;
  uint64_t first;
} tie;

struct ts_decider {
  ts_coins coins;
  /* Finished coins of one chance, or random bytes. */
  union {
    ts_lanes vectors[VECTORS + 1];
    uint64_t words[(VECTORS + 1) * TS_WORDS];
    int8_t bytes[(VECTORS + 1) * sizeof(ts_lanes)];
  } random;
  ts_words keys[TS_BFS_LANES][2]; /* of the draws that fall in slots */
  arc_list lists[TS_BATCH];
  tie ties[TS_BATCH];
  ts_sparse_model rules;
  size_t listed;
  size_t tied;
  size_t nodes; /* of this block until hubs are many, and TS_BATCH more */
  size_t hubs;  /* those of them with more than one piece */
  size_t used;  /* coins or bytes */
};

/* The most arcs in a piece. */
static inline uint32_t longest(ts_decision decision) {
  return decision == TS_BY_BYTE   ? TS_MOST_BYTES
         : decision == TS_BY_SLOT ? TS_SLOTS
                                  : TS_LONGEST_PIECE;
}

/* The most coins or bytes that may be used before a piece. */
static inline size_t most_used(ts_decision decision) {
  return decision == TS_BY_COIN   ? VECTORS * TS_LANES - TS_LONGEST_PIECE
         : decision == TS_BY_BYTE ? VECTORS * sizeof(ts_lanes) - TS_MOST_BYTES
                                  : SIZE_MAX;
}

static void refill(ts_decider *own) {
  if (own->rules.decision == TS_BY_BYTE) {
    ts_random_lanes(&own->coins, VECTORS, own->random.vectors);
  } else {
    ts_toss(&own->coins, own->rules.threshold, VECTORS, own->random.vectors);
  }
  own->used = 0;
}

static uint64_t by_period(ts_decider *own, uint32_t first, uint32_t count,
                          double period) {
  const ts_model *model = own->rules.model;
  ts_stream stream = own->coins.stream;
  uint64_t threshold = ts_threshold(-ts_expm1(period * own->rules.log_failing));
  uint64_t open = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (model->per_arc) {
      threshold = ts_threshold(
          ts_transmissibility(model, (int32_t)(first + i), period));
    }
    open |= (uint64_t)ts_succeeds(ts_draw(&stream), threshold) << i;
  }
  own->coins.stream = stream;
  return open;
}

/* Sets the top bit of `inside` where a head's draw is in the arc's slot, for
 * either type of vector. The draw is a hash of the head's number, under the
 * lane's key, so every arc into it sees the same one. Since the number is
 * scrambled already, two rounds do, with half of the key added before each. */
#define FIND_SLOTS(type, times, slots, key, first, inside)                     \
  do {                                                                         \
    type draws, starts, ends;                                                  \
    memcpy(&draws, (slots).heads + (first), sizeof(type));                     \
    memcpy(&starts, (slots).starts + (first), sizeof(type));                   \
    memcpy(&ends, (slots).ends + (first), sizeof(type));                       \
    draws += *(const type *)(key);                                             \
    draws =                                                                    \
        times(draws ^ draws >> 11, 0xac4c1b51U) + *(const type *)((key) + 1);  \
    draws = times(draws ^ draws >> 15, 0x31848babU) >> 1;                      \
    (inside) = (draws - ends) & ~(draws - starts);                             \
  } while (0)
#define PRODUCT(words, factor) ((words) * (factor))

TS_INLINE uint64_t by_slot(ts_short_slots slots, const ts_words *key,
                           uint32_t first, bool wide) {
  union {
    ts_words all;
    ts_four halves[2];
  } inside;
  if (wide) {
    FIND_SLOTS(ts_words, PRODUCT, slots, key, first, inside.all);
  } else {
    FIND_SLOTS(ts_four, ts_swapping_product, slots, key, first,
               inside.halves[0]);
    FIND_SLOTS(ts_four, ts_swapping_product, slots, key, first + 4,
               inside.halves[1]);
  }
  return ts_top_bits(inside.halves[0], inside.halves[1]);
}

/* The rest of the threshold decides where a random byte equals its top. */
static void settle_ties(ts_decider *own, ts_pieces *pieces) {
  for (const tie *at = own->ties; at < own->ties + own->tied; at++) {
    uint64_t open = 0;
    for (uint64_t left = at->arcs; left != 0; left &= left - 1) {
      const int32_t i = __builtin_ctzll(left);
      const int32_t arc = (int32_t)(uint32_t)at->first + i;
      const uint64_t top = (uint64_t)(own->rules.tops[arc] + 128);
      const uint64_t draw = top << TS_BELOW_TOP |
                            ts_draw(&own->coins.stream) >> (64 - TS_BELOW_TOP);
      open |= (uint64_t)(draw < ts_try_threshold(&own->rules, arc)) << i;
    }
    pieces->opens[pieces->count] = open;
    pieces->firsts[pieces->count] = at->first;
    pieces->count += open != 0;
  }
  own->tied = 0;
}

TS_INLINE uint64_t decide_piece(ts_decider *own, const ts_sparse_model *rules,
                                arc_list piece, size_t used,
                                ts_decision decision, bool wide) {
  const uint32_t first = (uint32_t)piece.first;
  const uint64_t all = (UINT64_C(1) << piece.count) - 1;
  if (decision == TS_BY_COIN) {
    const uint64_t *word = own->random.words + used / 64;
    return all & (word[0] >> used % 64 | word[1] << 1 << (63 - used % 64));
  }
  if (decision == TS_BY_BYTE) {
    const int8_t *bytes = own->random.bytes + used;
    const ts_order order = wide ? ts_compare_wide(bytes, rules->tops + first)
                                : ts_compare_bytes(bytes, rules->tops + first);
    if (__builtin_expect((all & order.equal) != 0, 0)) {
      __builtin_prefetch(rules->model->chances + first +
                         __builtin_ctz(order.equal));
      own->ties[own->tied++] = (tie){all & order.equal, piece.first};
    }
    return all & order.less;
  }
  return decision == TS_BY_SLOT
             ? all & by_slot(rules->slots, own->keys[ts_lane_of(piece.first)],
                             first, wide)
             : by_period(own, first, piece.count, piece.period);
}

TS_INLINE arc_list list_of(ts_decider *own, const int32_t *offsets,
                           ts_infection node, ts_decision decision) {
  const int32_t *ends = offsets + ts_node_of(node);
  const double period =
      decision == TS_BY_PERIOD
          ? ts_geometric(ts_draw(&own->coins.stream), own->rules.log_staying)
          : 0;
  return (arc_list){ts_beside_lane(node, (uint32_t)ends[0]),
                    (uint32_t)(ends[1] - ends[0]), (uint32_t)period};
}

/* Goes over `count` of `nodes` if they are `fresh`, and else of the lists. */
TS_INLINE void pass(ts_decider *own, const ts_infection *nodes, size_t count,
                    bool fresh, ts_pieces *pieces, ts_decision decision,
                    bool wide) {
  const uint32_t most = longest(decision);
  size_t listed = 0;
  for (size_t i = 0; i < count;) {
    if (own->used > most_used(decision)) {
      refill(own);
    }
    const ts_sparse_model rules = own->rules;
    const int32_t *offsets = rules.model->graph.offsets;
    ts_pieces kept = *pieces;
    size_t used = own->used;
    do {
      arc_list list =
          fresh ? list_of(own, offsets, nodes[i], decision) : own->lists[i];
      if (!fresh || __builtin_expect(list.count > most, 0)) {
        own->lists[listed] =
            (arc_list){list.first + most, list.count - most, list.period};
        listed += list.count > most;
        list.count = list.count < most ? list.count : most;
      }
      const uint64_t open =
          decide_piece(own, &rules, list, used, decision, wide);
      used += list.count;
      kept.opens[kept.count] = open;
      kept.firsts[kept.count] = list.first;
      kept.count += open != 0;
    } while (++i < count && used <= most_used(decision));
    own->used = used;
    pieces->count = kept.count;
  }
  own->listed = listed;
  if (own->tied > 0) {
    settle_ties(own, pieces);
  }
}

TS_INLINE size_t decide_by(ts_decider *own, const ts_infection *nodes,
                           size_t count, ts_pieces *pieces,
                           ts_decision decision, bool wide) {
  size_t decided = 0;
  if (count > 0 && own->hubs * MANY_HUBS > own->nodes) {
    for (size_t i = 0; i < count; i++) {
      own->lists[i] =
          list_of(own, own->rules.model->graph.offsets, nodes[i], decision);
    }
    own->listed = count;
  } else if (count > 0) {
    pass(own, nodes, count, true, pieces, decision, wide);
    own->hubs += own->listed;
    own->nodes += count;
    decided = count;
  }
  for (int32_t i = 0;
       own->listed > 0 && pieces->count < TS_BATCH && i < MOST_PASSES; i++) {
    decided += own->listed;
    pass(own, NULL, own->listed, false, pieces, decision, wide);
  }
  return decided;
}

TS_INLINE size_t decide(ts_decider *own, const ts_infection *nodes,
                        size_t count, ts_pieces *pieces, bool wide) {
  switch (own->rules.decision) {
  case TS_BY_COIN:
    return decide_by(own, nodes, count, pieces, TS_BY_COIN, wide);
  case TS_BY_BYTE:
    return decide_by(own, nodes, count, pieces, TS_BY_BYTE, wide);
  case TS_BY_PERIOD:
    return decide_by(own, nodes, count, pieces, TS_BY_PERIOD, wide);
  default:
    return decide_by(own, nodes, count, pieces, TS_BY_SLOT, wide);
  }
}

TS_WIDE static size_t decide_wide(ts_decider *own, const ts_infection *nodes,
                                  size_t count, ts_pieces *pieces) {
  return decide(own, nodes, count, pieces, true);
}

size_t ts_decide_arcs(ts_decider *decider, const ts_infection *nodes,
                      size_t count, ts_pieces *pieces) {
  return decider->coins.wide ? decide_wide(decider, nodes, count, pieces)
                             : decide(decider, nodes, count, pieces, false);
}

bool ts_has_arcs_left(const ts_decider *decider) {
  return decider->listed > 0;
}

void ts_decider_start(ts_decider *decider, ts_stream *stream, int32_t lanes) {
  const ts_words none = {0};
  ts_seed_coins(&decider->coins, stream, decider->coins.wide);
  for (int32_t lane = 0; decider->rules.decision == TS_BY_SLOT && lane < lanes;
       lane++) {
    const uint64_t key = ts_draw(stream);
    decider->keys[lane][0] = none + (uint32_t)key;
    decider->keys[lane][1] = none + (uint32_t)(key >> 32);
  }
  decider->listed = decider->hubs = 0;
  decider->nodes = TS_BATCH;
  decider->used = (size_t)VECTORS * TS_LANES;
}

ts_decider *ts_decider_new(ts_host *host, const ts_sparse_model *rules) {
  ts_decider *own = TS_NEW(host, ts_decider, 1);
  own->rules = *rules;
  own->coins.wide = ts_use_wide(host);
  return own;
}
