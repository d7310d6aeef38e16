/* The plain C that the benchmarks compare against: what a careful programmer
 * would write first, with a loop of its own for each model. Nothing is
 * allocated or cleared between runs, and no coin is tossed for a node that is
 * already infected. */
#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <math.h>

SEXP plain_spread(SEXP model, SEXP offsets, SEXP heads, SEXP seeds,
                  SEXP is_target, SEXP worth, SEXP chances, SEXP gamma,
                  SEXP deadline, SEXP starts, SEXP runs);
SEXP plain_replay(SEXP from, SEXP to, SEXP steps, SEXP chances, SEXP size,
                  SEXP seeds, SEXP gamma, SEXP runs);
SEXP plain_ci(SEXP offsets, SEXP heads, SEXP radius);

typedef struct {
  const int *first;
  const int *head;
  const double *chances;
  double gamma;
  double deadline;
  double background;
  int nodes;
  int *last_run; /* in which each node was infected */
  int *queue;
  int *step;       /* of each entry of the queue */
  int *last_draw;  /* the run in which each node drew its threshold */
  double *lacking; /* the weight that it still lacks */
} network;

/* Each model spreads from the first `count` of the queue, and gives their new
 * number. */
static int one_chance(network net, int run, int count) {
  const double chance = net.chances[0];
  for (int i = 0; i < count; i++) {
    const int node = net.queue[i];
    for (int arc = net.first[node]; arc < net.first[node + 1]; arc++) {
      if (net.last_run[net.head[arc]] != run && unif_rand() < chance) {
        net.last_run[net.queue[count++] = net.head[arc]] = run;
      }
    }
  }
  return count;
}

static int own_chances(network net, int run, int count) {
  for (int i = 0; i < count; i++) {
    const int node = net.queue[i];
    for (int arc = net.first[node]; arc < net.first[node + 1]; arc++) {
      if (net.last_run[net.head[arc]] != run &&
          unif_rand() < net.chances[arc]) {
        net.last_run[net.queue[count++] = net.head[arc]] = run;
      }
    }
  }
  return count;
}

/* A node draws its period, and then needs only one coin for each arc. */
static int geometric(network net, int run, int count) {
  const double recovery = 1 / net.gamma;
  for (int i = 0; i < count; i++) {
    const int node = net.queue[i];
    double shut = 1 - net.chances[0];
    while (unif_rand() > recovery) {
      shut *= 1 - net.chances[0];
    }
    for (int arc = net.first[node]; arc < net.first[node + 1]; arc++) {
      if (net.last_run[net.head[arc]] != run && unif_rand() > shut) {
        net.last_run[net.queue[count++] = net.head[arc]] = run;
      }
    }
  }
  return count;
}

static int from_outside(network net, int run, int step, int count) {
  for (int node = 0; node < net.nodes; node++) {
    if (net.last_run[node] != run && unif_rand() < net.background) {
      net.step[count] = step;
      net.last_run[net.queue[count++] = node] = run;
    }
  }
  return count;
}

static int stepwise(network net, int run, int count) {
  const double chance = net.chances[0];
  for (int step = 1, oldest = 0;
       step <= net.deadline && (oldest < count || net.background > 0); step++) {
    const int end = count;
    count = net.background > 0 ? from_outside(net, run, step, count) : count;
    for (int i = oldest; i < end; i++) {
      const int node = net.queue[i];
      for (int arc = net.first[node]; arc < net.first[node + 1]; arc++) {
        if (net.last_run[net.head[arc]] != run && unif_rand() < chance) {
          net.step[count] = step;
          net.last_run[net.queue[count++] = net.head[arc]] = run;
        }
      }
    }
    while (oldest < count && net.step[oldest] + net.gamma <= step) {
      oldest++;
    }
  }
  return count;
}

/* A node draws its threshold when the first weight reaches it. */
static int thresholds(network net, int run, int count) {
  for (int i = 0; i < count; i++) {
    const int node = net.queue[i];
    for (int arc = net.first[node]; arc < net.first[node + 1]; arc++) {
      const int head = net.head[arc];
      if (net.last_run[head] == run) {
        continue;
      }
      if (net.last_draw[head] != run) {
        net.last_draw[head] = run;
        net.lacking[head] = unif_rand();
      }
      net.lacking[head] -= net.chances[arc];
      if (net.lacking[head] <= 0) {
        net.last_run[net.queue[count++] = head] = run;
      }
    }
  }
  return count;
}

