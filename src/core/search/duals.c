#include "duals.h"

#include <float.h>
#include <string.h>

/* Keeps the value at 0 or more. */
static void step_dual(double *value, double *step, bool up) {
  if (up || *value > 0) {
    *step *= up == (*step > 0) ? TS_STEP_GROWTH : -TS_STEP_SHRINKAGE;
    *value = *value + *step > 0 ? *value + *step : 0;
  }
}

/* A multiplier is tuned on a scale that is linear near 0 and then logarithmic.
 * The scores' never quite vanish. */
static void set_multipliers(ts_tuner *own) {
  const ts_claim *claim = &own->relaxation.claim;
  for (int32_t i = 0; i < claim->count + TS_SEED_RULES; i++) {
    const double times =
        fmin(ts_expm1(own->multipliers[i].value), 1 / TS_ROUNDING);
    own->relaxation.multipliers[i] =
        i < claim->scores
            ? times + TS_ROUNDING
            : times * own->scales[0] / (i < claim->count ? own->scales[i] : 1);
  }
}

ts_tuner ts_tuner_new(ts_host *host, const ts_cover *cover, ts_claim claim,
                      const double *scales, ts_nodes incumbent,
                      double most_pair_work, double bytes) {
  const ts_pool *pool = &cover->roles->pool;
  const bool by_price = pool->prices != NULL && incumbent.count < pool->most;
  ts_tuner own = {
      .relaxation = ts_relaxation_new(host, cover, claim, by_price),
      .scales = scales,
      .shares = TS_NEW(host, double, cover->size),
      .cuts = TS_NEW(host, double, cover->size),
      .scratch = TS_NEW(host, double, cover->size),
      .multipliers = TS_NEW(host, ts_dual, claim.count + TS_SEED_RULES),
      .vertex_steps = TS_NEW(host, double, cover->size),
      .coefficients = TS_NEW(host, float, cover->count),
      .spared = TS_NEW(host, bool, cover->size),
      .crowds = TS_NEW(host, float, cover->count),
      .most_pair_work = most_pair_work,
      .most_pairs =
          fmin(most_pair_work / TS_PAIR_ROUNDS / TS_PASS_WORK,
               bytes / 2 / (sizeof(ts_pair) + sizeof(ts_active_pair))),
      .largest_paired = cover->size};
  for (int32_t i = 0; i < incumbent.count; i++) {
    own.shares[incumbent.items[i]] = 1;
  }
  for (int32_t i = 0; i < claim.count + TS_SEED_RULES; i++) {
    own.multipliers[i] = (ts_dual){TS_FIRST_MULTIPLIER, TS_FIRST_MULTIPLIER};
    own.multipliers[i].value *= i < claim.count + (pool->prices != NULL);
  }
  set_multipliers(&own);
  return own;
}

static inline double clamp(double x) {
  return x < 0 ? 0 : x > 1 ? 1 : x;
}

/* The largest size of hyperedge whose pairs can all be gone through. */
static int32_t affordable_size(ts_tuner *own) {
  const ts_relaxation *relaxation = &own->relaxation;
  const ts_cover *cover = relaxation->cover;
  double *pairs = own->scratch;
  memset(pairs, 0, (size_t)cover->size * sizeof(double));
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const double size = ts_vertices_of(cover, edge).count;
    pairs[(int32_t)size - 1] +=
        relaxation->weights[edge] < 0 ? size * size / 2 : 0;
  }
  int32_t size = 1;
  for (double left = own->most_pair_work;
       size < own->largest_paired && pairs[size] < left;
       left -= pairs[size++]) {
    own->work += pairs[size];
  }
  return size;
}

/* How many seeds a seed in a hyperedge should expect there, itself included.
 * The relaxation is free to pair any of the vertices that have a share, so the
 * guess moves towards their effective number. It starts at half the most or
 * more, where no set can make a weight change its sign. */
static double next_crowd(const ts_tuner *own, int32_t edge) {
  const ts_nodes vertices = ts_vertices_of(own->relaxation.cover, edge);
  const double most = own->relaxation.most_seeds[edge];
  const double last = own->crowds[edge];
  double sum = 0;
  double squares = 0;
  for (int32_t i = 0; i < vertices.count; i++) {
    sum += own->shares[vertices.items[i]];
    squares += own->shares[vertices.items[i]] * own->shares[vertices.items[i]];
  }
  const double seen = squares > 0 ? fmin(sum * sum / squares, most) : 1;
  return last > 0 ? last + (seen - last) * clamp(sum) * TS_CROWD_PACE
                  : fmax(seen, most / 2);
}

