/* Routines that run the SIR process. */
#include "glue.h"

#include "messages/messages.h"
#include "simulate/rare.h"
#include "simulate/simulate.h"
#include "simulate/trace.h"

static ts_experiment experiment_for(ts_host *host, const ts_model *model,
                                    SEXP settings) {
  SEXP immunized = glue_field(settings, "immunized");
  SEXP efficacy = glue_field(settings, "efficacy");
  const ts_protection protection = {
      Rf_isNull(immunized) ? NULL : glue_sets(host, immunized),
      Rf_isNull(efficacy) ? NULL : REAL(efficacy),
      glue_integer(settings, "one_source") == 1};
  return (ts_experiment){model,
                         glue_audience(host, settings),
                         glue_integer(settings, "runs"),
                         glue_key(glue_field(settings, "key")),
                         (ts_kernel)glue_integer(settings, "kernel"),
                         protection};
}

/* Sums, with a row for each set, and within it each cell. Those by the first
 * set are 0 unless `paired`. */
SEXP r_tally(SEXP handle, SEXP process, SEXP seed_sets, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_experiment experiment = experiment_for(host, &model, settings);
  const int32_t count = Rf_length(seed_sets);
  const ts_nodes *sets = glue_sets(host, seed_sets);
  const R_xlen_t rows =
      (R_xlen_t)count * ts_cells(&model, &experiment.audience);
  ts_tally *tallies = TS_NEW(host, ts_tally, rows);
  if (glue_integer(settings, "paired") == 1) {
    ts_simulate_pairs(host, &experiment, sets, count, tallies);
  } else {
    ts_simulate_sets(host, &experiment, sets, count, tallies);
  }

  const char *names[] = {"hits",
                         "others_hits",
                         "targets",
                         "others",
                         "most_targets",
                         "most_others",
                         "targets_squared",
                         "others_squared",
                         "products",
                         "hits_by_hits",
                         "targets_by_targets",
                         "others_by_others",
                         "targets_by_others",
                         "others_by_targets",
                         ""};
  SEXP result = PROTECT(glue_table(names, REALSXP, rows));
  for (R_xlen_t i = 0; i < rows; i++) {
    const ts_tally *tally = tallies + i;
    const double row[] = {tally->hits,
                          tally->others_hits,
                          tally->targets,
                          tally->others,
                          tally->most_targets,
                          tally->most_others,
                          tally->targets_squared,
                          tally->others_squared,
                          tally->products,
                          tally->hits_by_hits,
                          tally->targets_by_targets,
                          tally->others_by_others,
                          tally->targets_by_others,
                          tally->others_by_targets};
    for (size_t column = 0; column < sizeof(row) / sizeof(*row); column++) {
      REAL(VECTOR_ELT(result, (R_xlen_t)column))[i] = row[column];
    }
  }
  UNPROTECT(1);
  return result;
}

/* A matrix with a column for each set and group, and a row for each figure of a
 * ts_rare_outbreaks. `total` and `room` have those columns too. */
SEXP r_rare_outbreaks(SEXP handle, SEXP process, SEXP seed_sets,
                      SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_rare_settings shared = {
      glue_audience(host, settings), glue_integer(settings, "background") == 1,
      glue_integer(settings, "runs"), glue_integer(settings, "budget"),
      glue_key(glue_field(settings, "key"))};
  const int32_t groups = ts_groups(&shared.audience);
  const int32_t count = Rf_length(seed_sets) * groups;
  const ts_nodes *sets = glue_sets(host, seed_sets);
  const double *total = REAL(glue_field(settings, "total"));
  const double *room = REAL(glue_field(settings, "room"));
  const double *largest = REAL(glue_field(settings, "largest"));
  const int *steady = LOGICAL(glue_field(settings, "steady"));
  ts_rare_query *queries = TS_NEW(host, ts_rare_query, count);
  for (int32_t i = 0; i < count; i++, total += 2, room += 2) {
    queries[i] =
        (ts_rare_query){sets[i / groups],   i % groups, {total[0], total[1]},
                        {room[0], room[1]}, largest[i], steady[i]};
  }
  ts_rare_outbreaks *found = TS_NEW(host, ts_rare_outbreaks, count);
  ts_find_rare(host, &model, &shared, queries, count, found);

  SEXP result = Rf_allocMatrix(REALSXP, 9, count);
  double *cell = REAL(result);
  for (int32_t i = 0; i < count; i++, found++) {
    for (int32_t k = 0; k < 2; k++) {
      *cell++ = found->excess[k];
      *cell++ = found->most[k];
      *cell++ = found->chance[k];
      *cell++ = found->floor[k];
    }
    *cell++ = found->horizon;
  }
  return result;
}

