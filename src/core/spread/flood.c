/* Small outbreaks are slow because the processor cannot guess a node's degree
 * or a coin. So 64 runs share one queue, and two long loops with no such
 * branch take turns on it:
 *
 * - gather: decide all the arcs of an active node at once, one bit each, and
 *   keep the node if any is open;
 * - infect: follow one open arc of each kept node, queue its head if that is
 *   new in the lane, and keep the node again if it has more.
 *
 * The active nodes are the end of the queue. */
#include "flood.h"

#include "tape.h"

enum {
  BATCH = 256,    /* sprays gathered before they are followed */
  SLICE = 1 << 19 /* nodes and arcs tried between pauses */
};

/* The open ones among up to TS_MOST_COINS arcs that start at `arc`. */
typedef struct {
  uint64_t open;
  int32_t arc;
  int32_t lane;
} spray;

struct ts_flood {
  ts_tape tape;
  uint32_t tape_used;
  ts_stream stream;
  uint64_t node_key; /* of the draws that fall in slots */
  ts_host *host;
  ts_tries tries;
  bool wide;
  uint64_t all_lanes;
  uint64_t *reached; /* for each node; every bit is set for the immune */
  spray *sprays;
  ts_buffer queue; /* of ts_infection: all since the start */
  size_t queued;
  ts_wave wave;
  size_t first;  /* in the queue: of the wave, */
  size_t active; /* of the active nodes, */
  size_t next;   /* and of those that have not tried in this round */
  size_t ends[TS_MOST_TRIES + 1]; /* of the last rounds' nodes, as a ring */
};

ts_flood *ts_flood_new(ts_host *host, const ts_tries *tries) {
  const ts_model *model = tries->model;
  ts_flood *flood = TS_NEW(host, ts_flood, 1);
  flood->host = host;
  flood->tries = *tries;
  flood->wide = ts_use_wide(host);
  flood->reached = TS_NEW(host, uint64_t, model->graph.nodes);
  flood->sprays =
      ts_alloc_unset(host, BATCH * TS_MOST_COINS + 1, sizeof(spray));
  ts_reserve(host, &flood->queue, BATCH, sizeof(ts_infection));
  for (int32_t i = 0; i < model->immune.count; i++) {
    flood->reached[model->immune.items[i]] = UINT64_MAX;
  }
  return flood;
}

void ts_flood_start(ts_flood *flood, ts_stream stream, int32_t lanes) {
  const ts_infection *queue = flood->queue.data;
  uint64_t *reached = flood->reached;
  for (size_t i = 0, end = flood->queued; i < end; i++) {
    reached[queue[i].node] = 0;
  }
  flood->queued = 0;
  flood->all_lanes = UINT64_MAX >> (TS_FLOOD_LANES - lanes);
  flood->stream = stream;
  flood->node_key = ts_draw(&flood->stream);
  ts_seed_coins(&flood->tape.coins, &flood->stream);
  flood->tape_used = TS_TAPE_BITS;
}

uint64_t ts_flood_reached(const ts_flood *flood, int32_t node) {
  return flood->reached[node];
}

ts_wave ts_flood_wave(const ts_flood *flood) {
  ts_wave wave = flood->wave;
  wave.infections = (const ts_infection *)flood->queue.data + flood->first;
  wave.count = flood->queued - flood->first;
  return wave;
}

/* The rest of the threshold decides where a random byte equals its top. */
static uint64_t break_ties(ts_flood *flood, int32_t first, uint64_t ties) {
  uint64_t open = 0;
  for (; ties != 0; ties &= ties - 1) {
    const int32_t i = __builtin_ctzll(ties);
    const uint64_t top = (uint64_t)(flood->tries.tops[first + i] + 128);
    const uint64_t draw =
        top << TS_BELOW_TOP | ts_draw(&flood->stream) >> (64 - TS_BELOW_TOP);
    open |= (uint64_t)(draw < ts_try_threshold(&flood->tries, first + i)) << i;
  }
  return open;
}

