/* R as the core's host. R opens one for each call and closes it on exit from
 * the calling function, however that comes, which frees all the core's memory.
 * There is no finalizer, which R would call even after this code is unloaded.
 */
#include "glue.h"

#include <stdlib.h>
#include <unistd.h>

static int64_t loading_process = 0;
static int32_t open_hosts = 0;
static ts_team team;

void glue_load(void) {
  loading_process = (int64_t)getpid();
  team = (ts_team){0};
}

static bool is_forked(void) {
  return (int64_t)getpid() != loading_process;
}

void glue_unload(void) {
  if (!is_forked()) {
    ts_team_dismiss(&team);
  }
}

static void call_back(const ts_host *host, const char *name, double value) {
  SEXP argument = PROTECT(Rf_ScalarReal(value));
  SEXP call = PROTECT(Rf_lang2(glue_field(host->owner, name), argument));
  Rf_eval(call, R_BaseEnv);
  UNPROTECT(2);
}

static void check_in(ts_host *host) {
  R_CheckUserInterrupt();
  call_back(host, "progress", host->progress);
}

static void out_of_memory(ts_host *host) {
  call_back(host, "out_of_memory", host->refused);
}

ts_host *glue_host(SEXP handle) {
  return R_ExternalPtrAddr(handle);
}

static int32_t usable_threads(int32_t wanted) {
  const int32_t most = is_forked() || wanted == 1 ? 1 : ts_processors();
  return wanted < most ? wanted : most;
}

SEXP r_listen(void) {
  R_CheckUserInterrupt();
  return R_NilValue;
}

SEXP r_host_open(SEXP settings) {
  R_CheckUserInterrupt();
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, settings));
  const ts_host wanted = {.poll = check_in,
                          .out_of_memory = out_of_memory,
                          .owner = settings,
                          .memory_limit = glue_double(settings, "memory"),
                          .team = &team,
                          .threads =
                              usable_threads(glue_integer(settings, "threads")),
                          .simd = glue_integer(settings, "simd")};
  ts_host *host = malloc(sizeof(ts_host));
  if (host == NULL) {
    Rf_error("Out of memory.");
  }
  *host = wanted;
  R_SetExternalPtrAddr(handle, host);
  open_hosts++;
  UNPROTECT(1);
  return handle;
}

SEXP r_host_close(SEXP handle) {
  ts_host *host = glue_host(handle);
  if (host != NULL) {
    ts_release(host, 0);
    free(host);
    R_ClearExternalPtr(handle);
    open_hosts--;
  }
  return R_NilValue;
}

/* Lets the tests see that no call leaves memory behind. */
SEXP r_open_hosts(void) {
  return Rf_ScalarInteger(open_hosts);
}
