// A sum with an exponent of its own, so that the squares of any doubles neither overflow nor
// underflow: the rmssd of 0 and 1e200 is 1e200.
#ifndef MSSD_SERIES_MAGNITUDE_H
#define MSSD_SERIES_MAGNITUDE_H

#include "base/number.h"

// sum * 2^exponent. For a sum of squares the exponent is even, and the sum is 0 or moderate.
typedef struct {
  Number sum;
  int exponent;
} Magnitude;

// Far enough from the ends of the range for any sum or ratio of such numbers.
static inline bool is_moderate(double x) {
  return x >= 0x1p-400 && x <= 0x1p400;
}

static inline Magnitude magnitude_of_square(double x, int exponent) {
  int excess = 0;
  if (!is_moderate(x * x)) {
    x = frexp(x, &excess);
  }
  return (Magnitude){number_of(x * x), 2 * (exponent + excess)};
}

static inline Number magnitude_in_units(Magnitude a, int exponent) {
  return (Number){ldexp(a.sum.high, a.exponent - exponent),
                  ldexp(a.sum.low, a.exponent - exponent)};
}

static inline Magnitude magnitude_add(Magnitude a, Magnitude b) {
  if (a.exponent == b.exponent) {
    Number sum = exact_sum(a.sum.high, b.sum.high);
    return (Magnitude){{sum.high, sum.low + (a.sum.low + b.sum.low)}, a.exponent};
  }
  bool a_leads = b.sum.high == 0 || (a.sum.high != 0 && a.exponent > b.exponent);
  int exponent = a_leads ? a.exponent : b.exponent;
  return (Magnitude){number_add(magnitude_in_units(a, exponent), magnitude_in_units(b, exponent)),
                     exponent};
}

// A ratio whose divisor is 0 is undefined.
static inline double quotient(double dividend, double divisor) {
  return divisor > 0 ? dividend / divisor : NAN;
}

static inline Magnitude magnitude_over(Magnitude a, double divisor) {
  return (Magnitude){number_of(quotient(number_value(a.sum), divisor)), a.exponent};
}

static inline Magnitude magnitude_root(Magnitude a) {
  return (Magnitude){number_of(sqrt(number_value(a.sum))), a.exponent / 2};
}

static inline double magnitude_value(Magnitude a) {
  return ldexp(number_value(a.sum), a.exponent);
}

static inline double magnitude_ratio(Magnitude a, Magnitude b) {
  double ratio = quotient(number_value(a.sum), number_value(b.sum));
  return a.exponent == b.exponent ? ratio : ldexp(ratio, a.exponent - b.exponent);
}

#endif
