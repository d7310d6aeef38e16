/* The optimizer's routines. A sample stays in its host's memory, so that R can
 * search it for several goals and then bound it. */
#include "glue_problem.h"

#include "search/explain.h"
#include "search/local.h"
#include "search/walks.h"

#include <string.h>

static void put_row(SEXP table, R_xlen_t row, const double *values) {
  for (R_xlen_t column = 0; column < Rf_xlength(table); column++) {
    REAL(VECTOR_ELT(table, column))[row] = values[column];
  }
}

static SEXP cost_list(ts_cost cost) {
  const char *names[] = {"work", "bytes", "truncated", "size", ""};
  SEXP result = glue_table(names, REALSXP, 1);
  put_row(result, 0,
          (double[]){cost.work, cost.bytes, cost.truncated, cost.size});
  return result;
}

SEXP r_sample_cost(SEXP handle, SEXP roles, SEXP design, SEXP settings) {
  ts_host *host = glue_host(handle);
  return cost_list(
      ts_sample_cost(host, glue_roles(host, roles), glue_design(host, design),
                     (ts_cost){.work = glue_double(settings, "work"),
                               .bytes = glue_double(settings, "bytes")},
                     glue_key(glue_field(settings, "key"))));
}

/* The pointer keeps the host's handle, and the `roles` that the cover views. */
static SEXP sample_pointer(SEXP handle, SEXP roles, ts_cover drawn) {
  ts_host *host = glue_host(handle);
  ts_cover *cover = TS_NEW(host, ts_cover, 1);
  ts_selection *selection = TS_NEW(host, ts_selection, 1);
  *cover = drawn;
  *selection = ts_selection_new(host, cover);
  return R_MakeExternalPtr(selection, handle, roles);
}

ts_selection *selection_of(SEXP sample) {
  if (glue_host(R_ExternalPtrTag(sample)) == NULL) {
    Rf_error("Internal error: a sample has outlived its host.");
  }
  return R_ExternalPtrAddr(sample);
}

/* Gives the sample's `pointer` and its `cost`. */
SEXP r_sample(SEXP handle, SEXP roles, SEXP designs, SEXP settings) {
  ts_host *host = glue_host(handle);
  ts_design *all = TS_NEW(host, ts_design, Rf_length(designs));
  for (int32_t i = 0; i < Rf_length(designs); i++) {
    all[i] = glue_design(host, VECTOR_ELT(designs, i));
  }
  ts_cost cost;
  const ts_cover cover =
      ts_draw_cover(host, glue_roles(host, roles), all, Rf_length(designs),
                    glue_integer(settings, "cells"),
                    glue_nodes(host, glue_field(settings, "kept")),
                    glue_key(glue_field(settings, "key")), &cost);
  const char *names[] = {"pointer", "cost", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, sample_pointer(handle, roles, cover));
  SET_VECTOR_ELT(result, 1, cost_list(cost));
  UNPROTECT(1);
  return result;
}

/* Lets the tests make up a sample of one cell. `weights` has a column for each
 * hyperedge, and every node is a candidate. */
SEXP r_made_up_sample(SEXP handle, SEXP roles, SEXP vertices, SEXP weights) {
  ts_host *host = glue_host(handle);
  const ts_roles *own = glue_roles(host, roles);
  ts_hyperedges edges = {0};
  for (R_xlen_t i = 0; i < Rf_xlength(vertices); i++) {
    ts_weight weight;
    memcpy(weight.sums, REAL(weights) + TS_SUMS * i, sizeof(weight.sums));
    ts_hyperedges_add(host, &edges, 0,
                      glue_nodes(host, VECTOR_ELT(vertices, i)), &weight);
  }
  return sample_pointer(handle, roles,
                        ts_cover_new(host, own, 1, &edges, own->candidates,
                                     own->candidates.items));
}

/* The `seeds` must be vertices: kept in the sample, or found in it. */
ts_nodes vertices_of(const ts_selection *selection, SEXP seeds) {
  int32_t *vertices = TS_NEW(selection->host, int32_t, Rf_length(seeds));
  for (int32_t i = 0; i < Rf_length(seeds); i++) {
    vertices[i] = selection->cover->vertex_of[INTEGER(seeds)[i] - 1];
  }
  return (ts_nodes){Rf_length(seeds), vertices};
}

