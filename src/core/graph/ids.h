/* From the ids in a list of edges to node numbers, which count from 1. */
#ifndef TS_IDS_H
#define TS_IDS_H

#include "base/host.h"

/* Numbers keys in the order that they are first met. Zeroed, it is empty. */
typedef struct {
  int32_t count;
  int32_t bits;   /* there are 2^bits slots, at most half of them in use */
  int32_t *slots; /* a key's number, or 0; probed linearly */
  uint64_t *keys; /* by number, so keys[0] is not used */
} ts_dictionary;

/* Keys are looked up this many at a time, so that their cache misses overlap.
 */
enum { TS_KEY_BATCH = 128 };

/* Writes the numbers of at most TS_KEY_BATCH keys, adding the new ones. */
void ts_encode(ts_host *host, ts_dictionary *dictionary, const uint64_t *keys,
               int32_t count, int32_t *numbers);

/* One end of each edge, as `integers` or else as `doubles`, none missing. */
typedef struct {
  const int32_t *integers;
  const double *doubles;
  int32_t *nodes; /* written: each id's place among the sorted ids */
} ts_end;

typedef struct {
  int32_t count;
  const double *values;
} ts_ids;

/* The distinct ids at the two ends of `edges`, ascending. O(M). */
ts_ids ts_number_ends(ts_host *host, const ts_end ends[2], int32_t edges);

#endif
