/* An item that m seeds cover costs each of them 1/m of its others. That is
 * convex in m, so a seed's share is least when m is the same in all its items:
 * the bound of Kuai, Alajaji and Takahara (2000) on a union. The mean of m
 * follows from how much the seed overlaps with each other member. */
#include "credits.h"

#include <string.h>

static double share_of(double others, double crowding, int32_t slots) {
  if (others <= 0) {
    return others;
  }
  const double seeds = fmin(1 + crowding / others, slots);
  const double whole = floor(seeds);
  return others * (1 - (seeds - whole) / (whole + 1)) / whole;
}

/* The largest size of item whose pairs of members can all be gone through. */
static int32_t affordable_size(ts_host *host, const ts_cover *cover,
                               double rate, double most_work) {
  double *pairs = TS_NEW(host, double, (size_t)cover->size + 2);
  for (int32_t item = 0; item < cover->count; item++) {
    const double size = ts_members_of(cover, item).count;
    pairs[(size_t)size] +=
        ts_netted(cover->weights[item], rate).others > 0 ? size * size : 0;
  }
  int32_t size = 1;
  while (size < cover->size && (most_work -= pairs[size + 1]) > 0) {
    size++;
  }
  return size;
}

typedef struct {
  const ts_cover *cover;
  int32_t slots;
  int32_t largest;
  double *overlaps; /* with each member; zero between uses */
  int32_t *met;
  double *top;
  int64_t work;
} crowd;

/* The sum of the largest overlaps of the `count` members met. Clears them. */
static double largest_overlaps(crowd *state, int32_t count) {
  const int32_t wanted = state->slots - 1;
  int32_t kept = 0;
  for (int32_t i = 0; i < count; i++) {
    const double overlap = state->overlaps[state->met[i]];
    state->overlaps[state->met[i]] = 0;
    if (kept < wanted || overlap > state->top[wanted - 1]) {
      int32_t place = kept < wanted ? kept++ : wanted - 1;
      for (; place > 0 && state->top[place - 1] < overlap; place--) {
        state->top[place] = state->top[place - 1];
      }
      state->top[place] = overlap;
    }
  }
  double sum = 0;
  for (int32_t i = 0; i < kept; i++) {
    sum += state->top[i];
  }
  return sum;
}

/* With few members it is quicker to go through all than to note those met. */
static inline int32_t add_overlaps(crowd *state, ts_nodes members,
                                   double others, int32_t count) {
  double *restrict overlaps = state->overlaps;
  if (count == state->cover->size) {
    for (int32_t k = 0; k < members.count; k++) {
      overlaps[members.items[k]] += others;
    }
    return count;
  }
  for (int32_t k = 0; k < members.count; k++) {
    const int32_t other = state->met[count] = members.items[k];
    count += overlaps[other] == 0;
    overlaps[other] += others;
  }
  return count;
}

/* Larger items are taken to hold as many seeds as they can. */
static void share_others(crowd *state, int32_t member, ts_credits *credits) {
  const ts_cover *cover = state->cover;
  const ts_nodes items = ts_items_of(cover, member);
  double paired = 0;
  double share = cover->own[member].others;
  double crowding = 0;
  int32_t count = 0;
  for (; items.count > cover->size / 4 && count < cover->size; count++) {
    state->met[count] = count;
  }
  for (int32_t i = 0; i < items.count; i++) {
    if (i + 8 < items.count) {
      __builtin_prefetch(cover->weights + items.items[i + 8]);
      __builtin_prefetch(cover->first_member + items.items[i + 8]);
      __builtin_prefetch(ts_members_of(cover, items.items[i + 4]).items);
    }
    const double others =
        ts_netted(cover->weights[items.items[i]], credits->rate).others;
    const ts_nodes members = ts_members_of(cover, items.items[i]);
    if (others > 0 && members.count > state->largest) {
      const double seeds = fmin(members.count, state->slots);
      share += others / seeds;
      crowding += others * (seeds - 1);
    } else if (others > 0) {
      paired += others;
      count = add_overlaps(state, members, others, count);
      state->work += members.count;
    }
  }
  state->overlaps[member] = 0;
  const double overlaps = largest_overlaps(state, count);
  credits->each[member].others =
      share + share_of(paired, overlaps, state->slots);
  credits->crowding[member] = crowding + overlaps;
  state->work += ts_item_work(cover) * items.count / 4 + 2 * (int64_t)count;
}

static ts_outcome *copy_of(ts_host *host, const ts_cover *cover,
                           const ts_outcome *gains) {
  const size_t bytes = (size_t)cover->size * sizeof(ts_outcome);
  return memcpy(ts_alloc_unset(host, bytes, 1), gains, bytes);
}

static ts_outcome *net_gains(ts_host *host, const ts_cover *cover, double rate,
                             int64_t *work) {
  ts_outcome *gains = copy_of(host, cover, cover->gains);
  for (int32_t item = 0; rate > 0 && item < cover->count; item++) {
    const ts_outcome weight = cover->weights[item];
    if (weight.targets > 0 && weight.others > 0) {
      const int32_t size = ts_credit_members(
          cover, item, -1, ts_plus(weight, -1, ts_netted(weight, rate)), gains);
      *work += 5 + size;
      ts_tick(host, size);
    }
  }
  return gains;
}

ts_credits ts_credits_new(ts_host *host, const ts_cover *cover, int32_t slots,
                          double rate, double most_work, int64_t *work) {
  ts_outcome *netted = net_gains(host, cover, rate, work);
  ts_credits credits = {rate, cover->base, copy_of(host, cover, netted),
                        TS_NEW(host, double, cover->size), netted};
  if (slots > 1) {
    const uint64_t mark = ts_mark(host);
    crowd state = {.cover = cover,
                   .slots = slots,
                   .largest = affordable_size(host, cover, rate, most_work),
                   .overlaps = TS_NEW(host, double, cover->size),
                   .met = TS_NEW(host, int32_t, (size_t)cover->size + 1),
                   .top = TS_NEW(host, double, slots)};
    for (int32_t member = 0; member < cover->size; member++) {
      state.work = 0;
      /* With no others but its own, a member has nothing to share. */
      if (cover->gains[member].others != cover->own[member].others) {
        share_others(&state, member, &credits);
      }
      *work += state.work;
      ts_tick(host, 1 + state.work);
    }
    ts_release(host, mark);
  }
  return credits;
}

ts_credits ts_credits_after(ts_host *host, const ts_cover *cover,
                            const ts_credits *before, int32_t chosen,
                            int32_t slots, int64_t *work) {
  const double rate = slots > 1 ? before->rate : 0;
  const ts_credits credits = {
      rate, ts_plus(cover->base, 1, cover->gains[chosen]),
      copy_of(host, cover, slots > 1 ? before->netted : cover->gains), NULL,
      NULL};
  const ts_nodes items = ts_items_of(cover, chosen);
  int64_t cost = 500 + 10 * (int64_t)cover->size;
  for (int32_t i = 0; i < items.count; i++) {
    cost += ts_item_work(cover) +
            ts_credit_members(cover, items.items[i], -1,
                              ts_netted(cover->weights[items.items[i]], rate),
                              credits.each);
  }
  for (int32_t member = 0; member < cover->size; member++) {
    const double own = cover->own[member].others;
    const double others = credits.each[member].others;
    /* What it shared with `chosen` crowds it no more. */
    const double crowding =
        before->crowding[member] - (before->netted[member].others - others);
    credits.each[member].others =
        own + share_of(others - own, fmax(crowding, 0), slots);
  }
  *work += cost;
  ts_tick(host, cost);
  return credits;
}
