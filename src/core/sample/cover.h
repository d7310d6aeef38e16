/* A sample as a coverage problem. A set of vertices gets the base, and the
 * weight of each hyperedge that holds any of them. */
#ifndef TS_COVER_H
#define TS_COVER_H

#include "hyperedges.h"
#include "roles.h"

typedef struct {
  const ts_roles *roles;
  int32_t cells;
  ts_weight *base;          /* of each cell */
  int32_t size;             /* vertices, in the order of their pool's groups */
  const int32_t *nodes;     /* of each vertex */
  const int32_t *vertex_of; /* each of those nodes */
  int32_t count;            /* hyperedges */
  const ts_hyperedge *hyperedges;
  size_t *first_vertex; /* of each hyperedge, in `vertices` */
  int32_t *vertices;    /* ascending within a hyperedge */
  size_t *first_edge;   /* of each vertex, in `edges` */
  int32_t *edges;
} ts_cover;

static inline ts_nodes ts_vertices_of(const ts_cover *cover, int32_t edge) {
  const size_t first = cover->first_vertex[edge];
  return (ts_nodes){(int32_t)(cover->first_vertex[edge + 1] - first),
                    cover->vertices + first};
}

static inline ts_nodes ts_edges_of(const ts_cover *cover, int32_t vertex) {
  const size_t first = cover->first_edge[vertex];
  return (ts_nodes){(int32_t)(cover->first_edge[vertex + 1] - first),
                    cover->edges + first};
}

/* The vertices are the candidates that are in a hyperedge or are `kept`. Any
 * other can add only its own harm, so a quota of the least harmful in each
 * group stand for them all. `vertex_of` is zeroed, for each node. */
ts_nodes ts_list_vertices(ts_host *host, const ts_roles *roles,
                          const ts_hyperedges *edges, ts_nodes kept,
                          int32_t *vertex_of);

/* Uses up `edges`, which list nodes. O(their entries). */
ts_cover ts_cover_new(ts_host *host, const ts_roles *roles, int32_t cells,
                      ts_hyperedges *edges, ts_nodes nodes,
                      const int32_t *vertex_of);

/* What a set of vertices gets, in each cell. */
ts_weight *ts_covered(ts_host *host, const ts_cover *cover, ts_nodes set);

#endif
