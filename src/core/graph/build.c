#include "build.h"

#include "ids.h"
#include "sort.h"

#include <string.h>

/* Few enough bins that the end of each stays in the cache, unless a tail's
 * place in its bin would then need more than 16 bits. */
enum { FEW_BINS = 512, WIDEST_SHIFT = 16 };

typedef struct {
  int32_t shift;     /* a node's bin is node >> shift */
  int32_t count;     /* of bins */
  int32_t *starts;   /* each bin's first slot, and the end of the last */
  uint16_t *tails;   /* for each slot, its tail's place in the bin */
  int32_t *heads;    /* for each slot; later the graph's heads */
  uint8_t *repeated; /* a bit for each slot */
} arc_bins;

static arc_bins measure_bins(ts_host *host, int32_t nodes, ts_pairs edges,
                             bool directed) {
  int32_t shift = 0;
  while (shift < WIDEST_SHIFT && nodes >> shift > FEW_BINS) {
    shift++;
  }
  const int32_t count = (nodes >> shift) + 1;
  int32_t *starts = TS_NEW(host, int32_t, count + 1);
  for (int32_t edge = 0; edge < edges.count; edge++) {
    const int32_t from = edges.from[edge] - 1;
    const int32_t to = edges.to[edge] - 1;
    if (from != to) {
      starts[(from >> shift) + 1]++;
      starts[(to >> shift) + 1] += !directed;
    }
    ts_tick(host, 1);
  }
  for (int32_t bin = 0; bin < count; bin++) {
    starts[bin + 1] += starts[bin];
  }
  /* Dealing would touch a huge page of every bin at once, between two polls. */
  const size_t slots = (size_t)starts[count];
  return (arc_bins){.shift = shift,
                    .count = count,
                    .starts = starts,
                    .tails = ts_alloc_touched(host, slots, sizeof(uint16_t)),
                    .heads = ts_alloc_touched(host, slots, sizeof(int32_t)),
                    .repeated = TS_NEW(host, uint8_t, slots / 8 + 1)};
}

static int32_t *first_slots(ts_host *host, arc_bins bins) {
  int32_t *next = TS_NEW(host, int32_t, bins.count);
  memcpy(next, bins.starts, (size_t)bins.count * sizeof(int32_t));
  return next;
}

static inline void deal_arc(arc_bins bins, int32_t *next, int32_t tail,
                            int32_t head) {
  const int32_t slot = next[tail >> bins.shift]++;
  bins.tails[slot] = (uint16_t)(tail & ((1 << bins.shift) - 1));
  bins.heads[slot] = head;
}

static void deal_arcs(ts_host *host, arc_bins bins, ts_pairs edges,
                      bool directed) {
  int32_t *next = first_slots(host, bins);
  for (int32_t edge = 0; edge < edges.count; edge++) {
    const int32_t from = edges.from[edge] - 1;
    const int32_t to = edges.to[edge] - 1;
    if (from != to) {
      deal_arc(bins, next, from, to);
      if (!directed) {
        deal_arc(bins, next, to, from);
      }
    }
    ts_tick(host, 1);
  }
}

/* Writes a bin's arcs to `words` as head and slot, grouped by tail, and where
 * each of its `width` groups stops to `stops`. Gives the largest group's size.
 */
static int32_t group_by_tail(ts_host *host, arc_bins bins, int32_t bin,
                             int32_t width, uint64_t *words, int32_t *stops) {
  const int32_t end = bins.starts[bin + 1];
  memset(stops, 0, ((size_t)width + 1) * sizeof(int32_t));
  for (int32_t slot = bins.starts[bin]; slot < end; slot++) {
    stops[bins.tails[slot] + 1]++;
  }
  int32_t largest = 0;
  for (int32_t tail = 1; tail <= width; tail++) {
    largest = stops[tail] > largest ? stops[tail] : largest;
    stops[tail] += stops[tail - 1];
  }
  for (int32_t slot = bins.starts[bin]; slot < end; slot++) {
    words[stops[bins.tails[slot]]++] =
        (uint64_t)bins.heads[slot] << 32 | (uint32_t)slot;
    ts_tick(host, 1);
  }
  return largest;
}

/* Appends one node's distinct heads to the `arcs` so far; gives their sum. */
static int32_t keep_distinct(ts_host *host, arc_bins bins,
                             const uint64_t *sorted, int32_t count,
                             int32_t arcs) {
  int32_t previous = -1;
  for (int32_t i = 0; i < count; i++) {
    const int32_t head = (int32_t)(sorted[i] >> 32);
    if (head != previous) {
      previous = bins.heads[arcs++] = head;
    } else {
      const uint32_t slot = (uint32_t)sorted[i];
      bins.repeated[slot / 8] |= (uint8_t)(1U << (slot % 8));
    }
    ts_tick(host, 1);
  }
  return arcs;
}

