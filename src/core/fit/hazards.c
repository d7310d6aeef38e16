/* The complete-data log-likelihood and its derivatives. See hazards.h.
 *
 * With f(h) = log(1 - exp(-h)), an infection has the slope w = f'(h), which is
 * 1 / (exp(h) - 1), and f''(h) = -w (1 + w). A rate's residual is the rate
 * times the sum of the slopes of its infections, less its escapes. */
#include "hazards.h"

#include <string.h>

struct ts_hazard_pass {
  const ts_hazards *model;
  const ts_cases *cases;
  ts_residuals now;
  /* For each row of `steps`, sums from step 1: of the rates, and then of the
   * rates times each covariate. */
  double *so_far;
  /* For each case: the network's hazard at its step, which gives way to its
   * slope; and then that hazard's gradient. */
  double *pressure;
  double *never;    /* for each row of `nodes` */
  double *last;     /* for each row of `steps`: node rates whose escapes end */
  double *gradient; /* of one infection's hazard */
  int32_t *used;    /* where that is not 0 */
};

static double cell(const ts_design *design, int32_t row, int32_t column) {
  return design->x[(size_t)column * (size_t)design->rows + (size_t)row];
}

static void clear(double *values, size_t count) {
  memset(values, 0, count * sizeof(double));
}

static double *pressure_on(const ts_hazard_pass *pass, int32_t receiver) {
  return pass->pressure +
         (size_t)receiver * (size_t)(1 + pass->model->arcs.columns);
}

ts_hazard_pass *ts_new_hazard_pass(ts_host *host, const ts_hazards *model,
                                   const ts_cases *cases) {
  const ts_design *steps = &model->steps;
  const size_t width = 1 + (size_t)steps->columns;
  ts_hazard_pass *pass = TS_NEW(host, ts_hazard_pass, 1);
  *pass = (ts_hazard_pass){
      .model = model,
      .cases = cases,
      .now = {TS_NEW(host, double, model->nodes.rows),
              TS_NEW(host, double, steps->rows),
              TS_NEW(host, double, model->arcs.rows)},
      .so_far = ts_alloc(host, (size_t)steps->rows, width * sizeof(double)),
      .pressure = ts_alloc(host, (size_t)cases->contacts.nodes,
                           (size_t)(1 + model->arcs.columns) * sizeof(double)),
      .never = TS_NEW(host, double, model->nodes.rows),
      .last = TS_NEW(host, double, steps->rows),
      .gradient = TS_NEW(host, double, ts_coefficients(model)),
      .used = TS_NEW(host, int32_t, ts_coefficients(model))};
  for (int32_t row = 0; row < steps->rows; row++) {
    double *sums = pass->so_far + (size_t)row * width;
    if (row % (int32_t)model->deadline > 0) {
      memcpy(sums, sums - width, width * sizeof(double));
    }
    sums[0] += steps->rates[row];
    for (int32_t j = 0; j < steps->columns; j++) {
      sums[1 + j] += steps->rates[row] * cell(steps, row, j);
    }
    ts_tick(host, 1 + steps->columns);
  }
  return pass;
}

/* Gives each infection its pressure, and each arc its escapes. */
static void press(ts_host *host, ts_hazard_pass *pass, ts_hazard_sums *sums) {
  const ts_cases *cases = pass->cases;
  const ts_graph *contacts = &cases->contacts;
  const ts_design *arcs = &pass->model->arcs;
  for (int32_t sender = 0; sender < contacts->nodes; sender++) {
    const double start = cases->step[sender];
    if (start >= pass->model->deadline) {
      continue;
    }
    const double tries =
        ts_lesser(cases->period[sender], pass->model->deadline - start);
    for (int32_t k = contacts->offsets[sender];
         k < contacts->offsets[sender + 1]; k++) {
      const int32_t head = contacts->heads[k];
      const double lag = head < 0 ? INFINITY : cases->step[head] - start;
      if (lag <= 0) {
        continue;
      }
      const int32_t row = cases->arc_row[k];
      const double rate = arcs->rates[row];
      const double escaped = rate * ts_lesser(lag - 1, tries);
      pass->now.arcs[row] -= escaped;
      sums->value -= escaped;
      if (lag <= tries) {
        double *pressure = pressure_on(pass, head);
        pressure[0] += rate;
        for (int32_t j = 0; j < arcs->columns; j++) {
          pressure[1 + j] += rate * cell(arcs, row, j);
        }
      }
    }
    ts_tick(host, 1 + ts_degree(contacts, sender));
  }
}

/* Takes `weight` times a node's covariates, by `values`, from the block of the
 * information that joins the nodes to the steps. `stride` spaces the values. */
static void cross(const ts_hazards *model, ts_hazard_sums *sums, int32_t row,
                  double weight, const double *values, size_t stride) {
  const ts_design *nodes = &model->nodes;
  const size_t size = (size_t)ts_coefficients(model);
  for (int32_t i = 0; i < nodes->columns && model->steps.columns > 0; i++) {
    const double x = weight * cell(nodes, row, i);
    double *place = sums->information + (size_t)nodes->columns * size + i;
    for (size_t j = 0; j < (size_t)model->steps.columns && x != 0; j++) {
      place[j * size] -= x * values[j * stride];
    }
  }
}

/* `count` nodes of one row escape the background at the steps up to `until`. */
static void escape(ts_hazard_pass *pass, ts_hazard_sums *sums, int32_t row,
                   double until, double count) {
  const ts_hazards *model = pass->model;
  if (model->steps.rows == 0 || until < 1) {
    return;
  }
  const int32_t last = model->stretch[row] + (int32_t)until - 1;
  const double *so_far =
      pass->so_far + (size_t)last * (size_t)(1 + model->steps.columns);
  const double rate = count * model->nodes.rates[row];
  pass->now.nodes[row] -= rate * so_far[0];
  sums->value -= rate * so_far[0];
  pass->last[last] += rate;
  cross(model, sums, row, -rate, so_far + 1, 1);
}

