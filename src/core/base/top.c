#include "top.h"

#include <stdbool.h>

static bool is_worse(const double *scores, int32_t a, int32_t b) {
  return scores[a] < scores[b] || (scores[a] == scores[b] && a > b);
}

/* Restores a heap that has the worst place at its root. */
static void sink(const double *scores, int32_t *heap, int32_t size,
                 int32_t at) {
  const int32_t place = heap[at];
  for (int32_t child = 2 * at + 1; child < size; child = 2 * at + 1) {
    child += child + 1 < size && is_worse(scores, heap[child + 1], heap[child]);
    if (!is_worse(scores, heap[child], place)) {
      break;
    }
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = place;
}

int32_t ts_top(const double *scores, int32_t count, int32_t wanted,
               int32_t *places) {
  const int32_t size = wanted < count ? wanted : count;
  for (int32_t i = size - 1; i >= 0; i--) {
    places[i] = i;
    sink(scores, places, size, i);
  }
  for (int32_t i = size; i < count && size > 0; i++) {
    if (scores[i] > scores[places[0]]) {
      places[0] = i;
      sink(scores, places, size, 0);
    }
  }
  return size;
}
