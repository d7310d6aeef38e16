/* The one parallel loop. Batches are bounded by time, not by count, so units
 * of any cost leave the host free to poll. Results cannot depend on the
 * batches as long as each unit draws on its own random stream. */
#include "host.h"

static const double BATCH_SECONDS = 0.05;

void ts_check_in(ts_host *host) {
  const double now = ts_seconds();
  host->work = 0;
  if (host->polled == 0 || now - host->polled > BATCH_SECONDS / 2) {
    host->polled = now;
    host->poll(host);
  }
}

int32_t ts_thread_count(const ts_host *host, int64_t units) {
  const int64_t threads = host->threads < units ? host->threads : units;
  return threads > 1 ? (int32_t)threads : 1;
}

/* The units that a thread has taken and not yet finished. */
typedef struct {
  int64_t unit;
  int64_t end;
} share;

typedef struct {
  ts_task task; /* or else */
  ts_slice slice;
  void *data;
  int64_t units;
  int64_t grain;
  share *shares;
  int64_t next; /* atomic */
  double deadline;
} loop;

static share take_units(loop *shared) {
  const int64_t end =
      __atomic_add_fetch(&shared->next, shared->grain, __ATOMIC_RELAXED);
  return (share){end - shared->grain,
                 end < shared->units ? end : shared->units};
}

static void work_until_deadline(void *whole, int32_t thread) {
  loop *shared = whole;
  const ts_task task = shared->task;
  const ts_slice slice = shared->slice;
  void *data = shared->data;
  const double deadline = shared->deadline;
  share own = shared->shares[thread];
  do {
    own = own.unit < own.end ? own : take_units(shared);
    if (own.unit >= own.end) {
      break;
    }
    for (; task != NULL && own.unit < own.end; own.unit++) {
      task(data, thread, own.unit);
    }
    while (own.unit < own.end && slice(data, thread, own.unit)) {
      own.unit++;
    }
  } while (ts_seconds() < deadline);
  shared->shares[thread] = own;
}

static int64_t units_left(const loop *shared, int32_t threads) {
  int64_t left =
      shared->next < shared->units ? shared->units - shared->next : 0;
  for (int32_t thread = 0; thread < threads; thread++) {
    const share own = shared->shares[thread];
    left += own.unit < own.end ? own.end - own.unit : 0;
  }
  return left;
}

static void run_loop(ts_host *host, loop shared, int32_t threads) {
  shared.shares = TS_NEW(host, share, threads);
  for (int64_t left = shared.units; left > 0;) {
    shared.deadline = ts_seconds() + BATCH_SECONDS;
    ts_team_run(host->team, threads, work_until_deadline, &shared);
    if (host->refused > 0) {
      host->out_of_memory(host);
    }
    left = units_left(&shared, threads);
    host->progress = 1 - (double)left / (double)shared.units;
    ts_check_in(host);
  }
  ts_free(host, shared.shares);
}

void ts_parallel(ts_host *host, int64_t units, int64_t grain, ts_task task,
                 void *data) {
  run_loop(host,
           (loop){.task = task, .data = data, .units = units, .grain = grain},
           ts_thread_count(host, (units + grain - 1) / grain));
}

void ts_parallel_slices(ts_host *host, int32_t threads, int64_t units,
                        int64_t grain, ts_slice slice, void *data) {
  run_loop(host,
           (loop){.slice = slice, .data = data, .units = units, .grain = grain},
           threads);
}
