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
#include "sparse_bfs.h"

#include "model/starts.h"
#include "sparse_arcs.h"

enum {
  BATCH = 256,     /* nodes gathered before their arcs are followed */
  SLICE = 1 << 18, /* work between pauses */
  FEW_ARCS = 4,    /* with more, a seed is as quick a lane at a time */
  MOST_PIECES = 2 * BATCH * TS_MOST_COINS + 1
};

struct ts_bfs {
  ts_draws draws;
  uint32_t bits_used;
  bool wide;
  ts_host *host;
  ts_sparse_model rules;
  int32_t lanes;
  uint64_t *reached; /* for each node; every bit is set for the immune */
  /* For each kept piece: its open arcs, and its first arc beside its lane. */
  uint64_t *opens;
  uint64_t *pieces;
  ts_buffer queue; /* of ts_infection: all since the start */
  size_t queued;
  ts_outbreak outbreak;
  size_t first;  /* in the queue: of the outbreak, */
  size_t active; /* of the active nodes, */
  size_t next;   /* and of those that have not tried in this round */
  size_t ends[TS_MOST_ROUNDS + 1]; /* of the last rounds' nodes, as a ring */
};

ts_bfs *ts_bfs_new(ts_host *host, const ts_sparse_model *rules) {
  const ts_model *model = rules->model;
  ts_bfs *bfs = TS_NEW(host, ts_bfs, 1);
  bfs->host = host;
  bfs->rules = *rules;
  bfs->wide = ts_use_wide(host);
  bfs->reached = TS_NEW(host, uint64_t, model->graph.nodes);
  bfs->opens = ts_alloc_unset(host, MOST_PIECES, sizeof(uint64_t));
  bfs->pieces = ts_alloc_unset(host, MOST_PIECES, sizeof(uint64_t));
  ts_reserve(host, &bfs->queue, BATCH, sizeof(ts_infection));
  for (int32_t i = 0; i < model->immune.count; i++) {
    bfs->reached[model->immune.items[i]] = UINT64_MAX;
  }
  return bfs;
}

void ts_bfs_start(ts_bfs *bfs, ts_stream stream, int32_t lanes) {
  const ts_infection *queue = bfs->queue.data;
  uint64_t *reached = bfs->reached;
#pragma GCC unroll 4
  for (size_t i = 0, end = bfs->queued; i < end; i++) {
    reached[ts_node_of(queue[i])] = 0;
  }
  bfs->queued = 0;
  bfs->lanes = lanes;
  ts_seed_draws(&bfs->draws, bfs->rules.decision, stream, lanes, bfs->wide);
  bfs->bits_used = TS_BUFFER_BITS;
}

uint64_t ts_bfs_reached(const ts_bfs *bfs, int32_t node) {
  return bfs->reached[node];
}

ts_outbreak ts_bfs_outbreak(const ts_bfs *bfs) {
  ts_outbreak outbreak = bfs->outbreak;
  outbreak.infections = (const ts_infection *)bfs->queue.data + bfs->first;
  outbreak.count = bfs->queued - bfs->first;
  return outbreak;
}

static inline ts_infection *make_room(ts_bfs *bfs, size_t more) {
  const size_t count = bfs->queued + more + 1;
  return count <= bfs->queue.capacity
             ? bfs->queue.data
             : ts_try_reserve(bfs->host, &bfs->queue, count,
                              sizeof(ts_infection));
}

static inline uint64_t beside_lane(uint64_t with_lane, uint32_t number) {
  return with_lane >> 32 << 32 | number;
}

