/* One run, in branches. If it has many, and none is large, no run can be much
 * smaller. */
#include "rare_state.h"

enum {
  LOST = 3
}; /* times its largest branch that the floor's outbreak loses */

typedef struct {
  double sum[2];
  double largest[2];
  bool cut;
} branches;

static void add_branch(branches *all, const outbreak *branch) {
  all->cut |= branch->cut;
  for (int32_t k = 0; k < 2; k++) {
    all->sum[k] += branch->size[k];
    all->largest[k] = fmax(all->largest[k], branch->size[k]);
  }
}

/* Each node that a sure seed infects is a branch. A seed that might have
 * declined is one, with all that it infects. */
static void branch_from_seed(search *s, uint64_t world, int32_t seed,
                             branches *all) {
  const bool sure = ts_accept_chance(s->model, seed) == 1;
  int64_t work = 0;
  const int32_t count =
      ts_live_arcs(s->worlds, world, seed, s->seed_arcs, &work);
  branches own = {0};
  for (int32_t j = 0; j < count && !own.cut && !all->cut; j++) {
    const outbreak branch =
        spread(s, world, s->seed_arcs[j].head, s->seed_arcs[j].delay);
    add_branch(sure ? all : &own, &branch);
  }
  if (!sure && !s->settings->audience.skips_seeds) {
    add_worth(s, seed, own.sum);
  }
  add_branch(all, &(outbreak){{own.sum[0], own.sum[1]}, 0, own.cut});
  tick(s, work);
}

void ts_find_floor(search *s, ts_nodes seeds, ts_rare_outbreaks *found) {
  const uint64_t world = ts_draw(&s->stream);
  branches all = {0};
  for (int32_t i = 0; i < seeds.count; i++) {
    visit(s, seeds.items[i]);
  }
  s->probes++;
  for (int32_t i = 0; i < seeds.count && !all.cut; i++) {
    if (ts_accepts(s->model, world, seeds.items[i])) {
      branch_from_seed(s, world, seeds.items[i], &all);
    }
  }
  ts_outside outside = ts_outside_for(world);
  while (s->exposure != NULL && !all.cut &&
         ts_next_outside(s->exposure, &outside)) {
    const outbreak branch = spread(s, world, outside.node, outside.step);
    add_branch(&all, &branch);
  }
  for (int32_t k = 0; k < 2 && !all.cut; k++) {
    found->floor[k] = fmax(all.sum[k] - LOST * all.largest[k], 0);
  }
}
