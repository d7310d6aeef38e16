/* Where the model percolates, a reverse-reachable set is a component, and any
 * of its nodes could have been the root. So it stands for them all: its weight
 * is their worth, over the draws that start from them. That lowers the
 * variance, and puts targets and others in one item, where the bound can set
 * them off against each other. */
#include "reverse.h"

#include "upstream.h"

/* Root r has the draws between edges r and r + 1. */
typedef struct {
  const ts_design *design;
  int32_t strata;
  int64_t draws;
  double *edges;
  double tilt;
} plan;

typedef struct {
  ts_host *host;
  const ts_roles *roles;
  ts_upstream **searches;
  plan plans[TS_MEASURES];
  const double *rates; /* of draws from each node, if components are weighed */
  ts_measure measure;  /* in hand */
  uint64_t key;
} sampler;

static inline double tilted(const plan *own, double weight) {
  /* log1p() is slow, and its series errs on the safe side at either sign. */
  const double x = own->tilt * weight;
  if (fabs(x) < 0.1) {
    return weight * (1 - x / (x < 0 ? 2 * (1 + x) : 2));
  }
  return ts_log1p(x) / own->tilt;
}

static ts_outcome as_outcome(ts_measure measure, double amount) {
  return (ts_outcome){measure == TS_HITS ? amount : 0,
                      measure == TS_TARGETS ? amount : 0,
                      measure == TS_OTHERS ? amount : 0};
}

static ts_outcome root_weight(const sampler *state, int32_t root) {
  const plan *own = state->plans + state->measure;
  const double weight =
      state->measure == TS_OTHERS
          ? ts_worth_of(state->roles, own->design->roots.items[root]) /
                (own->edges[root + 1] - own->edges[root])
          : own->design->total / (double)own->draws;
  return as_outcome(state->measure, tilted(own, weight));
}

/* Gives the weight for each unit of harm. */
static double weigh_component(const sampler *state, ts_ancestors found,
                              ts_outcome *weight) {
  double rate = 0;
  double value = 0;
  double harm = 0;
  for (int32_t i = 0; i < found.count; i++) {
    const int32_t node = found.nodes[i];
    const uint8_t flags = state->roles->flags[node];
    const double worth = ts_worth_of(state->roles, node);
    rate += state->rates[node];
    value += flags & TS_TARGET ? worth : 0;
    harm += flags & (TS_TARGET | TS_SEEDED) ? 0 : worth;
  }
  *weight = (ts_outcome){0, tilted(state->plans + TS_TARGETS, value / rate),
                         tilted(state->plans + TS_OTHERS, harm / rate)};
  return harm > 0 ? weight->others / harm : 0;
}

static void add_draw(const sampler *state, ts_ancestors found,
                     ts_outcome weight, ts_items *items) {
  const bool whole = state->rates != NULL && state->measure != TS_HITS;
  const ts_nodes root = {1, found.nodes};
  double spared = 0;
  if (whole && !found.stopped) {
    spared = weigh_component(state, found, &weight);
  } else if (whole && (state->roles->flags[root.items[0]] & TS_CANDIDATE)) {
    ts_items_add(state->host, items, ts_hash_members(root), root,
                 as_outcome(TS_OTHERS, -weight.others));
  }
  ts_nodes members = {0, found.nodes};
  bool seeded = false;
  for (int32_t i = 0; i < found.count; i++) {
    const int32_t node = found.nodes[members.count] = found.nodes[i];
    members.count += state->roles->flags[node] & TS_CANDIDATE;
    seeded |= state->roles->flags[node] & TS_SEEDED;
  }
  if (seeded || (found.stopped && state->measure != TS_OTHERS)) {
    ts_outcome *granted = seeded ? &items->base : &items->unknown;
    *granted = ts_plus(*granted, 1, weight);
    weight = (ts_outcome){0, 0, 0};
    members.count = spared > 0 ? members.count : 0;
  }
  ts_item *item = ts_items_add(state->host, items, ts_hash_members(members),
                               members, weight);
  if (item != NULL) {
    item->spared += spared;
  }
}

static void make_draws(void *data, int32_t thread, int64_t first, int64_t end,
                       ts_items *items) {
  const sampler *state = data;
  const plan *own = state->plans + state->measure;
  const ts_nodes roots = own->design->roots;
  int32_t root = 0;
  for (int32_t span = own->strata; span > 1; span -= span / 2) {
    root += own->edges[root + span / 2] <= (double)first ? span / 2 : 0;
  }
  int32_t weighed = -1;
  ts_outcome weight = {0, 0, 0};
  for (int64_t draw = first; draw < end; draw++) {
    const uint64_t key = ts_hash(state->key, (uint64_t)draw);
    while (root + 1 < own->strata && own->edges[root + 1] < (double)draw + 1 &&
           own->edges[root + 1] - (double)draw <=
               ts_uniform(ts_hash(key, UINT64_MAX - 1))) {
      root++;
    }
    if (root != weighed) {
      weighed = root;
      weight = root_weight(state, root);
    }
    const ts_nodes start =
        state->measure == TS_HITS ? roots : (ts_nodes){1, roots.items + root};
    add_draw(state,
             ts_search_back(state->searches[thread], start, key, &items->work),
             weight, items);
  }
}

/* Every target must count, so a draw falls at random between two roots that
 * share it. Other nodes get whole draws, and those with none count for nothing.
 * The tilt is negative for what is wanted, and keeps every weight finite. */
