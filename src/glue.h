/* Between R and the core: views of R's vectors, and the registered routines.
 *
 * R checks every argument before the call. Node indices count from 1 in R and
 * from 0 in the core. */
#ifndef TARGETSPREAD_GLUE_H
#define TARGETSPREAD_GLUE_H

#define R_NO_REMAP
#include <Rinternals.h>

#include "core/model.h"

/* glue_host.c */
void glue_remember_process(void);
ts_host *glue_host(SEXP handle);
SEXP r_host_open(SEXP settings);
SEXP r_host_close(SEXP handle);
SEXP r_open_hosts(void);

/* glue_values.c */
SEXP glue_field(SEXP list, const char *name);
int32_t glue_integer(SEXP list, const char *name);
double glue_double(SEXP list, const char *name);
ts_graph glue_graph(SEXP adjacency);
ts_model glue_model(ts_host *host, SEXP process);
ts_nodes glue_nodes(ts_host *host, SEXP indices);
uint64_t glue_key(SEXP key);
SEXP glue_integers(const int32_t *values, R_xlen_t count, int32_t add);
SEXP glue_doubles(const double *values, R_xlen_t count);
/* A list of `rows`-long vectors of one type. `names` ends with "". */
SEXP glue_table(const char **names, SEXPTYPE type, R_xlen_t rows);
/* Puts a new vector in `list`, which protects it. */
SEXP glue_add(SEXP list, R_xlen_t place, SEXPTYPE type, R_xlen_t count);

/* glue_graph.c */
SEXP r_adjacency(SEXP handle, SEXP nodes, SEXP from, SEXP to, SEXP directed);
SEXP r_dropped_edges(SEXP handle, SEXP adjacency, SEXP from, SEXP to,
                     SEXP directed);
SEXP r_find_arcs(SEXP handle, SEXP adjacency, SEXP from, SEXP to);
SEXP r_induce(SEXP handle, SEXP adjacency, SEXP members);
SEXP r_checksum(SEXP vectors);
SEXP r_distances(SEXP handle, SEXP adjacency, SEXP sources, SEXP depth);
SEXP r_components(SEXP handle, SEXP adjacency);
SEXP r_coreness(SEXP handle, SEXP adjacency);
SEXP r_grow_clusters(SEXP handle, SEXP adjacency, SEXP starts, SEXP size,
                     SEXP wanted);

/* glue_scores.c */
SEXP r_influence(SEXP handle, SEXP adjacency, SEXP nodes, SEXP radius);
SEXP r_neighbour_sums(SEXP handle, SEXP adjacency, SEXP values);
SEXP r_cutoff(SEXP handle, SEXP scores, SEXP wanted);
SEXP r_eigenvectors(SEXP handle, SEXP adjacencies);
SEXP r_nb_eigenvector(SEXP handle, SEXP adjacency, SEXP steps);

/* glue_spread.c */
SEXP r_tally(SEXP handle, SEXP process, SEXP seed_sets, SEXP settings);
SEXP r_outbreak_sizes(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_infections(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_trace(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_pass_messages(SEXP handle, SEXP process, SEXP seeds, SEXP settings);

/* glue_optimize.c */
SEXP r_optimize(SEXP handle, SEXP process, SEXP reversed, SEXP settings);

#endif
