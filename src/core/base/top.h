#ifndef TS_TOP_H
#define TS_TOP_H

#include <stdint.h>

/* Writes the places of the `wanted` highest scores, the lowest first, and gives
 * their number. Earlier places win ties. O(count log wanted). */
int32_t ts_top(const double *scores, int32_t count, int32_t wanted,
               int32_t *places);

#endif
