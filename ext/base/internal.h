// What every internal header needs.
#ifndef MSSD_BASE_INTERNAL_H
#define MSSD_BASE_INTERNAL_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __FAST_MATH__
#error "mssd needs IEEE arithmetic, NaN included: compile it without -ffast-math"
#endif

// INTERNAL marks what is shared between files, and INTERNAL_EXTERN declares a constant that another
// file defines. The single-file build makes both `static`.
#ifndef INTERNAL
#define INTERNAL
#define INTERNAL_EXTERN extern
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define PI 3.14159265358979323846

static inline int64_t lesser(int64_t a, int64_t b) {
  return a < b ? a : b;
}

static inline int64_t greater(int64_t a, int64_t b) {
  return a > b ? a : b;
}

static inline double square(double x) {
  return x * x;
}

static inline double clamp(double x, double least, double most) {
  return x < least ? least : (x > most ? most : x);
}

// The least power of two above x, whose reciprocal is finite too.
static inline double power_of_two_above(double x) {
  int exponent;
  frexp(x + DBL_MIN, &exponent);
  return ldexp(1, exponent);
}

// C(n, k); exact while it is below 2^53 / n.
static inline double binomial(int n, int k) {
  double result = 1;
  for (int i = 1; i <= k; i++) {
    result = result * (n - k + i) / i;
  }
  return result;
}

// C(2p, p): the variance of a p-th difference of independent values with variance 1.
static inline double difference_variance(int order) {
  return binomial(2 * order, order);
}

#endif
