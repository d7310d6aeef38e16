/* R's vectors as the core's types, and back. */
#include "glue.h"

#include <string.h>

SEXP glue_field(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
      return VECTOR_ELT(list, i);
    }
  }
  return R_NilValue;
}

int32_t glue_integer(SEXP list, const char *name) {
  return Rf_asInteger(glue_field(list, name));
}

double glue_double(SEXP list, const char *name) {
  return Rf_asReal(glue_field(list, name));
}

ts_graph glue_graph(SEXP adjacency) {
  SEXP offsets = glue_field(adjacency, "offsets");
  return (ts_graph){Rf_length(offsets) - 1, INTEGER(offsets),
                    INTEGER(glue_field(adjacency, "heads"))};
}

ts_pairs glue_pairs(SEXP edges) {
  SEXP from = glue_field(edges, "from");
  return (ts_pairs){Rf_length(from), INTEGER(from),
                    INTEGER(glue_field(edges, "to"))};
}

ts_nodes glue_nodes(ts_host *host, SEXP indices) {
  const int32_t count = Rf_length(indices);
  int32_t *items = ts_alloc_touched(host, (size_t)count, sizeof(int32_t));
  if (count > 0) {
    INTEGER_GET_REGION(indices, 0, count, items);
  }
  for (int32_t i = 0; i < count; i++) {
    items[i]--;
  }
  return (ts_nodes){count, items};
}

ts_nodes *glue_sets(ts_host *host, SEXP seed_sets) {
  ts_nodes *sets = TS_NEW(host, ts_nodes, Rf_length(seed_sets));
  for (int32_t set = 0; set < Rf_length(seed_sets); set++) {
    sets[set] = glue_nodes(host, VECTOR_ELT(seed_sets, set));
  }
  return sets;
}

static ts_starts glue_starts(SEXP process, double deadline) {
  ts_starts starts = {0};
  SEXP accept = glue_field(process, "accept");
  if (!Rf_isNull(accept)) {
    starts.accept = REAL(accept);
    starts.accept_per_node = Rf_xlength(accept) > 1;
  }
  if (!Rf_isNull(glue_field(process, "outside"))) {
    SEXP background = glue_field(process, "background");
    if (glue_double(background, "deadline") != deadline) {
      Rf_error(
          "Internal error: a process has not been through with_deadline().");
    }
    SEXP chances = glue_field(background, "chances");
    starts.background = REAL(chances);
    starts.steps = glue_integer(background, "steps");
    starts.background_per_node = Rf_xlength(chances) > starts.steps;
    starts.most_background = glue_double(background, "most");
  }
  return starts;
}

static const ts_parameter *glue_parameters(ts_host *host, SEXP vectors) {
  ts_parameter *parameters = TS_NEW(host, ts_parameter, Rf_length(vectors));
  for (int32_t i = 0; i < Rf_length(vectors); i++) {
    SEXP x = VECTOR_ELT(vectors, i);
    parameters[i] = (ts_parameter){Rf_xlength(x), TYPEOF(x) == REALSXP
                                                      ? (const void *)REAL(x)
                                                      : INTEGER(x)};
  }
  return parameters;
}

ts_model glue_model(ts_host *host, SEXP process) {
  SEXP name = glue_field(glue_field(process, "rules"), "name");
  const ts_rules *rules = ts_find_rules(CHAR(Rf_asChar(name)));
  if (rules == NULL) {
    Rf_error("Internal error: a model is not listed in ts_find_rules().");
  }
  SEXP chances = glue_field(process, "chances");
  const double deadline = glue_double(process, "deadline");
  return (ts_model){
      .rules = rules,
      .parameters = glue_parameters(host, glue_field(process, "parameters")),
      .graph = glue_graph(glue_field(process, "adjacency")),
      .chances = REAL(chances),
      .per_arc = Rf_xlength(chances) != 1,
      .period = glue_double(process, "gamma"),
      .geometric = glue_integer(process, "geometric"),
      .symmetric = glue_integer(process, "symmetric"),
      .immune = glue_nodes(host, glue_field(process, "immune")),
      .deadline = isnan(deadline) ? HUGE_VAL : deadline,
      .starts = glue_starts(process, deadline)};
}

ts_audience glue_audience(ts_host *host, SEXP settings) {
  SEXP worth = glue_field(settings, "worth");
  SEXP group = glue_field(settings, "group");
  return (ts_audience){glue_nodes(host, glue_field(settings, "targets")),
                       Rf_isNull(worth) ? NULL : REAL(worth),
                       glue_integer(settings, "count_seeds") == 0,
                       Rf_isNull(group) ? NULL : glue_nodes(host, group).items,
                       glue_integer(settings, "groups")};
}

/* Four draws of 16 bits, which every generator in R can give. */
uint64_t glue_key(SEXP key) {
  uint64_t bits = 0;
  for (R_xlen_t i = 0; i < Rf_xlength(key); i++) {
    bits = bits << 16 | (uint16_t)INTEGER(key)[i];
  }
  return bits;
}

SEXP glue_vector(SEXPTYPE type, R_xlen_t count) {
  SEXP result = Rf_allocVector(type, count);
  if (type == INTSXP) {
    ts_prefer_huge_pages(INTEGER(result), (size_t)count * sizeof(int));
  } else if (type == REALSXP) {
    ts_prefer_huge_pages(REAL(result), (size_t)count * sizeof(double));
  }
  return result;
}

SEXP glue_integers(const int32_t *values, R_xlen_t count, int32_t add) {
  SEXP result = glue_vector(INTSXP, count);
  int32_t *copy = INTEGER(result);
  for (R_xlen_t i = 0; i < count; i++) {
    copy[i] = values[i] + add;
  }
  return result;
}

SEXP glue_doubles(const double *values, R_xlen_t count) {
  SEXP result = glue_vector(REALSXP, count);
  if (count > 0) {
    memcpy(REAL(result), values, (size_t)count * sizeof(double));
  }
  return result;
}

SEXP glue_long_copy(ts_host *host, const int32_t *values, int32_t count) {
  SEXP result = PROTECT(glue_vector(INTSXP, count));
  for (int32_t done = 0; done < count;) {
    const int32_t run =
        count - done < GLUE_STRETCH ? count - done : GLUE_STRETCH;
    memcpy(INTEGER(result) + done, values + done,
           (size_t)run * sizeof(*values));
    done += run;
    ts_tick(host, run);
  }
  UNPROTECT(1);
  return result;
}

SEXP glue_adjacency(ts_host *host, const ts_graph *graph) {
  const char *names[] = {"offsets", "heads", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0,
                 glue_long_copy(host, graph->offsets, graph->nodes + 1));
  SET_VECTOR_ELT(result, 1, glue_long_copy(host, graph->heads, ts_arcs(graph)));
  UNPROTECT(1);
  return result;
}

SEXP glue_add(SEXP list, R_xlen_t place, SEXPTYPE type, R_xlen_t count) {
  return SET_VECTOR_ELT(list, place, glue_vector(type, count));
}

SEXP glue_table(const char **names, SEXPTYPE type, R_xlen_t rows) {
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  for (R_xlen_t column = 0; column < Rf_xlength(result); column++) {
    glue_add(result, column, type, rows);
  }
  UNPROTECT(1);
  return result;
}
