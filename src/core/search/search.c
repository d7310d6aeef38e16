#include "search.h"

/* Enough for the local search to enumerate a small problem. */
static const double LEAST_SEARCH_WORK = 3e5;

typedef struct {
  const ts_search *search;
  ts_drawer *const **drawers; /* for each source */
  int32_t *member_of;         /* each node; sites share no node */
} sampling;

static bool adds_value(const ts_problem *problem, int32_t node) {
  return (problem->roles.flags[node] & TS_TARGET) &&
         !problem->roles.audience.skips_seeds;
}

/* The members are the candidates that `member_of` marks. Any other can add only
 * its own harm, so a quota of the least harmful in each group stand for all. */
static ts_nodes list_members(ts_host *host, const ts_problem *problem,
                             const ts_site *site, int32_t *member_of) {
  int32_t *nodes =
      ts_alloc_unset(host, (size_t)site->candidates.count, sizeof(int32_t));
  int32_t *unseen = TS_NEW(host, int32_t, site->pool.groups);
  int32_t count = 0;
  for (int32_t i = 0; i < site->candidates.count; i++) {
    const int32_t node = site->candidates.items[i];
    const int32_t group = ts_pool_group(&site->pool, node);
    if (member_of[node] != 0 || adds_value(problem, node) ||
        unseen[group]++ < site->pool.quotas[group]) {
      member_of[node] = count;
      nodes[count++] = node;
    }
    ts_tick(host, 1);
  }
  return (ts_nodes){count, nodes};
}

static void mark(ts_host *host, int32_t *member_of, const int32_t *nodes,
                 size_t count) {
  for (size_t i = 0; i < count; i++) {
    member_of[nodes[i]] = 1;
    ts_tick(host, 1);
  }
}

static void add_own_weights(ts_cover *cover, const ts_source *source,
                            const ts_roles *roles, ts_nodes included) {
  for (int32_t i = 0; i < cover->size + included.count; i++) {
    const bool member = i < cover->size;
    const int32_t node =
        member ? cover->nodes[i] : included.items[i - cover->size];
    ts_weight own = ts_own_weight(&source->reversed, roles, node);
    own.sums[TS_OTHERS] +=
        source->unmeasured != NULL ? source->unmeasured[node] : 0;
    ts_add_weight(member ? cover->own + i : &cover->base, 1, &own);
  }
}

static ts_nodes as_members(ts_host *host, ts_nodes nodes,
                           const int32_t *member_of) {
  int32_t *members = TS_NEW(host, int32_t, nodes.count);
  for (int32_t i = 0; i < nodes.count; i++) {
    members[i] = member_of[nodes.items[i]];
  }
  return (ts_nodes){nodes.count, members};
}

static void sample_site(ts_host *host, void *data, int32_t thread,
                        int32_t number) {
  const sampling *job = data;
  const ts_problem *problem = job->search->problem;
  const ts_site *site = problem->sites + number;
  ts_sampled_site *own = job->search->sites + number;
  ts_sample *samples = TS_NEW(host, ts_sample, problem->source_count);
  const uint64_t key = ts_hash(problem->key, (uint64_t)number);
  for (int32_t i = 0; i < problem->source_count; i++) {
    samples[i] = ts_draw_sample(host, job->drawers[i] + thread,
                                problem->sources[i].roots[number],
                                ts_hash(key, (uint64_t)i));
    mark(host, job->member_of, samples[i].items.members.data,
         samples[i].items.listed);
    own->work += (double)samples[i].work;
  }
  for (int32_t i = 0; i < problem->start_count; i++) {
    mark(host, job->member_of, site->starts[i].items,
         (size_t)site->starts[i].count);
  }
  const ts_nodes members = list_members(host, problem, site, job->member_of);
  own->granted = samples->granted;
  own->covers = TS_NEW(host, ts_cover, problem->source_count);
  for (int32_t i = 0; i < problem->source_count; i++) {
    own->covers[i] =
        ts_cover_new(host, &samples[i].items, members, job->member_of);
    add_own_weights(own->covers + i, problem->sources + i, &problem->roles,
                    site->included);
  }
  own->starts = TS_NEW(host, ts_nodes, problem->start_count);
  for (int32_t i = 0; i < problem->start_count; i++) {
    own->starts[i] = as_members(host, site->starts[i], job->member_of);
  }
  own->selection =
      ts_selection_new(host, site->pool, own->covers, problem->source_count);
  ts_choose_set(&own->selection, own->starts[0]);
}

/* The most of a source's work that falls on one site, going by the shares. */
static double longest_work(const ts_source *source, int32_t sites) {
  double most = 0;
  double all = 1e-30;
  for (int32_t site = 0; site < sites; site++) {
    double draws = 0;
    for (int32_t i = 0; i < source->roots[site].count; i++) {
      draws += source->design.shares[source->roots[site].items[i]];
    }
    most = fmax(most, draws);
    all += draws;
  }
  return source->work * most / all;
}

