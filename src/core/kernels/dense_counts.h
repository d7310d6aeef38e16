/* The dense kernel's sums: from a bit for each node and lane, to a size for
 * each lane. */
#ifndef TS_DENSE_COUNTS_H
#define TS_DENSE_COUNTS_H

#include "base/coins.h"
#include "dense_region.h"

#include <string.h>

/* Counts each lane over `nodes`, or over the first nodes.count if it has no
 * items. Eight vectors of byte counters are emptied before they overflow. */
TS_INLINE void ts_count_lanes(const ts_lanes *infected, ts_nodes nodes,
                              int32_t *counts) {
  memset(counts, 0, TS_LANES * sizeof(int32_t));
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

/* Writes the hits. Each node is worth 1 if `plain`, and else 0 so far. */
TS_INLINE void ts_count_sizes(const ts_lanes *infected, const ts_region *region,
                              bool plain, ts_size *sizes) {
  int32_t all[TS_LANES];
  int32_t targets[TS_LANES];
  ts_count_lanes(infected, (ts_nodes){plain ? region->nodes : 0, NULL}, all);
  ts_count_lanes(infected, region->targets, targets);
  for (int32_t lane = 0; lane < TS_LANES; lane++) {
    sizes[lane] =
        (ts_size){plain ? targets[lane] : 0,
                  plain ? all[lane] - targets[lane] : 0, targets[lane]};
  }
}

typedef double ts_sums __attribute__((vector_size(sizeof(ts_lanes))));

/* Adds the worth of the nodes from `begin` to `end` - 1. Every lane adds in the
 * order of the nodes, so the instruction set makes no difference. */
TS_INLINE void ts_add_worth(const ts_lanes *infected, const ts_region *region,
                            const ts_job *job, int32_t begin, int32_t end,
                            ts_size *sizes) {
  ts_sums sums[2][64] = {{{0}}};
  for (int32_t i = begin; i < end; i++) {
    ts_sums *sum = sums[job->is_target[region->original[i]]];
    uint64_t worth = 0;
    memcpy(&worth, job->worth + region->original[i], sizeof(worth));
    ts_lanes state = infected[i];
#pragma GCC unroll 8
    for (int32_t bit = 0; bit < 64; bit++, state >>= 1) {
      sum[bit] += (ts_sums)(-(state & 1) & worth);
    }
  }
  for (int32_t lane = 0; lane < TS_LANES; lane++) {
    sizes[lane].targets += sums[1][lane % 64][lane / 64];
    sizes[lane].others += sums[0][lane % 64][lane / 64];
  }
}

#endif
