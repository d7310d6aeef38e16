/* Each function takes a power of two out of its argument or its result, and
 * sums a Taylor series for the rest, up to the last term that a double can
 * feel. The terms are grouped so that few operations wait for each other. */
#include "maths.h"

#include <float.h>
#include <string.h>

/* log(2) in two parts. The first times any exponent is exact. */
static const double LN2_HIGH = 0x1.62e42feep-1;
static const double LN2_LOW = 0x1.a39ef35793c76p-33;

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023 };

static uint64_t to_bits(double x) {
  uint64_t bits = 0;
  memcpy(&bits, &x, sizeof(bits));
  return bits;
}

static double from_bits(uint64_t bits) {
  double x = 0;
  memcpy(&x, &bits, sizeof(x));
  return x;
}

/* For exponents from -1022 to 1023. */
static double two_to(int32_t exponent) {
  return from_bits((uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS);
}

/* log(x) + small, for a positive x that is finite and not subnormal. */
static inline double log_plus(double x, double small) {
  /* x = 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2. */
  const uint64_t shifted =
      to_bits(x) + (to_bits(1) - to_bits(0x1.6a09e667f3bcdp-1));
  const int64_t k = (int64_t)(shifted >> FRACTION_BITS) - EXPONENT_BIAS;
  const double f = from_bits(to_bits(x) - ((uint64_t)k << FRACTION_BITS)) - 1;
  /* log(1 + f) = 2 atanh(s) = 2s + s * tail, and 2s = f - s * f. */
  const double s = f / (2 + f);
  const double s2 = s * s;
  const double s4 = s2 * s2;
  const double s8 = s4 * s4;
  const double first = (2.0 / 3 + 2.0 / 5 * s2) + s4 * (2.0 / 7 + 2.0 / 9 * s2);
  const double second =
      (2.0 / 11 + 2.0 / 13 * s2) + s4 * (2.0 / 15 + 2.0 / 17 * s2);
  const double third = 2.0 / 19 + 2.0 / 21 * s2;
  const double tail = s2 * (first + s8 * (second + s8 * third));
  return (double)k * LN2_HIGH +
         (f - (s * (f - tail) - ((double)k * LN2_LOW + small)));
}

double ts_log(double x) {
  if (x >= DBL_MIN && x <= DBL_MAX) {
    return log_plus(x, 0);
  }
  if (x > 0) {
    return x > 1 ? x : log_plus(x * 0x1p54, 0) - 54 * TS_LN2;
  }
  return x == 0 ? -HUGE_VAL : (double)NAN;
}

double ts_log1p(double x) {
  const double sum = 1 + x;
  if (sum == 1) {
    return x;
  }
  /* The second argument makes up for what the sum lost to rounding. */
  return sum > 0 && sum <= DBL_MAX ? log_plus(sum, (x - (sum - 1)) / sum)
                                   : ts_log(sum);
}

/* exp(x) = 2^exponent (1 + excess). */
typedef struct {
  int32_t exponent;
  double excess;
} scaled;

static inline scaled split_exp(double x) {
  const int32_t k = (int32_t)(x * (1 / TS_LN2) + copysign(0.5, x));
  const double high = x - k * LN2_HIGH;
  const double low = k * LN2_LOW;
  const double r = high - low;
  const double r2 = r * r;
  const double r4 = r2 * r2;
  const double first =
      (1.0 / 2 + 1.0 / 6 * r) + r2 * (1.0 / 24 + 1.0 / 120 * r);
  const double second =
      (1.0 / 720 + 1.0 / 5040 * r) + r2 * (1.0 / 40320 + 1.0 / 362880 * r);
  const double third = (1.0 / 3628800 + 1.0 / 39916800 * r) +
                       r2 * (1.0 / 479001600 + 1.0 / 6227020800 * r);
  return (scaled){k, high + (r2 * (first + r4 * (second + r4 * third)) - low)};
}

double ts_exp(double x) {
  if (!(fabs(x) < 746)) {
    return x < 0 ? 0 : x * HUGE_VAL;
  }
  /* In two halves, since the whole power may be out of range. */
  const scaled parts = split_exp(x);
  const int32_t half = parts.exponent / 2;
  return (1 + parts.excess) * two_to(half) * two_to(parts.exponent - half);
}

double ts_expm1(double x) {
  if (!(fabs(x) < 40)) {
    return ts_exp(x) - 1;
  }
  const scaled parts = split_exp(x);
  const double power = two_to(parts.exponent);
  return x == 0 ? x : (power - 1) + power * parts.excess;
}
