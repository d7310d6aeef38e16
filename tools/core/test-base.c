/* Tests what src/core/base asks of each system: its arithmetic and threads. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for pthread_sigmask() */
#endif

#include "base/host.h"
#include "base/random.h"

#include <errno.h>
#include <float.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(bool holds, const char *what) {
  if (!holds) {
    printf("Failed: %s\n", what);
    exit(EXIT_FAILURE);
  }
}

/* Near 0, near 1, where exp() ends, or anywhere. */
static double some_double(uint64_t i) {
  const double centred = 2 * ts_uniform(ts_hash(1, i)) - 1;
  const int32_t exponents[] = {ts_below(ts_hash(2, i), 64) - 60, 1, 10,
                               ts_below(ts_hash(2, i), 2100) - 1075};
  return ldexp(centred, exponents[i % 4]);
}

/* The C library's own error is allowed one more unit in the last place. */
static bool is_near(double ours, double theirs) {
  if (isnan(theirs)) {
    return isnan(ours);
  }
  const double unit = nextafter(fabs(theirs), HUGE_VAL) - fabs(theirs);
  return ours == theirs || fabs(ours - theirs) <= 3 * unit;
}

static void test_maths(void) {
  const double ends[] = {0, 1, -1, DBL_MIN, DBL_MAX, HUGE_VAL, -HUGE_VAL, NAN};
  for (uint64_t i = 0; i < 200000; i++) {
    const double x =
        i < sizeof(ends) / sizeof(*ends) ? ends[i] : some_double(i);
    expect(is_near(ts_log(x), log(x)), "ts_log()");
    expect(is_near(ts_log1p(x), log1p(x)), "ts_log1p()");
    expect(is_near(ts_exp(x), exp(x)), "ts_exp()");
    expect(is_near(ts_expm1(x), expm1(x)), "ts_expm1()");
  }
  expect(ts_power(3, 13) == 1594323 && ts_power(0, 0) == 1, "ts_power()");
  /* The square is 1 + 2^-29 + 2^-60, and loses its last term if rounded. */
  const volatile double root = 1 + 0x1p-30;
  expect(root * root - 1 == 0x1p-29, "a product is rounded before a sum");
}

enum { THREADS = 5, UNITS = 40, SLICES = 3 };

typedef struct {
  ts_host *host;
  int32_t calls[UNITS];
  int32_t threads[UNITS];
  ts_buffer buffers[THREADS];
} record;

static void count_call(void *data, int32_t thread, int64_t unit) {
  (void)thread;
  ((record *)data)->calls[unit]++;
}

/* So slow that units are left unfinished when the loop stops to poll. */
static bool slow_slice(void *data, int32_t thread, int64_t unit) {
  record *seen = data;
  expect(seen->calls[unit] == 0 || seen->threads[unit] == thread,
         "a unit stays with its thread");
  seen->threads[unit] = thread;
  for (const double until = ts_seconds() + 0.004; ts_seconds() < until;) {
  }
  return ++seen->calls[unit] == SLICES;
}

static bool endless_slice(void *data, int32_t thread, int64_t unit) {
  count_call(data, thread, unit);
  return false;
}

static bool greedy_slice(void *data, int32_t thread, int64_t unit) {
  (void)unit;
  record *seen = data;
  ts_buffer *own = seen->buffers + thread;
  return ts_try_reserve(seen->host, own, own->capacity + 1, 1) == NULL;
}

/* Every unit is done once, in many short loops on any number of threads. */
static void test_loops(ts_host *host) {
  for (int32_t round = 0; round < 500; round++) {
    record seen = {0};
    const int32_t units = round % UNITS;
    ts_parallel(host, units, 1 + round % 3, count_call, &seen);
    for (int32_t unit = 0; unit < UNITS; unit++) {
      expect(seen.calls[unit] == (unit < units), "each unit is done once");
    }
  }
  record seen = {0};
  ts_parallel_slices(host, THREADS, UNITS, 2, slow_slice, &seen);
  for (int32_t unit = 0; unit < UNITS; unit++) {
    expect(seen.calls[unit] == SLICES, "each unit gets all its slices");
  }
}

/* The Makefile has the linker send the core's calls of pthread_create() here.
 */
typedef int thread_maker(pthread_t *id, const pthread_attr_t *attributes,
                         void *(*body)(void *), void *data);
thread_maker create_thread __asm__("__real_pthread_create");
thread_maker ration_threads __asm__("__wrap_pthread_create");

static int32_t threads_left = INT32_MAX;

int ration_threads(pthread_t *id, const pthread_attr_t *attributes,
                   void *(*body)(void *), void *data) {
  if (threads_left-- > 0) {
    return create_thread(id, attributes, body, data);
  }
  memset(id, 0x5a, sizeof(*id)); /* as a system may */
  return EAGAIN;
}

static void test_refusal(ts_host *host, int32_t granted) {
  threads_left = granted;
  test_loops(host);
  ts_team_dismiss(host->team);
  expect(threads_left < 0, "a thread was refused");
  threads_left = INT32_MAX;
}

#ifndef _WIN32
static int32_t count_blocked(void) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  return sigismember(&mask, SIGINT) + sigismember(&mask, SIGCHLD) +
         sigismember(&mask, SIGPROF) + sigismember(&mask, SIGUSR1);
}

/* The caller waits, so that the worker has to do its own job. */
static void report_blocked(void *data, int32_t thread) {
  int32_t *blocked = data;
  __atomic_store_n(blocked + thread, count_blocked(), __ATOMIC_RELEASE);
  while (__atomic_load_n(blocked + 1, __ATOMIC_ACQUIRE) < 0) {
  }
}

/* R's handlers must run on R's own thread. */
static void test_signals(ts_team *team) {
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, NULL);
  int32_t blocked[] = {-1, -1};
  ts_team_run(team, 2, report_blocked, blocked);
  ts_team_dismiss(team);
  expect(blocked[1] == 4, "a worker takes no signals");
  expect(blocked[0] == 0, "the caller still takes them");
}
#endif

static jmp_buf escape;

static void carry_on(ts_host *host) {
  (void)host;
}

static void jump(ts_host *host) {
  (void)host;
  longjmp(escape, 1);
}

static void test_jump(ts_host *host, ts_slice slice) {
  if (setjmp(escape) == 0) {
    record seen = {.host = host};
    ts_parallel_slices(host, THREADS, UNITS, 1, slice, &seen);
    expect(false, "the host leaves the loop");
  }
  ts_release(host, 0);
  expect(host->bytes == 0 && host->blocks == NULL, "no memory is left");
}

int main(void) {
  test_maths();
  expect(ts_processors() >= 1, "ts_processors()");
  ts_team team = {0};
  ts_host host = {.poll = carry_on,
                  .out_of_memory = jump,
                  .memory_limit = 1e6,
                  .team = &team,
                  .threads = THREADS};
  ts_host interrupted = host;
  interrupted.poll = jump;
  test_jump(&interrupted, endless_slice);
  ts_host refused = host;
  test_jump(&refused, greedy_slice);
  for (int32_t round = 0; round < 2; round++) {
    test_loops(&host);
    ts_team_dismiss(&team);
  }
  test_refusal(&host, 0);
  test_refusal(&host, 2);
#ifndef _WIN32
  test_signals(&team);
#endif
  return EXIT_SUCCESS;
}