ts_search ts_sample_sites(ts_host *host, const ts_problem *problem) {
  const ts_search search = {
      host, problem, TS_NEW(host, ts_host *, problem->site_count),
      TS_NEW(host, ts_sampled_site, problem->site_count),
      longest_work(problem->sources, problem->site_count)};
  for (int32_t i = 0; i < problem->site_count; i++) {
    search.hosts[i] = ts_child_host(host);
  }
  const uint64_t before = ts_mark(host);
  sampling job = {
      &search, TS_NEW(host, ts_drawer *const *, problem->source_count),
      TS_NEW(host, int32_t, problem->sources->reversed.graph.nodes)};
  for (int32_t i = 0; i < problem->source_count; i++) {
    const ts_source *source = problem->sources + i;
    job.drawers[i] = ts_drawers_new(host, &source->reversed, &problem->roles,
                                    &source->design);
  }
  ts_parallel_jobs(host, search.hosts, problem->site_count, search.longest,
                   sample_site, &job);
  ts_release(host, before);
  return search;
}

/* Runs a job on each site, with the other sites' seeds held as they were and
 * counted in its total. */
static void on_sites(const ts_search *search, ts_job_on job, void *data) {
  const int32_t count = search->problem->site_count;
  ts_outcome *rests = TS_NEW(search->host, ts_outcome, count);
  ts_outcome all = {0, 0, 0};
  for (int32_t i = 0; i < count; i++) {
    all = ts_plus(all, 1, search->sites[i].selection.scenarios->total);
  }
  for (int32_t i = 0; i < count; i++) {
    ts_outcome *total = &search->sites[i].selection.scenarios->total;
    rests[i] = ts_plus(all, -1, *total);
    *total = all;
  }
  ts_parallel_jobs(search->host, search->hosts, count, search->longest, job,
                   data);
  for (int32_t i = 0; i < count; i++) {
    ts_outcome *total = &search->sites[i].selection.scenarios->total;
    *total = ts_plus(*total, -1, rests[i]);
  }
}

typedef struct {
  const ts_search *search;
  double effort;
  uint64_t key;
} improving;

/* Regret is measured from the best set for each source alone. */
static void improve_site(ts_host *host, void *data, int32_t thread,
                         int32_t number) {
  (void)thread;
  const improving *job = data;
  const ts_problem *problem = job->search->problem;
  ts_sampled_site *own = job->search->sites + number;
  ts_selection *selection = &own->selection;
  const double work = job->effort * own->work + LEAST_SEARCH_WORK;
  const uint64_t key = ts_hash(job->key, (uint64_t)number);
  for (int32_t i = 0; problem->source_count > 1 && i < problem->source_count;
       i++) {
    const uint64_t before = ts_mark(host);
    ts_selection alone =
        ts_selection_new(host, selection->pool, own->covers + i, 1);
    alone.goal = selection->goal;
    ts_search_locally(&alone, own->starts, problem->start_count,
                      work / problem->source_count, key);
    selection->scenarios[i].best = alone.scenarios->total;
    ts_release(host, before);
  }
  if (job->effort > 0) {
    ts_search_locally(selection, own->starts, problem->start_count, work, key);
  }
}

/* Only a ratio depends on the other sites. A second pass follows their change.
 */
void ts_improve(const ts_search *search, ts_goal goal, double effort) {
  const int32_t count = search->problem->site_count;
  const int32_t passes = count > 1 && goal.objective == TS_LEAST_RATIO ? 2 : 1;
  for (int32_t i = 0; i < count; i++) {
    search->sites[i].selection.goal = goal;
  }
  for (int32_t pass = 0; pass < passes; pass++) {
    improving job = {search, effort / passes,
                     ts_hash(~search->problem->key, (uint64_t)pass)};
    on_sites(search, improve_site, &job);
  }
}

typedef struct {
  const ts_search *search;
  bool reserves;
  ts_explained **rows;
  ts_weight *totals;
} explaining;

static void explain_site(ts_host *host, void *data, int32_t thread,
                         int32_t number) {
  (void)thread;
  const explaining *job = data;
  ts_selection *selection = &job->search->sites[number].selection;
  ts_explain(selection, job->reserves, job->rows[number]);
  job->totals[number] = ts_covered(host, selection->scenarios->cover,
                                   (ts_nodes){selection->size, selection->set});
}

ts_found ts_found_seeds(const ts_search *search, bool reserves) {
  const int32_t count = search->problem->site_count;
  ts_found found = {0};
  for (int32_t i = 0; i < count; i++) {
    found.count += search->sites[i].selection.size;
  }
  found.seeds = TS_NEW(search->host, ts_explained, found.count);
  explaining job = {search, reserves,
                    TS_NEW(search->host, ts_explained *, count),
                    TS_NEW(search->host, ts_weight, count)};
  for (int32_t i = 0, first = 0; i < count;
       first += search->sites[i++].selection.size) {
    job.rows[i] = found.seeds + first;
  }
  on_sites(search, explain_site, &job);
  for (int32_t i = 0; i < count; i++) {
    ts_add_weight(&found.total, 1, job.totals + i);
  }
  return found;
}

ts_bound ts_bound_sites(const ts_search *search, const ts_proof *proof) {
  const int32_t count = search->problem->site_count;
  ts_site_problem *sites = TS_NEW(search->host, ts_site_problem, count);
  for (int32_t i = 0; i < count; i++) {
    const ts_sampled_site *own = search->sites + i;
    sites[i] = (ts_site_problem){*own->covers,
                                 own->selection.pool,
                                 {own->selection.size, own->selection.set}};
    ts_add_weight(&sites[i].cover.base, 1, &own->granted);
  }
  return ts_prove(search->host, search->hosts, sites, count, proof);
}