/* Counts are integers, and sums of worth are doubles. */
SEXP r_outbreak_sizes(SEXP handle, SEXP process, SEXP seeds, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_experiment experiment = experiment_for(host, &model, settings);
  const bool added = ts_has_background(&model);
  const char *names[] = {"targets_infected", "others_infected",
                         added ? "targets_added" : "", "others_added", ""};
  const R_xlen_t groups = ts_groups(&experiment.audience);
  SEXP result = PROTECT(glue_table(names, REALSXP, experiment.runs * groups));
  ts_tally *tallies = TS_NEW(host, ts_tally, 2 * groups);
  ts_simulate(host, &experiment, glue_nodes(host, seeds),
              (ts_outcomes){
                  .tally = tallies,
                  .targets = REAL(VECTOR_ELT(result, 0)),
                  .others = REAL(VECTOR_ELT(result, 1)),
                  .targets_added = added ? REAL(VECTOR_ELT(result, 2)) : NULL,
                  .others_added = added ? REAL(VECTOR_ELT(result, 3)) : NULL});
  for (R_xlen_t i = 0;
       i < Rf_xlength(result) && experiment.audience.worth == NULL; i++) {
    SET_VECTOR_ELT(result, i, Rf_coerceVector(VECTOR_ELT(result, i), INTSXP));
  }
  UNPROTECT(1);
  return result;
}

SEXP r_infections(SEXP handle, SEXP process, SEXP seeds, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_experiment experiment = experiment_for(host, &model, settings);
  SEXP result = PROTECT(glue_vector(INTSXP, model.graph.nodes));
  ts_tally tallies[2] = {{0}};
  ts_simulate(host, &experiment, glue_nodes(host, seeds),
              (ts_outcomes){.tally = tallies, .infections = INTEGER(result)});
  UNPROTECT(1);
  return result;
}

/* NULL if there would be too many rows. */
SEXP r_trace(SEXP handle, SEXP process, SEXP seeds, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const size_t most = (size_t)glue_integer(settings, "most_rows");
  const ts_history history = ts_trace(
      host, &model, glue_nodes(host, seeds), glue_integer(settings, "runs"),
      glue_key(glue_field(settings, "key")), most);
  if (history.count > most) {
    return R_NilValue;
  }
  const char *names[] = {"run", "node", "source", "step", "recovered", ""};
  const R_xlen_t rows = (R_xlen_t)history.count;
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *run = INTEGER(glue_add(result, 0, INTSXP, rows));
  int32_t *node = INTEGER(glue_add(result, 1, INTSXP, rows));
  int32_t *source = INTEGER(glue_add(result, 2, INTSXP, rows));
  double *step = REAL(glue_add(result, 3, REALSXP, rows));
  double *recovered = REAL(glue_add(result, 4, REALSXP, rows));
  for (R_xlen_t row = 0; row < rows; row++) {
    const ts_event event = history.events[row];
    run[row] = event.run + 1;
    node[row] = event.node + 1;
    source[row] = event.source < 0 ? NA_INTEGER : event.source + 1;
    step[row] = event.step;
    recovered[row] = event.recovered;
  }
  UNPROTECT(1);
  return result;
}

SEXP r_pass_messages(SEXP handle, SEXP process, SEXP seeds, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  const ts_message_options options = {
      glue_integer(settings, "cavity"), (ts_keep)glue_integer(settings, "keep"),
      glue_integer(settings, "most_steps"), glue_double(settings, "tolerance")};
  const ts_message_result found =
      ts_pass_messages(host, &model, glue_nodes(host, seeds), options);
  const R_xlen_t widths[] = {0, 2, 2 * (R_xlen_t)model.graph.nodes};
  const char *names[] = {"steps", "converged", "risk", "history", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, Rf_ScalarInteger(found.steps));
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(found.converged));
  SET_VECTOR_ELT(result, 2, glue_doubles(found.risk, model.graph.nodes));
  SET_VECTOR_ELT(
      result, 3,
      glue_doubles(found.history, widths[options.keep] * (found.steps + 1)));
  UNPROTECT(1);
  return result;
}
