/* A checksum that tells whether a stored graph was altered. It is part of the
 * stored format: it depends on values, not on byte order, and must not change.
 * It guards against accidents, not forgery. */
#ifndef TS_CHECKSUM_H
#define TS_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* Each gives the checksum of what `sum` covers, followed by more values. */
uint64_t ts_checksum_integers(uint64_t sum, const int32_t *values,
                              size_t count);
uint64_t ts_checksum_doubles(uint64_t sum, const double *values, size_t count);
uint64_t ts_checksum_text(uint64_t sum, const char *text);

#endif
