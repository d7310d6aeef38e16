#include "relaxation.h"

#include <string.h>

/* Chosen on the e-mail network, where half or twice as much did little worse.
 */
enum { PAIR_STEPS = 8, STEPS_A_REBATE = 4 };

ts_relaxation ts_relaxation_new(ts_host *host, ts_cover cover, ts_pool pool,
                                double most_pair_work) {
  ts_relaxation fresh = {.host = host,
                         .cover = cover,
                         .leaders = ts_leaders_new(host, &cover, pool),
                         .open = TS_NEW(host, bool, cover.size),
                         .shares = TS_NEW(host, double, cover.size),
                         .grants = TS_NEW(host, float, cover.count),
                         .rebates = TS_NEW(host, float, cover.count),
                         .crowds = TS_NEW(host, float, cover.count),
                         .most_pair_work = most_pair_work,
                         .largest_paired = cover.size,
                         .value = HUGE_VAL,
                         .linear = TS_NEW(host, double, cover.size),
                         .credits = TS_NEW(host, double, cover.size)};
  for (int32_t member = 0; member < cover.size; member++) {
    fresh.open[member] = true;
  }
  for (int32_t i = 0; i <= TS_DEMANDS; i++) {
    fresh.multipliers[i] = (ts_dual){0, 0.25};
  }
  return fresh;
}

/* The most seeds that an item can hold. */
static int32_t most_seeds(const ts_relaxation *own, ts_nodes members) {
  const ts_pool *pool = &own->leaders.pool;
  int32_t most = members.count < pool->most ? members.count : pool->most;
  if (pool->groups > 1) {
    const int32_t *nodes = own->cover.nodes;
    const int32_t group = ts_pool_group(pool, nodes[members.items[0]]);
    if (group == ts_pool_group(pool, nodes[members.items[members.count - 1]]) &&
        pool->quotas[group] < most) {
      most = pool->quotas[group];
    }
  }
  return most > 1 ? most : 1;
}

/* The largest size of item whose pairs can all be gone through. */
static int32_t affordable_size(const ts_relaxation *own, const ts_weight *mix) {
  const ts_cover *cover = &own->cover;
  double *pairs = TS_NEW(own->host, double, (size_t)cover->size + 2);
  for (int32_t item = 0; item < cover->count; item++) {
    const int32_t size = ts_members_of(cover, item).count;
    pairs[size] +=
        ts_dot(mix, cover->weights + item) < 0 ? 0.5 * size * size : 0;
  }
  int32_t size = 1;
  double left = own->most_pair_work - pairs[2];
  while (size < own->largest_paired && left > 0) {
    left -= pairs[++size + 1];
  }
  ts_free(own->host, pairs);
  return size;
}

/* How many seeds a seed in an item should expect there, itself included, given
 * the last guess. The relaxation is free to pair any of the members that have a
 * share, so the guess moves most of the way to their effective number. It
 * starts at half the `most` or more, where no set can make the charge negative.
 */
static double next_crowd(const ts_relaxation *own, ts_nodes members,
                         double last, int32_t most) {
  double sum = 0;
  double squares = 0;
  for (int32_t i = 0; i < members.count; i++) {
    sum += own->shares[members.items[i]];
    squares += own->shares[members.items[i]] * own->shares[members.items[i]];
  }
  const double seen = squares > 0 ? fmin(sum * sum / squares, most) : 1;
  return last > 0 ? last + (seen - last) * fmin(sum, 1) * 0.8
                  : fmax(seen, most / 2.0);
}

/* Dawson and Sankoff's rebate is exact for j and j + 1 seeds, so j follows the
 * item's crowd. */
