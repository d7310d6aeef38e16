#include "conditional.h"

#include <string.h>

void ts_press(ts_gibbs *gibbs, int32_t sender, double sign) {
  const ts_cases *cases = gibbs->cases;
  const ts_graph *contacts = &cases->contacts;
  if (cases->step[sender] >= gibbs->deadline) {
    return;
  }
  for (int32_t k = contacts->offsets[sender]; k < contacts->offsets[sender + 1];
       k++) {
    const int32_t head = contacts->heads[k];
    if (head >= 0 && ts_could_infect(cases, sender, head)) {
      const double left = gibbs->pressure[head] +
                          sign * gibbs->model->arcs.rates[cases->arc_row[k]];
      gibbs->pressure[head] = left > 0 ? left : 0;
    }
  }
}

void ts_find_network(ts_gibbs *gibbs, int32_t which) {
  const ts_cases *cases = gibbs->cases;
  double *network = gibbs->network;
  memset(network, 0, (size_t)(gibbs->deadline + 2) * sizeof(double));
  for (int32_t k = gibbs->into.offsets[which];
       k < gibbs->into.offsets[which + 1]; k++) {
    const int32_t sender = gibbs->into.heads[k];
    const double start = cases->step[sender];
    if (start < gibbs->deadline) {
      network[(int32_t)start + 1] += gibbs->into_rate[k];
      network[ts_by_deadline(gibbs, start + cases->period[sender]) + 1] -=
          gibbs->into_rate[k];
    }
  }
  for (int32_t step = 1; step <= gibbs->deadline; step++) {
    const double sum = network[step] + network[step - 1];
    network[step] = sum > 0 ? sum : 0;
  }
}

void ts_find_effect(ts_gibbs *gibbs, int32_t which) {
  const ts_cases *cases = gibbs->cases;
  const ts_graph *contacts = &cases->contacts;
  const int32_t deadline = gibbs->deadline;
  double *effect = gibbs->effect;
  double *gain = gibbs->gain;
  memset(effect, 0, (size_t)(deadline + 2) * sizeof(double));
  memset(gain, 0, (size_t)(deadline + 2) * sizeof(double));
  double at_risk = 0;
  for (int32_t k = contacts->offsets[which]; k < contacts->offsets[which + 1];
       k++) {
    const int32_t head = contacts->heads[k];
    const double caught = head < 0 ? INFINITY : cases->step[head];
    const double rate = gibbs->model->arcs.rates[cases->arc_row[k]];
    if (caught <= gibbs->gaps.earliest[which] || rate == 0) {
      continue;
    }
    at_risk += rate;
    if (caught <= deadline) {
      const int32_t step = (int32_t)caught;
      const double rest = gibbs->pressure[head] +
                          ts_outside(gibbs, cases->node_row[head], step);
      effect[step] += rate;
      gain[step] += ts_log(ts_expm1(-rest - rate) / ts_expm1(-rest));
    }
  }
  for (int32_t step = 1; step <= deadline; step++) {
    at_risk -= effect[step];
    effect[step] = effect[step - 1] + gain[step] - at_risk;
  }
}
