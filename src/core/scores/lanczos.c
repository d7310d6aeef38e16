/* The Lanczos method without reorthogonalization (Paige 1972).
 *
 * It finds the largest eigenvalue, not the largest in size, so bipartite
 * graphs are no special case, and it needs about the square root of the steps
 * that power iteration does. A first pass builds the tridiagonal matrix, and a
 * second adds up the vector. Only as much of the basis is kept as fits in a few
 * megabytes; the second pass repeats the steps beyond that.
 *
 * Dot products are summed in stretches. The error of one long sum would keep
 * the residual above its tolerance from about 100,000 nodes up.
 *
 * Nodes are sorted by degree, so that the processor can foresee the length of
 * each row of the product. */
#include "lanczos.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
  MOST_STEPS = 50000,
  KEPT_ENTRIES = 1 << 21,
  LONG_ROW = 32,
  STRETCH = 1024, /* terms that are summed before they join a total */
  SLICE = 1 << 21 /* arcs between pauses */
};

typedef struct {
  ts_graph graph;          /* renumbered */
  const int32_t *original; /* each node's number before */
  const double *shift;
  double *vectors; /* the first `kept` of the basis, then three in rotation */
  int32_t kept;
  int32_t done; /* nodes of the product that is under way */
  double along; /* its dot product so far with the vector before it */
} krylov;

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

static double length_of(const tridiagonal *matrix, int32_t row) {
  return row > 0 ? matrix->beside[row - 1] : 1;
}

static double *basis_vector(const krylov *basis, int32_t row) {
  const int32_t slot = row < basis->kept ? row : basis->kept + row % 3;
  return basis->vectors + (size_t)slot * (size_t)basis->graph.nodes;
}

/* Subtracts along * x from y, and gives the squared length that is left. Four
 * sums do not wait for each other. */
static double subtract_some(double *restrict y, const double *restrict x,
                            double along, int32_t count) {
  double sums[4] = {0};
  int32_t i = 0;
  for (; i + 4 <= count; i += 4) {
#pragma GCC unroll 4
    for (int32_t k = 0; k < 4; k++) {
      y[i + k] -= along * x[i + k];
      sums[k] += y[i + k] * y[i + k];
    }
  }
  for (; i < count; i++) {
    y[i] -= along * x[i];
    sums[0] += y[i] * y[i];
  }
  return sums[0] + sums[1] + sums[2] + sums[3];
}

static double subtract(double *y, const double *x, double along,
                       int32_t count) {
  double square = 0;
  for (int32_t i = 0; i < count; i += STRETCH) {
    square += subtract_some(y + i, x + i, along,
                            count - i < STRETCH ? count - i : STRETCH);
  }
  return square;
}

/* Fills row `row` of the matrix, and makes the next vector of the basis. Vector
 * i is stored with the length beside[i - 1], which saves a pass. Gives false if
 * it has paused instead. */
static bool advance(krylov *basis, tridiagonal *matrix, int32_t row) {
  const ts_graph graph = basis->graph;
  const double *before = basis_vector(basis, row > 0 ? row - 1 : 0);
  const double *x = basis_vector(basis, row);
  double *restrict y = basis_vector(basis, row + 1);
  const double scale = 1 / length_of(matrix, row);
  const double back =
      row > 0 ? length_of(matrix, row) / length_of(matrix, row - 1) : 0;
  double along = basis->along;
  double stretch = 0;
  int32_t i = basis->done;
  for (int32_t arc = graph.offsets[i], first = arc;
       i < graph.nodes && arc - first < SLICE; i++) {
    double sum = -basis->shift[i] * x[i];
    for (const int32_t end = graph.offsets[i + 1]; arc < end; arc++) {
      sum += x[graph.heads[arc]];
    }
    y[i] = scale * sum - back * before[i];
    stretch += x[i] * y[i];
    if (i % STRETCH == 0) {
      along += stretch;
      stretch = 0;
    }
  }
  along += stretch;
  basis->done = i < graph.nodes ? i : 0;
  basis->along = i < graph.nodes ? along : 0;
  if (i < graph.nodes) {
    return false;
  }
  matrix->diagonal[row] = along * scale;
  matrix->beside[row] =
      sqrt(subtract(y, x, along * scale * scale, graph.nodes));
  return true;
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

static int32_t row_class(const ts_graph *graph, int32_t node) {
  const int32_t degree = ts_degree(graph, node);
  return degree < LONG_ROW ? degree : LONG_ROW;
}

static krylov new_basis(ts_host *host, const ts_graph *graph,
                        const double *shift) {
  const int32_t nodes = graph->nodes;
  int32_t starts[LONG_ROW + 2] = {0};
  for (int32_t node = 0; node < nodes; node++) {
    starts[row_class(graph, node) + 1]++;
  }
  for (int32_t i = 0; i <= LONG_ROW; i++) {
    starts[i + 1] += starts[i];
  }
  int32_t *original = TS_NEW(host, int32_t, nodes);
  double *sorted_shift = TS_NEW(host, double, nodes);
  for (int32_t node = 0; node < nodes; node++) {
    const int32_t place = starts[row_class(graph, node)]++;
    original[place] = node;
    sorted_shift[place] = shift != NULL ? shift[node] : 0;
    ts_tick(host, 1);
  }
  krylov basis = {ts_induce(host, graph, (ts_nodes){nodes, original}),
                  original,
                  sorted_shift,
                  NULL,
                  2 + KEPT_ENTRIES / (nodes + 1000),
                  0,
                  0};
  basis.vectors =
      ts_alloc_unset(host, (size_t)basis.kept + 3, (size_t)nodes * 8);
  for (int32_t i = 0; i < nodes; i++) {
    basis.vectors[i] = 1 / sqrt(nodes);
    ts_tick(host, 1);
  }
  return basis;
}

/* No eigenvalue is this large in size. */
static double spectral_bound(const ts_graph *graph, const double *shift) {
  double bound = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    bound = fmax(bound, ts_degree(graph, node) + (shift ? shift[node] : 0));
  }
  return bound + 1;
}

