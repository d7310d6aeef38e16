/* The search for a good set on a cover. Nothing in this folder can make a
 * certificate false.
 *
 * R runs one loop (R/optimize-loop.R): draw a sample (sample/), search it,
 * bound it (certify/), and stop if fresh runs put the seeds near enough to the
 * bound. The search is greedy choice and swaps (ranking.h, selection.h), from
 * several starts and then from random perturbations of the best. Constraints
 * are priced by multipliers, and then enforced. prove.h tunes the bound.
 *
 * Work is counted, never timed, so a result depends only on the key. */
#ifndef TS_LOCAL_H
#define TS_LOCAL_H

#include "ranking.h"

/* Leaves in `selection` the best set that about `work` finds. `starts` are one
 * or more allowed sets. */
void ts_search_locally(ts_selection *selection, const ts_goal *goal,
                       const ts_nodes *starts, int32_t count, double work,
                       uint64_t key);

#endif
