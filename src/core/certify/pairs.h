/* A linear bound on a sum over pairs of seeds.
 *
 * Two seeds u and v earn the coefficient Q(u, v) >= 0. Each seed has a size,
 * and those that pair with u have sizes that sum to at most room(u): their
 * number, or their prices. So for any dual t(u) >= 0, give u room(u) t(u), and
 * take t(u) size(v) + t(v) size(u) from each pair's coefficient. Split what is
 * left of that, if anything, between u and v in any shares. What a set's seeds
 * are given then sums to at least its coefficients. These are the upper planes
 * of Caprara, Pisinger and Toth (1999) for the quadratic knapsack problem. */
#ifndef TS_PAIRS_H
#define TS_PAIRS_H

#include "sample/cover.h"

typedef struct {
  int32_t partner;
  float coefficient; /* rounded up */
  float share;       /* that goes to the earlier vertex: the caller's choice */
} ts_pair;

/* A pair whose coefficient is above what its duals take. */
typedef struct {
  ts_pair *pair;
  int32_t vertex;
  float excess; /* rounded up */
} ts_active_pair;

typedef struct {
  const ts_cover *cover;
  float *coefficients; /* of each hyperedge, for each pair of its vertices */
  bool *spared;        /* the vertices that are in no pair */
  size_t *first;       /* pair of each vertex, whose partners come after it */
  ts_buffer pairs;
  double *sizes;
  double *rooms;
  bool by_price;
  double *duals; /* the caller's choice, 0 or more */

  /* Left by ts_split_pairs(). */
  ts_buffer active;
  size_t active_count;
} ts_pairs_bound;

/* With no coefficient yet. `by_price` needs a budget. */
ts_pairs_bound ts_pairs_new(ts_host *host, const ts_cover *cover,
                            bool by_price);

/* Takes these `coefficients`, and sums them for each pair of vertices that are
 * not `spared`. If there are over `most` pairs, it sets them all to 0 instead,
 * and gives false. */
bool ts_set_coefficients(ts_host *host, ts_pairs_bound *bound,
                         const float *coefficients, const bool *spared,
                         double most);

/* Adds what each vertex is given to its `reduced` cost. */
void ts_split_pairs(ts_pairs_bound *bound, double *reduced);

#endif
