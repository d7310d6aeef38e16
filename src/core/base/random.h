/* Random numbers that belong to a unit of work, never to a thread.
 *
 * ts_hash() is the output function of SplitMix64 (Steele, Lea and Flood 2014)
 * at a given position, so any draw can be had without the ones before it. */
#ifndef TS_RANDOM_H
#define TS_RANDOM_H

#include "maths.h"

#include <stdbool.h>
#include <stdint.h>

/* Draw number `index` of the stream `key`. A draw can key another stream. */
static inline uint64_t ts_hash(uint64_t key, uint64_t index) {
  uint64_t z = key + (index + 1) * UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
  return z ^ (z >> 31);
}

typedef struct {
  uint64_t key;
  uint64_t drawn;
} ts_stream;

static inline ts_stream ts_stream_for(uint64_t key, uint64_t unit) {
  return (ts_stream){ts_hash(key, unit), 0};
}

static inline uint64_t ts_draw(ts_stream *stream) {
  return ts_hash(stream->key, stream->drawn++);
}

/* Probabilities are held in units of 2^-63, so that 0 and 1 are exact. */
#define TS_CERTAIN (UINT64_C(1) << 63)

static inline uint64_t ts_threshold(double probability) {
  return (uint64_t)(probability * (double)TS_CERTAIN);
}

static inline bool ts_succeeds(uint64_t draw, uint64_t threshold) {
  return (draw >> 1) < threshold;
}

/* Uniform on the open interval from 0 to 1. */
static inline double ts_uniform(uint64_t draw) {
  return ((double)(int64_t)(draw >> 12) + 0.5) * 0x1p-52;
}

/* Uniform on 0 to count - 1. */
static inline int32_t ts_below(uint64_t draw, int32_t count) {
  return (int32_t)(draw % (uint64_t)count);
}

/* Trials up to and including the first success, given log(1 - p) < 0. */
static inline double ts_geometric(uint64_t draw, double log_failure) {
  return 1 + floor(ts_log(ts_uniform(draw)) / log_failure);
}

#endif
