/* Between R and the core: views of R's vectors.
 *
 * R checks every argument before the call. Node indices count from 1 in R and
 * from 0 in the core. */
#ifndef TARGETSPREAD_GLUE_H
#define TARGETSPREAD_GLUE_H

#include "glue_routines.h"
#include "world/model.h"

enum { GLUE_STRETCH = 1 << 20 }; /* elements copied between ticks */

/* glue_host.c */
void glue_load(void);
void glue_unload(void);
ts_host *glue_host(SEXP handle);

/* glue_values.c */
SEXP glue_field(SEXP list, const char *name);
int32_t glue_integer(SEXP list, const char *name);
double glue_double(SEXP list, const char *name);
ts_graph glue_graph(SEXP adjacency);
ts_pairs glue_pairs(SEXP edges); /* from its `from` and `to` */
ts_model glue_model(ts_host *host, SEXP process);
ts_audience glue_audience(ts_host *host, SEXP settings);
ts_nodes glue_nodes(ts_host *host, SEXP indices);
ts_nodes *glue_sets(ts_host *host, SEXP seed_sets);
uint64_t glue_key(SEXP key);
/* Rf_allocVector(), on huge pages if it is long. */
SEXP glue_vector(SEXPTYPE type, R_xlen_t count);
SEXP glue_integers(const int32_t *values, R_xlen_t count, int32_t add);
SEXP glue_doubles(const double *values, R_xlen_t count);
/* Copying gigabytes takes seconds, so these two listen for an interrupt. */
SEXP glue_long_copy(ts_host *host, const int32_t *values, int32_t count);
SEXP glue_adjacency(ts_host *host, const ts_graph *graph);
/* A list of `rows`-long vectors of one type. `names` ends with "". */
SEXP glue_table(const char **names, SEXPTYPE type, R_xlen_t rows);
/* Puts a new vector in `list`, which protects it. */
SEXP glue_add(SEXP list, R_xlen_t place, SEXPTYPE type, R_xlen_t count);

#endif
