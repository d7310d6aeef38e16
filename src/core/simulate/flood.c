/* Small outbreaks are slow because the processor cannot guess a node's degree
 * or a coin. So 64 runs share one queue, and two long loops with no such
 * branch take turns on it:
 *
 * - gather: decide all the arcs of an active node at once, one bit each, and
 *   keep the node if any is open;
 * - infect: follow one open arc of each kept node, queue its head if that is
 *   new in the lane, and keep the node again if it has more.
 *
 * The active nodes are the end of the queue. A seed is there once for each
 * lane, and if it has few arcs they are decided for all its lanes at once. */
#include "flood.h"

#include "decide.h"

enum {
  BATCH = 256,     /* nodes gathered before their arcs are followed */
  SLICE = 1 << 18, /* work between pauses */
  FEW_ARCS = 4,    /* with more, a seed is as quick a lane at a time */
  MOST_SPRAYS = 2 * BATCH * TS_MOST_COINS + 1
};

struct ts_flood {
  ts_luck luck;
  uint32_t tape_used;
  bool wide;
  ts_host *host;
  ts_tries tries;
  uint64_t all_lanes;
  uint64_t *reached; /* for each node; every bit is set for the immune */
  /* A spray is the open arcs of a piece, and its first arc beside its lane. */
  uint64_t *opens;
  uint64_t *pieces;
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
  flood->opens = ts_alloc_unset(host, MOST_SPRAYS, sizeof(uint64_t));
  flood->pieces = ts_alloc_unset(host, MOST_SPRAYS, sizeof(uint64_t));
  ts_reserve(host, &flood->queue, BATCH, sizeof(ts_infection));
  for (int32_t i = 0; i < model->immune.count; i++) {
    flood->reached[model->immune.items[i]] = UINT64_MAX;
  }
  return flood;
}

