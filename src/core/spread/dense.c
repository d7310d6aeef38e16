/* Bond percolation in 256 runs at once, one bit each.
 *
 * Every link gets its coins first. Sweeps over the list of links then copy
 * infections across the open ones until nothing changes. A sweep has no branch
 * that depends on the data, and nodes are numbered outward from the seeds, so
 * one sweep covers many generations. When few links still change, a queue of
 * nodes finishes the work, which also bounds it on graphs with long paths. */
#include "dense.h"

#include "graph/traverse.h"

#include <string.h>

enum { GROUP = 4 }; /* links that share one test for change */

/* An edge of a symmetric model, else an arc. */
typedef struct {
  int32_t tail;
  int32_t head;
} link;

typedef struct {
  int32_t head;
  int32_t link;
} way;

struct ts_region {
  int32_t nodes;
  int32_t seeds;           /* they come first */
  const int32_t *original; /* each node's number in the graph */
  ts_nodes targets;
  int32_t links; /* padded to whole groups with loops, which do nothing */
  const link *list;
  ts_openings openings; /* by link */
  const int32_t *offsets;
  const way *ways; /* out of each node */
  bool symmetric;
  bool wide;
};

struct ts_dense {
  const ts_region *region;
  ts_lanes *open;
  ts_lanes *infected;
  int32_t *changed; /* groups */
  int32_t *queue;   /* a ring of nodes */
  uint8_t *queued;
};

static void list_ways(ts_host *host, ts_region *region) {
  int32_t *offsets = TS_NEW(host, int32_t, (size_t)region->nodes + 2);
  for (int32_t i = 0; i < region->links; i++) {
    offsets[region->list[i].tail + 2]++;
    offsets[region->list[i].head + 2] += region->symmetric;
  }
  for (int32_t node = 0; node <= region->nodes; node++) {
    offsets[node + 1] += offsets[node];
  }
  way *ways = TS_NEW(host, way, offsets[region->nodes + 1]);
  for (int32_t i = 0; i < region->links; i++) {
    const link ends = region->list[i];
    ways[offsets[ends.tail + 1]++] = (way){ends.head, i};
    if (region->symmetric) {
      ways[offsets[ends.head + 1]++] = (way){ends.tail, i};
    }
  }
  region->offsets = offsets;
  region->ways = ways;
}

/* `place` is each node's number in the region, and negative outside it. */
static void list_links(ts_host *host, const ts_graph *graph,
                       ts_openings openings, const int32_t *place,
                       ts_region *region) {
  const size_t most = (size_t)ts_arcs(graph) + GROUP;
  link *list = TS_NEW(host, link, most);
  uint64_t *thresholds = TS_NEW(host, uint64_t, openings.per_arc ? most : 1);
  int32_t links = 0;
  for (int32_t tail = 0; tail < region->nodes; tail++) {
    const int32_t node = region->original[tail];
    const int32_t end = region->symmetric ? tail : region->nodes;
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      const int32_t head = place[graph->heads[arc]];
      if (head >= 0 && head < end) {
        thresholds[openings.per_arc ? links : 0] = ts_opening(openings, arc);
        list[links++] = (link){tail, head};
      }
    }
  }
  region->links = (links + GROUP - 1) / GROUP * GROUP;
  region->list = list;
  region->openings = (ts_openings){thresholds, openings.per_arc};
}

const ts_region *ts_region_new(ts_host *host, const ts_model *model,
                               ts_openings openings, ts_nodes seeds,
                               const uint8_t *is_target) {
  const ts_graph *graph = &model->graph;
  ts_region *region = TS_NEW(host, ts_region, 1);
  int32_t *place = TS_NEW(host, int32_t, graph->nodes);
  int32_t *original = TS_NEW(host, int32_t, graph->nodes);
  for (int32_t i = 0; i < model->immune.count; i++) {
    place[model->immune.items[i]] = -1;
  }
  region->nodes = ts_search(host, graph, seeds, INT32_MAX, place, original);
  int32_t *targets = TS_NEW(host, int32_t, region->nodes);
  for (int32_t i = 0; i < region->nodes; i++) {
    place[original[i]] = i;
    if (is_target[original[i]]) {
      targets[region->targets.count++] = i;
    }
  }
  region->targets.items = targets;
  region->seeds = seeds.count;
  region->original = original;
  region->symmetric = model->symmetric;
  region->wide = ts_use_wide(host);
  list_links(host, graph, openings, place, region);
  list_ways(host, region);
  return region;
}

ts_dense *ts_dense_new(ts_host *host, const ts_region *region) {
  ts_dense *kernel = TS_NEW(host, ts_dense, 1);
  kernel->region = region;
  kernel->open = TS_NEW(host, ts_lanes, region->links);
  kernel->infected = TS_NEW(host, ts_lanes, region->nodes);
  kernel->changed = TS_NEW(host, int32_t, region->links / GROUP + 1);
  kernel->queue = TS_NEW(host, int32_t, (size_t)region->nodes + 1);
  kernel->queued = TS_NEW(host, uint8_t, region->nodes);
  return kernel;
}

