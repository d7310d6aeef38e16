/* The tuning of a relaxation's dual variables (certify/relaxation.h). It
 * follows a fractional set near the leaders, and moves each dual against the
 * gradient there. */
#ifndef TS_DUALS_H
#define TS_DUALS_H

#include "certify/relaxation.h"
#include "sample/tuning.h"

/* A number that is tuned by the sign of its gradient (Riedmiller and Braun
 * 1993). Its step grows while the sign stays, and shrinks when it changes. */
typedef struct {
  double value;
  double step; /* the last, with its sign */
} ts_dual;

typedef struct {
  ts_relaxation relaxation;
  const double *scales; /* a typical size of each form */
  double *shares;       /* of each vertex in the fractional set */
  double *cuts;         /* the reduced cost at which a share is a half */
  double *scratch;      /* for each vertex */
  ts_dual *multipliers;
  double *vertex_steps;
  float *coefficients;
  bool *spared;
  float *crowds;         /* the seeds that a seed in each hyperedge expects */
  double most_pair_work; /* for summing the coefficients once */
  double most_pairs;
  int32_t largest_paired; /* hyperedge */
  double next_pairing; /* the work at which to choose the coefficients again */
  int32_t steps;
  double work;
} ts_tuner;

/* The fractional set starts as the `incumbent`. */
ts_tuner ts_tuner_new(ts_host *host, const ts_cover *cover, ts_claim claim,
                      const double *scales, ts_nodes incumbent,
                      double most_pair_work, double bytes);

/* One step, which gives the value of ts_relax() at `s`. `floor` is about the
 * lowest value to hope for. */
double ts_tune(ts_tuner *tuner, double s, double floor);

#endif
