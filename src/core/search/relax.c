#include "relax.h"

#include "base/top.h"

#include <string.h>

enum { MOST_CUTS = 8 };

typedef struct {
  ts_outcome outcome;
  double price;
  double constant;
} form;

static form better_than(const ts_goal *goal, double score) {
  switch (goal->objective) {
  case TS_LEAST_RATIO:
    return (form){{0, 1, -score}, 0, 0};
  case TS_MOST_TARGETS:
    return (form){{0, 1, 0}, 0, -score};
  case TS_MOST_HITS:
    return (form){{1, 0, 0}, 0, -score};
  case TS_MOST_NET:
    return (form){{0, 1, -goal->cost}, 0, -score};
  default:
    return (form){{0, 0, -1}, 0, -score};
  }
}

/* Gives false if the problem has no such form. */
static bool find_form(const ts_relaxation *relaxation, int32_t which,
                      form *found) {
  const ts_goal *goal = relaxation->goal;
  switch (which) {
  case 0:
    *found = better_than(goal, relaxation->score);
    return true;
  case 1:
    *found = (form){{0, 1, 0}, 0, -goal->least_targets};
    return goal->least_targets > 0;
  case 2:
    *found = (form){{0, 0, -1}, 0, goal->most_others};
    return !isinf(goal->most_others);
  default:
    *found = (form){{0, 0, 0}, -1, relaxation->quota.budget};
    return relaxation->quota.prices != NULL;
  }
}

static form mixed(const ts_relaxation *relaxation, const double *mix) {
  form sum = {{0, 0, 0}, 0, 0};
  form part;
  for (int32_t i = 0; i < TS_FORMS; i++) {
    if (find_form(relaxation, i, &part)) {
      sum.outcome = ts_plus(sum.outcome, mix[i], part.outcome);
      sum.price += mix[i] * part.price;
      sum.constant += mix[i] * part.constant;
    }
  }
  return sum;
}

static inline double value_in(const ts_relaxation *relaxation, const form *mix,
                              int32_t place) {
  const int32_t member = relaxation->members[place];
  return ts_dot(mix->outcome, relaxation->credits->each[member]) +
         mix->price * ts_price(&relaxation->quota, relaxation->nodes[member]);
}

/* The value of a mix at the leaders that the last evaluation found. */
static double value_of_leaders(const ts_relaxation *relaxation,
                               const double *mix) {
  const form sum = mixed(relaxation, mix);
  double value = sum.constant + ts_dot(sum.outcome, relaxation->credits->base);
  for (int32_t i = 0; i < relaxation->leader_count; i++) {
    value += value_in(relaxation, &sum, relaxation->leaders[i]);
  }
  return value;
}

/* Under a budget, only the best member has to be taken if it does not pay. */
static void drop_unpaying(ts_relaxation *relaxation) {
  int32_t best = relaxation->leaders[0];
  int32_t kept = 0;
  for (int32_t i = 0; i < relaxation->leader_count; i++) {
    const int32_t place = relaxation->leaders[kept] = relaxation->leaders[i];
    best = relaxation->values[place] > relaxation->values[best] ? place : best;
    kept += relaxation->values[place] > 0;
  }
  relaxation->leaders[0] = kept > 0 ? relaxation->leaders[0] : best;
  relaxation->leader_count = kept > 0 ? kept : 1;
}

double ts_relaxed_value(ts_relaxation *relaxation, ts_outcome *coefficients) {
  const form sum = mixed(relaxation, relaxation->mix);
  *coefficients = sum.outcome;
  for (int32_t place = 0; place < relaxation->count; place++) {
    relaxation->values[place] = value_in(relaxation, &sum, place);
  }
  relaxation->leader_count =
      ts_top(relaxation->values, relaxation->count, relaxation->quota.size,
             relaxation->leaders);
  const bool full = relaxation->leader_count == relaxation->quota.size;
  double last = relaxation->values[relaxation->leaders[0]];
  if (relaxation->quota.prices != NULL) {
    drop_unpaying(relaxation);
    const double first = relaxation->values[relaxation->leaders[0]];
    last = first <= 0 ? first : full && last > 0 ? last : 0;
  }
  const double value = value_of_leaders(relaxation, relaxation->mix);
  relaxation->rest = value - last;
  relaxation->work += 100 + 3 * (int64_t)relaxation->count +
                      30 * (int64_t)relaxation->leader_count;
  return value;
}

