/* The kernels: ways to run a block of outbreaks, one in each of its lanes.
 *
 * plain.c runs any model, one world at a time. Those in fast/ offer themselves
 * for the models that they know, and a new model may ignore them. All give
 * outbreaks the same distribution, and plan.c picks the one that should be
 * quickest. `Rscript tools/bench.R kernels` times each where the others are
 * slow.
 *
 * These know SIR and the linear threshold model, in their live-edge forms.
 * Arcs are independent under a fixed period. Under a geometric one, the arcs
 * out of a node share its period.
 *
 * sparse*.c     For small outbreaks. A breadth-first search, in 64 runs at
 *               once, decides only the arcs out of the nodes that it reaches,
 *               and forgets them. Its cost follows the outbreak, not the graph.
 *               It can't run one world twice: not for a background, nor to pair
 *               sets.
 * components.c  For many sets, where the model percolates. The same search
 *               finds each seed's component once, and a set is their union, so
 *               a set costs only its number of seeds.
 * dense*.c      For large outbreaks, and most backgrounds. It decides every arc
 *               that a start could reach, in 256 runs at once, a bit each, and
 *               sweeps over them. An arc costs a fraction of a nanosecond a
 *               run, used or not, and all the sets share the coins.
 * paths.c       For the rest: small outbreaks that must share their world with
 *               a background or with other sets, and periods of hundreds of
 *               steps under a deadline. It finds shortest paths in one world of
 *               any live-edge form at a time, and each set only adds to what
 *               they have in common.
 *
 * replay.c knows logs of contacts. It is for outbreaks that are not small,
 * since it tosses the coins of every contact, in 256 runs at once. */
#ifndef TS_KERNEL_H
#define TS_KERNEL_H

#include "lanes.h"
#include "tally.h"
#include "world/starts.h"

/* Immunization. All zeros for none. */
typedef struct {
  const ts_nodes *sets;   /* who is immunized, beside each set of seeds */
  const double *efficacy; /* as for ts_vaccine_takes() */
  bool one_source;        /* whether a run starts from one seed, at random */
} ts_protection;

/* One call's question, which the threads share. */
typedef struct {
  const ts_model *model;
  const ts_exposure *exposure; /* to the background, or NULL without one */
  int32_t count;               /* of sets */
  const ts_nodes *sets;
  ts_nodes seeds;         /* of all the sets, each once */
  const ts_nodes *places; /* the sets again, as places in `seeds` */
  ts_audience audience;
  const uint8_t *is_target;
  ts_protection protection;
} ts_job;

/* A set's outcome has a cell for each group of the audience: what its seeds
 * infect that the background does not. With a background, as many more follow,
 * for all that is infected. */
static inline int32_t ts_cells(const ts_model *model,
                               const ts_audience *audience) {
  return ts_groups(audience) * (ts_has_background(model) ? 2 : 1);
}

/* A kernel's sizes have room for TS_LANES lanes in each cell. */
static inline ts_size *ts_cell(ts_size *sizes, int32_t cell) {
  return sizes + (size_t)cell * TS_LANES;
}

static inline void ts_add_node(const ts_job *job, int32_t node, ts_size *size) {
  const double *worth = job->audience.worth;
  const double amount = worth != NULL ? worth[node] : 1;
  const double is_target = job->is_target[node];
  size->targets += amount * is_target;
  size->others += amount * (1 - is_target);
  size->hits += is_target;
}

/* Where the audience skips seeds, a kernel keeps a flag for each node, which is
 * up while it measures a set. Otherwise `flags` is NULL. */
static inline void ts_flag_seeds(uint8_t *flags, ts_nodes seeds, uint8_t flag) {
  for (int32_t i = 0; flags != NULL && i < seeds.count; i++) {
    flags[seeds.items[i]] = flag;
  }
}

/* Roughly in nanoseconds: for the outbreaks that the sets have in common, and
 * for each set beyond those. */
typedef struct {
  int64_t common;
  int64_t own;
} ts_work;

/* One thread uses one state. */
typedef struct {
  /* `tables` is what the plan prepared for this kernel. */
  void *(*create)(ts_host *host, const ts_job *job, const void *tables);

  /* Starts a block. */
  void (*start)(void *state, ts_stream stream, int32_t lanes);

  /* Does some milliseconds of work on `set`, and keeps its place. If that ends
   * its outbreaks, `sizes` has them for each cell and lane, and it gives true.
   * The sets come in order. If memory runs out, it ends, and the host knows. */
  bool (*run)(void *state, int32_t set, ts_size *sizes);

  /* Adds all of the last set's infections to a count for each node. For an
   * audience that counts seeds. */
  void (*count_nodes)(const void *state, int32_t *counts);

  /* What a state has done so far. NULL if its plan needs no trial. */
  ts_work (*work_done)(const void *state);
} ts_methods;

/* Its tables are forward ts_worlds. */
extern const ts_methods ts_plain_methods;

#endif
