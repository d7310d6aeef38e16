/* Arithmetic that gives the same bits on every system.
 *
 * IEEE 754 fixes the results of + - * /, sqrt(), floor() and the like. Two
 * things are left open, and either can change an outbreak or turn the search.
 *
 * A compiler may round a * b + c once instead of twice, as both GCC and Clang
 * do on ARM. The pragma forbids that in all that follows it, so every file
 * that computes with doubles must include this one, as host.h does. R CMD check
 * refuses a flag to the same effect.
 *
 * The last bit of log(), exp() and pow() differs between C libraries. Use the
 * functions here, which are made of the fixed operations alone. */
#ifndef TS_MATHS_H
#define TS_MATHS_H

#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
#endif

#include <math.h>
#include <stdint.h>

#define TS_LN2 0x1.62e42fefa39efp-1

/* Each is within 2 units in the last place, and takes any double, with the C
 * library's results at the ends of its range. */
double ts_log(double x);
double ts_log1p(double x);
double ts_exp(double x);
double ts_expm1(double x);

static inline double ts_log2(double x) {
  return ts_log(x) / TS_LN2;
}

/* For a whole `exponent` from 0. As accurate as that many multiplications. */
static inline double ts_power(double base, int32_t exponent) {
  double power = 1;
  for (; exponent > 0; exponent >>= 1) {
    power *= exponent & 1 ? base : 1;
    base *= base;
  }
  return power;
}

#endif
