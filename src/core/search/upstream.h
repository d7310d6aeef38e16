/* The search back from a few roots, in one world. */
#ifndef TS_UPSTREAM_H
#define TS_UPSTREAM_H

#include "roles.h"

/* One thread's. */
typedef struct ts_upstream ts_upstream;

/* One for each thread. `reversed` has every arc turned round. A search stops
 * once it has `largest` nodes beside its roots, which are at most the targets.
 */
ts_upstream **ts_upstream_new(ts_host *host, const ts_model *reversed,
                              const ts_roles *roles, int32_t largest);

typedef struct {
  int32_t *nodes; /* the caller may change them, until the next search */
  int32_t count;
  bool stopped;
} ts_ancestors;

/* The nodes that would infect a root by the deadline, and the roots. Adds its
 * cost to `work`. */
ts_ancestors ts_search_back(ts_upstream *own, ts_nodes roots, uint64_t key,
                            int64_t *work);

#endif
