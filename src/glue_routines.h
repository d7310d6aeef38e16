/* The routines that R calls, which init.c registers. */
#ifndef TARGETSPREAD_GLUE_ROUTINES_H
#define TARGETSPREAD_GLUE_ROUTINES_H

#define R_NO_REMAP
#include <Rinternals.h>

/* glue_chances.c */
SEXP r_first_bad_chance(SEXP handle, SEXP values);
SEXP r_degree_chances(SEXP handle, SEXP spread_graph, SEXP into, SEXP rule);
SEXP r_at_ends(SEXP handle, SEXP values, SEXP first, SEXP second);
SEXP r_edge_chances(SEXP handle, SEXP spread_graph, SEXP values);
SEXP r_reverse_chances(SEXP handle, SEXP process, SEXP reversed);
SEXP r_open_arcs(SEXP handle, SEXP process);
SEXP r_sums_into(SEXP handle, SEXP adjacency, SEXP values);

/* glue_graph.c */
SEXP r_adjacency(SEXP handle, SEXP nodes, SEXP from, SEXP to, SEXP directed);
SEXP r_build(SEXP handle, SEXP nodes, SEXP from, SEXP to, SEXP directed);
SEXP r_match_edges(SEXP handle, SEXP repeats, SEXP graph);
SEXP r_omit(SEXP handle, SEXP x, SEXP rows);
SEXP r_find_arcs(SEXP handle, SEXP adjacency, SEXP from, SEXP to);
SEXP r_induce(SEXP handle, SEXP adjacency, SEXP members);
SEXP r_checksum(SEXP vectors);
SEXP r_components(SEXP handle, SEXP adjacency);
SEXP r_coreness(SEXP handle, SEXP adjacency);
SEXP r_grow_clusters(SEXP handle, SEXP adjacency, SEXP starts, SEXP size,
                     SEXP wanted);

/* glue_host.c */
SEXP r_listen(void);
SEXP r_host_open(SEXP settings);
SEXP r_host_close(SEXP handle);
SEXP r_open_hosts(void);

/* glue_ids.c */
SEXP r_number_ends(SEXP handle, SEXP from, SEXP to);
SEXP r_encode(SEXP handle, SEXP texts);
SEXP r_join_text(SEXP handle, SEXP heads, SEXP head, SEXP tails, SEXP tail);
SEXP r_look_up(SEXP handle, SEXP values, SEXP index);
SEXP r_add_at(SEXP handle, SEXP sums, SEXP places, SEXP values);

/* glue_immunize.c */
SEXP r_outbreaks(SEXP handle, SEXP process, SEXP roles, SEXP settings);
SEXP r_averted(SEXP sample, SEXP nodes);
SEXP r_prove_paths(SEXP sample, SEXP proof, SEXP nodes);

/* glue_optimize.c */
SEXP r_sample_cost(SEXP handle, SEXP roles, SEXP design, SEXP settings);
SEXP r_sample(SEXP handle, SEXP roles, SEXP designs, SEXP settings);
SEXP r_made_up_sample(SEXP handle, SEXP roles, SEXP vertices, SEXP weights);
SEXP r_search(SEXP sample, SEXP goal, SEXP starts, SEXP settings);
SEXP r_covered(SEXP sample, SEXP seeds);
SEXP r_gains(SEXP sample, SEXP seeds, SEXP cells);
SEXP r_explain(SEXP sample, SEXP goal, SEXP seeds, SEXP settings);
SEXP r_targets_by_size(SEXP sample, SEXP cells);
SEXP r_prove(SEXP sample, SEXP proof, SEXP seeds);
SEXP r_walk_sums(SEXP handle, SEXP process, SEXP worth, SEXP settings);

/* glue_read.c */
SEXP r_tally_block(SEXP handle, SEXP block, SEXP last);
SEXP r_block_text(SEXP handle, SEXP block);
SEXP r_copy_block(SEXP handle, SEXP block, SEXP path);
SEXP r_unset_vector(SEXP like, SEXP count);
SEXP r_lexicon(SEXP handle);
SEXP r_number_words(SEXP lexicon, SEXP text);
SEXP r_cut_block(SEXP handle, SEXP block, SEXP separator, SEXP lexicons);
SEXP r_lexicon_words(SEXP pointer);

/* glue_scores.c */
SEXP r_influence(SEXP handle, SEXP adjacency, SEXP nodes, SEXP radius,
                 SEXP within, SEXP without);
SEXP r_nodes_within(SEXP handle, SEXP adjacency, SEXP sources, SEXP depth);
SEXP r_degrees(SEXP adjacency);
SEXP r_neighbour_sums(SEXP handle, SEXP adjacency, SEXP values);
SEXP r_cutoff(SEXP handle, SEXP scores, SEXP wanted);
SEXP r_eigenvectors(SEXP handle, SEXP adjacencies);
SEXP r_nb_eigenvector(SEXP handle, SEXP adjacency, SEXP steps);

/* glue_spread.c */
SEXP r_tally(SEXP handle, SEXP process, SEXP seed_sets, SEXP settings);
SEXP r_rare_outbreaks(SEXP handle, SEXP process, SEXP seed_sets, SEXP settings);
SEXP r_outbreak_sizes(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_infections(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_trace(SEXP handle, SEXP process, SEXP seeds, SEXP settings);
SEXP r_pass_messages(SEXP handle, SEXP process, SEXP seeds, SEXP settings);

/* glue_fit.c */
SEXP r_log_likelihood(SEXP handle, SEXP contacts, SEXP beta, SEXP lasting);
SEXP r_hazards(SEXP handle, SEXP data, SEXP rates, SEXP state, SEXP settings);

#endif