/* Spares the vertices that would be far from leading even so, if they cost half
 * their price. That leaves few pairs where few candidates are any good. */
static void choose_spared(ts_tuner *own) {
  const ts_relaxation *relaxation = &own->relaxation;
  const ts_cover *cover = relaxation->cover;
  const double *rates = relaxation->multipliers + relaxation->claim.count;
  for (int32_t vertex = 0; vertex < cover->size; vertex++) {
    own->scratch[vertex] =
        rates[TS_BUDGET] * ts_rule_amount(cover, TS_BUDGET, vertex) / 2 +
        rates[TS_NOT_IDLE];
  }
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const ts_nodes vertices = ts_vertices_of(cover, edge);
    const double weight = relaxation->weights[edge];
    for (int32_t i = 0;
         (weight > 0 || vertices.count == 1) && i < vertices.count; i++) {
      own->scratch[vertices.items[i]] += weight;
    }
  }
  for (int32_t vertex = 0; vertex < cover->size; vertex++) {
    own->spared[vertex] =
        own->scratch[vertex] < 2 * fmin(relaxation->leaders.last, 0);
  }
}

/* Dawson and Sankoff's coefficient is exact for j and j + 1 seeds, so j follows
 * the crowd. Each pair is gone through in every round of every step, so if
 * there are too many, the larger hyperedges do without. */
static void choose_coefficients(ts_tuner *own) {
  ts_relaxation *relaxation = &own->relaxation;
  const ts_cover *cover = relaxation->cover;
  ts_pairs_bound *pairs = &relaxation->pairs;
  choose_spared(own);
  int32_t largest = affordable_size(own);
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const int32_t most = relaxation->most_seeds[edge];
    const double loss = -relaxation->weights[edge];
    own->coefficients[edge] = 0;
    if (loss > 0 && most > 1 && ts_vertices_of(cover, edge).count <= largest) {
      own->crowds[edge] = (float)next_crowd(own, edge);
      const double j =
          fmin(floor(own->crowds[edge] + TS_LEAST_SHARE), most - 1);
      own->coefficients[edge] = (float)fmin(2 * loss / (j * (j + 1)), FLT_MAX);
    }
    ts_tick(relaxation->host, 1);
  }
  while (!ts_set_coefficients(relaxation->host, pairs, own->coefficients,
                              own->spared, own->most_pairs)) {
    own->largest_paired = largest /= 2 * 2;
    for (int32_t edge = 0; edge < cover->count; edge++) {
      own->coefficients[edge] *=
          (float)(ts_vertices_of(cover, edge).count <= largest);
    }
  }
  const ts_pair *list = pairs->pairs.data;
  for (int32_t u = 0; u < cover->size; u++) {
    for (size_t i = pairs->first[u]; i < pairs->first[u + 1]; i++) {
      const int32_t ends[] = {u, list[i].partner, u};
      for (int32_t k = 0; k < 2; k++) {
        const double step =
            list[i].coefficient / TS_FIRST_DUAL_PART /
            (pairs->sizes[ends[k + 1]] + pairs->sizes[ends[k]] + FLT_MIN) * 2;
        double *own_step = own->vertex_steps + ends[k];
        *own_step = fabs(*own_step) < step ? step : *own_step;
      }
    }
  }
}

/* Raises the cuts of the vertices from `first` to `end` - 1 to the one, within
 * half a width of `near`, at which their shares sum to `wanted`. */
static void raise_cuts(ts_tuner *own, int32_t first, int32_t end, double near,
                       double width, int32_t wanted) {
  const double *reduced = own->relaxation.reduced;
  int32_t *close = own->relaxation.leaders.places;
  double *cuts = own->cuts;
  int32_t count = 0;
  for (int32_t vertex = first; vertex < end; vertex++) {
    close[count] = vertex;
    count += reduced[vertex] > near - width;
  }
  double cut = near;
  for (int32_t part = 2; part * TS_LEAST_SHARE < 2; part *= 2) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
      const double own_cut = cuts[close[i]] > cut ? cuts[close[i]] : cut;
      sum += clamp((reduced[close[i]] - own_cut) / width + 1.0 / 2);
    }
    cut += (sum > wanted ? width : -width) / (2 * part);
  }
  for (int32_t vertex = first; vertex < end; vertex++) {
    cuts[vertex] = cuts[vertex] > cut ? cuts[vertex] : cut;
  }
}

