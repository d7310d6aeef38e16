/* What a sample says of each seed. */
#ifndef TS_EXPLAIN_H
#define TS_EXPLAIN_H

#include "ranking.h"

typedef struct {
  double score_without;
  ts_outcome gain; /* what the set would lose without it */
  int32_t reserve; /* the best vertex to take its place, or -1 */
  double score_with_reserve;
} ts_explained;

/* Writes a row for each of `seeds`, which are the selection. If `reserves` are
 * wanted, none is named twice, and earlier seeds choose first. Gains are of the
 * first `cells`. */
void ts_explain(ts_selection *selection, const ts_goal *goal, ts_nodes seeds,
                int32_t cells, bool reserves, ts_explained *rows);

#endif
