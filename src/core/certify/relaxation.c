#include "relaxation.h"

#include <string.h>

static int32_t most_seeds(const ts_cover *cover, ts_nodes vertices) {
  const ts_pool *pool = &cover->roles->pool;
  const int32_t group = ts_pool_group(pool, cover->nodes[vertices.items[0]]);
  const int32_t last = cover->nodes[vertices.items[vertices.count - 1]];
  int32_t most = vertices.count < pool->most ? vertices.count : pool->most;
  if (group == ts_pool_group(pool, last) && pool->quotas[group] < most) {
    most = pool->quotas[group];
  }
  return most > 1 ? most : 1;
}

ts_relaxation ts_relaxation_new(ts_host *host, const ts_cover *cover,
                                ts_claim claim, bool by_price) {
  const ts_relaxation fresh = {
      .host = host,
      .cover = cover,
      .claim = claim,
      .most_seeds = TS_NEW(host, int32_t, cover->count),
      .bound = HUGE_VAL,
      .multipliers = TS_NEW(host, double, claim.count + TS_SEED_RULES),
      .duals = TS_NEW(host, float, cover->count),
      .pairs = ts_pairs_new(host, cover, by_price),
      .forms = TS_NEW(host, ts_upper_form, claim.count),
      .weights = TS_NEW(host, double, cover->count),
      .linear = TS_NEW(host, double, cover->size),
      .reduced = TS_NEW(host, double, cover->size),
      .leaders = ts_leaders_new(host, cover)};
  for (int32_t edge = 0; edge < cover->count; edge++) {
    fresh.most_seeds[edge] = most_seeds(cover, ts_vertices_of(cover, edge));
    ts_tick(host, 1);
  }
  return fresh;
}

double ts_rule_amount(const ts_cover *cover, int32_t rule, int32_t vertex) {
  const ts_roles *roles = cover->roles;
  const int32_t node = cover->nodes[vertex];
  if (rule == TS_NOT_IDLE) {
    return !(roles->flags[node] & TS_IDLE);
  }
  return roles->pool.budget > 0
             ? -ts_price(&roles->pool, node) / roles->pool.budget
             : 0;
}

double ts_rule_need(const ts_cover *cover, int32_t rule) {
  return rule == TS_NOT_IDLE ? cover->roles->has_idle : -1;
}

/* Sets the hyperedges' weights, and starts the constant and the linear costs. A
 * constraint's multiplier is relative to the sum of the scores'. */
static void mix_forms(ts_relaxation *own) {
  const ts_cover *cover = own->cover;
  const ts_claim *claim = &own->claim;
  double *multipliers = own->multipliers;
  double sum = 0;
  for (int32_t i = 0; i < claim->count + TS_SEED_RULES; i++) {
    multipliers[i] = multipliers[i] > 0 ? multipliers[i] : 0;
    sum += i < claim->scores ? multipliers[i] : 0;
  }
  ts_weight *slopes = TS_NEW(own->host, ts_weight, cover->cells);
  own->constant = 0;
  for (int32_t i = 0; i < claim->count; i++) {
    const ts_upper_form form = own->forms[i] =
        claim->ratio && i == 0
            ? ts_upper_form_for_ratio(claim->inequalities[i], own->s)
            : ts_upper_form_of(claim->inequalities + i);
    const double times = multipliers[i] / (i < claim->scores ? sum : 1);
    for (int32_t cell = form.first; cell < form.end; cell++) {
      ts_add_weight(slopes + cell, times, &form.slopes);
    }
    own->constant += times * ts_upper_form_at(&form, cover->base);
  }
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const ts_hyperedge *hyperedge = cover->hyperedges + edge;
    own->weights[edge] = ts_dot(slopes + hyperedge->cell, &hyperedge->weight);
  }
  ts_free(own->host, slopes);
  memset(own->linear, 0, (size_t)cover->size * sizeof(double));
  for (int32_t rule = 0; rule < TS_SEED_RULES; rule++) {
    const double times = multipliers[claim->count + rule];
    own->constant -= times * ts_rule_need(cover, rule);
    for (int32_t vertex = 0; times > 0 && vertex < cover->size; vertex++) {
      own->linear[vertex] += times * ts_rule_amount(cover, rule, vertex);
    }
  }
}

static void split_hyperedges(ts_relaxation *own) {
  const ts_cover *cover = own->cover;
  for (int32_t edge = 0; edge < cover->count; edge++) {
    const ts_nodes vertices = ts_vertices_of(cover, edge);
    const double weight = own->weights[edge];
    const bool spares = weight < 0 && vertices.count > 1;
    double each = 0;
    if (weight >= 0) {
      const float wanted = own->duals[edge];
      const double dual = wanted < 0 ? 0 : wanted < 1 ? wanted : 1;
      own->constant += weight * dual;
      each = weight * (1 - dual);
    } else {
      const double coefficient = own->pairs.coefficients[edge];
      const double m = ts_tightest(-weight, coefficient, own->most_seeds[edge]);
      each = weight / m - coefficient * (m - 1) / 2;
    }
    for (int32_t i = 0; each != 0 && i < vertices.count; i++) {
      const int32_t vertex = vertices.items[i];
      own->linear[vertex] += spares && own->pairs.spared[vertex] ? 0 : each;
    }
    ts_tick(own->host, vertices.count);
  }
}

double ts_relax(ts_relaxation *relaxation, double s) {
  relaxation->s = s;
  mix_forms(relaxation);
  split_hyperedges(relaxation);
  return ts_relax_pairs(relaxation);
}

double ts_relax_pairs(ts_relaxation *relaxation) {
  ts_relaxation *own = relaxation;
  memcpy(own->reduced, own->linear, (size_t)own->cover->size * sizeof(double));
  ts_split_pairs(&own->pairs, own->reduced);
  const double value = own->constant + ts_lead(&own->leaders, own->reduced);
  const double proved = !own->claim.ratio ? value
                        : value <= 0      ? own->s
                                          : HUGE_VAL;
  own->bound = proved < own->bound && isfinite(value) ? proved : own->bound;
  return value;
}
