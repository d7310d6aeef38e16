/* The sampler's state, and the likelihood of one case's options given the rest.
 *
 * A case's step enters the likelihood twice: through its own hazard at each
 * step, and through what its being infectious at each step does to the
 * likelihood of its neighbours. Both are running sums over the steps, so all
 * its options are weighed at once, in O(deadline + degree). */
#ifndef TS_CONDITIONAL_H
#define TS_CONDITIONAL_H

#include "base/random.h"
#include "gibbs.h"

/* Added to every hazard, so that a state in which an infection has no cause
 * still has a weight, and the sampler can find its way out. It is well above
 * the rounding that one sweep leaves in a `pressure`. */
#define TS_LEAK 1e-11

struct ts_gibbs {
  const ts_hazards *model;
  const ts_cases *cases;
  ts_gaps gaps;
  ts_stream stream;
  int32_t deadline;
  ts_graph into;     /* for each case: the senders of its contacts */
  double *into_rate; /* and their rates */
  double *odds;      /* for each row of nodes: a bound, for is_idle() */
  int32_t *near;     /* for each case: its contacts with the infected */
  double *pressure;  /* for each case: the network's hazard at its step */
  /* For the case in hand, by step. */
  double *network;
  double *effect; /* on its neighbours' log-likelihood, summed from step 1 */
  double *gain;
  double *weight;
  /* For ts_shift(): two lists of cases, and for each case the lists it is in.
   */
  int32_t *lists[2];
  uint8_t *listed;
};

static inline double ts_next_share(ts_gibbs *gibbs) {
  return ts_uniform(ts_draw(&gibbs->stream));
}

static inline double ts_outside(const ts_gibbs *gibbs, int32_t row,
                                int32_t step) {
  const ts_hazards *model = gibbs->model;
  return model->steps.rows == 0
             ? TS_LEAK
             : TS_LEAK + model->nodes.rates[row] *
                             model->steps.rates[model->stretch[row] + step - 1];
}

static inline int32_t ts_by_deadline(const ts_gibbs *gibbs, double step) {
  return (int32_t)ts_lesser(step, gibbs->deadline);
}

/* At a step up to the deadline, after ts_find_network(). */
static inline double ts_own_hazard(const ts_gibbs *gibbs, int32_t which,
                                   int32_t step) {
  return gibbs->network[step] +
         ts_outside(gibbs, gibbs->cases->node_row[which], step);
}

/* Of an infection at that step, after ts_find_effect(). */
static inline double ts_effect(const ts_gibbs *gibbs, int32_t which,
                               int32_t step) {
  return gibbs->effect[ts_by_deadline(gibbs,
                                      step + gibbs->cases->period[which])] -
         gibbs->effect[step];
}

/* Adds a case's rates to the pressure on those that it could have infected, or
 * with a `sign` of -1 takes them away. */
void ts_press(ts_gibbs *gibbs, int32_t sender, double sign);

/* Fills `network`: the hazard from the case's neighbours at each step. */
void ts_find_network(ts_gibbs *gibbs, int32_t which);

/* Fills `effect`. The case's own rates must be out of the pressures. What it
 * could do at steps up to its earliest is the same in every option, and is left
 * out. */
void ts_find_effect(ts_gibbs *gibbs, int32_t which);

/* shift.c. Tries to move an infected case and its dependants by one step.
 * `network` must be that of the case. */
void ts_shift(ts_host *host, ts_gibbs *gibbs, int32_t root);

#endif