static void choose_rebates(ts_relaxation *own, const ts_weight *mix) {
  const ts_cover *cover = &own->cover;
  const int32_t largest = affordable_size(own, mix);
  bool any = own->pairs.first != NULL;
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    const double loss = -ts_dot(mix, cover->weights + item);
    const int32_t most = most_seeds(own, members);
    own->rebates[item] = 0;
    ts_tick(own->host, members.count);
    if (loss > 1e-30 && most > 1 && members.count <= largest) {
      own->crowds[item] =
          (float)next_crowd(own, members, own->crowds[item], most);
      const double j = fmin(floor(own->crowds[item] + 1e-3), most - 1);
      own->rebates[item] = (float)fmin(2 * loss / (j * (j + 1)), 1e30);
      any = true;
    }
  }
  own->work += 1.5 * ts_cover_work(cover);
  /* Each pair is gone through in every round of every step. If there are too
   * many, the larger items do without. */
  const double most_pairs = own->most_pair_work / (16 * PAIR_STEPS) + 1e4;
  while (any &&
         !ts_find_pairs(own->host, &own->pairs, cover, &own->leaders.pool,
                        own->rebates, most_pairs, &own->work)) {
    own->largest_paired =
        (largest < own->largest_paired ? largest : own->largest_paired) / 4;
    for (int32_t item = 0; item < cover->count; item++) {
      own->rebates[item] *=
          (float)(ts_members_of(cover, item).count <= own->largest_paired);
    }
  }
}

/* The number of seeds, up to `most`, at which an item's charge is tightest. */
static inline double tightest(double loss, double rebate, int32_t most) {
  if (2 * loss >= rebate * most * (most - 1)) {
    return most;
  }
  const double below = (int32_t)sqrt(2 * loss / rebate);
  return below + (2 * loss >= rebate * below * (below + 1));
}

static inline double seeds_in(const ts_relaxation *own, ts_nodes members) {
  double seeds = 0;
  for (int32_t i = 0; i < members.count; i++) {
    seeds += own->shares[members.items[i]];
  }
  return seeds;
}

/* Sets each member's linear credit, and gives what is granted to every set. */
static double credit_items(ts_relaxation *own, const ts_weight *mix) {
  const ts_cover *cover = &own->cover;
  const double pace = own->steps == 0 ? 0.5 : 4.0 / (4 + own->steps);
  double granted = 0;
  for (int32_t member = 0; member < cover->size; member++) {
    own->linear[member] = ts_dot(mix, cover->own + member);
  }
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    const double weight = ts_dot(mix, cover->weights + item);
    const int32_t most = most_seeds(own, members);
    double credit = 0;
    if (weight >= 0) {
      const double moved =
          own->grants[item] + pace * (seeds_in(own, members) - 1);
      own->grants[item] = (float)(moved < 0 || most == 1 ? 0
                                  : moved > 1            ? 1
                                                         : moved);
      granted += weight * own->grants[item];
      credit = weight * (1 - (double)own->grants[item]);
    } else {
      const double m = tightest(-weight, own->rebates[item], most);
      credit = weight / m - own->rebates[item] * (m - 1) / 2;
    }
    for (int32_t i = 0; credit != 0 && i < members.count; i++) {
      own->linear[members.items[i]] += credit;
    }
    ts_tick(own->host, members.count);
  }
  own->work += ts_cover_work(cover);
  return granted;
}

/* What the fractional set covers, as the relaxation sees it. */
static ts_weight relaxed_total(ts_relaxation *own, const ts_weight *mix) {
  const ts_cover *cover = &own->cover;
  ts_weight total = cover->base;
  for (int32_t member = 0; member < cover->size; member++) {
    ts_add_weight(&total, own->shares[member], cover->own + member);
  }
  for (int32_t item = 0; item < cover->count; item++) {
    const ts_nodes members = ts_members_of(cover, item);
    const double loss = -ts_dot(mix, cover->weights + item);
    const double full =
        loss > 0 ? tightest(loss, own->rebates[item], most_seeds(own, members))
                 : 1;
    ts_add_weight(&total, fmin(seeds_in(own, members) / full, 1),
                  cover->weights + item);
    ts_tick(own->host, members.count);
  }
  own->work += ts_cover_work(cover) / 2;
  return total;
}

/* Gives the most credit that a set can have, and moves the fractional set about
 * half way to the leaders. Their band narrows as the bound nears the `floor`.
 */
