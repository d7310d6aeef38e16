#include "checksum.h"

#include <string.h>

/* One-to-one in each argument, so a single changed word always shows. */
static uint64_t absorb(uint64_t sum, uint64_t word) {
  const uint64_t product = (sum ^ word) * UINT64_C(0x9e3779b97f4a7c15);
  return product << 29 | product >> 35;
}

static uint64_t pair(const int32_t *values) {
  return (uint32_t)values[0] | (uint64_t)(uint32_t)values[1] << 32;
}

uint64_t ts_checksum_integers(uint64_t sum, const int32_t *values,
                              size_t count) {
  /* Four chains keep the multiplier busy: this runs at the speed of memory. */
  uint64_t second = 1;
  uint64_t third = 2;
  uint64_t fourth = 3;
  size_t i = 0;
  for (; i + 8 <= count; i += 8) {
    sum = absorb(sum, pair(values + i));
    second = absorb(second, pair(values + i + 2));
    third = absorb(third, pair(values + i + 4));
    fourth = absorb(fourth, pair(values + i + 6));
  }
  for (; i < count; i++) {
    sum = absorb(sum, (uint32_t)values[i]);
  }
  return absorb(absorb(absorb(absorb(sum, second), third), fourth), count);
}

uint64_t ts_checksum_doubles(uint64_t sum, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const double value = values[i] == 0 ? 0 : values[i]; /* -0 is 0 */
    uint64_t word = 0;
    memcpy(&word, &value, sizeof(word));
    sum = absorb(sum, word);
  }
  return absorb(sum, count);
}

uint64_t ts_checksum_text(uint64_t sum, const char *text) {
  for (; *text != '\0'; text++) {
    sum = absorb(sum, (unsigned char)*text);
  }
  return absorb(sum, 256);
}