static void sort_bins(ts_host *host, arc_bins bins, int32_t nodes,
                      int32_t *offsets) {
  const uint64_t mark = ts_mark(host);
  const int32_t width = 1 << bins.shift;
  int32_t *stops = TS_NEW(host, int32_t, width + 1);
  ts_buffer grouped = {0};
  ts_buffer spare = {0};
  for (int32_t bin = 0, node = 0; bin < bins.count; bin++) {
    const int32_t size = bins.starts[bin + 1] - bins.starts[bin];
    uint64_t *words = ts_reserve(host, &grouped, (size_t)size, sizeof(*words));
    const int32_t most = group_by_tail(host, bins, bin, width, words, stops);
    ts_reserve(host, &spare, (size_t)most, sizeof(*words));
    for (int32_t tail = 0, at = 0; tail < width && node < nodes; tail++) {
      const int32_t count = stops[tail] - at;
      const uint64_t *sorted =
          ts_sort_words(host, words + at, spare.data, count, 32);
      offsets[node + 1] =
          keep_distinct(host, bins, sorted, count, offsets[node]);
      at += count;
      node++;
    }
    ts_tick(host, width);
  }
  ts_release(host, mark);
}

static ts_nodes find_dropped(ts_host *host, arc_bins bins, ts_pairs edges,
                             bool directed, int32_t count) {
  int32_t *dropped = TS_NEW(host, int32_t, count);
  int32_t *next = first_slots(host, bins);
  for (int32_t edge = 0, found = 0; found < count; edge++) {
    const int32_t from = edges.from[edge] - 1;
    const int32_t to = edges.to[edge] - 1;
    bool drop = from == to;
    if (!drop) {
      const int32_t slot = next[from >> bins.shift]++;
      next[to >> bins.shift] += !directed;
      drop = (bins.repeated[slot / 8] >> (slot % 8)) & 1;
    }
    if (drop) {
      dropped[found++] = edge + 1;
    }
    ts_tick(host, 1);
  }
  return (ts_nodes){count, dropped};
}

ts_graph ts_graph_build(ts_host *host, int32_t nodes, ts_pairs edges,
                        bool directed, ts_nodes *dropped) {
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)nodes + 1);
  const arc_bins bins = measure_bins(host, nodes, edges, directed);
  deal_arcs(host, bins, edges, directed);
  sort_bins(host, bins, nodes, offsets);
  ts_free(host, bins.tails);
  if (dropped != NULL) {
    const int32_t kept = offsets[nodes] / (directed ? 1 : 2);
    *dropped = find_dropped(host, bins, edges, directed, edges.count - kept);
  }
  ts_free(host, bins.repeated);
  return (ts_graph){nodes, offsets, bins.heads};
}

static uint64_t key_of_edge(ts_pairs edges, int32_t edge, bool directed) {
  const uint64_t from = (uint32_t)edges.from[edge];
  const uint64_t to = (uint32_t)edges.to[edge];
  return directed || from < to ? from << 32 | to : to << 32 | from;
}

void ts_match_edges(ts_host *host, int32_t nodes, ts_pairs repeats,
                    ts_pairs kept, bool directed, int32_t *positions) {
  ts_dictionary pairs = {0};
  uint64_t keys[TS_KEY_BATCH];
  /* Repeats are usually few, and then this spares most edges a look-up. */
  uint8_t *touched = TS_NEW(host, uint8_t, nodes / 8 + 1);
  for (int32_t done = 0; done < repeats.count;) {
    int32_t count = 0;
    for (; count < TS_KEY_BATCH && done + count < repeats.count; count++) {
      keys[count] = key_of_edge(repeats, done + count, directed);
      touched[(keys[count] >> 32) / 8] |=
          (uint8_t)(1U << (keys[count] >> 32) % 8);
    }
    ts_encode(host, &pairs, keys, count, positions + done);
    done += count;
  }
  const int32_t wanted = pairs.count;
  int32_t *position_of = TS_NEW(host, int32_t, (size_t)wanted + 1);
  int32_t edges[TS_KEY_BATCH] = {0};
  int32_t numbers[TS_KEY_BATCH];
  for (int32_t edge = 0; edge < kept.count;) {
    int32_t count = 0;
    for (; count < TS_KEY_BATCH && edge < kept.count; edge++) {
      const uint64_t key = keys[count] = key_of_edge(kept, edge, directed);
      edges[count] = edge;
      count += touched[(key >> 32) / 8] >> (key >> 32) % 8 & 1;
      ts_tick(host, 1);
    }
    ts_encode(host, &pairs, keys, count, numbers);
    for (int32_t i = 0; i < count; i++) {
      position_of[numbers[i] <= wanted ? numbers[i] : 0] = edges[i] + 1;
    }
  }
  for (int32_t i = 0; i < repeats.count; i++) {
    positions[i] = position_of[positions[i]];
    ts_tick(host, 1);
  }
}
