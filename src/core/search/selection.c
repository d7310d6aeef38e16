#include "selection.h"

#include <string.h>

static int32_t add_gains(ts_selection *own, int32_t edge, double sign) {
  const ts_cover *cover = own->cover;
  const ts_outcome weight = ts_outcome_of(&cover->hyperedges[edge].weight);
  const ts_nodes vertices = ts_vertices_of(cover, edge);
  const int32_t *slots = own->slots + cover->first_vertex[edge];
  for (int32_t i = 0; i < vertices.count; i++) {
    own->gains[slots[i]] = ts_plus(own->gains[slots[i]], sign, weight);
    own->changed[vertices.items[i] / TS_BLOCK] = true;
  }
  return vertices.count;
}

/* With one cell, the slots are the vertices. */
static void find_slots(ts_selection *own) {
  const ts_cover *cover = own->cover;
  const size_t entries = cover->first_vertex[cover->count];
  if (cover->cells == 1) {
    own->slots = cover->vertices;
    own->cells = TS_NEW(own->host, int32_t, cover->size);
    for (int32_t vertex = 0; vertex <= cover->size; vertex++) {
      own->first_slot[vertex] = vertex;
    }
    return;
  }
  int32_t *slots = ts_alloc_unset(own->host, entries, sizeof(int32_t));
  int32_t *after = TS_NEW(own->host, int32_t, cover->cells); /* latest slot */
  own->slots = slots;
  own->cells = ts_alloc_unset(own->host, entries, sizeof(int32_t));
  for (int32_t vertex = 0, count = 0; vertex < cover->size; vertex++) {
    const ts_nodes edges = ts_edges_of(cover, vertex);
    for (int32_t i = 0; i < edges.count; i++) {
      const int32_t edge = edges.items[i];
      const int32_t cell = cover->hyperedges[edge].cell;
      if (after[cell] <= own->first_slot[vertex]) {
        own->cells[count++] = cell;
        after[cell] = count;
      }
      slots[cover->first_vertex[edge] + (size_t)own->counts[edge]++] =
          after[cell] - 1;
    }
    own->first_slot[vertex + 1] = count;
    ts_tick(own->host, 1 + edges.count);
  }
  memset(own->counts, 0, (size_t)cover->count * sizeof(int32_t));
}

ts_selection ts_selection_new(ts_host *host, const ts_cover *cover) {
  const ts_pool *pool = &cover->roles->pool;
  ts_selection own = {.host = host,
                      .cover = cover,
                      .pool = pool,
                      .set = TS_NEW(host, int32_t, pool->most),
                      .places = TS_NEW(host, int32_t, cover->size),
                      .filled = TS_NEW(host, int32_t, pool->groups),
                      .totals = TS_NEW(host, ts_outcome, cover->cells),
                      .first_slot =
                          TS_NEW(host, int32_t, (size_t)cover->size + 1),
                      .changed = TS_NEW(host, bool, cover->size / TS_BLOCK + 1),
                      .counts = TS_NEW(host, int32_t, cover->count)};
  find_slots(&own);
  own.gains = TS_NEW(host, ts_outcome, own.first_slot[cover->size]);
  for (int32_t edge = 0; edge < cover->count; edge++) {
    ts_tick(host, add_gains(&own, edge, 1));
  }
  for (int32_t cell = 0; cell < cover->cells; cell++) {
    own.totals[cell] = ts_outcome_of(cover->base + cell);
  }
  return own;
}

static void add_to_totals(ts_selection *own, int32_t vertex, double sign) {
  for (int32_t i = own->first_slot[vertex]; i < own->first_slot[vertex + 1];
       i++) {
    ts_outcome *total = own->totals + own->cells[i];
    *total = ts_plus(*total, sign, own->gains[i]);
  }
}

/* `change` is 1 as the vertex joins, and -1 as it leaves. */
static void change_counts(ts_selection *own, int32_t vertex, int32_t change) {
  const ts_cover *cover = own->cover;
  const ts_nodes edges = ts_edges_of(cover, vertex);
  int64_t work = TS_PASS_WORK + TS_LIST_WORK * (int64_t)edges.count;
  for (int32_t k = 0; k < edges.count; k++) {
    const int32_t edge = edges.items[k];
    if (k + TS_AHEAD < edges.count) {
      __builtin_prefetch(cover->hyperedges + edges.items[k + TS_AHEAD]);
      __builtin_prefetch(cover->first_vertex + edges.items[k + TS_AHEAD]);
      __builtin_prefetch(
          ts_vertices_of(cover, edges.items[k + TS_AHEAD / 2]).items);
    }
    own->counts[edge] += change;
    if (own->counts[edge] == (change > 0)) {
      work += TS_PASS_WORK + TS_LIST_WORK * add_gains(own, edge, -change);
    }
  }
  own->filled[ts_quota_group(own, vertex)] += change;
  own->spent += change * ts_price_of(own, vertex);
  own->changed[vertex / TS_BLOCK] = true;
  own->dropped |= change < 0;
  ts_count_work(own, work);
}

static void recount(ts_selection *own) {
  if (own->recount != NULL) {
    own->recount(own);
  }
}

void ts_choose(ts_selection *selection, int32_t vertex) {
  add_to_totals(selection, vertex, 1);
  change_counts(selection, vertex, 1);
  selection->set[selection->size++] = vertex;
  selection->places[vertex] = selection->size;
  recount(selection);
}

void ts_drop(ts_selection *selection, int32_t vertex) {
  const int32_t last = selection->set[--selection->size];
  selection->set[selection->places[vertex] - 1] = last;
  selection->places[last] = selection->places[vertex];
  selection->places[vertex] = 0;
  change_counts(selection, vertex, -1);
  add_to_totals(selection, vertex, -1);
  recount(selection);
}

/* Seeds that stay are not touched. They are told by a place below 0. */
void ts_choose_set(ts_selection *selection, ts_nodes set) {
  int32_t *places = selection->places;
  for (int32_t i = 0; i < set.count; i++) {
    if (places[set.items[i]] == 0) {
      add_to_totals(selection, set.items[i], 1);
      change_counts(selection, set.items[i], 1);
    }
    places[set.items[i]] = -1;
  }
  for (int32_t i = 0; i < selection->size; i++) {
    const int32_t vertex = selection->set[i];
    if (places[vertex] > 0) {
      places[vertex] = 0;
      change_counts(selection, vertex, -1);
      add_to_totals(selection, vertex, -1);
    }
  }
  selection->spent = 0;
  for (selection->size = 0; selection->size < set.count; selection->size++) {
    const int32_t vertex = set.items[selection->size];
    selection->set[selection->size] = vertex;
    selection->spent += ts_price_of(selection, vertex);
    places[vertex] = selection->size + 1;
  }
  recount(selection);
}

ts_outcome ts_gain(const ts_selection *selection, int32_t vertex,
                   int32_t cells) {
  ts_outcome gain = {0, 0};
  for (int32_t i = selection->first_slot[vertex];
       i < selection->first_slot[vertex + 1]; i++) {
    gain = ts_plus(gain, selection->cells[i] < cells, selection->gains[i]);
  }
  return gain;
}
