/* Sorting words of 64 bits, in linear time and open to an interrupt. */
#ifndef TS_SORT_H
#define TS_SORT_H

#include "base/host.h"

/* Sorts distinct `words`, using as many in `spare`, and gives whichever of the
 * two holds the result. Words that agree from bit `low` up must be in order
 * already. */
uint64_t *ts_sort_words(ts_host *host, uint64_t *words, uint64_t *spare,
                        int32_t count, int32_t low);

#endif
