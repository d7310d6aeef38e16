#include "dense_counts.h"

#include <string.h>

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

/* Swaps the bits of `a` that are `width` above `mask` with those of `b` in it.
 */
TS_INLINE void swap_bits(ts_lanes *a, ts_lanes *b, int32_t width,
                         uint64_t mask) {
  const ts_lanes differ = (*a >> width ^ *b) & mask;
  *a ^= differ << width;
  *b ^= differ;
}

/* Transposes eight vectors in each byte: bit j of rows[i] goes to bit i of
 * rows[j]. */
TS_INLINE void transpose(ts_lanes *rows) {
  static const uint64_t masks[] = {UINT64_C(0x5555555555555555),
                                   UINT64_C(0x3333333333333333),
                                   UINT64_C(0x0f0f0f0f0f0f0f0f)};
#pragma GCC unroll 3
  for (int32_t level = 0; level < 3; level++) {
#pragma GCC unroll 8
    for (int32_t i = 0; i < 8; i++) {
      if ((i >> level & 1) == 0) {
        swap_bits(rows + i, rows + i + (1 << level), 1 << level, masks[level]);
      }
    }
  }
}

/* The method of the Four Russians: eight nodes give each lane a byte, which
 * looks up the sum of those that are infected there. */
TS_INLINE void weigh_lanes(const ts_job *job, const ts_region *region,
                           const ts_lanes *infected, ts_nodes nodes,
                           double *amounts) {
  double sums[TS_LANES] = {0};
  double subsets[256] = {0};
  for (int32_t first = 0; first < nodes.count; first += 8) {
    ts_lanes rows[8] = {{0}};
#pragma GCC unroll 8
    for (int32_t i = 0; i < 8; i++) {
      if (first + i < nodes.count) {
        const int32_t node = nodes.items[first + i];
        const double worth = job->audience.worth[region->original[node]];
        rows[i] = infected[node];
#pragma GCC unroll 16
        for (int32_t known = 0; known < 1 << i; known++) {
          subsets[(1 << i) + known] = subsets[known] + worth;
        }
      }
    }
    transpose(rows);
    for (int32_t word = 0; word < 8 * TS_WORDS; word++) {
      const uint64_t bytes = rows[word / TS_WORDS][word % TS_WORDS];
#pragma GCC unroll 8
      for (int32_t i = 0; i < 8; i++) {
        sums[8 * word + i] += subsets[bytes >> 8 * i & 255];
      }
    }
  }
  for (int32_t lane = 0; lane < TS_LANES; lane++) {
    amounts[lane] = sums[lane % 8 * 8 * TS_WORDS + lane / 8];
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