/* Lists the groups that changed, and gives their number. */
TS_INLINE int32_t sweep(ts_dense *kernel, bool outward, bool symmetric) {
  const link *list = kernel->region->list;
  const ts_lanes *open = kernel->open;
  ts_lanes *infected = kernel->infected;
  int32_t *changed = kernel->changed;
  const int32_t groups = kernel->region->links / GROUP;
  const ptrdiff_t step = outward ? 1 : -1;
  ptrdiff_t i = outward ? 0 : kernel->region->links - 1;
  int32_t count = 0;
  for (int32_t group = 0; group < groups; group++) {
    ts_lanes any = {0};
    changed[count] = outward ? group : groups - 1 - group;
#pragma GCC unroll 4
    for (int32_t k = 0; k < GROUP; k++, i += step) {
      const link ends = list[i];
      const ts_lanes tail = infected[ends.tail];
      const ts_lanes head = infected[ends.head];
      const ts_lanes fresh = (symmetric ? tail ^ head : tail & ~head) & open[i];
      infected[ends.head] = head | fresh;
      if (symmetric) {
        infected[ends.tail] = tail | fresh;
      }
      any |= fresh;
    }
    count += ts_any_lane(&any);
  }
  return count;
}

/* Spreads node by node, from the ends of the links that last changed. */
TS_INLINE void finish(ts_dense *kernel, int32_t groups) {
  const ts_region *region = kernel->region;
  ts_lanes *infected = kernel->infected;
  int32_t *queue = kernel->queue;
  uint8_t *queued = kernel->queued;
  int32_t back = 0;
  for (int32_t i = 0; i < 2 * GROUP * groups; i++) {
    const link ends =
        region->list[kernel->changed[i / (2 * GROUP)] * GROUP + i / 2 % GROUP];
    const int32_t node = queue[back] = i % 2 ? ends.head : ends.tail;
    back += !queued[node];
    queued[node] = 1;
  }
  const int32_t last = region->nodes;
  for (int32_t front = 0; front != back; front = front < last ? front + 1 : 0) {
    const int32_t node = queue[front];
    const ts_lanes source = infected[node];
    queued[node] = 0;
    for (int32_t i = region->offsets[node], end = region->offsets[node + 1];
         i < end; i++) {
      const way out = region->ways[i];
      const ts_lanes fresh =
          source & kernel->open[out.link] & ~infected[out.head];
      infected[out.head] |= fresh;
      const uint8_t joins = ts_any_lane(&fresh) & !queued[out.head];
      queued[out.head] |= joins;
      queue[back] = out.head;
      back += joins;
      back = back > last ? 0 : back;
    }
  }
}

/* Counts each lane over `nodes`, or over the first nodes.count if it has no
 * items. Eight vectors of byte counters are emptied before they overflow. */
TS_INLINE void count_lanes(const ts_lanes *infected, ts_nodes nodes,
                           uint32_t *counts) {
  memset(counts, 0, TS_LANES * sizeof(uint32_t));
  for (int32_t i = 0; i < nodes.count;) {
    ts_lanes bytes[8] = {{0}};
    for (const int32_t end = i + 255; i < end && i < nodes.count; i++) {
      const ts_lanes state = infected[nodes.items ? nodes.items[i] : i];
#pragma GCC unroll 8
      for (int32_t bit = 0; bit < 8; bit++) {
        bytes[bit] += state >> bit & UINT64_C(0x0101010101010101);
      }
    }
    for (int32_t lane = 0; lane < TS_LANES; lane++) {
      counts[lane] += (uint8_t)(bytes[lane % 8][lane / 64] >> (lane & 56));
    }
  }
}

TS_INLINE void run(ts_dense *kernel, ts_stream stream, uint32_t *infected,
                   uint32_t *targets) {
  const ts_region region = *kernel->region;
  ts_coins coins;
  ts_seed_coins(&coins, &stream);
  for (int32_t i = 0; i < region.links; i++) {
    ts_toss(&coins, ts_opening(region.openings, i), kernel->open + i);
  }
  memset(kernel->infected, 0, (size_t)region.nodes * sizeof(ts_lanes));
  memset(kernel->infected, 0xff, (size_t)region.seeds * sizeof(ts_lanes));

  /* A node from the queue costs about as much as this many links of a sweep. */
  const int32_t few = region.links / (GROUP * 12);
  int32_t before = 0;
  int32_t changed = 0;
  bool outward = true;
  do {
    before = changed;
    changed = region.symmetric ? sweep(kernel, outward, true)
                               : sweep(kernel, outward, false);
    outward = !outward;
  } while (changed > few || changed > before + before / 8);
  finish(kernel, changed);
  count_lanes(kernel->infected, (ts_nodes){region.nodes, NULL}, infected);
  count_lanes(kernel->infected, region.targets, targets);
}

TS_WIDE static void run_wide(ts_dense *kernel, ts_stream stream,
                             uint32_t *infected, uint32_t *targets) {
  run(kernel, stream, infected, targets);
}

void ts_dense_run(ts_dense *kernel, ts_stream stream, uint32_t *infected,
                  uint32_t *targets) {
  if (kernel->region->wide) {
    run_wide(kernel, stream, infected, targets);
  } else {
    run(kernel, stream, infected, targets);
  }
}

void ts_dense_count_nodes(const ts_dense *kernel, int32_t lanes,
                          int32_t *counts) {
  const ts_region *region = kernel->region;
  for (int32_t word = 0; word * 64 < lanes; word++) {
    const int32_t left = lanes - word * 64;
    const uint64_t used = left < 64 ? (UINT64_C(1) << left) - 1 : UINT64_MAX;
    for (int32_t node = 0; node < region->nodes; node++) {
      counts[region->original[node]] +=
          __builtin_popcountll(kernel->infected[node][word] & used);
    }
  }
}
