/* The plain C that the benchmarks compare against: what a careful programmer
 * would write first. Nothing is allocated or cleared between runs, and no coin
 * is tossed for a node that is already infected. */
#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

SEXP plain_sir(SEXP offsets, SEXP heads, SEXP seeds, SEXP is_target, SEXP beta,
               SEXP runs);
SEXP plain_ci(SEXP offsets, SEXP heads, SEXP radius);

/* The mean numbers of targets and of other nodes infected. */
SEXP plain_sir(SEXP offsets, SEXP heads, SEXP seeds, SEXP is_target, SEXP beta,
               SEXP runs) {
  const int *first = INTEGER(offsets);
  const int *head = INTEGER(heads);
  const int *seed = INTEGER(seeds);
  const int *target = LOGICAL(is_target);
  const int seed_count = Rf_length(seeds);
  const int run_count = Rf_asInteger(runs);
  const double chance = Rf_asReal(beta);
  int *last_run = (int *)S_alloc(Rf_length(offsets), sizeof(int));
  int *queue = (int *)S_alloc(Rf_length(offsets), sizeof(int));
  double targets = 0;
  double infected = 0;
  GetRNGstate();
  for (int run = 1; run <= run_count; run++) {
    int count = 0;
    for (; count < seed_count; count++) {
      queue[count] = seed[count] - 1;
      last_run[queue[count]] = run;
    }
    for (int i = 0; i < count; i++) {
      const int node = queue[i];
      targets += target[node];
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        if (last_run[head[arc]] != run && unif_rand() < chance) {
          last_run[head[arc]] = run;
          queue[count++] = head[arc];
        }
      }
    }
    infected += count;
  }
  PutRNGstate();
  SEXP result = Rf_allocVector(REALSXP, 2);
  REAL(result)[0] = targets / run_count;
  REAL(result)[1] = (infected - targets) / run_count;
  return result;
}

/* Collective influence, by a breadth-first search from each node. */
SEXP plain_ci(SEXP offsets, SEXP heads, SEXP radius) {
  const int *first = INTEGER(offsets);
  const int *head = INTEGER(heads);
  const int nodes = Rf_length(offsets) - 1;
  const int steps = Rf_asInteger(radius);
  int *last_source = (int *)S_alloc(nodes, sizeof(int));
  int *queue = (int *)S_alloc(nodes, sizeof(int));
  SEXP result = Rf_allocVector(REALSXP, nodes);
  for (int source = 0; source < nodes; source++) {
    int begin = 0;
    int count = 1;
    queue[0] = source;
    last_source[source] = source + 1;
    for (int step = 0; step < steps; step++) {
      for (const int end = count; begin < end; begin++) {
        const int node = queue[begin];
        for (int arc = first[node]; arc < first[node + 1]; arc++) {
          if (last_source[head[arc]] != source + 1) {
            last_source[head[arc]] = source + 1;
            queue[count++] = head[arc];
          }
        }
      }
    }
    long long sum = 0;
    for (int i = begin; i < count; i++) {
      sum += first[queue[i] + 1] - first[queue[i]] - 1;
    }
    REAL(result)
    [source] = (double)sum * (first[source + 1] - first[source] - 1);
  }
  return result;
}
