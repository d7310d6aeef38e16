/* How long Ctrl-C could have to wait: the longest time between two of R's looks
 * for it. At each look R calls a hook, which Unix lets us set. */
#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <sys/time.h>

extern void (*R_PolledEvents)(void);
SEXP longest_wait(void);

static double last_look = 0;
static double longest = 0;

static void look(void) {
  struct timeval time;
  gettimeofday(&time, NULL);
  const double now = (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
  longest = now - last_look > longest ? now - last_look : longest;
  last_look = now;
}

/* In seconds, since the last call. */
SEXP longest_wait(void) {
  R_PolledEvents = look;
  look();
  const double found = longest;
  longest = 0;
  return Rf_ScalarReal(found);
}