TS_INLINE uint64_t by_byte(ts_flood *flood, uint32_t *used, int32_t first,
                           int32_t count) {
  const int8_t *bytes = ts_cut_bytes(&flood->tape, used, (uint32_t)count);
  const int8_t *tops = flood->tries.tops + first;
  const uint64_t all = (UINT64_C(1) << count) - 1;
  const uint64_t open = all & ts_bytes_below(bytes, tops);
  const uint64_t ties = all & ~open & ~ts_bytes_below(tops, bytes);
  return ties == 0 ? open : open | break_ties(flood, first, ties);
}

TS_INLINE uint64_t by_period(ts_flood *flood, int32_t first, int32_t count,
                             double period) {
  const ts_model *model = flood->tries.model;
  ts_stream stream = flood->stream;
  uint64_t threshold = 0;
  uint64_t open = 0;
  for (int32_t i = 0; i < count; i++) {
    if (i == 0 || model->per_arc) {
      threshold = ts_threshold(ts_transmissibility(model, first + i, period));
    }
    open |= (uint64_t)ts_succeeds(ts_draw(&stream), threshold) << i;
  }
  flood->stream = stream;
  return open;
}

TS_INLINE uint64_t by_slot(const ts_flood *flood, int32_t first, int32_t count,
                           int32_t lane) {
  const int32_t *heads = flood->tries.model->graph.heads;
  const uint64_t key = ts_hash(flood->node_key, (uint64_t)lane);
  uint64_t open = 0;
  for (int32_t arc = first + count - 1; arc >= first; arc--) {
    open = 2 * open + ts_in_slot(ts_hash(key, (uint64_t)heads[arc]),
                                 flood->tries.slots[arc]);
  }
  return open;
}

static inline ts_infection *make_room(ts_flood *flood, size_t more) {
  const size_t count = flood->queued + more + 1;
  return count <= flood->queue.capacity
             ? flood->queue.data
             : ts_try_reserve(flood->host, &flood->queue, count,
                              sizeof(ts_infection));
}

/* Follows every open arc of the first `count` sprays. */
TS_INLINE bool infect(ts_flood *flood, size_t count) {
  ts_infection *restrict queue = make_room(flood, count * TS_MOST_COINS);
  if (queue == NULL) {
    return false;
  }
  const int32_t *heads = flood->tries.model->graph.heads;
  uint64_t *restrict reached = flood->reached;
  spray *restrict sprays = flood->sprays;
  size_t queued = flood->queued;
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
  flood->queued = queued;
  return true;
}

/* Lets the queue's entries up to `end` try, or a slice of them. */
TS_INLINE bool gather(ts_flood *flood, size_t end, ts_decision decision) {
  const int32_t most = decision == TS_BY_BYTE ? TS_MOST_BYTES : TS_MOST_COINS;
  const int32_t *offsets = flood->tries.model->graph.offsets;
  const ts_infection *queue = flood->queue.data;
  spray *sprays = flood->sprays;
  uint32_t used = flood->tape_used;
  size_t count = 0;
  int64_t arcs = 0;
  size_t i = flood->next;
  for (end = end < i + SLICE ? end : i + SLICE; i < end && arcs < SLICE; i++) {
    const ts_infection source = queue[i];
    const double period =
        decision == TS_BY_PERIOD
            ? ts_period(flood->tries.model, ts_draw(&flood->stream))
            : 1;
    int32_t arc = offsets[source.node];
    int32_t left = offsets[source.node + 1] - arc;
    arcs += left;
    do {
      const int32_t some = left < most ? left : most;
      uint64_t open = 0;
      switch (decision) {
      case TS_BY_TAPE:
        open = ts_cut_coins(&flood->tape, &used, (uint32_t)some,
                            flood->tries.threshold);
        break;
      case TS_BY_BYTE:
        open = by_byte(flood, &used, arc, some);
        break;
      case TS_BY_PERIOD:
        open = by_period(flood, arc, some, period);
        break;
      case TS_BY_SLOT:
        open = by_slot(flood, arc, some, source.lane);
      }
      sprays[count] = (spray){open, arc, source.lane};
      count += open != 0;
      if (count == BATCH) {
        if (!infect(flood, count)) {
          return false;
        }
        queue = flood->queue.data;
        count = 0;
      }
      arc += some;
      left -= some;
    } while (left > 0);
  }
  flood->tape_used = used;
  flood->wave.tries += (int64_t)(i - flood->next);
  flood->wave.arcs += arcs;
  flood->next = i;
  return infect(flood, count);
}