static double lead(ts_relaxation *own, double floor) {
  ts_leaders *leaders = &own->leaders;
  const int32_t size = own->cover.size;
  const bool paired = own->pairs.first != NULL;
  const int32_t rounds = paired ? PAIR_STEPS : 1;
  double most = 0;
  for (int32_t round = 0; round < rounds; round++) {
    memcpy(own->credits, own->linear, (size_t)size * sizeof(double));
    const size_t active =
        paired ? ts_credit_pairs(&own->pairs, leaders, own->credits) : 0;
    const double work = 25.0 * size + 8.0 * (double)active +
                        (paired ? 1.5 * (double)own->pairs.first[size] : 0);
    own->work += work;
    ts_tick(own->host, (int64_t)work);
    most = ts_lead(leaders, own->credits);
    if (most <= floor) {
      break;
    }
    ts_share_out(leaders, own->credits,
                 (most - floor) / (leaders->count + 1) + 1e-30);
    const double pace = paired ? 1.0 / PAIR_STEPS : 0.5;
    for (int32_t member = 0; member < size; member++) {
      own->shares[member] +=
          pace * (leaders->shares[member] - own->shares[member]);
    }
    if (paired) {
      ts_step_tolls(&own->pairs, leaders, active);
    }
  }
  return most;
}

/* A multiplier is tuned on a scale that is linear near 0 and then logarithmic.
 */
static double multiplier(const ts_relaxation *own, int32_t which) {
  return ts_expm1(fmin(own->multipliers[which].value, 20));
}

/* A multiplier rises while the fractional set breaks its demand. */
static void step_multipliers(ts_relaxation *own, const ts_forms *forms,
                             const ts_weight *mix) {
  const ts_pool *pool = &own->leaders.pool;
  const ts_weight total =
      forms->demand_count > 0 ? relaxed_total(own, mix) : (ts_weight){{0}};
  for (int32_t i = 0; i < forms->demand_count; i++) {
    ts_step_dual(own->multipliers + i,
                 ts_form_at(forms->demands + i, &total) < 0);
  }
  double spent = 0;
  for (int32_t member = 0; member < own->cover.size; member++) {
    spent +=
        own->leaders.shares[member] * ts_price(pool, own->cover.nodes[member]);
  }
  ts_step_dual(own->multipliers + TS_DEMANDS, spent > pool->budget);
}

double ts_relax(ts_relaxation *relaxation, const ts_forms *forms,
                double floor) {
  ts_relaxation *own = relaxation;
  const ts_pool *pool = &own->leaders.pool;
  ts_form mix = {forms->objective, 0};
  for (int32_t i = 0; i < forms->demand_count; i++) {
    ts_add_weight(&mix.slopes, multiplier(own, i), &forms->demands[i].slopes);
    mix.constant += multiplier(own, i) * forms->demands[i].constant;
  }
  if (mix.slopes.sums[TS_CAPPED] < 0 && own->steps % STEPS_A_REBATE == 0) {
    choose_rebates(own, &mix.slopes);
  }
  double constant =
      ts_form_at(&mix, &own->cover.base) + credit_items(own, &mix.slopes);
  const bool priced = pool->prices != NULL && pool->budget > 0;
  const double budget_rate = priced ? multiplier(own, TS_DEMANDS) : 0;
  constant += budget_rate;
  for (int32_t member = 0; member < own->cover.size; member++) {
    own->linear[member] -= priced ? budget_rate *
                                        pool->prices[own->cover.nodes[member]] /
                                        pool->budget
                                  : 0;
    own->linear[member] =
        own->open[member] ? own->linear[member] : TS_RULED_OUT;
  }
  own->value = constant + lead(own, floor - constant);
  step_multipliers(own, forms, &mix.slopes);
  own->steps++;
  return own->value;
}

double ts_value_with(const ts_relaxation *relaxation, int32_t member) {
  const ts_leaders *leaders = &relaxation->leaders;
  const int32_t group =
      ts_pool_group(&leaders->pool, relaxation->cover.nodes[member]);
  return relaxation->value +
         fmin(relaxation->credits[member] - leaders->ousted[group], 0);
}
