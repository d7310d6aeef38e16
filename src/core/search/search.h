/* The search for the best set of members of a pool, on fixed samples. */
#ifndef TS_SEARCH_H
#define TS_SEARCH_H

#include "cover.h"

/* The value of a set with means f and g is f / g, or else f - cost * g. */
typedef struct {
  bool ratio;
  double cost;
} ts_goal;

/* What counts f, and what add up to g. Those not needed are NULL. */
enum { TS_WANTED, TS_UNWANTED, TS_MORE_UNWANTED, TS_COVERS };

typedef struct {
  ts_host *host;
  ts_goal goal;
  ts_cover *covers[TS_COVERS];
  int32_t members; /* in the pool */
  int32_t size;    /* of a full set */
  int32_t count;   /* chosen now */
  int32_t *set;
  uint8_t *in_set;
  double *promise; /* for each member, the best full set seen with it */
  int64_t work;
} ts_selection;

/* The mean numbers that a set infects. */
typedef struct {
  double wanted;
  double unwanted;
} ts_outcome;

ts_selection ts_selection_new(ts_host *host, ts_goal goal,
                              ts_cover *const covers[TS_COVERS], int32_t size);

/* Searches until `budget` steps of work are spent or little is left to try,
 * and leaves the best set chosen. `start` is a full set to try too, or NULL. */
void ts_select_best(ts_selection *selection, const int32_t *start,
                    int64_t budget, uint64_t key);

ts_outcome ts_selection_outcome(const ts_selection *selection);
double ts_goal_value(ts_goal goal, ts_outcome outcome);

/* Writes, for every member, the outcome of putting it in the set's place
 * `place`, and gives the outcome with that place empty. */
ts_outcome ts_swap_outcomes(ts_selection *selection, int32_t place,
                            ts_outcome *outcomes);

#endif
