/* Jobs that allocate, each on a child host. On a shared thread a child is never
 * polled, and a refusal of memory jumps only to the end of its own job. The
 * parent, which has been told, reports it once the threads have stopped. */
#include "host.h"

#include <setjmp.h>

/* About a quarter of a second. */
static const double LONGEST_SHARED = 2.5e8;

typedef struct {
  ts_host *const *children;
  ts_job_on job;
  void *data;
} jobs;

static void stay_deaf(ts_host *child) {
  (void)child;
}

static void leave_job(ts_host *child) {
  longjmp(*(jmp_buf *)child->owner, 1);
}

static void run_shared(void *data, int32_t thread, int64_t unit) {
  const jobs *all = data;
  ts_host *child = all->children[unit];
  ts_team alone = {NULL};
  jmp_buf end;
  child->poll = stay_deaf;
  child->out_of_memory = leave_job;
  child->owner = &end;
  child->team = &alone;
  child->threads = 1;
  if (setjmp(end) == 0) {
    all->job(child, all->data, thread, (int32_t)unit);
  }
  child->owner = NULL;
  child->team = NULL;
}

static void poll_parent(ts_host *child) {
  child->parent->poll(child->parent);
}

static void fail_parent(ts_host *child) {
  child->parent->out_of_memory(child->parent);
}

void ts_parallel_jobs(ts_host *host, ts_host *const *children, int32_t count,
                      double longest, ts_job_on job, void *data) {
  if (count > 1 && longest <= LONGEST_SHARED) {
    jobs all = {children, job, data};
    ts_parallel(host, count, 1, run_shared, &all);
    return;
  }
  for (int32_t number = 0; number < count; number++) {
    ts_host *child = children[number];
    child->poll = poll_parent;
    child->out_of_memory = fail_parent;
    child->team = host->team;
    child->threads = host->threads;
    job(child, data, 0, number);
  }
}
