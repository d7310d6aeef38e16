/* POSIX threads, and what else the parallel loop needs of the system.
 *
 * A thread starts when a loop first needs it, and sleeps between loops until
 * its team is dismissed: to start and end one costs as much as a small call. */
#ifndef TS_TEAM_H
#define TS_TEAM_H

#include "maths.h"

typedef struct ts_worker ts_worker;

/* Starts as zeros. Hosts that are used from one thread may share it. Its
 * threads do not survive a fork, so a child must leave it alone. */
typedef struct {
  ts_worker *workers;
} ts_team;

/* Calls `job` once for each thread from 0 to `threads` - 1, side by side, and
 * waits for all. The caller takes 0, and then any that has not begun: it never
 * waits for a thread that is asleep, or that the system refused to start. */
typedef void (*ts_team_job)(void *data, int32_t thread);
void ts_team_run(ts_team *team, int32_t threads, ts_team_job job, void *data);

/* Ends the threads, as must be done before their code is unloaded. */
void ts_team_dismiss(ts_team *team);

/* How many processors this process may use. */
int32_t ts_processors(void);

/* A clock that never goes back. */
double ts_seconds(void);

#endif
