/* The search for the best seeds, and the proof of how good they are.
 *
 * R runs one loop (R/optimize-loop.R): sample, improve the incumbent, bound,
 * stop. This is its body. vignette("certificate") derives it.
 *
 * 1. Sample reverse-reachable sets (sample.h, draw.h). What a set of seeds
 *    achieves is then the weight of the items that it covers (cover.h).
 * 2. Improve the incumbent on that cover by local search (local.h).
 * 3. Raise the weights to upper confidence limits (bound.h), and bound what any
 *    allowed set covers: by a relaxation with a term for each pair of seeds
 *    (relaxation.h), inside branch and bound (branch.h).
 *
 * R then simulates the incumbent on fresh runs, and stops if it is near enough
 * to the bound. Otherwise this sample designs a larger one.
 *
 * Sites that share no arc, quota or demand have a cover each. They meet only in
 * the sums of their outcomes, and share the threads. Each step takes time in
 * proportion to the sample, but for the pairs, of which only as many are used
 * as the work allows. Work is counted, never timed, so a result depends only on
 * the key. */
#ifndef TS_SEARCH_H
#define TS_SEARCH_H

#include "certify/inequality.h"
#include "explain.h"
#include "local.h"
#include "sample/sample.h"

typedef struct {
  ts_nodes candidates; /* by group, and in each by ascending harm */
  ts_nodes included;
  ts_pool pool;
  const ts_nodes *starts; /* allowed sets; the first is the incumbent */
} ts_site;

/* A model, and how to sample it. */
typedef struct {
  ts_model reversed;
  ts_design design;
  const ts_nodes *roots; /* of each site */
  /* For each node, a guess at the others that it infects and the draws miss. It
   * steers the search and has no part in the bound. May be NULL. */
  const double *unmeasured;
  double work; /* that the draws are expected to take */
} ts_source;

typedef struct {
  ts_roles roles;
  const ts_site *sites;
  int32_t site_count;
  int32_t start_count;
  const ts_source *sources; /* with several, there is one site */
  int32_t source_count;
  uint64_t key;
} ts_problem;

typedef struct {
  ts_cover *covers; /* one for each source */
  ts_weight granted;
  ts_nodes *starts; /* as members */
  ts_selection selection;
  double work;
} ts_sampled_site;

typedef struct {
  ts_host *host;
  const ts_problem *problem;
  ts_host **hosts;
  ts_sampled_site *sites;
  double longest; /* work of any site's draws */
} ts_search;

/* Step 1. Each site's selection is its first start. */
ts_search ts_sample_sites(ts_host *host, const ts_problem *problem);

/* Step 2, with about `effort` times the work of step 1. With several sources,
 * the set has the least worst regret. With no effort, only the goal is set. */
void ts_improve(const ts_search *search, ts_goal goal, double effort);

/* The seeds of all the sites, as they stand. */
typedef struct {
  int32_t count;
  ts_explained *seeds; /* site by site */
  ts_weight total;     /* for the first source */
} ts_found;

ts_found ts_found_seeds(const ts_search *search, bool reserves);

/* Step 3, for the first source. */
ts_bound ts_bound_sites(const ts_search *search, const ts_proof *proof);

#endif
