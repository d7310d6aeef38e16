/* Runs from many sets of seeds, on shared percolations.
 *
 * Where the model percolates, an outbreak is the union of its seeds'
 * components. Flooding from each distinct seed in turn, without forgetting the
 * earlier floods, finds each component once. A giant outbreak is then explored
 * once a run instead of once a set, and the sets are compared on equal luck. */
#include "simulate.h"

/* Matching floods to seeds is quadratic in the seeds. */
enum { MOST_SHARED_SEEDS = 2048 };

/* One seed in each lane of a block. */
typedef struct {
  uint32_t infected[TS_SPARSE_LANES]; /* by its own flood */
  uint32_t targets[TS_SPARSE_LANES];
  int32_t owner[TS_SPARSE_LANES]; /* the seed whose flood reached it */
  uint64_t owned;                 /* lanes in which that is known */
  uint64_t counted;               /* lanes in which a set has its flood */
} seed_state;

typedef struct {
  ts_sparse *sparse;
  seed_state *states;
  ts_tally *tallies;
} worker;

typedef struct {
  int32_t lanes;
  int32_t runs;
  uint64_t key;
  ts_nodes seeds;       /* of all the sets, each once */
  const int32_t *place; /* in `seeds`, from 1, for each node */
  const ts_nodes *sets;
  int32_t count;
  const uint8_t *is_target;
  worker *workers;
} job;

static void flood_seeds(const job *work, const worker *own) {
  for (int32_t i = 0; i < work->seeds.count; i++) {
    own->states[i].owned = 0;
  }
  for (int32_t i = 0; i < work->seeds.count; i++) {
    const ts_flood flood =
        ts_sparse_flood(own->sparse, (ts_nodes){1, work->seeds.items + i});
    ts_count_flood(flood, work->is_target, own->states[i].infected,
                   own->states[i].targets);
    for (int32_t later = i; later < work->seeds.count; later++) {
      seed_state *state = own->states + later;
      uint64_t fresh =
          ts_sparse_reached(own->sparse, work->seeds.items[later]) &
          ~state->owned;
      state->owned |= fresh;
      for (; fresh != 0; fresh &= fresh - 1) {
        state->owner[__builtin_ctzll(fresh)] = i;
      }
    }
  }
}

static void tally_set(const job *work, const worker *own, int32_t set,
                      int32_t lanes) {
  uint32_t infected[TS_SPARSE_LANES] = {0};
  uint32_t targets[TS_SPARSE_LANES] = {0};
  for (int32_t i = 0; i < work->seeds.count; i++) {
    own->states[i].counted = 0;
  }
  const ts_nodes seeds = work->sets[set];
  for (int32_t i = 0; i < seeds.count; i++) {
    const seed_state *state = own->states + work->place[seeds.items[i]] - 1;
    for (int32_t lane = 0; lane < lanes; lane++) {
      seed_state *owner = own->states + state->owner[lane];
      const uint32_t fresh = ~owner->counted >> lane & 1;
      owner->counted |= UINT64_C(1) << lane;
      infected[lane] += fresh * owner->infected[lane];
      targets[lane] += fresh * owner->targets[lane];
    }
  }
  ts_tally_runs(own->tallies + set, lanes, infected, targets);
}

static void run_block(void *data, int32_t thread, int64_t block) {
  const job *work = data;
  const worker *own = work->workers + thread;
  const int32_t left = (int32_t)(work->runs - block * work->lanes);
  const int32_t lanes = left < work->lanes ? left : work->lanes;
  ts_sparse_start(own->sparse, ts_stream_for(work->key, (uint64_t)block),
                  lanes);
  flood_seeds(work, own);
  for (int32_t set = 0; set < work->count; set++) {
    tally_set(work, own, set, lanes);
  }
}

static void list_seeds(ts_host *host, int32_t nodes, job *work) {
  int32_t *place = TS_NEW(host, int32_t, nodes);
  int32_t *seeds = TS_NEW(host, int32_t, nodes);
  int32_t count = 0;
  for (int32_t set = 0; set < work->count; set++) {
    for (int32_t i = 0; i < work->sets[set].count; i++) {
      const int32_t seed = work->sets[set].items[i];
      if (place[seed] == 0) {
        seeds[count++] = seed;
        place[seed] = count;
      }
    }
  }
  work->place = place;
  work->seeds = (ts_nodes){count, seeds};
}

static void share_runs(ts_host *host, const ts_experiment *experiment,
                       job *work, ts_tally *tallies) {
  const ts_model *model = experiment->model;
  const ts_openings openings = ts_fixed_openings(host, model);
  ts_sparse *pilot = ts_sparse_new(host, model, openings);
  /* With every seed at once, a large outbreak shows in the first few runs. */
  const ts_plan plan =
      ts_plan_runs(host, model, pilot, work->seeds, 16,
                   ts_hash(experiment->key, 1), TS_SPARSE_KERNEL);
  work->lanes = plan.lanes;
  work->is_target =
      ts_flags(host, model->graph.nodes, experiment->audience.targets);

  const int64_t blocks = (work->runs - 1) / plan.lanes + 1;
  const int32_t threads = ts_thread_count(host, blocks);
  work->workers = TS_NEW(host, worker, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    worker *own = work->workers + thread;
    own->sparse = thread == 0 ? pilot : ts_sparse_new(host, model, openings);
    own->states = TS_NEW(host, seed_state, work->seeds.count);
    own->tallies = TS_NEW(host, ts_tally, work->count);
  }
  ts_parallel(host, blocks, plan.grain, run_block, work);
  for (int32_t thread = 0; thread < threads; thread++) {
    for (int32_t set = 0; set < work->count; set++) {
      ts_tally_add(tallies + set, work->workers[thread].tallies + set);
    }
  }
}

void ts_simulate_sets(ts_host *host, const ts_experiment *experiment,
                      const ts_nodes *sets, int32_t count, ts_tally *tallies) {
  const uint64_t mark = ts_mark(host);
  job work = {.runs = experiment->runs,
              .key = ts_hash(experiment->key, 0),
              .sets = sets,
              .count = count};
  const bool may_share = count > 1 && ts_percolates(experiment->model) &&
                         experiment->audience.worth == NULL;
  if (may_share) {
    list_seeds(host, experiment->model->graph.nodes, &work);
  }
  if (may_share && work.seeds.count <= MOST_SHARED_SEEDS) {
    share_runs(host, experiment, &work, tallies);
  } else {
    for (int32_t set = 0; set < count; set++) {
      ts_simulate(host, experiment, sets[set],
                  (ts_outcomes){tallies + set, NULL, NULL, NULL});
    }
  }
  ts_release(host, mark);
}
