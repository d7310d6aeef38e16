/* The likelihood of cascades with a background and covariates, from whole or
 * incomplete data.
 *
 * A susceptible node is infected in a step with chance 1 - exp(-h). The hazard
 * h is a background, plus a rate for each arc from an infectious node. The
 * background is a rate for the node times a rate for the step, so no table has
 * a row for each node and step. Every rate is exp(x . coefficients).
 *
 * A case is a node, in one cascade, that was or may have been infected. Given
 * each case's step and period, the log-likelihood is the sum of
 * log(1 - exp(-h)) over infections, less the sum of h over escapes. One pass
 * over the arcs out of the cases gives it, with two derivatives: hazards.c.
 *
 * What was not observed is latent: a step within a range, an infection that was
 * not seen, a geometric period. gibbs.c draws them given the data. The observed
 * score is the mean over draws of the complete-data score (Fisher's identity).
 * The observed information is the mean complete-data information, less the
 * variance of that score (Louis 1982). R/fit-likelihood.R does the rest. */
#ifndef TS_HAZARDS_H
#define TS_HAZARDS_H

#include "graph/graph.h"

/* The distinct rows of a model matrix, a column after a column. */
typedef struct {
  int32_t rows;
  int32_t columns;
  const double *x;
  const double *rates; /* for each row */
} ts_design;

/* Coefficients are in this order too. `steps` is made of stretches of
 * `deadline` rows. It has no rows if there is no background. */
typedef struct {
  ts_design nodes;
  ts_design steps;
  ts_design arcs;
  const int32_t *stretch; /* for each row of `nodes`: its row for step 1 */
  double deadline;
} ts_hazards;

typedef struct {
  /* The arcs out of each case. A head is a case, or -1 for a node that is known
   * to have escaped. They are not sorted. */
  ts_graph contacts;
  const int32_t *arc_row;  /* for each contact */
  const int32_t *node_row; /* for each case */
  const double *spared;    /* for each row of `nodes`: those that are no case */
  double *step;            /* for each case; infinite if it was not infected */
  double *period;          /* for each case */
} ts_cases;

/* For each row of a design: the derivative by the log of its rate. */
typedef struct {
  double *nodes;
  double *steps;
  double *arcs;
} ts_residuals;

/* ts_add_hazards() adds to the first two, and overwrites the others. */
typedef struct {
  ts_residuals residuals;
  /* Minus the Hessian, but for the terms -residual x x' of the three designs.
   * Only its upper triangle is kept. */
  double *information;
  double *score;
  double value;
  double attributed;   /* infections that the network is expected to explain */
  double infections;   /* other than seeds */
  int32_t unexplained; /* those with no hazard, which are taken as seeds */
} ts_hazard_sums;

static inline double ts_lesser(double a, double b) {
  return a < b ? a : b;
}

static inline int32_t ts_coefficients(const ts_hazards *model) {
  return model->nodes.columns + model->steps.columns + model->arcs.columns;
}

/* Whether `sender` is infectious at the step that infects `receiver`. */
static inline bool ts_could_infect(const ts_cases *cases, int32_t sender,
                                   int32_t receiver) {
  const double lag = cases->step[receiver] - cases->step[sender];
  return lag > 0 && lag < INFINITY && lag <= cases->period[sender];
}

typedef struct ts_hazard_pass ts_hazard_pass;

/* The working memory for passes under one model. */
ts_hazard_pass *ts_new_hazard_pass(ts_host *host, const ts_hazards *model,
                                   const ts_cases *cases);

/* O(contacts of the infected + size of the designs), and for each infection the
 * square of the number of its covariates that are not 0. */
void ts_add_hazards(ts_host *host, ts_hazard_pass *pass, ts_hazard_sums *sums);

#endif
