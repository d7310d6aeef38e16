#include "traverse.h"

/* As ts_search(), stopping once `most` nodes are found. */
static int32_t search_up_to(ts_host *host, const ts_graph *graph,
                            ts_nodes sources, int32_t depth, int32_t most,
                            int32_t *level, int32_t *order) {
  int32_t found = 0;
  for (; found < sources.count; found++) {
    order[found] = sources.items[found];
    level[order[found]] = 1;
  }
  for (int32_t next = 0; next < found && level[order[next]] <= depth; next++) {
    const int32_t node = order[next];
    for (int32_t arc = graph->offsets[node];
         arc < graph->offsets[node + 1] && found < most; arc++) {
      const int32_t head = graph->heads[arc];
      if (level[head] == 0) {
        level[head] = level[node] + 1;
        order[found++] = head;
      }
    }
    ts_tick(host, 1 + ts_degree(graph, node));
  }
  return found;
}

int32_t ts_search(ts_host *host, const ts_graph *graph, ts_nodes sources,
                  int32_t depth, int32_t *level, int32_t *order) {
  return search_up_to(host, graph, sources, depth, graph->nodes, level, order);
}

void ts_components(ts_host *host, const ts_graph *graph, int32_t *component) {
  int32_t *level = TS_NEW(host, int32_t, graph->nodes);
  int32_t *order = TS_NEW(host, int32_t, graph->nodes);
  int32_t count = 0;
  for (int32_t node = 0; node < graph->nodes; node++) {
    if (level[node] == 0) {
      const int32_t size =
          ts_search(host, graph, (ts_nodes){1, &node}, INT32_MAX, level, order);
      count++;
      for (int32_t i = 0; i < size; i++) {
        component[order[i]] = count;
      }
    }
  }
}

/* Peels the k-shells in turn. A node stays in `left` for one round more than
 * its coreness, which is at most its degree, so the scans cost O(N + M). */
void ts_coreness(ts_host *host, const ts_graph *graph, int32_t *coreness) {
  int32_t *left = TS_NEW(host, int32_t, graph->nodes);
  int32_t *shell = TS_NEW(host, int32_t, graph->nodes);
  int32_t count = graph->nodes;
  for (int32_t node = 0; node < count; node++) {
    left[node] = node;
    coreness[node] = ts_degree(graph, node);
  }
  for (int32_t k = 0; count > 0; k++) {
    int32_t kept = 0;
    int32_t size = 0;
    for (int32_t i = 0; i < count; i++) {
      if (coreness[left[i]] == k) {
        shell[size++] = left[i];
      } else if (coreness[left[i]] > k) {
        left[kept++] = left[i];
      }
    }
    count = kept;
    while (size > 0) {
      const int32_t node = shell[--size];
      for (int32_t arc = graph->offsets[node]; arc < graph->offsets[node + 1];
           arc++) {
        const int32_t head = graph->heads[arc];
        if (coreness[head] > k && --coreness[head] == k) {
          shell[size++] = head;
        }
      }
      ts_tick(host, 1 + ts_degree(graph, node));
    }
  }
}

int32_t ts_grow_clusters(ts_host *host, const ts_graph *graph, ts_nodes starts,
                         int32_t size, int32_t wanted, int32_t *members) {
  /* A search that falls short has used up a piece that is too small, so its
   * nodes stay marked. */
  int32_t *level = TS_NEW(host, int32_t, graph->nodes);
  int32_t grown = 0;
  for (int32_t i = 0; i < starts.count && grown < wanted; i++) {
    if (level[starts.items[i]] == 0) {
      const ts_nodes start = {1, starts.items + i};
      grown += search_up_to(host, graph, start, INT32_MAX, size, level,
                            members + (ptrdiff_t)grown * size) == size;
    }
  }
  return grown;
}
