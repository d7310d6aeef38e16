/* Iterated local search. The ratio is neither monotone nor submodular, so a
 * greedy set is only a start. Single swaps lead from each start to a local
 * optimum, and the starts vary in three ways: the price put on other nodes, the
 * first seed, and a random kick to the best set so far. */
#include "search.h"

#include <string.h>

enum { MOST_TRIES = 120, PRICES = 4, MOST_KICKED = 4 };

ts_selection ts_selection_new(ts_host *host, ts_goal goal,
                              ts_cover *const covers[TS_COVERS], int32_t size) {
  const int32_t members = covers[TS_WANTED]->size;
  ts_selection selection = {
      .host = host, .goal = goal, .members = members, .size = size};
  for (int32_t i = 0; i < TS_COVERS; i++) {
    selection.covers[i] = covers[i];
  }
  selection.set = TS_NEW(host, int32_t, size);
  selection.in_set = TS_NEW(host, uint8_t, members);
  selection.promise = TS_NEW(host, double, members);
  for (int32_t member = 0; member < members; member++) {
    selection.promise[member] = -INFINITY;
  }
  return selection;
}

static void spend(ts_selection *selection, int64_t work) {
  selection->work += work;
  ts_tick(selection->host, work);
}

static void toggle(ts_selection *selection, int32_t member, bool chosen) {
  ts_cover **covers = selection->covers;
  for (int32_t i = 0; i < TS_COVERS && covers[i] != NULL; i++) {
    (chosen ? ts_cover_choose : ts_cover_let_go)(covers[i], member);
    spend(selection, covers[i]->work + 1);
    covers[i]->work = 0;
  }
  selection->in_set[member] = chosen;
}

static void add(ts_selection *selection, int32_t member) {
  toggle(selection, member, true);
  selection->set[selection->count++] = member;
}

static void shrink(ts_selection *selection, int32_t count) {
  while (selection->count > count) {
    toggle(selection, selection->set[--selection->count], false);
  }
}

static void move_to(ts_selection *selection, const int32_t *set) {
  shrink(selection, 0);
  for (int32_t i = 0; i < selection->size; i++) {
    add(selection, set[i]);
  }
}

/* The cover's mean with `member` added, or as it is for -1. */
static inline double mean_with(const ts_cover *cover, int32_t member) {
  if (cover == NULL) {
    return 0;
  }
  const int64_t gain = member < 0 ? 0 : cover->gains[member];
  return (double)(cover->covered + gain) * cover->per_world;
}

static inline ts_outcome outcome_with(const ts_selection *selection,
                                      int32_t member) {
  ts_cover *const *covers = selection->covers;
  return (ts_outcome){mean_with(covers[TS_WANTED], member),
                      mean_with(covers[TS_UNWANTED], member) +
                          mean_with(covers[TS_MORE_UNWANTED], member)};
}

ts_outcome ts_selection_outcome(const ts_selection *selection) {
  return outcome_with(selection, -1);
}

double ts_goal_value(ts_goal goal, ts_outcome outcome) {
  /* A seed infects itself, whatever a sample of a large outbreak says. */
  return goal.ratio
             ? outcome.wanted / (outcome.unwanted > 1 ? outcome.unwanted : 1)
             : outcome.wanted - goal.cost * outcome.unwanted;
}

/* `incumbent`, which may be -1, wins ties. `full` says that adding one member
 * makes a full set, judged by the true goal. */
static int32_t best_addition(ts_selection *selection, ts_goal goal,
                             int32_t incumbent, bool full) {
  int32_t best = incumbent;
  double most =
      best < 0 ? 0 : ts_goal_value(goal, outcome_with(selection, best));
  for (int32_t member = 0; member < selection->members; member++) {
    if (!selection->in_set[member]) {
      const double value = ts_goal_value(goal, outcome_with(selection, member));
      if (full && value > selection->promise[member]) {
        selection->promise[member] = value;
      }
      if (value > most || best < 0) {
        most = value;
        best = member;
      }
    }
  }
  spend(selection, 2 * (int64_t)selection->members);
  return best;
}