SEXP r_search(SEXP sample, SEXP goal, SEXP starts, SEXP settings) {
  ts_selection *selection = selection_of(sample);
  ts_nodes *sets = TS_NEW(selection->host, ts_nodes, Rf_length(starts));
  for (int32_t i = 0; i < Rf_length(starts); i++) {
    sets[i] = vertices_of(selection, VECTOR_ELT(starts, i));
  }
  const ts_goal own = glue_goal(selection->host, goal);
  ts_search_locally(selection, &own, sets, Rf_length(starts),
                    glue_double(settings, "work"),
                    glue_key(glue_field(settings, "key")));
  SEXP seeds = Rf_allocVector(INTSXP, selection->size);
  for (int32_t i = 0; i < selection->size; i++) {
    INTEGER(seeds)[i] = selection->cover->nodes[selection->set[i]] + 1;
  }
  return seeds;
}

/* The sums that `seeds` cover, with a row for each cell. */
SEXP r_covered(SEXP sample, SEXP seeds) {
  const ts_selection *selection = selection_of(sample);
  const ts_weight *totals = ts_covered(selection->host, selection->cover,
                                       vertices_of(selection, seeds));
  const char *names[] = {
      "targets", "others",         "capped", "targets_squared",
      "product", "capped_squared", ""};
  SEXP table = glue_table(names, REALSXP, selection->cover->cells);
  for (int32_t cell = 0; cell < selection->cover->cells; cell++) {
    put_row(table, cell, totals[cell].sums);
  }
  return table;
}

/* What each vertex would add to `seeds`, in the first `cells`. */
SEXP r_gains(SEXP sample, SEXP seeds, SEXP cells) {
  ts_selection *selection = selection_of(sample);
  ts_choose_set(selection, vertices_of(selection, seeds));
  const char *names[] = {"index", "targets", "others", ""};
  SEXP table = glue_table(names, REALSXP, selection->cover->size);
  for (int32_t vertex = 0; vertex < selection->cover->size; vertex++) {
    const ts_outcome gain = ts_gain(selection, vertex, Rf_asInteger(cells));
    put_row(table, vertex,
            (double[]){selection->cover->nodes[vertex] + 1, gain.targets,
                       gain.others});
  }
  return table;
}

SEXP r_explain(SEXP sample, SEXP goal, SEXP seeds, SEXP settings) {
  ts_selection *selection = selection_of(sample);
  const ts_goal own = glue_goal(selection->host, goal);
  const ts_nodes set = vertices_of(selection, seeds);
  ts_explained *rows = TS_NEW(selection->host, ts_explained, set.count);
  ts_choose_set(selection, set);
  ts_explain(selection, &own, set, glue_integer(settings, "cells"),
             glue_integer(settings, "reserves") == 1, rows);
  const char *names[] = {"loss",          "targets", "others", "reserve",
                         "reserve_score", "score",   ""};
  const ts_ranking ranking = ts_ranking_new(selection, &own);
  const double score = ts_merit_of(&ranking).value;
  SEXP table = glue_table(names, REALSXP, set.count);
  for (int32_t i = 0; i < set.count; i++) {
    const ts_explained row = rows[i];
    put_row(
        table, i,
        (double[]){score - row.score_without, row.gain.targets, row.gain.others,
                   row.reserve < 0 ? NA_REAL
                                   : selection->cover->nodes[row.reserve] + 1,
                   row.score_with_reserve, score});
  }
  return table;
}

/* The targets of the first `cells`, in the hyperedges of 1, 2, ... vertices. */
SEXP r_targets_by_size(SEXP sample, SEXP cells) {
  const ts_selection *selection = selection_of(sample);
  const ts_cover *cover = selection->cover;
  double *totals = TS_NEW(selection->host, double, cover->size);
  for (int32_t i = 0; i < cover->count; i++) {
    const ts_hyperedge *edge = cover->hyperedges + i;
    totals[edge->size - 1] +=
        edge->cell < Rf_asInteger(cells) ? edge->weight.sums[TS_TARGETS] : 0;
  }
  return glue_doubles(totals, cover->size);
}

/* The bound on the score, and the incumbent's score by the same weights. */
SEXP r_prove(SEXP sample, SEXP proof, SEXP seeds) {
  const ts_selection *selection = selection_of(sample);
  const ts_proof own = glue_proof(selection->host, proof);
  const ts_bound bound = ts_prove(selection->host, selection->cover, &own,
                                  vertices_of(selection, seeds));
  return glue_doubles((double[]){bound.score, bound.incumbent}, 2);
}

SEXP r_walk_sums(SEXP handle, SEXP process, SEXP worth, SEXP settings) {
  ts_host *host = glue_host(handle);
  const ts_model model = glue_model(host, process);
  SEXP result = PROTECT(glue_vector(REALSXP, model.graph.nodes));
  ts_walk_sums(host, &model, REAL(worth), glue_integer(settings, "steps"),
               glue_double(settings, "most"), REAL(result));
  UNPROTECT(1);
  return result;
}
