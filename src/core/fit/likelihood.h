/* The likelihood of observed cascades, when infectious periods are geometric
 * and were not observed.
 *
 * A link joins an infected node, its sender, to a neighbour that was infected
 * later, its receiver. The link's first `failures` tries failed, if the sender
 * lasted that long, and one of the receiver's links succeeded in the next step.
 * The sender's other susceptible neighbours escaped all its tries.
 *
 * Sort a sender's links by their failures. Its state is how many of them it
 * outlasted, and the sum over the periods that give one state is a geometric
 * series. The likelihood is the sum, over every sender's state, of those
 * weights times 1 - (1 - beta)^k for each receiver with k senders left.
 *
 * Receivers tie their senders together, so that sum is hard in general. It is
 * enumerated in the groups that the caller marks. Elsewhere belief propagation
 * gives it: exactly where senders and receivers form no cycle, and otherwise in
 * Bethe's approximation (Yedidia, Freeman and Weiss 2005). */
#ifndef TS_LIKELIHOOD_H
#define TS_LIKELIHOOD_H

#include "graph/graph.h"

typedef struct {
  ts_graph senders;       /* each arc is a link, and its head a receiver */
  const double *failures; /* for each link, ascending within a sender */
  const int32_t *escaped; /* for each sender: neighbours */
  const double *watched;  /* for each sender: steps until observation ends */
  ts_graph receivers;     /* each head is a link */
  /* The first senders form groups to enumerate, and these are where each ends.
   * A group holds every sender of its receivers. */
  ts_nodes group_ends;
  double period; /* the mean, above 1 */
} ts_contacts;

typedef struct {
  double value;
  bool settled; /* whether the sweeps converged */
} ts_likelihood;

/* Beta lies strictly between 0 and 1. `lasting` holds, for each link, the log
 * of the chance that its sender outlasts it: 0 at first, and then what the last
 * call left, which saves sweeps. O(links) a sweep, and O(states) a group. */
ts_likelihood ts_log_likelihood(ts_host *host, const ts_contacts *contacts,
                                double beta, double *lasting);

#endif
