#include "glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* The cast passes through the one function type that compilers let match any
 * other. R knows r_name as C_name. */
#define ROUTINE(name, arguments)                                               \
  { #name, (DL_FUNC)(void (*)(void))r_##name, arguments }

static const R_CallMethodDef routines[] = {ROUTINE(first_bad_chance, 2),
                                           ROUTINE(degree_chances, 4),
                                           ROUTINE(at_ends, 4),
                                           ROUTINE(edge_chances, 3),
                                           ROUTINE(reverse_chances, 3),
                                           ROUTINE(open_arcs, 2),
                                           ROUTINE(sums_into, 3),
                                           ROUTINE(adjacency, 5),
                                           ROUTINE(build, 5),
                                           ROUTINE(match_edges, 3),
                                           ROUTINE(omit, 3),
                                           ROUTINE(find_arcs, 4),
                                           ROUTINE(induce, 3),
                                           ROUTINE(checksum, 1),
                                           ROUTINE(components, 2),
                                           ROUTINE(coreness, 2),
                                           ROUTINE(grow_clusters, 5),
                                           ROUTINE(listen, 0),
                                           ROUTINE(host_open, 1),
                                           ROUTINE(host_close, 1),
                                           ROUTINE(open_hosts, 0),
                                           ROUTINE(number_ends, 3),
                                           ROUTINE(encode, 2),
                                           ROUTINE(join_text, 5),
                                           ROUTINE(look_up, 3),
                                           ROUTINE(add_at, 4),
                                           ROUTINE(sample_cost, 4),
                                           ROUTINE(sample, 4),
                                           ROUTINE(made_up_sample, 4),
                                           ROUTINE(search, 4),
                                           ROUTINE(covered, 2),
                                           ROUTINE(gains, 3),
                                           ROUTINE(explain, 4),
                                           ROUTINE(targets_by_size, 2),
                                           ROUTINE(prove, 3),
                                           ROUTINE(walk_sums, 4),
                                           ROUTINE(outbreaks, 4),
                                           ROUTINE(averted, 2),
                                           ROUTINE(prove_paths, 3),
                                           ROUTINE(tally_block, 3),
                                           ROUTINE(block_text, 2),
                                           ROUTINE(copy_block, 3),
                                           ROUTINE(unset_vector, 2),
                                           ROUTINE(lexicon, 1),
                                           ROUTINE(number_words, 2),
                                           ROUTINE(cut_block, 4),
                                           ROUTINE(lexicon_words, 1),
                                           ROUTINE(influence, 6),
                                           ROUTINE(nodes_within, 4),
                                           ROUTINE(degrees, 1),
                                           ROUTINE(neighbour_sums, 3),
                                           ROUTINE(cutoff, 3),
                                           ROUTINE(eigenvectors, 2),
                                           ROUTINE(nb_eigenvector, 3),
                                           ROUTINE(tally, 4),
                                           ROUTINE(outbreak_sizes, 4),
                                           ROUTINE(infections, 4),
                                           ROUTINE(trace, 4),
                                           ROUTINE(pass_messages, 4),
                                           ROUTINE(rare_outbreaks, 4),
                                           ROUTINE(log_likelihood, 4),
                                           ROUTINE(hazards, 5),
                                           {NULL, NULL, 0}};

static void unload(DllInfo *library) {
  (void)library;
  glue_unload();
}

/* Without dynamic symbols, R finds this hook only among the routines. */
static const R_CMethodDef hooks[] = {
    {"R_unload_targetspread", (DL_FUNC)(void (*)(void))unload, 1, NULL},
    {NULL, NULL, 0, NULL}};

attribute_visible void R_init_targetspread(DllInfo *library);

void R_init_targetspread(DllInfo *library) {
  R_registerRoutines(library, hooks, routines, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
  glue_load();
}
