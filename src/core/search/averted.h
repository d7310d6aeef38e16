/* A selection on stored outbreaks: its total is the mean value that the set
 * averts, and a vertex's gain is the value of the targets that it dominates.
 * When the set changes, only the outbreaks that arrive at the change are run
 * again. Unlike a cover's, a gain may rise as the set grows. */
#ifndef TS_AVERTED_H
#define TS_AVERTED_H

#include "sample/outbreaks.h"
#include "selection.h"

ts_selection *ts_averted_new(ts_host *host, const ts_outbreaks *sample);

const ts_outbreaks *ts_outbreaks_of(const ts_selection *selection);

#endif