static void fill(ts_selection *selection, ts_goal goal) {
  while (selection->count < selection->size) {
    add(selection, best_addition(selection, goal, -1, false));
  }
}

/* Swaps until none helps, or for one round if the budget is spent. */
static void improve(ts_selection *selection, int64_t budget) {
  const int32_t size = selection->size;
  int32_t settled = 0;
  for (int64_t turn = 0;
       settled < size && (turn < size || selection->work < budget); turn++) {
    int32_t *member = selection->set + turn % size;
    const int32_t before = *member;
    toggle(selection, before, false);
    *member = best_addition(selection, selection->goal, before, true);
    toggle(selection, *member, true);
    settled = *member == before ? settled + 1 : 1;
  }
}

/* Begins again from the best single member that no start has yet led to. */
static void start_elsewhere(ts_selection *selection, uint8_t *tried) {
  shrink(selection, 0);
  uint8_t *in_set = selection->in_set;
  selection->in_set = tried;
  const int32_t first = best_addition(selection, selection->goal, -1, false);
  selection->in_set = in_set;
  if (first >= 0) {
    tried[first] = 1;
    add(selection, first);
  }
}

/* Drops a few members at random, and takes one in at random. */
static void kick(ts_selection *selection, ts_stream *stream) {
  int32_t drops = 2 + ts_below(ts_draw(stream), MOST_KICKED - 1);
  for (; drops > 0 && selection->count > 0; drops--) {
    int32_t *last = selection->set + selection->count - 1;
    int32_t *drawn =
        selection->set + ts_below(ts_draw(stream), selection->count);
    const int32_t member = *drawn;
    *drawn = *last;
    *last = member;
    shrink(selection, selection->count - 1);
  }
  const int32_t member = ts_below(ts_draw(stream), selection->members);
  if (!selection->in_set[member]) {
    add(selection, member);
  }
}

typedef struct {
  int32_t *set;
  double value;
  uint8_t *tried;
} record;

static void settle(ts_selection *selection, ts_goal greed, int64_t budget,
                   record *best) {
  fill(selection, greed);
  improve(selection, budget);
  const double value =
      ts_goal_value(selection->goal, ts_selection_outcome(selection));
  for (int32_t i = 0; i < selection->size; i++) {
    best->tried[selection->set[i]] = 1;
  }
  if (!(value <= best->value)) {
    best->value = value;
    memcpy(best->set, selection->set,
           (size_t)selection->size * sizeof(int32_t));
  }
}

void ts_select_best(ts_selection *selection, const int32_t *start,
                    int64_t budget, uint64_t key) {
  const ts_goal goal = selection->goal;
  record best = {TS_NEW(selection->host, int32_t, selection->size), NAN,
                 TS_NEW(selection->host, uint8_t, selection->members)};
  if (start != NULL) {
    move_to(selection, start);
  }
  settle(selection, goal, budget, &best);

  static const double factors[PRICES] = {1, 0, 0.5, 2};
  ts_stream stream = ts_stream_for(key, 0);
  for (int32_t attempt = selection->covers[TS_UNWANTED] != NULL ? 0 : PRICES;
       attempt < MOST_TRIES && (attempt == 0 || selection->work < budget);
       attempt++) {
    ts_goal greed = goal;
    if (attempt < PRICES) {
      shrink(selection, 0);
      greed = (ts_goal){false, factors[attempt] *
                                   (goal.ratio ? best.value : goal.cost)};
    } else if (attempt % 2 == 0) {
      start_elsewhere(selection, best.tried);
    } else {
      move_to(selection, best.set);
      kick(selection, &stream);
    }
    settle(selection, greed, budget, &best);
  }
  move_to(selection, best.set);
}

ts_outcome ts_swap_outcomes(ts_selection *selection, int32_t place,
                            ts_outcome *outcomes) {
  toggle(selection, selection->set[place], false);
  for (int32_t member = 0; outcomes != NULL && member < selection->members;
       member++) {
    outcomes[member] = outcome_with(selection, member);
  }
  const ts_outcome without = ts_selection_outcome(selection);
  toggle(selection, selection->set[place], true);
  return without;
}
