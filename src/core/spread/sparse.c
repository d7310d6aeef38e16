/* Small outbreaks are slow because the processor cannot guess a node's degree
 * or a coin. So 64 runs share one queue, and two long loops with no such
 * branch take turns on it:
 *
 * - gather: cut one coin for each arc of a node from a tape of coins, and keep
 *   the node if any is 1;
 * - infect: follow one open arc of each kept node, queue its head if that is
 *   new in the lane, and keep the node again if it has more.
 *
 * A closed arc costs only its share of the tape. Where the chances differ by
 * arc or by infectious period, each coin is drawn on its own instead. */
#include "sparse.h"

#include "base/coins.h"

enum {
  TAPE_WORDS = 16,
  TAPE_BITS = 64 * TAPE_WORDS,
  MOST_ARCS = 63, /* in one spray */
  BATCH = 256     /* sprays gathered before they are followed */
};

/* The open ones among up to MOST_ARCS arcs that start at `arc`. */
typedef struct {
  uint64_t open;
  int32_t arc;
  int32_t lane;
} spray;

struct ts_sparse {
  ts_coins coins;
  uint64_t tape[TAPE_WORDS + 1];
  uint32_t tape_used;
  ts_stream stream;
  ts_host *host;
  const ts_model *model;
  ts_openings openings;
  bool wide;
  uint64_t all_lanes;
  uint64_t *reached; /* for each node; every bit is set for the immune */
  spray *sprays;
  ts_buffer queue; /* of ts_infection: all those of the block */
  size_t queued;
};

ts_sparse *ts_sparse_new(ts_host *host, const ts_model *model,
                         ts_openings openings) {
  ts_sparse *kernel = TS_NEW(host, ts_sparse, 1);
  kernel->host = host;
  kernel->model = model;
  kernel->openings = openings;
  kernel->wide = ts_use_wide(host);
  kernel->reached = TS_NEW(host, uint64_t, model->graph.nodes);
  kernel->sprays = ts_alloc_unset(host, BATCH * MOST_ARCS + 1, sizeof(spray));
  ts_reserve(host, &kernel->queue, BATCH, sizeof(ts_infection));
  for (int32_t i = 0; i < model->immune.count; i++) {
    kernel->reached[model->immune.items[i]] = UINT64_MAX;
  }
  return kernel;
}

void ts_sparse_start(ts_sparse *kernel, ts_stream stream, int32_t lanes) {
  const ts_infection *queue = kernel->queue.data;
  uint64_t *reached = kernel->reached;
  for (size_t i = 0, end = kernel->queued; i < end; i++) {
    reached[queue[i].node] = 0;
  }
  kernel->queued = 0;
  kernel->all_lanes = UINT64_MAX >> (TS_SPARSE_LANES - lanes);
  kernel->stream = stream;
  ts_seed_coins(&kernel->coins, &kernel->stream);
  kernel->tape_used = TAPE_BITS;
}

uint64_t ts_sparse_reached(const ts_sparse *kernel, int32_t node) {
  return kernel->reached[node];
}

TS_INLINE void refill_tape(ts_sparse *kernel) {
  ts_coins coins = kernel->coins;
  for (int32_t word = 0; word < TAPE_WORDS; word += TS_WORDS) {
    ts_lanes tossed;
    ts_toss(&coins, kernel->openings.thresholds[0], &tossed);
    for (int32_t i = 0; i < TS_WORDS; i++) {
      kernel->tape[word + i] = tossed[i];
    }
  }
  kernel->coins = coins;
}

TS_INLINE uint64_t cut_tape(ts_sparse *kernel, uint32_t *used, uint32_t count) {
  if (*used + count >= TAPE_BITS) {
    refill_tape(kernel);
    *used = 0;
  }
  const uint64_t *word = kernel->tape + *used / 64;
  const uint32_t shift = *used % 64;
  *used += count;
  return (word[0] >> shift | word[1] << 1 << (63 - shift)) &
         ((UINT64_C(1) << count) - 1);
}

TS_INLINE uint64_t toss_each(ts_sparse *kernel, int32_t first, int32_t count,
                             double period) {
  const ts_model *model = kernel->model;
  ts_stream stream = kernel->stream;
  uint64_t threshold = 0;
  uint64_t open = 0;
  for (int32_t i = 0; i < count; i++) {
    if (!model->geometric) {
      threshold = ts_opening(kernel->openings, first + i);
    } else if (i == 0 || model->per_arc) {
      threshold = ts_threshold(ts_transmissibility(model, first + i, period));
    }
    open |= (uint64_t)ts_succeeds(ts_draw(&stream), threshold) << i;
  }
  kernel->stream = stream;
  return open;
}

