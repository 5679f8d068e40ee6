// What every internal header needs.
#ifndef MSSD_BASE_INTERNAL_H
#define MSSD_BASE_INTERNAL_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The error-free sums of number.h need each operation rounded to a double as written, and a gap is
// a NaN. A build that breaks either is refused: here, or else by arithmetic.h when it is loaded.
#if defined(_MSC_VER) && !defined(__clang__)
#error "mssd needs GCC or Clang: use MinGW-w64 or zig cc, or load mssd.dll from a release"
#elif defined(__FAST_MATH__) || (defined(__clang__) && FLT_EVAL_METHOD < 0)
#error "mssd needs IEEE arithmetic: remove -ffast-math or -Ofast, or add -O2 -fno-fast-math"
#elif defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "mssd needs NaN and infinity: add -fno-finite-math-only"
#elif defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__)
#error "mssd needs arithmetic as written: add -fno-fast-math -fno-unsafe-math-optimizations"
#elif FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0 || (defined(__i386__) && !defined(__SSE2_MATH__))
#error "mssd needs each result rounded to a double: on x86, add -msse2 -mfpmath=sse"
#endif

_Static_assert(sizeof 0.1 == sizeof(double),
               "mssd needs its constants as doubles: add -fno-single-precision-constant");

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
