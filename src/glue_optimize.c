/* The optimizer's routines. */
#include "glue.h"

#include "search/search.h"
#include "search/walks.h"

static void flag(uint8_t *flags, ts_nodes nodes, uint8_t role) {
  for (int32_t i = 0; i < nodes.count; i++) {
    flags[nodes.items[i]] |= role;
  }
}

static ts_roles roles_for(ts_host *host, const ts_model *model, SEXP settings,
                          ts_nodes candidates) {
  const ts_roles roles = {TS_NEW(host, uint8_t, model->graph.nodes),
                          glue_nodes(host, glue_field(settings, "include")),
                          glue_audience(host, settings)};
  flag(roles.flags, candidates, TS_CANDIDATE);
  flag(roles.flags, roles.seeded, TS_SEEDED);
  flag(roles.flags, roles.audience.targets, TS_TARGET);
  flag(roles.flags, model->immune, TS_IMMUNE);
  return roles;
}

static ts_problem problem_for(ts_host *host, ts_roles roles, SEXP settings) {
  SEXP prices = glue_field(settings, "prices");
  SEXP given = glue_field(settings, "starts");
  ts_nodes *starts = TS_NEW(host, ts_nodes, Rf_length(given));
  for (int32_t i = 0; i < Rf_length(given); i++) {
    starts[i] = glue_nodes(host, VECTOR_ELT(given, i));
  }
  return (ts_problem){
      .roles = roles,
      .goal = {(ts_objective)glue_integer(settings, "objective"),
               glue_double(settings, "cost"),
               glue_double(settings, "min_targets"),
               glue_double(settings, "max_others"),
               glue_double(settings, "trace")},
      .quota = {glue_integer(settings, "size"), glue_double(settings, "budget"),
                Rf_isNull(prices) ? NULL : REAL(prices),
                !Rf_isNull(prices) && roles.seeded.count > 0},
      .starts = starts,
      .start_count = Rf_length(given),
      .work = glue_double(settings, "search_work"),
      .rivals = glue_integer(settings, "rivals") == 1,
      .key = glue_key(glue_field(settings, "key"))};
}

static ts_allowance allowance_for(SEXP settings) {
  return (ts_allowance){(int64_t)glue_double(settings, "draws"),
                        glue_double(settings, "work"),
                        glue_double(settings, "bytes")};
}

static ts_patience patience_for(SEXP settings) {
  return (ts_patience){glue_double(settings, "closeness"),
                       glue_double(settings, "proof_work"),
                       glue_double(settings, "bytes")};
}

static ts_outcome outcome_at(const double *measures) {
  return (ts_outcome){measures[0], measures[1], measures[2]};
}

static SEXP outcome_vector(ts_outcome outcome) {
  const double measures[] = {outcome.hits, outcome.targets, outcome.others};
  return glue_doubles(measures, TS_MEASURES);
}

/* For each member: what it achieves alone, and at best in a seed's place. */
static SEXP rival_table(const ts_found *found) {
  const char *names[] = {"index",      "own_hits", "own_targets",
                         "own_others", "rank",     "place",
                         "targets",    "others",   ""};
  const ts_cover *cover = found->cover;
  SEXP result = PROTECT(glue_table(names, REALSXP, cover->size));
  for (int32_t member = 0; member < cover->size; member++) {
    const ts_outcome alone = cover->gains[member];
    const ts_rival rival = found->rivals[member];
    const double row[] = {cover->nodes[member] + 1,
                          alone.hits,
                          alone.targets,
                          alone.others,
                          rival.rank,
                          rival.place + 1,
                          rival.outcome.targets,
                          rival.outcome.others};
    for (size_t column = 0; column < sizeof(row) / sizeof(*row); column++) {
      REAL(VECTOR_ELT(result, (R_xlen_t)column))[member] = row[column];
    }
  }
  UNPROTECT(1);
  return result;
}

/* Fills the first four places of `result`. */
static void report(SEXP result, const ts_found *found) {
  const ts_selection *selection = &found->selection;
  int32_t *seeds = INTEGER(glue_add(result, 0, INTSXP, selection->size));
  double *alone = REAL(glue_add(result, 1, REALSXP, selection->size));
  for (int32_t i = 0; i < selection->size; i++) {
    const ts_outcome gain = found->cover->gains[selection->set[i]];
    seeds[i] = found->cover->nodes[selection->set[i]] + 1;
    alone[i] = gain.hits + gain.targets;
  }
  SET_VECTOR_ELT(result, 2, outcome_vector(selection->scenarios[0].total));
  if (found->rivals != NULL) {
    SET_VECTOR_ELT(result, 3, rival_table(found));
  }
}

