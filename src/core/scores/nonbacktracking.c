/* The leading eigenpair of W, from a symmetric problem on the nodes.
 *
 * Trees hanging from a graph add only zeros to the spectrum, so they are
 * peeled off. If nothing is left the eigenvalue is 0, and if only rings are
 * left it is 1. Otherwise, by the Ihara-Bass formula, it is the largest r at
 * which the Bethe Hessian
 *
 *   H(r) = (r^2 - 1) I - r A + D
 *
 * is singular. H is positive definite beyond that point, so for any x the
 * larger root of x'H(r)x is a lower bound. Taking x as the lowest eigenvector
 * of H at the last bound makes the bounds converge quadratically. Since H is
 * symmetric, other eigenvalues of W of the same size do no harm.
 *
 * The null vector x holds the sum of W's eigenvector over the arcs that leave
 * each node, and the arc k -> l has (r x[l] - x[k]) / (r^2 - 1). */
#include "nonbacktracking.h"

#include <math.h>
#include <string.h>

enum { MOST_ROUNDS = 60 };
static const double ROUGH = 1e-4;
static const double FINE = 1e-13;

/* Removes leaves until none is left. Writes the order of removal, and for each
 * node in it the arc to what remained, or -1. Leaves `degree` at 0 there. */
static int32_t peel(ts_host *host, const ts_graph *graph, int32_t *degree,
                    int32_t *order, int32_t *inward) {
  int32_t count = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    degree[node] = ts_degree(graph, node);
    if (degree[node] == 1) {
      order[count++] = node;
    }
    ts_tick(host, 1);
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t node = order[i];
    degree[node] = 0;
    inward[i] = -1;
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      const int32_t head = graph->heads[arc];
      if (degree[head] > 0) {
        inward[i] = arc;
        if (--degree[head] == 1) {
          order[count++] = head;
        }
      }
    }
    ts_tick(host, 1 + ts_degree(graph, node));
  }
  return count;
}

/* The larger root of x'H(r)x for a unit vector, or 1. It is solved for r - 1,
 * which keeps its digits when r is close to 1. */
static double larger_root(ts_host *host, const ts_graph *core,
                          const double *x) {
  double excess = 0; /* x'Ax - 2 */
  double rough = 0;  /* x'(D - A)x */
  for (int32_t node = 0; node < core->nodes; node++) {
    excess += (ts_degree(core, node) - 2) * x[node] * x[node];
    for (int32_t arc = core->offsets[node]; arc < core->offsets[node + 1];
         arc++) {
      const double step = x[node] - x[core->heads[arc]];
      rough += step * step / 2;
    }
    ts_tick(host, 1 + ts_degree(core, node));
  }
  excess -= rough;
  const double square = excess * excess - 4 * rough;
  return square < 0 ? 1 : 1 + (excess + sqrt(square)) / 2;
}

/* Every round starts afresh: where the eigenvector is localized, the one from
 * the last round may lie in another part of the graph. */
static ts_eigenvalue solve_core(ts_host *host, const ts_graph *core,
                                double *x) {
  double *shift = TS_NEW(host, double, core->nodes);
  double r = (double)ts_arcs(core) / core->nodes - 1;
  double tolerance = ROUGH;
  for (int32_t round = 0; round < MOST_ROUNDS; round++) {
    for (int32_t node = 0; node < core->nodes; node++) {
      shift[node] = ts_degree(core, node) / r;
      ts_tick(host, 1);
    }
    ts_eigenproblem problem = {*core, shift, tolerance, x, {0, false}};
    ts_leading_eigenvectors(host, &problem, 1);
    const bool solved = problem.result.converged;
    const double gain = fmax(larger_root(host, core, x) - r, 0);
    r += gain;
    if (!solved || (tolerance == FINE && gain <= 1e-11 * r)) {
      return (ts_eigenvalue){r, solved};
    }
    tolerance = fmax(FINE, fmin(tolerance, 1e-3 * ts_power(gain / r, 2)));
  }
  return (ts_eigenvalue){r, false};
}