static void add_square(ts_hazard_pass *pass, ts_hazard_sums *sums,
                       double weight) {
  const int32_t size = ts_coefficients(pass->model);
  int32_t count = 0;
  for (int32_t j = 0; j < size; j++) {
    if (pass->gradient[j] != 0) {
      pass->used[count++] = j;
      double *column = sums->information + (size_t)j * (size_t)size;
      const double scaled = weight * pass->gradient[j];
      for (int32_t i = 0; i < count; i++) {
        column[pass->used[i]] += scaled * pass->gradient[pass->used[i]];
      }
    }
  }
}

static void infect(ts_hazard_pass *pass, ts_hazard_sums *sums, int32_t which) {
  const ts_hazards *model = pass->model;
  const int32_t row = pass->cases->node_row[which];
  double *pressure = pressure_on(pass, which);
  int32_t at = 0;
  double outside = 0;
  if (model->steps.rows > 0) {
    at = model->stretch[row] + (int32_t)pass->cases->step[which] - 1;
    outside = model->nodes.rates[row] * model->steps.rates[at];
  }
  const double hazard = outside + pressure[0];
  if (hazard == 0) {
    sums->unexplained++;
    return;
  }
  const double chance = -ts_expm1(-hazard);
  const double slope = (1 - chance) / chance;
  sums->value += ts_log(chance);
  sums->attributed += pressure[0] / hazard;
  sums->infections++;
  pressure[0] = slope;

  double *gradient = pass->gradient;
  for (int32_t j = 0; j < model->nodes.columns; j++) {
    *gradient++ = outside * cell(&model->nodes, row, j);
  }
  for (int32_t j = 0; j < model->steps.columns; j++) {
    *gradient++ = outside * cell(&model->steps, at, j);
  }
  memcpy(gradient, pressure + 1, (size_t)model->arcs.columns * sizeof(double));
  add_square(pass, sums, slope * (1 + slope));
  if (outside > 0) {
    pass->now.nodes[row] += slope * outside;
    pass->now.steps[at] += slope * outside;
    cross(model, sums, row, slope * outside, model->steps.x + at,
          (size_t)model->steps.rows);
  }
}

/* Gives each arc the slope of the infection that it may have caused. */
static void credit(ts_host *host, ts_hazard_pass *pass) {
  const ts_cases *cases = pass->cases;
  const ts_graph *contacts = &cases->contacts;
  for (int32_t sender = 0; sender < contacts->nodes; sender++) {
    if (cases->step[sender] >= pass->model->deadline) {
      continue;
    }
    for (int32_t k = contacts->offsets[sender];
         k < contacts->offsets[sender + 1]; k++) {
      const int32_t head = contacts->heads[k];
      if (head >= 0 && ts_could_infect(cases, sender, head)) {
        const int32_t row = cases->arc_row[k];
        pass->now.arcs[row] +=
            pass->model->arcs.rates[row] * pressure_on(pass, head)[0];
      }
    }
    ts_tick(host, 1 + ts_degree(contacts, sender));
  }
}

/* Moves a design's residuals to `total`, and gives its part of the score. */
static void collect(ts_host *host, const ts_design *design, double *residuals,
                    double *total, double *score) {
  for (int32_t j = 0; j < design->columns; j++) {
    double sum = 0;
    for (int32_t row = 0; row < design->rows; row++) {
      sum += residuals[row] * cell(design, row, j);
    }
    score[j] = sum;
    ts_tick(host, design->rows);
  }
  for (int32_t row = 0; row < design->rows; row++) {
    total[row] += residuals[row];
    residuals[row] = 0;
  }
}

void ts_add_hazards(ts_host *host, ts_hazard_pass *pass, ts_hazard_sums *sums) {
  const ts_hazards *model = pass->model;
  const ts_cases *cases = pass->cases;
  const int32_t count = cases->contacts.nodes;
  sums->value = sums->attributed = sums->infections = 0;
  sums->unexplained = 0;
  clear(pass->pressure, (size_t)count * (size_t)(1 + model->arcs.columns));
  press(host, pass, sums);
  for (int32_t which = 0; which < count; which++) {
    if (cases->step[which] == INFINITY) {
      pass->never[cases->node_row[which]]++;
    } else if (cases->step[which] > 0) {
      escape(pass, sums, cases->node_row[which], cases->step[which] - 1, 1);
      infect(pass, sums, which);
      ts_tick(host, ts_coefficients(model));
    }
  }
  credit(host, pass);
  for (int32_t row = 0; row < model->nodes.rows; row++) {
    escape(pass, sums, row, model->deadline,
           cases->spared[row] + pass->never[row]);
    pass->never[row] = 0;
    ts_tick(host, 1 + model->steps.columns);
  }
  double at_risk = 0;
  for (int32_t row = model->steps.rows; row-- > 0;) {
    const bool ends = (row + 1) % (int32_t)model->deadline == 0;
    at_risk = (ends ? 0 : at_risk) + pass->last[row];
    pass->last[row] = 0;
    pass->now.steps[row] -= at_risk * model->steps.rates[row];
  }
  double *score = sums->score;
  collect(host, &model->nodes, pass->now.nodes, sums->residuals.nodes, score);
  score += model->nodes.columns;
  collect(host, &model->steps, pass->now.steps, sums->residuals.steps, score);
  score += model->steps.columns;
  collect(host, &model->arcs, pass->now.arcs, sums->residuals.arcs, score);
}
