/* A Gibbs sampler over the steps and periods of cases. */
#include "conditional.h"

#include <string.h>

static void index_senders(ts_host *host, ts_gibbs *gibbs) {
  const ts_cases *cases = gibbs->cases;
  const ts_graph *contacts = &cases->contacts;
  int32_t *offsets = TS_NEW(host, int32_t, contacts->nodes + 2);
  for (int32_t k = 0; k < ts_arcs(contacts); k++) {
    offsets[contacts->heads[k] + 2] += contacts->heads[k] >= 0;
    ts_tick(host, 1);
  }
  for (int32_t which = 0; which < contacts->nodes; which++) {
    offsets[which + 2] += offsets[which + 1];
  }
  int32_t *senders = TS_NEW(host, int32_t, offsets[contacts->nodes + 1]);
  gibbs->into_rate = TS_NEW(host, double, offsets[contacts->nodes + 1]);
  for (int32_t sender = 0; sender < contacts->nodes; sender++) {
    for (int32_t k = contacts->offsets[sender];
         k < contacts->offsets[sender + 1]; k++) {
      if (contacts->heads[k] >= 0) {
        const int32_t place = offsets[contacts->heads[k] + 1]++;
        senders[place] = sender;
        gibbs->into_rate[place] = gibbs->model->arcs.rates[cases->arc_row[k]];
      }
    }
    ts_tick(host, 1 + ts_degree(contacts, sender));
  }
  gibbs->into = (ts_graph){contacts->nodes, offsets, senders};
}

static void tell_neighbours(ts_gibbs *gibbs, int32_t which, int32_t change) {
  const ts_graph *sides[] = {&gibbs->cases->contacts, &gibbs->into};
  for (int32_t side = 0; side < 2; side++) {
    const ts_graph *graph = sides[side];
    for (int32_t k = graph->offsets[which]; k < graph->offsets[which + 1];
         k++) {
      if (graph->heads[k] >= 0) {
        gibbs->near[graph->heads[k]] += change;
      }
    }
  }
}

ts_gibbs *ts_new_gibbs(ts_host *host, const ts_hazards *model,
                       const ts_cases *cases, ts_gaps gaps, uint64_t key) {
  const int32_t count = cases->contacts.nodes;
  const int32_t deadline = (int32_t)model->deadline;
  ts_gibbs *gibbs = TS_NEW(host, ts_gibbs, 1);
  *gibbs = (ts_gibbs){
      .model = model,
      .cases = cases,
      .gaps = gaps,
      .stream = ts_stream_for(key, 0),
      .deadline = deadline,
      .odds = TS_NEW(host, double, model->nodes.rows),
      .near = TS_NEW(host, int32_t, count),
      .pressure = TS_NEW(host, double, count),
      .network = TS_NEW(host, double, deadline + 2),
      .effect = TS_NEW(host, double, deadline + 2),
      .gain = TS_NEW(host, double, deadline + 2),
      .weight = TS_NEW(host, double, deadline + 2),
      .lists = {TS_NEW(host, int32_t, count), TS_NEW(host, int32_t, count)},
      .listed = TS_NEW(host, uint8_t, count)};
  index_senders(host, gibbs);
  for (int32_t row = 0; row < model->nodes.rows; row++) {
    double total = 0;
    for (int32_t step = 1; step <= deadline; step++) {
      total += ts_outside(gibbs, row, step);
    }
    gibbs->odds[row] = ts_expm1(total);
    ts_tick(host, deadline);
  }
  for (int32_t which = 0; which < count; which++) {
    if (cases->step[which] < INFINITY) {
      tell_neighbours(gibbs, which, 1);
    }
    ts_tick(host, 1 + ts_degree(&cases->contacts, which));
  }
  return gibbs;
}

/* Turns the logs in weight[first to last] into weights, the largest 1. */
static void exponentiate(double *weight, int32_t first, int32_t last) {
  double most = weight[first];
  for (int32_t i = first; i <= last; i++) {
    most = weight[i] > most ? weight[i] : most;
  }
  for (int32_t i = first; i <= last; i++) {
    weight[i] = ts_exp(weight[i] - most);
  }
}

static int32_t pick(const double *weight, int32_t first, int32_t last,
                    double share) {
  double total = 0;
  for (int32_t i = first; i <= last; i++) {
    total += weight[i];
  }
  double left = share * total;
  while (first < last && left >= weight[first]) {
    left -= weight[first++];
  }
  return first;
}

