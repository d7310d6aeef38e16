#include "averted.h"

#include "sample/reruns.h"

#include <string.h>

typedef struct {
  int32_t outbreak;
  int32_t place; /* of a case in it */
} appearance;

typedef struct {
  ts_reruns reruns;
  /* The results that the selection has counted. Those of `reruns` are then the
   * last but one, so a step back needs no run. */
  float *loads;
  double *averted;
  double total;
  size_t *first; /* of each vertex's appearances */
  appearance *appearances;
  int32_t *set; /* as it was counted */
  int32_t size;
  int32_t *stale; /* outbreaks */
  int32_t stale_count;
  bool *is_stale;
  int32_t last; /* the one vertex that changed last, or -1 */
} counter;

static void exchange(counter *own, ts_selection *selection) {
  const ts_outbreaks *sample = own->reruns.sample;
  const double unit = 1.0 / sample->worlds;
  for (int32_t i = 0; i < own->stale_count; i++) {
    const int32_t number = own->stale[i];
    const ts_outbreak *outbreak = sample->list + number;
    float *counted = own->loads + outbreak->first;
    float *fresh = own->reruns.loads + outbreak->first;
    for (int32_t k = 1; k < outbreak->size; k++) {
      const double was = counted[k];
      const double now = fresh[k];
      const double change = (now > 0 ? now : 0) - (was > 0 ? was : 0);
      counted[k] = (float)now;
      fresh[k] = (float)was;
      if (change != 0) {
        selection->gains[outbreak->cases[k].vertex].targets += unit * change;
        selection->changed[outbreak->cases[k].vertex / TS_BLOCK] = true;
      }
    }
    const double was = own->averted[number];
    own->averted[number] = own->reruns.averted[number];
    own->reruns.averted[number] = was;
    own->total += unit * (own->averted[number] - was);
    own->is_stale[number] = false;
    ts_count_work(selection, TS_DRAW_WORK + 2 * TS_LIST_WORK * outbreak->size);
  }
  selection->totals->targets = own->total;
}

static void find_stale(counter *own, ts_selection *selection, int32_t vertex) {
  const ts_outbreak *list = own->reruns.sample->list;
  for (size_t i = own->first[vertex]; i < own->first[vertex + 1]; i++) {
    const appearance at = own->appearances[i];
    if (!own->is_stale[at.outbreak] &&
        own->loads[list[at.outbreak].first + (size_t)at.place] >= 0) {
      own->is_stale[at.outbreak] = true;
      own->stale[own->stale_count++] = at.outbreak;
    }
    ts_count_work(selection, TS_PASS_WORK);
  }
}

static void recount(ts_selection *selection) {
  counter *own = selection->counter;
  double *shares = own->reruns.shares;
  int32_t changes = 0; /* listed in `set` */
  for (int32_t i = 0; i < own->size; i++) {
    own->set[changes] = own->set[i];
    changes += selection->places[own->set[i]] == 0;
  }
  for (int32_t i = 0; i < selection->size; i++) {
    own->set[changes] = selection->set[i];
    changes += shares[selection->set[i]] == 0;
  }
  const bool back = changes == 1 && own->set[0] == own->last;
  own->last = changes == 1 ? own->set[0] : -1;
  own->stale_count = back ? own->stale_count : 0;
  for (int32_t i = 0; i < changes; i++) {
    shares[own->set[i]] = 1 - shares[own->set[i]];
    if (!back) {
      find_stale(own, selection, own->set[i]);
    }
  }
  own->reruns.work = 0;
  ts_rerun(&own->reruns, (ts_nodes){back ? 0 : own->stale_count, own->stale});
  ts_count_work(selection, own->reruns.work + TS_LIST_WORK * selection->size);
  exchange(own, selection);
  own->size = selection->size;
  memcpy(own->set, selection->set, (size_t)own->size * sizeof(int32_t));
}

static void list_appearances(ts_host *host, counter *own) {
  const ts_outbreaks *sample = own->reruns.sample;
  for (int32_t i = 0; i < sample->count; i++) {
    for (int32_t k = 1; k < sample->list[i].size; k++) {
      const int32_t vertex = sample->list[i].cases[k].vertex;
      own->first[vertex + 2] += vertex >= 0;
    }
    ts_tick(host, sample->list[i].size);
  }
  for (int32_t vertex = 0; vertex < sample->cover.size; vertex++) {
    own->first[vertex + 2] += own->first[vertex + 1];
  }
  for (int32_t i = 0; i < sample->count; i++) {
    for (int32_t k = 1; k < sample->list[i].size; k++) {
      const int32_t vertex = sample->list[i].cases[k].vertex;
      if (vertex >= 0) {
        own->appearances[own->first[vertex + 1]++] = (appearance){i, k};
      }
    }
    ts_tick(host, sample->list[i].size);
  }
}

ts_selection *ts_averted_new(ts_host *host, const ts_outbreaks *sample) {
  ts_selection *selection = TS_NEW(host, ts_selection, 1);
  counter *own = TS_NEW(host, counter, 1);
  *selection = ts_selection_new(host, &sample->cover);
  selection->recount = recount;
  selection->counter = own;
  *own = (counter){
      .reruns = ts_reruns_new(host, sample, false),
      .loads = TS_NEW(host, float, sample->cases),
      .averted = TS_NEW(host, double, sample->count),
      .first = TS_NEW(host, size_t, (size_t)sample->cover.size + 2),
      .appearances = ts_alloc_unset(host, sample->cases, sizeof(appearance)),
      .set = TS_NEW(host, int32_t, 2 * (size_t)selection->pool->most),
      .stale = TS_NEW(host, int32_t, sample->count),
      .is_stale = TS_NEW(host, bool, sample->count),
      .last = -1};
  list_appearances(host, own);
  for (; own->stale_count < sample->count; own->stale_count++) {
    own->stale[own->stale_count] = own->stale_count;
  }
  ts_rerun(&own->reruns, (ts_nodes){own->stale_count, own->stale});
  exchange(own, selection);
  return selection;
}

const ts_outbreaks *ts_outbreaks_of(const ts_selection *selection) {
  return ((const counter *)selection->counter)->reruns.sample;
}