static inline ts_infection *make_room(ts_sparse *kernel, size_t more) {
  const size_t count = kernel->queued + more + 1;
  return count <= kernel->queue.capacity
             ? kernel->queue.data
             : ts_try_reserve(kernel->host, &kernel->queue, count,
                              sizeof(ts_infection));
}

/* Follows every open arc of the first `count` sprays. */
TS_INLINE bool infect(ts_sparse *kernel, size_t count) {
  ts_infection *restrict queue = make_room(kernel, count * MOST_ARCS);
  if (queue == NULL) {
    return false;
  }
  const int32_t *heads = kernel->model->graph.heads;
  uint64_t *restrict reached = kernel->reached;
  spray *restrict sprays = kernel->sprays;
  size_t queued = kernel->queued;
  for (size_t i = 0; i < count; i++) {
    spray next = sprays[i];
    const int32_t head = heads[next.arc + __builtin_ctzll(next.open)];
    const uint64_t before = reached[head];
    const uint64_t after = before | UINT64_C(1) << next.lane;
    reached[head] = after;
    queue[queued] = (ts_infection){head, next.lane};
    queued += after != before;
    next.open &= next.open - 1;
    sprays[count] = next;
    count += next.open != 0;
  }
  kernel->queued = queued;
  return true;
}

/* Spreads from the queue's entries `begin` to `end` - 1. */
TS_INLINE bool spread(ts_sparse *kernel, size_t begin, size_t end, bool tape) {
  const int32_t *offsets = kernel->model->graph.offsets;
  const ts_infection *queue = kernel->queue.data;
  spray *sprays = kernel->sprays;
  uint32_t used = kernel->tape_used;
  size_t count = 0;
  for (size_t i = begin; i < end; i++) {
    const ts_infection source = queue[i];
    const double period =
        tape ? 1 : ts_period(kernel->model, ts_draw(&kernel->stream));
    int32_t arc = offsets[source.node];
    int32_t left = offsets[source.node + 1] - arc;
    do {
      const int32_t some = left < MOST_ARCS ? left : MOST_ARCS;
      const uint64_t open = tape ? cut_tape(kernel, &used, (uint32_t)some)
                                 : toss_each(kernel, arc, some, period);
      sprays[count] = (spray){open, arc, source.lane};
      count += open != 0;
      if (count == BATCH) {
        if (!infect(kernel, count)) {
          return false;
        }
        queue = kernel->queue.data;
        count = 0;
      }
      arc += some;
      left -= some;
    } while (left > 0);
  }
  kernel->tape_used = used;
  return infect(kernel, count);
}

/* Gives the number of generations. */
TS_INLINE int32_t spread_all(ts_sparse *kernel, size_t begin) {
  const bool tape = !kernel->model->per_arc && !kernel->model->geometric;
  int32_t generations = 0;
  for (bool fine = true; fine && begin < kernel->queued; generations++) {
    const size_t end = kernel->queued;
    fine = tape ? spread(kernel, begin, end, true)
                : spread(kernel, begin, end, false);
    begin = end;
  }
  return generations;
}

static int32_t spread_portable(ts_sparse *kernel, size_t begin) {
  return spread_all(kernel, begin);
}

TS_WIDE static int32_t spread_wide(ts_sparse *kernel, size_t begin) {
  return spread_all(kernel, begin);
}

ts_flood ts_sparse_flood(ts_sparse *kernel, ts_nodes seeds) {
  const size_t begin = kernel->queued;
  const size_t lanes = (size_t)__builtin_popcountll(kernel->all_lanes);
  ts_infection *queue = make_room(kernel, (size_t)seeds.count * lanes);
  size_t queued = begin;
  for (int32_t i = 0; i < seeds.count && queue != NULL; i++) {
    const int32_t seed = seeds.items[i];
    uint64_t fresh = kernel->all_lanes & ~kernel->reached[seed];
    kernel->reached[seed] |= fresh;
    for (; fresh != 0; fresh &= fresh - 1) {
      queue[queued++] = (ts_infection){seed, __builtin_ctzll(fresh)};
    }
  }
  kernel->queued = queued;
  const int32_t generations = kernel->wide ? spread_wide(kernel, begin)
                                           : spread_portable(kernel, begin);
  return (ts_flood){(const ts_infection *)kernel->queue.data + begin,
                    kernel->queued - begin, generations};
}
