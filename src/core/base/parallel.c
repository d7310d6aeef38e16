/* The one parallel loop. Batches are bounded by time, not by count, so units
 * of any cost leave the host free to poll. Results cannot depend on the
 * batches as long as each unit draws on its own random stream. */
#include "host.h"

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

typedef struct {
  ts_task task;
  void *data;
  int64_t units;
  int64_t grain;
  int64_t next;
  double deadline;
} loop;

static void work_until_deadline(loop *shared, int32_t thread) {
  const loop own = {
      shared->task,    shared->data, shared->units, shared->grain, 0,
      shared->deadline};
  int64_t end = 0;
  do {
#ifdef _OPENMP
#pragma omp atomic capture
#endif
    end = shared->next += own.grain;
    for (int64_t unit = end - own.grain; unit < end && unit < own.units;
         unit++) {
      own.task(own.data, thread, unit);
    }
  } while (end < own.units && seconds() < own.deadline);
}

static void run_batch(loop *shared, int32_t threads) {
  shared->deadline = seconds() + BATCH_SECONDS;
  if (threads == 1) {
    work_until_deadline(shared, 0);
    return;
  }
#ifdef _OPENMP
#pragma omp parallel num_threads(threads)
  work_until_deadline(shared, omp_get_thread_num());
#endif
}

void ts_parallel(ts_host *host, int64_t units, int64_t grain, ts_task task,
                 void *data) {
  loop shared = {task, data, units, grain, 0, 0};
  const int32_t threads = ts_thread_count(host, (units + grain - 1) / grain);
  while (shared.next < units) {
    run_batch(&shared, threads);
    if (host->refused > 0) {
      host->out_of_memory(host);
    }
    host->progress =
        shared.next < units ? (double)shared.next / (double)units : 1;
    host->poll(host);
  }
}