/* Leaves in `scratch` a fractional set with as many seeds as the leaders. A
 * share rises from 0 to 1 as its reduced cost crosses a band of this `width`. A
 * set that need not be full takes whatever is above 0. */
static void share_out(ts_tuner *own, double width) {
  const ts_leaders *leaders = &own->relaxation.leaders;
  const ts_pool *pool = leaders->pool;
  const int32_t size = own->relaxation.cover->size;
  const bool forced = leaders->last < 0 || pool->least == pool->most;
  for (int32_t vertex = 0; vertex < size; vertex++) {
    own->cuts[vertex] = forced ? -HUGE_VAL : 0;
  }
  for (int32_t group = 0; pool->groups > 1 && group < pool->groups; group++) {
    if (leaders->lowest[group] >= leaders->last &&
        !isinf(leaders->lowest[group])) {
      raise_cuts(own, leaders->first[group], leaders->first[group + 1],
                 leaders->lowest[group], width, pool->quotas[group]);
    }
  }
  raise_cuts(own, 0, size, leaders->last, width, leaders->count);
  for (int32_t vertex = 0; vertex < size; vertex++) {
    own->scratch[vertex] =
        clamp((own->relaxation.reduced[vertex] - own->cuts[vertex]) / width +
              1.0 / 2);
  }
}

/* Levels the two reduced costs of a pair, so that a poor vertex absorbs it. */
static void level_pairs(ts_tuner *own) {
  const ts_pairs_bound *pairs = &own->relaxation.pairs;
  const ts_active_pair *active = pairs->active.data;
  double *reduced = own->relaxation.reduced;
  for (size_t i = 0; i < pairs->active_count; i++) {
    const int32_t u = active[i].vertex;
    const int32_t v = active[i].pair->partner;
    const double behind =
        (reduced[v] - own->cuts[v]) - (reduced[u] - own->cuts[u]);
    const double old = active[i].pair->share;
    active[i].pair->share = (float)clamp(old + behind / (2 * active[i].excess));
    const double moved = (active[i].pair->share - old) * active[i].excess;
    reduced[u] += moved;
    reduced[v] -= moved;
  }
}

/* Moves the pairs' duals towards a lower bound for the shares in `scratch`. */
static void step_pair_duals(ts_tuner *own) {
  const ts_pairs_bound *pairs = &own->relaxation.pairs;
  const ts_active_pair *active = pairs->active.data;
  const int32_t size = own->relaxation.cover->size;
  const double *shares = own->scratch;
  double *slopes = own->relaxation.reduced;
  for (int32_t u = 0; u < size; u++) {
    slopes[u] = pairs->rooms[u] * (TS_LEAST_SHARE + shares[u]);
  }
  for (size_t i = 0; i < pairs->active_count; i++) {
    const int32_t u = active[i].vertex;
    const int32_t v = active[i].pair->partner;
    const double both = TS_LEAST_SHARE + shares[v] +
                        active[i].pair->share * (shares[u] - shares[v]);
    slopes[u] -= both * pairs->sizes[v];
    slopes[v] -= both * pairs->sizes[u];
  }
  for (int32_t u = 0; u < size; u++) {
    if (slopes[u] != 0) {
      step_dual(pairs->duals + u, own->vertex_steps + u, slopes[u] < 0);
    }
  }
}

/* Moves the fractional set about half way to the leaders, whose band narrows as
 * the value nears the `floor`. Gives the value. */
static double follow_leaders(ts_tuner *own, double floor) {
  ts_relaxation *relaxation = &own->relaxation;
  const ts_pairs_bound *pairs = &relaxation->pairs;
  const int32_t size = relaxation->cover->size;
  const int32_t rounds = pairs->first[size] > 0 ? TS_PAIR_ROUNDS : 1;
  double value = 0;
  for (int32_t round = 0; round < rounds; round++) {
    level_pairs(own);
    value = relaxation->constant +
            ts_lead(&relaxation->leaders, relaxation->reduced);
    share_out(own,
              fabs(value - floor) / (relaxation->leaders.count + 1) + FLT_MIN);
    for (int32_t vertex = 0; vertex < size; vertex++) {
      own->shares[vertex] += (own->scratch[vertex] - own->shares[vertex]) /
                             (rounds > 1 ? rounds : 2);
    }
    if (round + 1 < rounds) {
      step_pair_duals(own);
    }
    value = rounds > 1 ? ts_relax_pairs(relaxation) : value;
    const size_t work =
        TS_PASS_WORK * (2 * (size_t)size + pairs->active_count) +
        TS_LIST_WORK * pairs->first[size];
    own->work += (double)work;
    ts_tick(relaxation->host, (int64_t)work);
  }
  return value;
}

