/* One bit for each of 256 runs, in the vector type that GCC and Clang share.
 * Every instruction set does the same integer operations on it, and so gives
 * the same results. */
#ifndef TS_LANES_H
#define TS_LANES_H

#include "base/host.h"

enum { TS_WORDS = 4, TS_LANES = 64 * TS_WORDS };
typedef uint64_t ts_lanes __attribute__((vector_size(8 * TS_WORDS)));

/* What fits a register on every processor. Without AVX2, GCC keeps a whole
 * ts_lanes in memory, so what a loop carries is better held in halves. */
typedef uint64_t ts_half __attribute__((vector_size(4 * TS_WORDS), may_alias));

/* A body marked TS_INLINE is compiled once for each instruction set. Windows
 * is left out because MinGW can misalign vectors on the stack. */
#define TS_INLINE static inline __attribute__((always_inline))
#if defined(__x86_64__) && !defined(_WIN32)
#define TS_AVX2
#define TS_WIDE __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TS_HAS_WIDE                                                            \
  (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define TS_WIDE
#define TS_HAS_WIDE false
#endif

static inline bool ts_use_wide(const ts_host *host) {
  return host->simd && TS_HAS_WIDE;
}

TS_INLINE bool ts_any_lane(const ts_lanes *lanes) {
  return ((*lanes)[0] | (*lanes)[1] | (*lanes)[2] | (*lanes)[3]) != 0;
}

#endif
