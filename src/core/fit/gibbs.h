/* Draws what the data leave open, given the rest. See hazards.h. */
#ifndef TS_GIBBS_H
#define TS_GIBBS_H

#include "hazards.h"

/* A case was infected from `earliest` to `latest`. If `latest` is past the
 * deadline, it was not seen, and may have escaped. */
typedef struct {
  const double *earliest;
  const double *latest;
  const double *unseen; /* the chance that the case's infection is not seen */
  double mean_period;   /* above 1 if periods are geometric, else 0 */
} ts_gaps;

typedef struct ts_gibbs ts_gibbs;

/* The deadline is finite. Cases whose node rate is 0 are left as they are. */
ts_gibbs *ts_new_gibbs(ts_host *host, const ts_hazards *model,
                       const ts_cases *cases, ts_gaps gaps, uint64_t key);

/* Updates every case. O(deadline + degree) for each that is open. */
void ts_sweep(ts_host *host, ts_gibbs *gibbs);

#endif
