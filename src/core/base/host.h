/* What the core needs from the program around it: memory, threads, and a
 * chance to be interrupted.
 *
 * Both callbacks may leave by a long jump. Nothing leaks when they do, because
 * the host owns every allocation and frees what is left in ts_release(). They
 * are never called inside a parallel region. */
#ifndef TS_HOST_H
#define TS_HOST_H

#include "maths.h"
#include "team.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct ts_block ts_block;

typedef struct ts_host {
  /* Set by the owner. */
  void (*poll)(struct ts_host *host);
  void (*out_of_memory)(struct ts_host *host); /* must not return */
  void *owner;
  double memory_limit; /* bytes */
  ts_team *team;
  int32_t threads; /* more than ts_processors() gain nothing */
  bool simd;       /* false keeps to the portable instructions */

  /* Kept by the core. */
  ts_block *blocks; /* newest first */
  uint64_t allocations;
  double bytes;
  double refused;  /* size of the allocation that failed, else 0 */
  double progress; /* share of the current loop that is done */
  int64_t work;    /* steps since the last look at the clock */
  double polled;   /* the time of the last poll, or 0 */
} ts_host;

/* Zeroed memory on a cache line of its own. Never returns NULL. Large blocks
 * cost time only for the pages that are touched. Not for parallel regions. */
void *ts_alloc(ts_host *host, size_t count, size_t size);
#define TS_NEW(host, type, count)                                              \
  ((type *)ts_alloc((host), (size_t)(count), sizeof(type)))

/* The same, but not zeroed: for large arrays of which little may be used. */
void *ts_alloc_unset(ts_host *host, size_t count, size_t size);

/* Zeroed, with every page touched. That can take seconds, which are spent here,
 * where the host is polled: for large arrays that are used whole. */
void *ts_alloc_touched(ts_host *host, size_t count, size_t size);

/* Random access to a large array waits mostly for the translation of addresses,
 * unless its pages are huge. Linux may give them only to those who ask, before
 * the memory is touched. The host's own allocations do. */
void ts_prefer_huge_pages(void *memory, size_t bytes);

void ts_free(ts_host *host, void *memory);

/* Frees everything allocated since ts_mark() gave `mark`; 0 frees all. */
uint64_t ts_mark(const ts_host *host);
void ts_release(ts_host *host, uint64_t mark);

/* An array that grows. New room is not zeroed. It keeps the place in the order
 * of ts_release() that its first allocation had. */
typedef struct {
  void *data;
  size_t capacity;
} ts_buffer;

/* Makes room for `count` elements. Never fails. Not for parallel regions. */
void *ts_reserve(ts_host *host, ts_buffer *buffer, size_t count, size_t size);

/* The same inside a task. After NULL the task must return, and ts_parallel()
 * reports the failure. */
void *ts_try_reserve(ts_host *host, ts_buffer *buffer, size_t count,
                     size_t size);

/* Polls, unless it has just done so. */
void ts_check_in(ts_host *host);

/* Counts steps of serial work. A step may take a nanosecond or a few hundred.
 */
static inline void ts_tick(ts_host *host, int64_t steps) {
  host->work += steps;
  if (host->work > (INT64_C(1) << 16)) {
    ts_check_in(host);
  }
}

/* How many threads ts_parallel() uses for `units`: at least one. */
int32_t ts_thread_count(const ts_host *host, int64_t units);

/* Calls `task` once for each unit, in any order, `grain` units at a time. It
 * leaves the parallel region to poll about twenty times a second. A loop takes
 * about a microsecond to start. */
typedef void (*ts_task)(void *data, int32_t thread, int64_t unit);
void ts_parallel(ts_host *host, int64_t units, int64_t grain, ts_task task,
                 void *data);

/* The same for units that may take too long to wait for, on `threads` from
 * ts_thread_count(). `slice` does some milliseconds of a unit's work and tells
 * whether the unit is done. Until it is, the same `thread` gets it again. */
typedef bool (*ts_slice)(void *data, int32_t thread, int64_t unit);
void ts_parallel_slices(ts_host *host, int32_t threads, int64_t units,
                        int64_t grain, ts_slice slice, void *data);

#endif
