#include "inequality.h"

ts_upper_form ts_upper_form_of(const ts_inequality *inequality) {
  const ts_form *form = &inequality->form;
  const ts_outcome of = form->slopes;
  const double tilt = inequality->tilt;
  const double room = 1 - tilt * inequality->largest;
  if (!(tilt > 0 && room > 0)) {
    return (ts_upper_form){.constant = HUGE_VAL};
  }
  const double curvature = tilt / (2 * room);
  return (ts_upper_form){
      form->first,
      form->end,
      {{[TS_TARGETS] = of.targets,
        [TS_CAPPED] = of.others,
        [TS_TARGETS_SQUARED] = curvature * of.targets * of.targets,
        [TS_PRODUCT] = 2 * curvature * of.targets * of.others,
        [TS_CAPPED_SQUARED] = curvature * of.others * of.others}},
      form->constant - ts_log(inequality->alpha) / tilt};
}

ts_upper_form ts_upper_form_for_ratio(ts_inequality planned, double s) {
  const double times = fmin(-planned.form.slopes.others / s, 1);
  planned.form.slopes = (ts_outcome){times, -times * s};
  return ts_upper_form_of(&planned);
}

double ts_upper_form_at(const ts_upper_form *form, const ts_weight *cells) {
  double value = form->constant;
  for (int32_t cell = form->first; cell < form->end; cell++) {
    value += ts_dot(&form->slopes, cells + cell);
  }
  return value;
}