/* The mean worth of the targets and of the other nodes that are infected.
 * `model` counts from 1 in the list below, and `worth` is NULL for 1. `starts`
 * has the chance of accepting, and the background. */
SEXP plain_spread(SEXP model, SEXP offsets, SEXP heads, SEXP seeds,
                  SEXP is_target, SEXP worth, SEXP chances, SEXP gamma,
                  SEXP deadline, SEXP starts, SEXP runs) {
  int (*const models[])(network, int, int) = {one_chance, own_chances,
                                              geometric, stepwise, thresholds};
  int (*const spread)(network, int, int) = models[Rf_asInteger(model) - 1];
  const int size = Rf_length(offsets);
  const network net = {INTEGER(offsets),
                       INTEGER(heads),
                       REAL(chances),
                       Rf_asReal(gamma),
                       Rf_asReal(deadline),
                       REAL(starts)[1],
                       size - 1,
                       (int *)S_alloc(size, sizeof(int)),
                       (int *)S_alloc(size, sizeof(int)),
                       (int *)S_alloc(size, sizeof(int)),
                       (int *)S_alloc(size, sizeof(int)),
                       (double *)S_alloc(size, sizeof(double))};
  const int *seed = INTEGER(seeds);
  const int *target = LOGICAL(is_target);
  const double *amount = Rf_isNull(worth) ? NULL : REAL(worth);
  const double accept = REAL(starts)[0];
  const int seed_count = Rf_length(seeds);
  const int run_count = Rf_asInteger(runs);
  double targets = 0;
  double all = 0;
  GetRNGstate();
  for (int run = 1; run <= run_count; run++) {
    int count = 0;
    for (int i = 0; i < seed_count; i++) {
      if (accept == 1 || unif_rand() < accept) {
        net.step[count] = 0;
        net.last_run[net.queue[count++] = seed[i] - 1] = run;
      }
    }
    count = spread(net, run, count);
    for (int i = 0; i < count; i++) {
      const double added = amount != NULL ? amount[net.queue[i]] : 1;
      targets += added * target[net.queue[i]];
      all += added;
    }
  }
  PutRNGstate();
  SEXP result = Rf_allocVector(REALSXP, 2);
  REAL(result)[0] = targets / run_count;
  REAL(result)[1] = (all - targets) / run_count;
  return result;
}

/* The mean number infected along undirected contacts, which are in order of
 * their steps. A run ends once nobody is infectious. */
SEXP plain_replay(SEXP from, SEXP to, SEXP steps, SEXP chances, SEXP size,
                  SEXP seeds, SEXP gamma, SEXP runs) {
  const int *one = INTEGER(from);
  const int *other = INTEGER(to);
  const int *step = INTEGER(steps);
  const double *chance = REAL(chances);
  const int contacts = Rf_length(steps);
  const double period = Rf_asReal(gamma);
  int *last_run = (int *)S_alloc(Rf_asInteger(size) + 1, sizeof(int));
  int *since = (int *)S_alloc(Rf_asInteger(size) + 1, sizeof(int));
  const int run_count = Rf_asInteger(runs);
  double all = (double)run_count * Rf_length(seeds);
  GetRNGstate();
  for (int run = 1; run <= run_count; run++) {
    for (int i = 0; i < Rf_length(seeds); i++) {
      last_run[INTEGER(seeds)[i]] = run;
      since[INTEGER(seeds)[i]] = 0;
    }
    for (int i = 0, latest = 0; i < contacts && step[i] - latest <= period;
         i++) {
      const int forth = last_run[one[i]] == run;
      if (forth == (last_run[other[i]] == run)) {
        continue;
      }
      const int age = step[i] - since[forth ? one[i] : other[i]];
      if (age > 0 && age <= period && unif_rand() < chance[i]) {
        const int node = forth ? other[i] : one[i];
        last_run[node] = run;
        since[node] = latest = step[i];
        all++;
      }
    }
  }
  PutRNGstate();
  return Rf_ScalarReal(all / run_count);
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
