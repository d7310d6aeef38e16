/* A sample as it is drawn. A hyperedge is something that may be infected: a
 * weight in one cell, and the candidates that would infect it, its vertices.
 * One with no vertex counts for every set. Hyperedges with the same vertices
 * and cell are merged, which shrinks a sample of small outbreaks many times. */
#ifndef TS_HYPEREDGES_H
#define TS_HYPEREDGES_H

#include "graph/graph.h"
#include "outcome.h"

typedef struct {
  ts_weight weight;
  uint64_t hash; /* stands for the rest: 64 bits make a clash negligible */
  int32_t cell;
  int32_t size; /* its vertices, which follow those of the last hyperedge */
} ts_hyperedge;

/* Empty when zeroed. */
typedef struct {
  ts_buffer list;     /* of ts_hyperedge */
  ts_buffer vertices; /* of int32_t */
  ts_buffer table;    /* of int32_t: hyperedges by hash, from 1 */
  size_t count;
  size_t entries;
  size_t slots;
} ts_hyperedges;

/* Adds to the hyperedge with these vertices, or makes it. Tasks may call it: if
 * memory runs out, the host knows. */
void ts_hyperedges_add(ts_host *host, ts_hyperedges *edges, int32_t cell,
                       ts_nodes vertices, const ts_weight *weight);

/* Raises the host's error if an addition outside a task failed. */
void ts_hyperedges_check(ts_host *host);

/* Moves everything in `part` to `edges`. */
void ts_hyperedges_absorb(ts_host *host, ts_hyperedges *edges,
                          ts_hyperedges *part);

void ts_hyperedges_free(ts_host *host, ts_hyperedges *edges);

#endif