/* The leaders at one point of a segment of mixes give a line below the value.
 */
typedef struct {
  double start;
  double end;
} line;

static double try_mix(ts_relaxation *relaxation, const double *from,
                      const double *to, double along, line *cut) {
  for (int32_t i = 0; i < TS_FORMS; i++) {
    relaxation->mix[i] = from[i] * (1 - along) + to[i] * along;
  }
  ts_outcome coefficients;
  const double value = ts_relaxed_value(relaxation, &coefficients);
  *cut = (line){value_of_leaders(relaxation, from),
                value_of_leaders(relaxation, to)};
  return value;
}

/* Finds the best weight for one form by cutting planes, since the value is
 * convex and piecewise linear in it. */
static double weigh_form(ts_relaxation *relaxation, int32_t which) {
  double from[TS_FORMS];
  double to[TS_FORMS] = {0};
  memcpy(from, relaxation->mix, sizeof(from));
  from[0] = from[0] > 0 ? from[0] : 1;
  from[which] = 0;
  to[which] = 1;
  line falling;
  line rising;
  double value = try_mix(relaxation, from, to, 0, &falling);
  if (value < 0 || falling.end >= falling.start) {
    return value;
  }
  value = try_mix(relaxation, from, to, 1, &rising);
  for (int32_t cut = 0;
       cut < MOST_CUTS && value >= 0 && rising.end > rising.start; cut++) {
    const double apart = falling.start - rising.start;
    const double along = apart / (apart + rising.end - falling.end);
    if (!(along > 0 && along < 1)) {
      break;
    }
    const double floor = falling.start * (1 - along) + falling.end * along;
    line found;
    value = try_mix(relaxation, from, to, along, &found);
    if (value <= floor + 1e-3 * fabs(floor)) {
      break;
    }
    *(found.end < found.start ? &falling : &rising) = found;
  }
  return value;
}

ts_relaxation ts_relax(ts_host *host, const ts_goal *goal, double score,
                       ts_quota quota, const ts_cover *cover,
                       const ts_credits *credits, ts_nodes members,
                       const double *mix) {
  ts_relaxation relaxation = {.goal = goal,
                              .score = score,
                              .quota = quota,
                              .nodes = cover->nodes,
                              .credits = credits,
                              .members = TS_NEW(host, int32_t, members.count),
                              .mix = {1},
                              .values = TS_NEW(host, double, members.count),
                              .leaders = TS_NEW(host, int32_t, quota.size)};
  for (int32_t i = 0; i < members.count; i++) {
    const int32_t member = members.items != NULL ? members.items[i] : i;
    if (ts_price(&quota, cover->nodes[member]) <= quota.budget) {
      relaxation.members[relaxation.count++] = member;
    }
  }
  if (mix != NULL) {
    memcpy(relaxation.mix, mix, sizeof(relaxation.mix));
  }
  return relaxation;
}

static void drop_hopeless(ts_relaxation *relaxation) {
  int32_t kept = 0;
  for (int32_t place = 0; place < relaxation->count; place++) {
    const double value = relaxation->values[kept] = relaxation->values[place];
    relaxation->members[kept] = relaxation->members[place];
    kept += !(relaxation->rest + value < 0);
  }
  relaxation->count = kept;
}

static bool is_too_few(const ts_relaxation *relaxation) {
  const ts_quota *quota = &relaxation->quota;
  return relaxation->count < (quota->prices != NULL ? 1 : quota->size);
}

bool ts_rules_out(ts_relaxation *relaxation, bool narrow) {
  if (is_too_few(relaxation)) {
    return true;
  }
  ts_outcome coefficients;
  double value = ts_relaxed_value(relaxation, &coefficients);
  form unused;
  for (int32_t which = 1; which < TS_FORMS && value >= 0; which++) {
    if (find_form(relaxation, which, &unused)) {
      value = weigh_form(relaxation, which);
    }
  }
  if (narrow && !(value < 0)) {
    drop_hopeless(relaxation);
  }
  return value < 0 || is_too_few(relaxation);
}

int32_t ts_take_leader(ts_relaxation *relaxation) {
  int32_t best = 0;
  for (int32_t place = 1; place < relaxation->count; place++) {
    best = relaxation->values[place] > relaxation->values[best] ? place : best;
  }
  const int32_t member = relaxation->members[best];
  relaxation->members[best] = relaxation->members[--relaxation->count];
  return member;
}
