/* The caller and each worker hand one word back and forth:
 *
 *   IDLE -> OFFERED    the caller has a job
 *   OFFERED -> TAKEN   by whichever of the two comes first
 *   TAKEN -> IDLE      the job is done */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for sched_getaffinity() */
#endif

#include "team.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* A thread that waits keeps its processor for a few times what it costs to be
 * woken, so loops that follow each other closely need no call to the system. */
static const double SPIN_SECONDS = 2e-4;

/* As on Linux. By default macOS gives a thread 512 kB, and musl less. */
enum { STACK_BYTES = 8 << 20 };

enum { IDLE = 1, OFFERED = 2, TAKEN = 4, DISMISSED = 8 };

struct ts_worker {
  int32_t state; /* atomic */
  int32_t thread;
  ts_team_job job;
  void *data;
  ts_worker *next;
  bool started;
  pthread_t id;
  pthread_mutex_t lock;
  pthread_cond_t changed;
};

double ts_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int32_t ts_processors(void) {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    return CPU_COUNT(&allowed);
  }
#endif
#ifdef _WIN32
  return pthread_num_processors_np();
#else
  const int64_t online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 1 ? (int32_t)online : 1;
#endif
}

static int32_t state_of(const ts_worker *worker) {
  return __atomic_load_n(&worker->state, __ATOMIC_ACQUIRE);
}

static void announce(ts_worker *worker, int32_t state) {
  pthread_mutex_lock(&worker->lock);
  __atomic_store_n(&worker->state, state, __ATOMIC_RELEASE);
  pthread_mutex_unlock(&worker->lock);
  pthread_cond_broadcast(&worker->changed);
}

/* Waits until the worker is in one of `states`, and gives that one. */
static int32_t await(ts_worker *worker, int32_t states) {
  const double until = ts_seconds() + SPIN_SECONDS;
  int32_t state = state_of(worker);
  while (!(state & states) && ts_seconds() < until) {
    state = state_of(worker);
  }
  if (!(state & states)) {
    pthread_mutex_lock(&worker->lock);
    for (state = state_of(worker); !(state & states);
         state = state_of(worker)) {
      pthread_cond_wait(&worker->changed, &worker->lock);
    }
    pthread_mutex_unlock(&worker->lock);
  }
  return state;
}

static bool take_job(ts_worker *worker) {
  int32_t offered = OFFERED;
  const bool taken =
      __atomic_compare_exchange_n(&worker->state, &offered, TAKEN, false,
                                  __ATOMIC_ACQUIRE, __ATOMIC_RELAXED);
  if (taken) {
    worker->job(worker->data, worker->thread);
  }
  return taken;
}

static void *serve(void *worker) {
  while (await(worker, OFFERED | DISMISSED) == OFFERED) {
    if (take_job(worker)) {
      announce(worker, IDLE);
    }
  }
  return NULL;
}

/* The thread inherits a mask of all signals, since R's handlers must run on
 * R's own thread. Windows has no such signals. */
static bool start(ts_worker *worker) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) {
    return false;
  }
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
#ifndef _WIN32
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
#endif
  const bool started =
      pthread_create(&worker->id, &attributes, serve, worker) == 0;
#ifndef _WIN32
  pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
  pthread_attr_destroy(&attributes);
  return started;
}

static ts_worker *new_worker(int32_t thread) {
  ts_worker *worker = malloc(sizeof(ts_worker));
  if (worker != NULL) {
    *worker = (ts_worker){.state = IDLE,
                          .thread = thread,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .changed = PTHREAD_COND_INITIALIZER};
    worker->started = start(worker);
  }
  return worker;
}

void ts_team_run(ts_team *team, int32_t threads, ts_team_job job, void *data) {
  int32_t offered = 1;
  for (ts_worker **place = &team->workers; offered < threads; offered++) {
    ts_worker *worker = *place = *place != NULL ? *place : new_worker(offered);
    if (worker == NULL) {
      break;
    }
    worker->job = job;
    worker->data = data;
    announce(worker, OFFERED);
    place = &worker->next;
  }
  job(data, 0);
  for (int32_t thread = offered; thread < threads; thread++) {
    job(data, thread);
  }
  for (ts_worker *worker = team->workers;
       worker != NULL && worker->thread < offered; worker = worker->next) {
    if (take_job(worker)) {
      __atomic_store_n(&worker->state, IDLE, __ATOMIC_RELEASE);
    } else {
      await(worker, IDLE);
    }
  }
}

void ts_team_dismiss(ts_team *team) {
  while (team->workers != NULL) {
    ts_worker *worker = team->workers;
    team->workers = worker->next;
    announce(worker, DISMISSED);
    if (worker->started) {
      pthread_join(worker->id, NULL);
    }
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    free(worker);
  }
}