void ts_flood_start(ts_flood *flood, ts_stream stream, int32_t lanes) {
  const ts_infection *queue = flood->queue.data;
  uint64_t *reached = flood->reached;
#pragma GCC unroll 4
  for (size_t i = 0, end = flood->queued; i < end; i++) {
    reached[ts_node_of(queue[i])] = 0;
  }
  flood->queued = 0;
  flood->all_lanes = UINT64_MAX >> (TS_FLOOD_LANES - lanes);
  ts_draw_luck(&flood->luck, flood->tries.decision, stream, lanes);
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

static inline ts_infection *make_room(ts_flood *flood, size_t more) {
  const size_t count = flood->queued + more + 1;
  return count <= flood->queue.capacity
             ? flood->queue.data
             : ts_try_reserve(flood->host, &flood->queue, count,
                              sizeof(ts_infection));
}

static inline uint64_t beside_lane(uint64_t with_lane, uint32_t number) {
  return with_lane >> 32 << 32 | number;
}

/* Follows every open arc of the first `count` sprays. */
TS_INLINE bool infect(ts_flood *flood, size_t count) {
  ts_infection *restrict queue = make_room(flood, count * TS_MOST_COINS);
  if (queue == NULL) {
    return false;
  }
  const int32_t *heads = flood->tries.model->graph.heads;
  const int32_t *offsets = flood->tries.model->graph.offsets;
  uint64_t *restrict reached = flood->reached;
  uint64_t *restrict opens = flood->opens;
  uint64_t *restrict pieces = flood->pieces;
  ts_infection *offers = queue + flood->queued;
  for (size_t i = 0; i < count; i++) {
    const uint64_t open = opens[i];
    const uint64_t piece = pieces[i];
    const uint32_t head =
        (uint32_t)heads[(uint32_t)piece + (uint32_t)__builtin_ctzll(open)];
    __builtin_prefetch(reached + head);
    offers[i] = beside_lane(piece, head);
    opens[count] = open & (open - 1);
    pieces[count] = piece;
    count += (open & (open - 1)) != 0;
  }
  size_t fresh = 0;
#pragma GCC unroll 2
  for (size_t i = 0; i < count; i++) {
    const ts_infection offer = offers[i];
    const uint64_t before = reached[ts_node_of(offer)];
    const uint64_t after = before | UINT64_C(1) << ts_lane_of(offer);
    reached[ts_node_of(offer)] = after;
    __builtin_prefetch(offsets + ts_node_of(offer));
    offers[fresh] = offer;
    fresh += after != before;
  }
  flood->queued += fresh;
  flood->wave.offers += (int64_t)count;
  return true;
}

/* What gather() keeps in registers. */
typedef struct {
  uint64_t *opens;
  uint64_t *pieces;
  size_t count;
  uint32_t used;
  double period;
  const int8_t *tops;
  bool wide;
} gatherer;

TS_INLINE void spray(ts_flood *flood, gatherer *own, ts_decision decision,
                     ts_infection source, uint32_t arc, uint32_t count) {
  const ts_tries *tries = &flood->tries;
  ts_luck *luck = &flood->luck;
  uint64_t open = 0;
  switch (decision) {
  case TS_BY_TAPE:
    open = ts_cut_coins(&luck->tape, &own->used, count, &tries->threshold);
    break;
  case TS_BY_BYTE:
    open =
        ts_by_byte(tries, own->tops, luck, &own->used, arc, count, own->wide);
    break;
  case TS_BY_PERIOD:
    open = ts_by_period(tries->model, luck, arc, count, own->period);
    break;
  case TS_BY_SLOT:
    open = ts_by_slot(tries, luck->keys[ts_lane_of(source)], arc, count);
  }
  own->opens[own->count] = open;
  own->pieces[own->count] = beside_lane(source, arc);
  own->count += open != 0;
}

/* Lets a batch of the queue's entries up to `end` try. */
TS_INLINE bool gather(ts_flood *flood, size_t end, ts_decision decision,
                      bool wide) {
  const uint32_t most = ts_piece(decision);
  const int32_t *offsets = flood->tries.model->graph.offsets;
  const size_t first = flood->next;
  end = end < first + BATCH ? end : first + BATCH;
  gatherer own = {flood->opens,      flood->pieces, 0, flood->tape_used, 1,
                  flood->tries.tops, wide};
  const ts_infection *queue = flood->queue.data;
  for (size_t i = first; i < end; i++) {
    const ts_infection source = queue[i];
    if (decision == TS_BY_PERIOD) {
      own.period = ts_period(flood->tries.model, ts_draw(&flood->luck.stream));
    }
    const int32_t *ends = offsets + ts_node_of(source);
    uint32_t arc = (uint32_t)ends[0];
    uint32_t left = (uint32_t)ends[1] - arc;
    for (; __builtin_expect(left > most, 0); arc += most, left -= most) {
      spray(flood, &own, decision, source, arc, most);
      flood->wave.pieces++;
      if (own.count >= BATCH) {
        if (!infect(flood, own.count)) {
          return false;
        }
        own.count = 0;
        queue = flood->queue.data;
      }
    }
    spray(flood, &own, decision, source, arc, left);
  }
  flood->tape_used = own.used;
  flood->wave.tries += (int64_t)(end - first);
  flood->next = end;
  return infect(flood, own.count);
}

/* Whether the next to try is a seed with few arcs, in every lane. */
static inline bool seed_is_next(const ts_flood *flood) {
  const ts_infection *next =
      (const ts_infection *)flood->queue.data + flood->next;
  return flood->wave.rounds == 0 &&
         flood->next + TS_FLOOD_LANES <= flood->ends[0] &&
         ts_node_of(next[0]) == ts_node_of(next[TS_FLOOD_LANES - 1]) &&
         ts_degree(&flood->tries.model->graph, (int32_t)ts_node_of(next[0])) <=
             FEW_ARCS;
}

/* Queues `node` in those of `lanes` where it is new. There must be room. */
static inline void reach(ts_flood *flood, int32_t node, uint64_t lanes) {
  ts_infection *queue = flood->queue.data;
  size_t queued = flood->queued;
  uint64_t fresh = lanes & ~flood->reached[node];
  flood->reached[node] |= fresh;
  for (; fresh != 0; fresh &= fresh - 1) {
    queue[queued++] = (uint64_t)__builtin_ctzll(fresh) << 32 | (uint32_t)node;
  }
  flood->queued = queued;
}

TS_INLINE bool try_seed(ts_flood *flood) {
  const ts_infection *queue =
      make_room(flood, (size_t)FEW_ARCS * TS_FLOOD_LANES);
  if (queue == NULL) {
    return false;
  }
  const ts_graph *graph = &flood->tries.model->graph;
  const int32_t *ends = graph->offsets + ts_node_of(queue[flood->next]);
  for (int32_t arc = ends[0]; arc < ends[1]; arc++) {
    ts_lanes open;
    ts_toss(&flood->luck.tape.coins, ts_try_threshold(&flood->tries, arc),
            &open);
    reach(flood, graph->heads[arc], open[0]);
    flood->wave.offers += __builtin_popcountll(open[0]);
  }
  flood->next += TS_FLOOD_LANES;
  flood->wave.tries += TS_FLOOD_LANES;
  return true;
}

static inline size_t *end_of_round(ts_flood *flood, int64_t round) {
  return flood->ends + (uint64_t)round % (TS_MOST_TRIES + 1);
}

/* Moves the start of the active nodes past those that recover. */
TS_INLINE void next_round(ts_flood *flood) {
  const int64_t over = ++flood->wave.rounds;
  if (flood->tries.staying > 0) {
    ts_infection *queue = flood->queue.data;
    ts_stream stream = flood->luck.stream;
    size_t active = flood->active;
    for (size_t i = active, end = flood->next; i < end; i++) {
      const ts_infection entry = queue[i];
      queue[i] = queue[active];
      queue[active] = entry;
      active += !ts_succeeds(ts_draw(&stream), flood->tries.staying);
    }
    flood->luck.stream = stream;
    flood->active = active;
  } else if ((double)over >= flood->tries.rounds) {
    flood->active = *end_of_round(flood, over - (int64_t)flood->tries.rounds);
  }
  flood->next = flood->active;
  *end_of_round(flood, over) = flood->queued;
}

TS_INLINE bool spread_by(ts_flood *flood, ts_decision decision, bool wide) {
  const ts_wave *wave = &flood->wave;
  const int64_t pause = ts_wave_work(wave) + SLICE;
  while (flood->active < flood->queued &&
         (double)wave->rounds < flood->tries.model->deadline) {
    if (ts_wave_work(wave) >= pause) {
      return false;
    }
    const size_t end = *end_of_round(flood, wave->rounds);
    const bool at_once = decision == TS_BY_BYTE && seed_is_next(flood);
    if (!(at_once ? try_seed(flood) : gather(flood, end, decision, wide))) {
      break;
    }
    if (flood->next == end) {
      next_round(flood);
    }
  }
  return true;
}

TS_INLINE bool spread(ts_flood *flood, bool wide) {
  switch (flood->tries.decision) {
  case TS_BY_TAPE:
    return spread_by(flood, TS_BY_TAPE, wide);
  case TS_BY_BYTE:
    return spread_by(flood, TS_BY_BYTE, wide);
  case TS_BY_PERIOD:
    return spread_by(flood, TS_BY_PERIOD, wide);
  default:
    return spread_by(flood, TS_BY_SLOT, wide);
  }
}

TS_WIDE static bool spread_wide(ts_flood *flood) {
  return spread(flood, true);
}

bool ts_flood_spread(ts_flood *flood) {
  return flood->wide ? spread_wide(flood) : spread(flood, false);
}

void ts_flood_seed(ts_flood *flood, ts_nodes seeds) {
  const size_t lanes = (size_t)__builtin_popcountll(flood->all_lanes);
  const bool fits = make_room(flood, (size_t)seeds.count * lanes) != NULL;
  flood->first = flood->active = flood->next = flood->queued;
  for (int32_t i = 0; i < seeds.count && fits; i++) {
    reach(flood, seeds.items[i], flood->all_lanes);
  }
  flood->ends[0] = flood->queued;
  flood->wave = (ts_wave){0};
}
