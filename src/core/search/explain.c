#include "explain.h"

void ts_explain(ts_selection *selection, bool reserves, ts_explained *rows) {
  const ts_outcome *gains = selection->scenarios->gains;
  const int32_t *nodes = selection->members.items;
  const int32_t last = selection->size - 1;
  bool *named = TS_NEW(selection->host, bool, selection->members.count);
  for (int32_t place = 0; place <= last; place++) {
    named[selection->set[place]] = true;
  }
  for (int32_t place = 0; place <= last; place++) {
    const int32_t seed = ts_drop(selection, place);
    const int32_t reserve =
        reserves ? ts_best_addition(selection, named, -1) : -1;
    rows[place] = (ts_explained){nodes[seed], gains[seed], -1, {0, 0, 0}};
    if (reserve >= 0) {
      named[reserve] = true;
      rows[place].reserve = nodes[reserve];
      rows[place].reserve_gain = gains[reserve];
    }
    ts_choose(selection, seed);
    selection->set[last] = selection->set[place];
    selection->set[place] = seed;
  }
  ts_free(selection->host, named);
}

void ts_targets_by_size(const ts_cover *cover, double *totals) {
  for (int32_t member = 0; member < cover->size; member++) {
    totals[0] += cover->own[member].sums[TS_TARGETS];
  }
  for (int32_t item = 0; item < cover->count; item++) {
    totals[ts_members_of(cover, item).count - 1] +=
        cover->weights[item].sums[TS_TARGETS];
  }
}
