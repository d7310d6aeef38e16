/* Branch and bound on one site. */
#ifndef TS_BRANCH_H
#define TS_BRANCH_H

#include "certify/relaxation.h"

typedef struct {
  double aim;   /* a bound that is low enough */
  double slack; /* by which the best set is thought to be below it */
  double work;
  double bytes;
} ts_patience;

/* A bound on the objective, as near the aim as patience allows and not below
 * it. `root` has just been relaxed with these forms, and is left as it is. */
double ts_branch(const ts_relaxation *root, const ts_forms *forms,
                 ts_patience patience);

#endif