/* Follows every open arc of the first `count` pieces. */
TS_INLINE bool infect(ts_bfs *bfs, size_t count) {
  ts_infection *restrict queue = make_room(bfs, count * TS_MOST_COINS);
  if (queue == NULL) {
    return false;
  }
  const int32_t *heads = bfs->rules.model->graph.heads;
  const int32_t *offsets = bfs->rules.model->graph.offsets;
  uint64_t *restrict reached = bfs->reached;
  uint64_t *restrict opens = bfs->opens;
  uint64_t *restrict pieces = bfs->pieces;
  ts_infection *offers = queue + bfs->queued;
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
  bfs->queued += fresh;
  bfs->outbreak.offers += (int64_t)count;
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

TS_INLINE void decide_piece(ts_bfs *bfs, gatherer *own, ts_decision decision,
                            ts_infection source, uint32_t arc, uint32_t count) {
  const ts_sparse_model *rules = &bfs->rules;
  ts_draws *draws = &bfs->draws;
  uint64_t open = 0;
  switch (decision) {
  case TS_BY_COIN:
    open = ts_take_coins(&draws->buffer, &own->used, count, &rules->threshold);
    break;
  case TS_BY_BYTE:
    open =
        ts_by_byte(rules, own->tops, draws, &own->used, arc, count, own->wide);
    break;
  case TS_BY_PERIOD:
    open = ts_by_period(rules->model, draws, arc, count, own->period);
    break;
  case TS_BY_SLOT:
    open = ts_by_slot(rules, draws->keys[ts_lane_of(source)], arc, count);
  }
  own->opens[own->count] = open;
  own->pieces[own->count] = beside_lane(source, arc);
  own->count += open != 0;
}

/* Lets a batch of the queue's entries up to `end` try. */
TS_INLINE bool gather(ts_bfs *bfs, size_t end, ts_decision decision,
                      bool wide) {
  const uint32_t most = ts_piece(decision);
  const int32_t *offsets = bfs->rules.model->graph.offsets;
  const size_t first = bfs->next;
  end = end < first + BATCH ? end : first + BATCH;
  gatherer own = {bfs->opens, bfs->pieces,     0,   bfs->bits_used,
                  1,          bfs->rules.tops, wide};
  const ts_infection *queue = bfs->queue.data;
  for (size_t i = first; i < end; i++) {
    const ts_infection source = queue[i];
    if (decision == TS_BY_PERIOD) {
      own.period = ts_period(bfs->rules.model, ts_draw(&bfs->draws.stream));
    }
    const int32_t *ends = offsets + ts_node_of(source);
    uint32_t arc = (uint32_t)ends[0];
    uint32_t left = (uint32_t)ends[1] - arc;
    for (; __builtin_expect(left > most, 0); arc += most, left -= most) {
      decide_piece(bfs, &own, decision, source, arc, most);
      bfs->outbreak.pieces++;
      if (own.count >= BATCH) {
        if (!infect(bfs, own.count)) {
          return false;
        }
        own.count = 0;
        queue = bfs->queue.data;
      }
    }
    decide_piece(bfs, &own, decision, source, arc, left);
  }
  bfs->bits_used = own.used;
  bfs->outbreak.tries += (int64_t)(end - first);
  bfs->next = end;
  return infect(bfs, own.count);
}

/* Whether the next to try is a seed with few arcs, in every lane. */
static inline bool seed_is_next(const ts_bfs *bfs) {
  const ts_infection *next = (const ts_infection *)bfs->queue.data + bfs->next;
  return bfs->outbreak.rounds == 0 &&
         bfs->next + TS_BFS_LANES <= bfs->ends[0] &&
         ts_node_of(next[0]) == ts_node_of(next[TS_BFS_LANES - 1]) &&
         ts_degree(&bfs->rules.model->graph, (int32_t)ts_node_of(next[0])) <=
             FEW_ARCS;
}

/* Queues `node` in those of `lanes` where it is new. There must be room. */
static inline void reach(ts_bfs *bfs, int32_t node, uint64_t lanes) {
  ts_infection *queue = bfs->queue.data;
  size_t queued = bfs->queued;
  uint64_t fresh = lanes & ~bfs->reached[node];
  bfs->reached[node] |= fresh;
  for (; fresh != 0; fresh &= fresh - 1) {
    queue[queued++] = (uint64_t)__builtin_ctzll(fresh) << 32 | (uint32_t)node;
  }
  bfs->queued = queued;
}

TS_INLINE bool try_seed(ts_bfs *bfs) {
  const ts_infection *queue = make_room(bfs, (size_t)FEW_ARCS * TS_BFS_LANES);
  if (queue == NULL) {
    return false;
  }
  const ts_graph *graph = &bfs->rules.model->graph;
  const int32_t *ends = graph->offsets + ts_node_of(queue[bfs->next]);
  for (int32_t arc = ends[0]; arc < ends[1]; arc++) {
    ts_lanes open;
    ts_toss(&bfs->draws.buffer.coins, ts_try_threshold(&bfs->rules, arc), 1,
            &open);
    reach(bfs, graph->heads[arc], open[0]);
    bfs->outbreak.offers += __builtin_popcountll(open[0]);
  }
  bfs->next += TS_BFS_LANES;
  bfs->outbreak.tries += TS_BFS_LANES;
  return true;
}

static inline size_t *end_of_round(ts_bfs *bfs, int64_t round) {
  return bfs->ends + (uint64_t)round % (TS_MOST_ROUNDS + 1);
}

/* Moves the start of the active nodes past those that recover. */
TS_INLINE void next_round(ts_bfs *bfs) {
  const int64_t over = ++bfs->outbreak.rounds;
  if (bfs->rules.staying > 0) {
    ts_infection *queue = bfs->queue.data;
    ts_stream stream = bfs->draws.stream;
    size_t active = bfs->active;
    for (size_t i = active, end = bfs->next; i < end; i++) {
      const ts_infection entry = queue[i];
      queue[i] = queue[active];
      queue[active] = entry;
      active += !ts_succeeds(ts_draw(&stream), bfs->rules.staying);
    }
    bfs->draws.stream = stream;
    bfs->active = active;
  } else if ((double)over >= bfs->rules.rounds) {
    bfs->active = *end_of_round(bfs, over - (int64_t)bfs->rules.rounds);
  }
  bfs->next = bfs->active;
  *end_of_round(bfs, over) = bfs->queued;
}

TS_INLINE bool spread_by(ts_bfs *bfs, ts_decision decision, bool wide) {
  const ts_outbreak *outbreak = &bfs->outbreak;
  const int64_t pause = ts_outbreak_work(outbreak) + SLICE;
  while (bfs->active < bfs->queued &&
         (double)outbreak->rounds < bfs->rules.model->deadline) {
    if (ts_outbreak_work(outbreak) >= pause) {
      return false;
    }
    const size_t end = *end_of_round(bfs, outbreak->rounds);
    const bool at_once = decision == TS_BY_BYTE && seed_is_next(bfs);
    if (!(at_once ? try_seed(bfs) : gather(bfs, end, decision, wide))) {
      break;
    }
    if (bfs->next == end) {
      next_round(bfs);
    }
  }
  return true;
}

TS_INLINE bool spread(ts_bfs *bfs, bool wide) {
  switch (bfs->rules.decision) {
  case TS_BY_COIN:
    return spread_by(bfs, TS_BY_COIN, wide);
  case TS_BY_BYTE:
    return spread_by(bfs, TS_BY_BYTE, wide);
  case TS_BY_PERIOD:
    return spread_by(bfs, TS_BY_PERIOD, wide);
  default:
    return spread_by(bfs, TS_BY_SLOT, wide);
  }
}

TS_WIDE static bool spread_wide(ts_bfs *bfs) {
  return spread(bfs, true);
}

bool ts_bfs_spread(ts_bfs *bfs) {
  return bfs->wide ? spread_wide(bfs) : spread(bfs, false);
}

static uint64_t accepting_lanes(ts_bfs *bfs, int32_t seed, int32_t lanes) {
  const uint64_t threshold =
      ts_threshold(ts_accept_chance(bfs->rules.model, seed));
  if (threshold == TS_CERTAIN) {
    return UINT64_MAX >> (TS_BFS_LANES - lanes);
  }
  ts_stream stream = bfs->draws.stream;
  uint64_t accepted = 0;
  for (int32_t lane = 0; lane < lanes; lane++) {
    accepted = 2 * accepted + ts_succeeds(ts_draw(&stream), threshold);
  }
  bfs->draws.stream = stream;
  return accepted;
}

uint64_t ts_bfs_seed(ts_bfs *bfs, ts_nodes seeds) {
  const bool fits =
      make_room(bfs, (size_t)seeds.count * (size_t)bfs->lanes) != NULL;
  uint64_t accepted = 0;
  bfs->first = bfs->active = bfs->next = bfs->queued;
  for (int32_t i = 0; i < seeds.count && fits; i++) {
    accepted = accepting_lanes(bfs, seeds.items[i], bfs->lanes);
    reach(bfs, seeds.items[i], accepted);
  }
  bfs->ends[0] = bfs->queued;
  bfs->outbreak = (ts_outbreak){0};
  return accepted;
}