static void plan_draws(sampler *state, int64_t draws) {
  plan *own = state->plans + state->measure;
  const ts_design *design = own->design;
  const bool wanted = state->measure != TS_OTHERS;
  double share = 0;
  for (int32_t root = 0; root < own->strata; root++) {
    share += design->shares[root];
    const double edge = share * (double)draws;
    own->edges[root + 1] = wanted ? edge : floor(edge + 0.5);
    ts_tick(state->host, 1);
  }
  const double tilt = sqrt(2 * design->risk * (double)draws / design->variance);
  own->tilt = wanted ? -1 / (1 / tilt + design->total / (double)draws)
                     : fmax(tilt, design->risk / design->most_allowance);
  own->draws = draws;
}

static void draw_sample(sampler *state, uint64_t key, ts_items *items) {
  const int64_t draws = state->plans[state->measure].draws;
  state->key = ts_hash(key, state->measure);
  ts_collect(state->host, items, (ts_allowance){draws, INFINITY, INFINITY},
             make_draws, state, false);
}

/* The draws that the design allows, judged from pilots of up to a sixteenth. */
static int64_t afford_draws(sampler *state, uint64_t key) {
  const ts_allowance most = state->plans[state->measure].design->most;
  double afforded = (double)most.draws;
  for (int64_t draws = 16; draws == 16 || 16 * (double)draws < afforded;
       draws *= 8) {
    ts_items pilot = {0};
    plan_draws(state, draws);
    draw_sample(state, ts_hash(key, (uint64_t)draws), &pilot);
    const double times = fmin(most.work / (double)pilot.work,
                              most.bytes / (ts_items_bytes(&pilot) + 1));
    afforded = fmin((double)most.draws, times * (double)draws);
    ts_items_free(state->host, &pilot);
  }
  return (int64_t)fmax(afforded, 16);
}

static const double *draw_rates(const sampler *state, int32_t nodes) {
  double *rates = TS_NEW(state->host, double, nodes);
  for (int32_t measure = TS_TARGETS; measure <= TS_OTHERS; measure++) {
    const plan *own = state->plans + measure;
    for (int32_t root = 0; root < own->strata; root++) {
      rates[own->design->roots.items[root]] =
          measure == TS_TARGETS ? own->design->shares[root] * (double)own->draws
                                : own->edges[root + 1] - own->edges[root];
    }
  }
  return rates;
}

/* Takes off each candidate's own harm, wherever the draws counted it. */
static void spare_own_harm(sampler *state, int32_t nodes, ts_items *items) {
  const plan *own = state->plans + TS_OTHERS;
  double *counted = TS_NEW(state->host, double, nodes);
  state->measure = TS_OTHERS;
  for (int32_t root = 0; state->rates == NULL && root < own->strata; root++) {
    const double draws = own->edges[root + 1] - own->edges[root];
    counted[own->design->roots.items[root]] =
        draws > 0 ? draws * root_weight(state, root).others : 0;
  }
  for (size_t item = 0; state->rates != NULL && item < items->count; item++) {
    const double spared = ((const ts_item *)items->items.data)[item].spared;
    const ts_nodes members = ts_item_members(items, item);
    for (int32_t i = 0; i < members.count; i++) {
      counted[members.items[i]] +=
          spared * ts_own_harm(state->roles, members.items[i]);
    }
    ts_tick(state->host, members.count);
  }
  for (int32_t node = 0; node < nodes; node++) {
    if (counted[node] > 0 && (state->roles->flags[node] & TS_CANDIDATE)) {
      ts_items_add_own(state->host, items, node,
                       as_outcome(TS_OTHERS, -counted[node]));
    }
  }
}

ts_drawn ts_reverse_sample(ts_host *host, const ts_model *reversed,
                           const ts_roles *roles, const ts_design *designs,
                           int32_t largest, uint64_t key, ts_items *items) {
  ts_items_prepare(host, items);
  const uint64_t mark = ts_mark(host);
  sampler state = {.host = host,
                   .roles = roles,
                   .searches = ts_upstream_new(host, reversed, roles, largest)};
  for (state.measure = TS_HITS; state.measure < TS_MEASURES; state.measure++) {
    const ts_design *design = designs + state.measure;
    const int32_t roots = design->roots.count;
    const int32_t strata = state.measure == TS_HITS ? roots > 0 : roots;
    state.plans[state.measure] =
        (plan){design, strata, 0, TS_NEW(host, double, (size_t)strata + 1), 0};
    if (strata > 0) {
      plan_draws(&state, afford_draws(&state, ts_hash(key, 0)));
    }
  }
  const bool others = state.plans[TS_OTHERS].draws > 0;
  if (ts_percolates(reversed) && others && state.plans[TS_TARGETS].draws > 0) {
    state.rates = draw_rates(&state, reversed->graph.nodes);
  }
  ts_drawn drawn = {{0}, {0, 0, 0}};
  ts_outcome allowance = {0, 0, 0};
  for (state.measure = TS_HITS; state.measure < TS_MEASURES; state.measure++) {
    const plan *own = state.plans + state.measure;
    if (own->draws > 0) {
      draw_sample(&state, ts_hash(key, 1), items);
      drawn.draws[state.measure] = (double)own->draws;
      allowance = ts_plus(allowance, -own->design->risk / own->tilt,
                          as_outcome(state.measure, 1));
    }
  }
  if (others) {
    spare_own_harm(&state, reversed->graph.nodes, items);
  }
  drawn.truncated = items->unknown;
  items->unknown = ts_plus(items->unknown, 1, allowance);
  ts_release(host, mark);
  return drawn;
}