/* The step after the deadline stands for never. */
static void draw_step(ts_gibbs *gibbs, int32_t which, double share) {
  const ts_cases *cases = gibbs->cases;
  const int32_t deadline = gibbs->deadline;
  const int32_t first = (int32_t)gibbs->gaps.earliest[which];
  const int32_t last = ts_by_deadline(gibbs, gibbs->gaps.latest[which]);
  const bool unseen = gibbs->gaps.latest[which] > deadline;
  double *weight = gibbs->weight;
  double *hazard = gibbs->gain;
  ts_find_network(gibbs, which);
  double escaped = 0;
  for (int32_t step = first; step <= last; step++) {
    weight[step] = escaped + ts_effect(gibbs, which, step);
    hazard[step] = ts_own_hazard(gibbs, which, step);
    escaped -= hazard[step];
  }
  weight[last + 1] = escaped;
  exponentiate(weight, first, last + unseen);
  double chance = 0;
  for (int32_t step = first; step <= last; step++) {
    if (step == first || hazard[step] != hazard[step - 1]) {
      chance =
          -ts_expm1(-hazard[step]) * (unseen ? gibbs->gaps.unseen[which] : 1);
    }
    weight[step] *= chance;
  }
  const int32_t step = pick(weight, first, last + unseen, share);
  const int32_t change = (step <= deadline) - (cases->step[which] < INFINITY);
  if (change != 0) {
    tell_neighbours(gibbs, which, change);
  }
  cases->step[which] = step <= deadline ? (double)step : INFINITY;
  gibbs->pressure[which] = step <= deadline ? gibbs->network[step] : 0;
}

/* Periods that reach the deadline are one option. The rest of such a period,
 * which matters if the step moves, is a fresh geometric number. */
static void draw_period(ts_gibbs *gibbs, int32_t which) {
  const ts_cases *cases = gibbs->cases;
  const double stops = 1 / gibbs->gaps.mean_period;
  const double log_lasts = ts_log1p(-stops);
  const int32_t start = ts_by_deadline(gibbs, cases->step[which]);
  const int32_t room = gibbs->deadline - start;
  int32_t period = 1;
  if (room > 1) {
    for (int32_t k = 1; k <= room; k++) {
      gibbs->weight[k] = gibbs->effect[start + k] + (k - 1) * log_lasts;
    }
    exponentiate(gibbs->weight, 1, room);
    gibbs->weight[room] /= stops;
    period = pick(gibbs->weight, 1, room, ts_next_share(gibbs));
  }
  cases->period[which] =
      period < room
          ? period
          : period - 1 + ts_geometric(ts_draw(&gibbs->stream), log_lasts);
}

/* A case that has escaped, with no infected neighbour, can only be infected
 * from outside, and then only lowers its neighbours' likelihood. So `odds`
 * bounds its chance, and a larger `share` leaves it as it is. That spares most
 * of the work where cascades are small. */
static bool is_idle(const ts_gibbs *gibbs, int32_t which, double share) {
  const ts_cases *cases = gibbs->cases;
  return gibbs->near[which] == 0 && cases->step[which] == INFINITY &&
         share >
             gibbs->gaps.unseen[which] * gibbs->odds[cases->node_row[which]];
}

void ts_sweep(ts_host *host, ts_gibbs *gibbs) {
  const ts_cases *cases = gibbs->cases;
  const int32_t count = cases->contacts.nodes;
  const bool geometric = gibbs->gaps.mean_period > 0;
  memset(gibbs->pressure, 0, (size_t)count * sizeof(double));
  for (int32_t which = 0; which < count; which++) {
    ts_press(gibbs, which, 1);
    ts_tick(host, 1);
  }
  for (int32_t which = 0; which < count; which++) {
    const bool open = gibbs->gaps.earliest[which] < gibbs->gaps.latest[which];
    const double share = ts_next_share(gibbs);
    if (!(open || geometric) || is_idle(gibbs, which, share) ||
        gibbs->model->nodes.rates[cases->node_row[which]] == 0) {
      continue;
    }
    ts_press(gibbs, which, -1);
    ts_find_effect(gibbs, which);
    /* Before the step, since an idle case has not kept its period fresh. */
    if (geometric) {
      draw_period(gibbs, which);
    }
    if (open) {
      draw_step(gibbs, which, share);
    }
    ts_press(gibbs, which, 1);
    if (open && cases->step[which] < INFINITY &&
        cases->period[which] < gibbs->deadline) {
      ts_shift(host, gibbs, which);
    }
    ts_tick(host, gibbs->deadline + ts_degree(&cases->contacts, which));
  }
}