SEXP r_survey(SEXP handle, SEXP reversed, SEXP designs, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, reversed);
  const ts_nodes candidates = glue_nodes(host, glue_field(settings, "allowed"));
  const ts_problem problem = problem_for(
      host, roles_for(host, &model, settings, candidates), settings);
  ts_survey survey = {.largest = glue_integer(settings, "largest"),
                      .patience = patience_for(settings)};
  for (int32_t measure = 0; measure < TS_MEASURES; measure++) {
    SEXP design = VECTOR_ELT(designs, measure);
    if (!Rf_isNull(design)) {
      survey.designs[measure] =
          (ts_design){glue_nodes(host, glue_field(design, "roots")),
                      REAL(glue_field(design, "shares")),
                      glue_double(design, "total"),
                      glue_double(design, "variance"),
                      glue_double(design, "risk"),
                      glue_double(design, "most_allowance"),
                      allowance_for(design)};
    }
  }
  const ts_surveyed found = ts_run_survey(host, &model, &problem, &survey);

  const char *names[] = {"seeds", "alone",     "outcome", "rivals",    "draws",
                         "bound", "looseness", "better",  "truncated", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  report(result, &found.found);
  SET_VECTOR_ELT(result, 4, glue_doubles(found.drawn.draws, TS_MEASURES));
  SET_VECTOR_ELT(result, 5, Rf_ScalarReal(found.bound.score));
  SET_VECTOR_ELT(result, 6, Rf_ScalarReal(found.bound.looseness));
  SET_VECTOR_ELT(
      result, 7,
      glue_integers(found.bound.better.items, found.bound.better.count, 1));
  SET_VECTOR_ELT(result, 8, outcome_vector(found.drawn.truncated));
  UNPROTECT(1);
  return result;
}

SEXP r_race(SEXP handle, SEXP processes, SEXP members, SEXP settings) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(processes);
  ts_model *models = TS_NEW(host, ts_model, count);
  for (int32_t i = 0; i < count; i++) {
    models[i] = glue_model(host, VECTOR_ELT(processes, i));
  }
  const ts_nodes pool = glue_nodes(host, members);
  const ts_problem problem =
      problem_for(host, roles_for(host, models, settings, pool), settings);
  const ts_raced found =
      ts_run_race(host, models, count, &problem, pool, allowance_for(settings));

  const char *names[] = {"seeds", "alone", "outcome", "rivals", "worlds", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  report(result, &found.found);
  SET_VECTOR_ELT(result, 4, glue_doubles(found.worlds, count));
  UNPROTECT(1);
  return result;
}

/* Lets the tests hold the proof against every set of a cover that they make up.
 * `weights` has a column for each item. */
SEXP r_prove(SEXP handle, SEXP members, SEXP weights, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_problem problem = problem_for(host, (ts_roles){0}, settings);
  ts_items items = {0};
  for (R_xlen_t item = 0; item < Rf_xlength(members); item++) {
    const ts_nodes nodes = glue_nodes(host, VECTOR_ELT(members, item));
    ts_items_add(host, &items, ts_hash_members(nodes), nodes,
                 outcome_at(REAL(weights) + TS_MEASURES * item));
  }
  const ts_cover cover =
      ts_cover_new(host, &items, glue_integer(settings, "nodes"), 1);
  const ts_outcome known = outcome_at(REAL(glue_field(settings, "known")));
  return Rf_ScalarReal(ts_prove(host, &cover, problem.goal, problem.quota,
                                known, patience_for(settings))
                           .score);
}

SEXP r_walk_sums(SEXP handle, SEXP process, SEXP worth, SEXP region,
                 SEXP steps) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  SEXP result = PROTECT(glue_vector(REALSXP, model.graph.nodes));
  ts_walk_sums(host, &model, REAL(worth),
               Rf_isNull(region) ? (ts_nodes){0, NULL}
                                 : glue_nodes(host, region),
               Rf_asInteger(steps), REAL(result));
  UNPROTECT(1);
  return result;
}
