/* As low a bound as some work allows. */
#ifndef TS_PROVE_H
#define TS_PROVE_H

#include "duals.h"

typedef struct {
  ts_claim claim;
  const double *scales; /* a typical size of each form */
  double closeness;     /* to the incumbent, as a share: a bound that will do */
  double work;
  double bytes; /* for the pairs */
} ts_proof;

typedef struct {
  double score;
  double incumbent; /* its score by the upper forms */
} ts_bound;

ts_bound ts_prove(ts_host *host, const ts_cover *cover, const ts_proof *proof,
                  ts_nodes incumbent);

#endif
