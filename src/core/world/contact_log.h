/* The parameters of a log of contacts, as R/model-contact-log.R gives them. */
#ifndef TS_CONTACT_LOG_H
#define TS_CONTACT_LOG_H

#include "live_edges.h"

typedef struct {
  ts_pairs links;      /* arcs, or edges if the model is symmetric */
  int32_t count;       /* of contacts by the deadline, in order of step */
  const int32_t *link; /* from 1 */
  const int32_t *step;
  const double *hazard; /* -log(1 - chance), perhaps infinite */
} ts_contacts;

/* O(the contacts after the deadline). */
static inline ts_contacts ts_contacts_of(const ts_model *model) {
  const ts_parameter *given = model->parameters;
  ts_contacts log = {
      {(int32_t)given[0].count, given[0].values, given[1].values},
      (int32_t)given[2].count,
      given[2].values,
      given[3].values,
      given[4].values};
  while (log.count > 0 && log.step[log.count - 1] > model->deadline) {
    log.count--;
  }
  return log;
}

#endif
