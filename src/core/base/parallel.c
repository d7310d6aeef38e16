/* The one parallel loop. Batches are bounded by time, not by count, so units
 * of any cost leave the host free to poll. Results cannot depend on the
 * batches as long as each unit draws on its own random stream. */
#include "host.h"

#include <math.h>

#ifdef _OPENMP
#include <omp.h>
#else
#include <time.h>
#endif

static const double BATCH_SECONDS = 0.05;

static double seconds(void) {
#ifdef _OPENMP
  return omp_get_wtime();
#else
  return (double)clock() / CLOCKS_PER_SEC;
#endif
}

void ts_check_in(ts_host *host) {
  const double now = seconds();
  host->work = 0;
  if (host->polled == 0 || fabs(now - host->polled) > BATCH_SECONDS / 2) {
    host->polled = now;
    host->poll(host);
  }
}

int32_t ts_thread_count(const ts_host *host, int64_t units) {
  int64_t threads = host->threads < units ? host->threads : units;
#ifdef _OPENMP
  const int32_t cores = omp_get_num_procs();
#else
  const int32_t cores = 1;
#endif
  threads = threads < cores ? threads : cores;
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
  int64_t next;
  double deadline;
} loop;

static share take_units(loop *shared) {
  int64_t end = 0;
#ifdef _OPENMP
#pragma omp atomic capture
#endif
  end = shared->next += shared->grain;
  return (share){end - shared->grain,
                 end < shared->units ? end : shared->units};
}

static void work_until_deadline(loop *shared, int32_t thread) {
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
  } while (seconds() < deadline);
  shared->shares[thread] = own;
}

/* The loop is over shares, so none is left if OpenMP gives fewer threads. */
static void run_batch(loop *shared, int32_t threads) {
  shared->deadline = seconds() + BATCH_SECONDS;
  if (threads == 1) {
    work_until_deadline(shared, 0);
    return;
  }
#ifdef _OPENMP
#pragma omp parallel for num_threads(threads) schedule(static, 1)
#endif
  for (int32_t thread = 0; thread < threads; thread++) {
    work_until_deadline(shared, thread);
  }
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
    run_batch(&shared, threads);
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
