#include "explain.h"

/* Dinkelbach's method: the goal's tangent is taken again at each better set. */
static void find_reserve(ts_ranking *ranking, ts_explained *row) {
  ts_merit best = {0, 0};
  for (bool better = true; better;) {
    const int32_t next = ts_best_addition(ranking, row->reserve);
    if (next == row->reserve) {
      return;
    }
    ts_choose(ranking->selection, next);
    const ts_merit merit = ts_merit_of(ranking);
    better = row->reserve < 0 || ts_is_better(merit, best, 0);
    if (better) {
      best = merit;
      *row = (ts_explained){row->score_without, row->gain, next, merit.value};
      ts_linearize(ranking);
    }
    ts_drop(ranking->selection, next);
  }
}

void ts_explain(ts_selection *selection, const ts_goal *goal, ts_nodes seeds,
                int32_t cells, bool reserves, ts_explained *rows) {
  bool *named = TS_NEW(selection->host, bool, selection->cover->size);
  for (int32_t i = 0; i < seeds.count; i++) {
    named[seeds.items[i]] = true;
  }
  ts_ranking ranking = ts_ranking_new(selection, goal);
  ranking.barred = named;
  for (int32_t i = 0; i < seeds.count; i++) {
    ts_drop(selection, seeds.items[i]);
    rows[i] = (ts_explained){ts_merit_of(&ranking).value,
                             ts_gain(selection, seeds.items[i], cells), -1, 0};
    if (reserves) {
      find_reserve(&ranking, rows + i);
    }
    if (rows[i].reserve >= 0) {
      named[rows[i].reserve] = true;
    }
    ts_choose(selection, seeds.items[i]);
  }
}
