/* Whole outbreaks from a small pool of candidates, all in the same worlds. Each
 * infected node goes to the item of those in the pool that reach it. Targets
 * and others then come from the same outbreaks, so a lucky or a huge one counts
 * in both, and sets are compared on equal luck. */
#ifndef TS_FORWARD_H
#define TS_FORWARD_H

#include "items.h"
#include "roles.h"

/* `pool` holds the candidates of `roles`, and is the order of the members. Hits
 * are counted only if asked for. Gives the number of worlds, by which the
 * weights are still to be divided. */
int64_t ts_forward_sample(ts_host *host, const ts_model *model,
                          const ts_roles *roles, ts_nodes pool, bool hits,
                          ts_allowance most, uint64_t key, ts_items *items);

#endif
