#include "starts.h"

double ts_background_quantile(const ts_model *model, int32_t node,
                              double uniform) {
  if (model->starts.steps == 1) {
    const double step = ts_first_success(
        uniform, ts_background_chance(model, node, 1), model->deadline);
    return step > 0 && step <= model->deadline ? step : HUGE_VAL;
  }
  double infected = 0;
  for (int32_t step = 1; step <= model->starts.steps; step++) {
    infected += (1 - infected) * ts_background_chance(model, node, step);
    if (uniform < infected) {
      return step;
    }
  }
  return HUGE_VAL;
}

static double chance_by_deadline(const ts_model *model, int32_t node) {
  if (model->starts.steps == 1) {
    const double chance = ts_background_chance(model, node, 1);
    return model->deadline == 0
               ? 0
               : -ts_expm1(model->deadline * ts_log1p(-chance));
  }
  double infected = 0;
  for (int32_t step = 1; step <= model->starts.steps; step++) {
    infected += (1 - infected) * ts_background_chance(model, node, step);
  }
  return infected;
}

const ts_exposure *ts_exposure_new(ts_host *host, const ts_model *model) {
  if (!ts_has_background(model)) {
    return NULL;
  }
  const size_t size = (size_t)model->graph.nodes;
  ts_exposure *exposure = TS_NEW(host, ts_exposure, 1);
  int32_t *nodes = ts_alloc_unset(host, size, sizeof(int32_t));
  double *chances = ts_alloc_unset(host, size, sizeof(double));
  double *hazards = TS_NEW(host, double, size + 1);
  uint8_t *immune = ts_flags(host, model->graph.nodes, model->immune);
  int32_t count = 0;
  double chance = 0;
  double hazard = 0;
  for (int32_t node = 0; node < model->graph.nodes; node++) {
    if (node == 0 || model->starts.background_per_node) {
      chance = chance_by_deadline(model, node);
      /* No draw gives a wait of 64, so that is as good as certain. */
      hazard = fmin(-ts_log1p(-chance), 64);
      ts_tick(host, model->starts.steps);
    }
    if (chance > 0 && !immune[node]) {
      nodes[count] = node;
      chances[count] = chance;
      hazards[count + 1] = hazards[count] + hazard;
      count++;
    }
    ts_tick(host, 1);
  }
  ts_free(host, immune);
  *exposure = (ts_exposure){model, {count, nodes}, chances, hazards};
  return exposure;
}

int32_t ts_exposed_at(const ts_exposure *exposure, int32_t first,
                      double hazard) {
  for (int32_t left = exposure->nodes.count - first; left > 0; left /= 2) {
    const bool beyond = exposure->hazards[first + left / 2 + 1] <= hazard;
    first += beyond ? left - left / 2 : 0;
  }
  return first;
}

/* The starts are the points of a Poisson process along the nodes' hazards. */
bool ts_next_outside(const ts_exposure *exposure, ts_outside *outside) {
  const double wait = -ts_log(ts_uniform(ts_draw(&outside->stream)));
  const int32_t place = ts_exposed_at(
      exposure, outside->passed, exposure->hazards[outside->passed] + wait);
  if (place == exposure->nodes.count) {
    outside->passed = place;
    return false;
  }
  const double uniform =
      exposure->chances[place] * ts_uniform(ts_draw(&outside->stream));
  outside->passed = place + 1;
  outside->node = exposure->nodes.items[place];
  /* Rounding could put the last quantile beyond the deadline. */
  outside->step =
      fmin(ts_background_quantile(exposure->model, outside->node, uniform),
           exposure->model->deadline);
  return true;
}