/* Moves the hyperedges' duals, and gives what the fractional set covers in each
 * cell, as the relaxation sees it. */
static ts_weight *step_hyperedges(ts_tuner *own) {
  ts_relaxation *relaxation = &own->relaxation;
  const ts_cover *cover = relaxation->cover;
  const double pace =
      TS_DUAL_PACE / (TS_DUAL_PACE + fmax(own->steps, TS_DUAL_PACE / 2));
  ts_weight *totals = ts_covered(relaxation->host, cover, (ts_nodes){0, NULL});
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const ts_nodes vertices = ts_vertices_of(cover, edge);
    const double loss = -relaxation->weights[edge];
    double seeds = 0;
    for (int32_t i = 0; i < vertices.count; i++) {
      seeds += own->shares[vertices.items[i]];
    }
    if (loss > 0) {
      seeds /= ts_tightest(loss, relaxation->pairs.coefficients[edge],
                           relaxation->most_seeds[edge]);
    } else if (relaxation->most_seeds[edge] > 1) {
      relaxation->duals[edge] =
          (float)clamp(relaxation->duals[edge] + pace * (seeds - 1));
    }
    if (seeds > 0 && relaxation->claim.count > 1) {
      ts_add_weight(totals + cover->hyperedges[edge].cell, clamp(seeds),
                    &cover->hyperedges[edge].weight);
    }
    ts_tick(relaxation->host, vertices.count);
  }
  return totals;
}

/* A constraint's multiplier rises while the fractional set breaks it, and a
 * score's while that is below their weighted mean. */
static void step_multipliers(ts_tuner *own, const ts_weight *totals) {
  const ts_relaxation *relaxation = &own->relaxation;
  const ts_cover *cover = relaxation->cover;
  const ts_claim *claim = &relaxation->claim;
  double sum = 0;
  double weight = 0;
  for (int32_t i = 0; i < claim->scores; i++) {
    sum += relaxation->multipliers[i] *
           ts_upper_form_at(relaxation->forms + i, totals);
    weight += relaxation->multipliers[i];
  }
  for (int32_t i = claim->scores == 1; i < claim->count; i++) {
    step_dual(&own->multipliers[i].value, &own->multipliers[i].step,
              ts_upper_form_at(relaxation->forms + i, totals) <
                  (i < claim->scores ? sum / weight : 0));
  }
  for (int32_t rule = 0; rule < TS_SEED_RULES; rule++) {
    ts_dual *dual = own->multipliers + claim->count + rule;
    double amount = TS_LEAST_SHARE;
    for (int32_t vertex = 0; vertex < cover->size; vertex++) {
      amount += own->scratch[vertex] * ts_rule_amount(cover, rule, vertex);
    }
    step_dual(&dual->value, &dual->step, amount < ts_rule_need(cover, rule));
  }
  set_multipliers(own);
}

double ts_tune(ts_tuner *tuner, double s, double floor) {
  ts_relaxation *relaxation = &tuner->relaxation;
  const ts_cover *cover = relaxation->cover;
  const double pass = TS_PASS_WORK * (double)(cover->count + cover->size) +
                      TS_LIST_WORK * (double)cover->first_vertex[cover->count];
  ts_relax(relaxation, s);
  bool charged = false;
  for (int32_t i = 0; i < relaxation->claim.count; i++) {
    charged |= relaxation->multipliers[i] *
                   relaxation->forms[i].slopes.sums[TS_CAPPED] <
               0;
  }
  /* The choice of coefficients gets at most half of the work. */
  if (charged && tuner->work >= tuner->next_pairing) {
    const double before = tuner->work;
    choose_coefficients(tuner);
    ts_relax(relaxation, s);
    tuner->work +=
        2 * pass + TS_PASS_WORK * (double)cover->first_vertex[cover->count];
    tuner->next_pairing = 2 * tuner->work - before;
  }
  const double value = follow_leaders(tuner, floor);
  ts_weight *totals = step_hyperedges(tuner);
  step_multipliers(tuner, totals);
  ts_free(relaxation->host, totals);
  tuner->work += 2 * pass;
  tuner->steps++;
  return value;
}
