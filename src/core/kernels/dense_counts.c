#include "dense_counts.h"

#include <string.h>

typedef double ts_sums __attribute__((vector_size(sizeof(ts_lanes))));

/* Eight vectors of byte counters are emptied before they overflow. */
TS_INLINE void count_lanes(const ts_lanes *infected, ts_nodes nodes,
                           int32_t *counts) {
  for (int32_t i = 0; i < nodes.count;) {
    ts_lanes bytes[8] = {{0}};
    for (const int32_t end = i + 255; i < end && i < nodes.count; i++) {
      const ts_lanes state = infected[nodes.items[i]];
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

/* Every lane adds in the order of the nodes, so the instruction set makes no
 * difference. */
TS_INLINE void weigh_lanes(const ts_job *job, const ts_region *region,
                           const ts_lanes *infected, ts_nodes nodes,
                           double *amounts) {
  ts_sums sums[64] = {{0}};
  for (int32_t i = 0; i < nodes.count; i++) {
    uint64_t worth = 0;
    memcpy(&worth, job->audience.worth + region->original[nodes.items[i]],
           sizeof(worth));
    ts_lanes state = infected[nodes.items[i]];
#pragma GCC unroll 8
    for (int32_t bit = 0; bit < 64; bit++, state >>= 1) {
      sums[bit] += (ts_sums)(-(state & 1) & worth);
    }
  }
  for (int32_t lane = 0; lane < TS_LANES; lane++) {
    amounts[lane] = sums[lane % 64][lane / 64];
  }
}

TS_INLINE void add_infected(const ts_job *job, const ts_region *region,
                            const ts_lanes *infected, ts_nodes nodes,
                            ts_size *sizes) {
  const bool targets = job->is_target[region->original[nodes.items[0]]];
  const bool weighed = job->audience.worth != NULL;
  int32_t counts[TS_LANES] = {0};
  double amounts[TS_LANES];
  if (targets || !weighed) {
    count_lanes(infected, nodes, counts);
  }
  if (weighed) {
    weigh_lanes(job, region, infected, nodes, amounts);
  }
  for (int32_t lane = 0; lane < TS_LANES; lane++) {
    const double amount = weighed ? amounts[lane] : counts[lane];
    if (targets) {
      sizes[lane].targets += amount;
      sizes[lane].hits += counts[lane];
    } else {
      sizes[lane].others += amount;
    }
  }
}

TS_WIDE static void add_wide(const ts_job *job, const ts_region *region,
                             const ts_lanes *infected, ts_nodes nodes,
                             ts_size *sizes) {
  add_infected(job, region, infected, nodes, sizes);
}

void ts_add_infected(const ts_job *job, const ts_region *region,
                     const ts_lanes *infected, ts_nodes nodes, bool wide,
                     ts_size *sizes) {
  if (nodes.count > 0 && wide) {
    add_wide(job, region, infected, nodes, sizes);
  } else if (nodes.count > 0) {
    add_infected(job, region, infected, nodes, sizes);
  }
}
