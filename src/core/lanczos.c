/* The Lanczos method without reorthogonalization (Paige 1972).
 *
 * It finds the largest eigenvalue, not the largest in size, so bipartite
 * graphs are no special case, and it needs about the square root of the steps
 * that power iteration does. The basis is not stored: a first pass builds the
 * tridiagonal matrix, and a second repeats the steps to add up the vector. */
#include "lanczos.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST_STEPS = 50000 };

typedef struct {
  int32_t low;
  int32_t high;
} edge;

typedef struct {
  ts_host *host;
  int32_t nodes;
  int32_t edges;
  const edge *list; /* one loop with no branch, however short the rows */
  const double *shift;
  double *current;
  double *previous;
} recurrence;

typedef struct {
  int32_t size;
  double *diagonal;
  double *beside; /* beside[i] joins rows i and i + 1 */
  double *pivots;
  double *vector;
} tridiagonal;

double ts_normalize(double *vector, int32_t count) {
  double square = 0;
  for (int32_t i = 0; i < count; i++) {
    square += vector[i] * vector[i];
  }
  const double length = sqrt(square);
  for (int32_t i = 0; i < count && length > 0; i++) {
    vector[i] /= length;
  }
  return length;
}

static void restart(recurrence *basis) {
  for (int32_t i = 0; i < basis->nodes; i++) {
    basis->current[i] = 1 / sqrt(basis->nodes);
    basis->previous[i] = 0;
  }
}

/* Moves to the next basis vector, and fills row `row` of the matrix. */
static void advance(recurrence *basis, tridiagonal *matrix, int32_t row) {
  double *restrict x = basis->current;
  double *restrict y = basis->previous;
  const double back = row > 0 ? matrix->beside[row - 1] : 0;
  for (int32_t i = 0; i < basis->nodes; i++) {
    y[i] = -back * y[i] - (basis->shift != NULL ? basis->shift[i] * x[i] : 0);
  }
  for (int32_t i = 0; i < basis->edges; i++) {
    const edge link = basis->list[i];
    y[link.low] += x[link.high];
    y[link.high] += x[link.low];
  }
  double along = 0;
  for (int32_t i = 0; i < basis->nodes; i++) {
    along += x[i] * y[i];
  }
  double square = 0;
  for (int32_t i = 0; i < basis->nodes; i++) {
    y[i] -= along * x[i];
    square += y[i] * y[i];
  }
  const double scale = square > 0 ? 1 / sqrt(square) : 0;
  for (int32_t i = 0; i < basis->nodes; i++) {
    y[i] *= scale;
  }
  matrix->diagonal[row] = along;
  matrix->beside[row] = sqrt(square);
  basis->current = y;
  basis->previous = x;
  ts_tick(basis->host, (int64_t)basis->nodes + basis->edges);
}

/* Factors value * I - T, and tells whether `value` is above its spectrum. */
static bool factor(tridiagonal *matrix, double value) {
  for (int32_t i = 0; i < matrix->size; i++) {
    const double back = i > 0 ? matrix->beside[i - 1] : 0;
    matrix->pivots[i] = value - matrix->diagonal[i] -
                        (i > 0 ? back * back / matrix->pivots[i - 1] : 0);
    if (matrix->pivots[i] <= 0) {
      return false;
    }
  }
  return true;
}

/* The largest eigenpair of T, by bisection and inverse iteration. Every term
 * in the solves is positive, so even the tiny last entry is accurate. */
static double solve_tridiagonal(tridiagonal *matrix, double bound) {
  double low = -bound;
  double high = bound;
  while (high - low > 2 * DBL_EPSILON * bound) {
    const double middle = (low + high) / 2;
    *(factor(matrix, middle) ? &high : &low) = middle;
  }
  factor(matrix, high + 2 * DBL_EPSILON * bound);
  double *x = matrix->vector;
  memset(x, 0, (size_t)matrix->size * sizeof(double));
  x[0] = 1;
  for (int32_t round = 0; round < 2; round++) {
    for (int32_t i = 1; i < matrix->size; i++) {
      x[i] += x[i - 1] * matrix->beside[i - 1] / matrix->pivots[i - 1];
    }
    for (int32_t i = matrix->size - 1; i >= 0; i--) {
      const double after = i + 1 < matrix->size ? x[i + 1] : 0;
      x[i] = (x[i] + matrix->beside[i] * after) / matrix->pivots[i];
    }
    ts_normalize(x, matrix->size);
  }
  return (low + high) / 2;
}

static recurrence new_recurrence(ts_host *host, const ts_graph *graph,
                                 const double *shift) {
  edge *list = TS_NEW(host, edge, ts_arcs(graph) / 2);
  int32_t edges = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    for (int32_t arc = graph->offsets[node];
         arc < graph->offsets[node + 1] && graph->heads[arc] < node; arc++) {
      list[edges++] = (edge){graph->heads[arc], node};
    }
  }
  double *current = TS_NEW(host, double, graph->nodes);
  double *previous = TS_NEW(host, double, graph->nodes);
  return (recurrence){host,  graph->nodes, edges,   list,
                      shift, current,      previous};
}

/* No eigenvalue is this large in size. */
static double spectral_bound(const ts_graph *graph, const double *shift) {
  double bound = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    bound = fmax(bound, ts_degree(graph, node) + (shift ? shift[node] : 0));
  }
  return bound + 1;
}

ts_eigenvalue ts_leading_eigenvector(ts_host *host, const ts_graph *graph,
                                     const double *shift, double tolerance,
                                     double *vector) {
  const uint64_t mark = ts_mark(host);
  const double bound = spectral_bound(graph, shift);
  const double allowed = tolerance * bound;
  recurrence basis = new_recurrence(host, graph, shift);
  tridiagonal matrix = {0};
  matrix.diagonal = TS_NEW(host, double, MOST_STEPS);
  matrix.beside = TS_NEW(host, double, MOST_STEPS);
  matrix.pivots = TS_NEW(host, double, MOST_STEPS);
  matrix.vector = TS_NEW(host, double, MOST_STEPS);

  ts_eigenvalue result = {0, false};
  restart(&basis);
  for (int32_t due = 1; !result.converged && matrix.size < MOST_STEPS;) {
    const int32_t row = matrix.size++;
    advance(&basis, &matrix, row);
    if (matrix.size == due || matrix.size == MOST_STEPS ||
        matrix.beside[row] <= allowed) {
      result.value = solve_tridiagonal(&matrix, bound);
      result.converged = matrix.beside[row] * matrix.vector[row] <= allowed;
      due = matrix.size + 1 + matrix.size / 32;
    }
  }

  memset(vector, 0, (size_t)graph->nodes * sizeof(double));
  restart(&basis);
  for (int32_t row = 0; row < matrix.size; row++) {
    for (int32_t i = 0; i < graph->nodes; i++) {
      vector[i] += matrix.vector[row] * basis.current[i];
    }
    advance(&basis, &matrix, row);
  }
  for (int32_t i = 0; i < graph->nodes; i++) {
    vector[i] = fmax(vector[i], 0);
  }
  ts_normalize(vector, graph->nodes);
  ts_release(host, mark);
  return result;
}