/* Fills the arcs within the 2-core, and their sum at each of its nodes. */
static ts_eigenvalue fill_core(ts_host *host, const ts_graph *graph,
                               ts_nodes members, const int32_t *degree,
                               double *sums, double *vector) {
  const ts_graph core = ts_induce(host, graph, members);
  const bool rings = ts_arcs(&core) == 2 * core.nodes;
  double *x = TS_NEW(host, double, core.nodes);
  const ts_eigenvalue result =
      rings ? (ts_eigenvalue){1, true} : solve_core(host, &core, x);
  const double r = result.value;
  for (int32_t i = 0; i < members.count; i++) {
    sums[members.items[i]] = rings ? 2 : x[i] * (r * r - 1);
  }
  for (int32_t i = 0; i < members.count; i++) {
    const int32_t node = members.items[i];
    for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
         arc++) {
      const int32_t head = graph->heads[arc];
      if (degree[head] > 0) {
        vector[arc] =
            rings ? 1 : fmax(r * sums[head] - sums[node], 0) / (r * r - 1);
      }
    }
    ts_tick(host, 1 + ts_degree(graph, node));
  }
  return result;
}

ts_eigenvalue ts_nb_eigenvector(ts_host *host, const ts_graph *graph,
                                double *vector) {
  int32_t *degree = TS_NEW(host, int32_t, graph->nodes);
  int32_t *order = TS_NEW(host, int32_t, graph->nodes);
  int32_t *inward = TS_NEW(host, int32_t, graph->nodes);
  const int32_t peeled = peel(host, graph, degree, order, inward);
  int32_t *core = order + peeled;
  int32_t size = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    if (degree[node] > 0) {
      core[size++] = node;
    }
  }

  ts_eigenvalue result = {0, true};
  for (int32_t arc = 0; arc < ts_arcs(graph); arc++) {
    vector[arc] = 0;
    ts_tick(host, 1);
  }
  if (size == 0) {
    /* No walk leads to an arc out of a leaf, so W sends these to 0. */
    for (int32_t node = 0; node < graph->nodes; node++) {
      if (ts_degree(graph, node) == 1) {
        vector[graph->offsets[node]] = 1;
      }
    }
  } else {
    double *sums = TS_NEW(host, double, graph->nodes);
    result =
        fill_core(host, graph, (ts_nodes){size, core}, degree, sums, vector);
    /* On a hanging tree, only the arcs toward the core lead anywhere. */
    for (int32_t i = peeled - 1; i >= 0; i--) {
      if (inward[i] >= 0) {
        vector[inward[i]] = sums[graph->heads[inward[i]]] / result.value;
        sums[order[i]] = vector[inward[i]];
      }
    }
  }
  ts_normalize(vector, ts_arcs(graph));
  return result;
}

double ts_nb_power(ts_host *host, const ts_graph *graph, int32_t steps,
                   double *vector) {
  const int32_t arcs = ts_arcs(graph);
  const int32_t *reverse = ts_reverse_arcs(host, graph, graph);
  double *next = TS_NEW(host, double, arcs);
  for (int32_t arc = 0; arc < arcs; arc++) {
    vector[arc] = 1 / sqrt(arcs);
    ts_tick(host, 1);
  }
  double growth = 0;
  for (int32_t step = 0; step < steps; step++) {
    /* Sums from both ends leave one arc out with no subtraction. */
    for (int32_t node = 0; node < graph->nodes; node++) {
      const int32_t begin = graph->offsets[node];
      const int32_t end = graph->offsets[node + 1];
      double sum = 0;
      for (int32_t arc = begin; arc < end; arc++) {
        next[reverse[arc]] = sum;
        sum += vector[arc];
      }
      sum = 0;
      for (int32_t arc = end - 1; arc >= begin; arc--) {
        next[reverse[arc]] += sum;
        sum += vector[arc];
      }
      ts_tick(host, 1 + end - begin);
    }
    memcpy(vector, next, (size_t)arcs * sizeof(double));
    growth = ts_normalize(vector, arcs);
  }
  return growth;
}