static inline size_t *end_of_round(ts_flood *flood, int64_t round) {
  return flood->ends + (uint64_t)round % (TS_MOST_TRIES + 1);
}

/* Moves the start of the active nodes past those that recover. */
TS_INLINE void next_round(ts_flood *flood) {
  const int64_t over = ++flood->wave.rounds;
  if (flood->tries.staying > 0) {
    ts_infection *queue = flood->queue.data;
    ts_stream stream = flood->stream;
    size_t active = flood->active;
    for (size_t i = active, end = flood->next; i < end; i++) {
      const ts_infection entry = queue[i];
      queue[i] = queue[active];
      queue[active] = entry;
      active += !ts_succeeds(ts_draw(&stream), flood->tries.staying);
    }
    flood->stream = stream;
    flood->active = active;
  } else if ((double)over >= flood->tries.rounds) {
    flood->active = *end_of_round(flood, over - (int64_t)flood->tries.rounds);
  }
  flood->next = flood->active;
  *end_of_round(flood, over) = flood->queued;
}

TS_INLINE bool spread_by(ts_flood *flood, ts_decision decision) {
  const ts_wave *wave = &flood->wave;
  const int64_t pause = wave->tries + wave->arcs + SLICE;
  while (flood->active < flood->queued &&
         (double)wave->rounds < flood->tries.model->deadline) {
    if (wave->tries + wave->arcs >= pause) {
      return false;
    }
    const size_t end = *end_of_round(flood, wave->rounds);
    if (!gather(flood, end, decision)) {
      break;
    }
    if (flood->next == end) {
      next_round(flood);
    }
  }
  return true;
}

TS_INLINE bool spread(ts_flood *flood) {
  switch (flood->tries.decision) {
  case TS_BY_TAPE:
    return spread_by(flood, TS_BY_TAPE);
  case TS_BY_BYTE:
    return spread_by(flood, TS_BY_BYTE);
  case TS_BY_PERIOD:
    return spread_by(flood, TS_BY_PERIOD);
  default:
    return spread_by(flood, TS_BY_SLOT);
  }
}

TS_WIDE static bool spread_wide(ts_flood *flood) {
  return spread(flood);
}

bool ts_flood_spread(ts_flood *flood) {
  return flood->wide ? spread_wide(flood) : spread(flood);
}

void ts_flood_seed(ts_flood *flood, ts_nodes seeds) {
  const size_t lanes = (size_t)__builtin_popcountll(flood->all_lanes);
  ts_infection *queue = make_room(flood, (size_t)seeds.count * lanes);
  size_t queued = flood->queued;
  flood->first = flood->active = flood->next = queued;
  for (int32_t i = 0; i < seeds.count && queue != NULL; i++) {
    const int32_t seed = seeds.items[i];
    uint64_t fresh = flood->all_lanes & ~flood->reached[seed];
    flood->reached[seed] |= fresh;
    for (; fresh != 0; fresh &= fresh - 1) {
      queue[queued++] = (ts_infection){seed, __builtin_ctzll(fresh)};
    }
  }
  flood->queued = flood->ends[0] = queued;
  flood->wave = (ts_wave){0};
}
