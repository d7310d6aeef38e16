/* Reverse-reachable sets (Borgs, Brautbar, Chayes and Lucier 2014): the nodes
 * that would infect a root by the deadline, in one live-edge graph. */
#ifndef TS_REVERSE_H
#define TS_REVERSE_H

#include "roles.h"
#include "world/live_edges.h"

/* One thread's. */
typedef struct ts_reverse ts_reverse;

/* `worlds` are those of `reversed`, which has every arc turned round. There is
 * room for sets of `largest` nodes. */
ts_reverse *ts_reverse_new(ts_host *host, const ts_model *reversed,
                           const ts_worlds *worlds, const ts_roles *roles,
                           int32_t largest);

typedef enum {
  TS_WHOLE,
  TS_CUT_SHORT,    /* it has the most nodes allowed, and may have more */
  TS_IN_BACKGROUND /* a root is infected without any seed */
} ts_ending;

typedef struct {
  int32_t *nodes; /* roots first; the caller may change them */
  int32_t count;
  ts_ending ending;
} ts_reverse_set;

/* The set of any of `roots` in the world `key`, up to `most` nodes. It lasts
 * until the next call. Adds its cost to `work`. */
ts_reverse_set ts_reverse_reach(ts_reverse *own, ts_nodes roots, uint64_t key,
                                int32_t most, int64_t *work);

#endif