/* A problem part way through, so that it can be put down and taken up. */
typedef struct {
  ts_eigenproblem *problem;
  krylov basis;
  tridiagonal matrix;
  double bound;
  int32_t due;   /* the size at which to look at the residual next */
  bool built;    /* whether the first pass is over */
  int32_t added; /* rows of the second pass */
  double *sum;
} solver;

static solver new_solver(ts_host *host, ts_eigenproblem *problem) {
  double *columns =
      ts_alloc_unset(host, (size_t)4 * MOST_STEPS, sizeof(double));
  const size_t rows = MOST_STEPS;
  solver state = {.problem = problem, .due = 1};
  state.basis = new_basis(host, &problem->graph, problem->shift);
  state.matrix = (tridiagonal){0, columns, columns + rows, columns + 2 * rows,
                               columns + 3 * rows};
  state.bound = spectral_bound(&problem->graph, problem->shift);
  state.sum =
      ts_alloc_touched(host, (size_t)problem->graph.nodes, sizeof(double));
  return state;
}

static void build_row(solver *state) {
  tridiagonal *matrix = &state->matrix;
  ts_eigenvalue *result = &state->problem->result;
  /* Past a million nodes the totals are long sums too. */
  const double allowed = state->problem->tolerance * state->bound *
                         fmax(1, sqrt(state->basis.graph.nodes / 1e6));
  const int32_t row = matrix->size;
  if (!advance(&state->basis, matrix, row)) {
    return;
  }
  matrix->size++;
  if (matrix->size == state->due || matrix->size == MOST_STEPS ||
      matrix->beside[row] <= allowed) {
    result->value = solve_tridiagonal(matrix, state->bound);
    result->converged = matrix->beside[row] * matrix->vector[row] <= allowed;
    state->built = result->converged || matrix->size == MOST_STEPS;
    state->due = matrix->size + 1 + matrix->size / 24;
  }
}

static void add_row(solver *state) {
  const int32_t row = state->added;
  if (row >= state->basis.kept &&
      !advance(&state->basis, &state->matrix, row - 1)) {
    return;
  }
  state->added++;
  subtract(state->sum, basis_vector(&state->basis, row),
           -state->matrix.vector[row] / length_of(&state->matrix, row),
           state->basis.graph.nodes);
}

static bool is_solved(const solver *state) {
  return state->built && state->added == state->matrix.size;
}

static bool solve_slice(void *data, int32_t thread, int64_t unit) {
  (void)thread;
  solver *state = (solver *)data + unit;
  (state->built ? add_row : build_row)(state);
  return is_solved(state);
}

void ts_leading_eigenvectors(ts_host *host, ts_eigenproblem *problems,
                             int32_t count) {
  const uint64_t mark = ts_mark(host);
  solver *solvers = TS_NEW(host, solver, count);
  for (int32_t k = 0; k < count; k++) {
    solvers[k] = new_solver(host, problems + k);
  }
  ts_parallel_slices(host, ts_thread_count(host, count), count, 1, solve_slice,
                     solvers);
  for (int32_t k = 0; k < count; k++) {
    const solver *state = solvers + k;
    for (int32_t i = 0; i < problems[k].graph.nodes; i++) {
      problems[k].vector[state->basis.original[i]] =
          state->sum[i] > 0 ? state->sum[i] : 0;
      ts_tick(host, 1);
    }
    ts_normalize(problems[k].vector, problems[k].graph.nodes);
  }
  ts_release(host, mark);
}
