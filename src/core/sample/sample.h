/* Many independent draws (draw.h), as one cover. The roots share out their
 * draws by their rates, in order, so that each gets within one or two of its
 * due. The result is the same on any number of threads. */
#ifndef TS_SAMPLE_H
#define TS_SAMPLE_H

#include "cover.h"
#include "draw.h"

/* What a sample took, or would take. */
typedef struct {
  double work;
  double bytes;
  double truncated; /* draws */
  double size;      /* of the reverse-reachable set that a typical node is in */
} ts_cost;

/* The draws of all the `designs`, with `kept` among the vertices. */
ts_cover ts_draw_cover(ts_host *host, const ts_roles *roles,
                       const ts_design *designs, int32_t count, int32_t cells,
                       ts_nodes kept, uint64_t key, ts_cost *cost);

/* Judged from trials of a small part of the design's draws, or of the `most`
 * work or bytes, whichever is the least. */
ts_cost ts_sample_cost(ts_host *host, const ts_roles *roles, ts_design design,
                       ts_cost most, uint64_t key);

#endif
