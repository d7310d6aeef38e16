/* Local search: greedy choice, single swaps, and random shakes. */
#ifndef TS_LOCAL_H
#define TS_LOCAL_H

#include "selection.h"

/* Leaves in `selection` the best set that about `work` finds, beginning with
 * the set that it has, then the best of the allowed sets `starts`, and no set.
 */
void ts_search_locally(ts_selection *selection, const ts_nodes *starts,
                       int32_t count, double work, uint64_t key);

#endif
