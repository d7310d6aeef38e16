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
