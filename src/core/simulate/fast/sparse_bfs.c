/* Small outbreaks are slow because the processor cannot guess a node's degree
 * or a coin. So 64 runs share one queue, and two long loops with no such
 * branch take turns on it:
 *
 * - decide (sparse_arcs.c): decide a piece of an active node's arcs at once,
 *   and keep the piece if any is open;
 * - infect: follow one open arc of each kept piece, queue its head if that is
 *   new in the lane, and keep the piece again if it has more.
 *
 * The active nodes are the end of the queue. A seed is there once for each lane
 * in which it accepts. */
#include "sparse_bfs.h"

#include "simulate/lanes.h"
#include "sparse_arcs.h"
#include "world/starts.h"

enum {
  SLICE = 1 << 18, /* work between pauses */
  MOST_OFFERS = TS_MOST_PIECES * TS_LONGEST_PIECE + 1
};

struct ts_bfs {
  ts_decider *decider;
  ts_stream stream;
  bool wide;
  ts_host *host;
  ts_sparse_model rules;
  int32_t lanes;
  uint64_t *reached; /* for each node; every bit is set for the immune */
  ts_pieces pieces;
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
  bfs->decider = ts_decider_new(host, rules);
  bfs->pieces.opens = ts_alloc_unset(host, MOST_OFFERS, sizeof(uint64_t));
  bfs->pieces.firsts = ts_alloc_unset(host, MOST_OFFERS, sizeof(uint64_t));
  ts_reserve(host, &bfs->queue, TS_BATCH, sizeof(ts_infection));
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
  ts_decider_start(bfs->decider, &stream, lanes);
  bfs->stream = stream;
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

/* Follows every open arc of the pieces. */
TS_INLINE bool infect(ts_bfs *bfs) {
  size_t count = bfs->pieces.count;
  ts_infection *restrict queue = make_room(bfs, count * TS_LONGEST_PIECE);
  if (queue == NULL) {
    return false;
  }
  const int32_t *heads = bfs->rules.model->graph.heads;
  const int32_t *offsets = bfs->rules.model->graph.offsets;
  uint64_t *restrict reached = bfs->reached;
  uint64_t *restrict opens = bfs->pieces.opens;
  uint64_t *restrict firsts = bfs->pieces.firsts;
  ts_infection *offers = queue + bfs->queued;
  for (size_t i = 0; i < count; i++) {
    const uint64_t open = opens[i];
    const uint64_t first = firsts[i];
    const uint32_t head =
        (uint32_t)heads[(uint32_t)first + (uint32_t)__builtin_ctzll(open)];
    __builtin_prefetch(reached + head);
    offers[i] = ts_beside_lane(first, head);
    opens[count] = open & (open - 1);
    firsts[count] = first;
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

static inline size_t *end_of_round(ts_bfs *bfs, int64_t round) {
  return bfs->ends + (uint64_t)round % (TS_MOST_ROUNDS + 1);
}

/* Moves the start of the active nodes past those that recover. */
TS_INLINE void next_round(ts_bfs *bfs) {
  const int64_t over = ++bfs->outbreak.rounds;
  if (bfs->rules.staying > 0) {
    ts_infection *queue = bfs->queue.data;
    ts_stream stream = bfs->stream;
    size_t active = bfs->active;
    for (size_t i = active, end = bfs->next; i < end; i++) {
      const ts_infection entry = queue[i];
      queue[i] = queue[active];
      queue[active] = entry;
      active += !ts_succeeds(ts_draw(&stream), bfs->rules.staying);
    }
    bfs->stream = stream;
    bfs->active = active;
  } else if ((double)over >= bfs->rules.rounds) {
    bfs->active = *end_of_round(bfs, over - (int64_t)bfs->rules.rounds);
  }
  bfs->next = bfs->active;
  *end_of_round(bfs, over) = bfs->queued;
}

TS_INLINE bool spread(ts_bfs *bfs) {
  ts_outbreak *outbreak = &bfs->outbreak;
  const int64_t pause = ts_outbreak_work(outbreak) + SLICE;
  while (bfs->active < bfs->queued &&
         (double)outbreak->rounds < bfs->rules.model->deadline) {
    if (ts_outbreak_work(outbreak) >= pause) {
      return false;
    }
    const size_t end = *end_of_round(bfs, outbreak->rounds);
    const size_t most = ts_has_arcs_left(bfs->decider) ? 0 : TS_BATCH;
    const size_t count = end - bfs->next < most ? end - bfs->next : most;
    bfs->pieces.count = 0;
    outbreak->pieces += (int64_t)ts_decide_arcs(
        bfs->decider, (const ts_infection *)bfs->queue.data + bfs->next, count,
        &bfs->pieces);
    outbreak->tries += (int64_t)count;
    bfs->next += count;
    if (!infect(bfs)) {
      break;
    }
    if (bfs->next == end && !ts_has_arcs_left(bfs->decider)) {
      next_round(bfs);
    }
  }
  return true;
}

TS_WIDE static bool spread_wide(ts_bfs *bfs) {
  return spread(bfs);
}

bool ts_bfs_spread(ts_bfs *bfs) {
  return bfs->wide ? spread_wide(bfs) : spread(bfs);
}

/* A toss as in coins.h, but of one word, and to the last digit that is needed.
 */
static uint64_t accepting_lanes(ts_bfs *bfs, int32_t seed, int32_t lanes) {
  const uint64_t threshold =
      ts_threshold(ts_accept_chance(bfs->rules.model, seed));
  uint64_t tied = UINT64_MAX >> (TS_BFS_LANES - lanes);
  uint64_t accepted = threshold == TS_CERTAIN ? tied : 0;
  ts_stream stream = bfs->stream;
  for (uint64_t digits = threshold << 1; digits != 0 && tied != 0;
       digits <<= 1) {
    const uint64_t settled = tied & ts_draw(&stream);
    accepted |= settled & (0 - (digits >> 63));
    tied ^= settled;
  }
  bfs->stream = stream;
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
