// A number with an exponent of its own, so that the squares of any doubles neither overflow nor
// underflow: the rmssd of 0 and 1e200 is 1e200.
#ifndef MSSD_BASE_SCALED_H
#define MSSD_BASE_SCALED_H

#include "base/number.h"

// mantissa * 2^exponent. For a sum of squares the exponent is even, and the mantissa is 0 or
// moderate.
typedef struct {
  Number mantissa;
  int exponent;
} Scaled;

static inline Scaled scaled_of(double x) {
  return (Scaled){number_of(x), 0};
}

// Far enough from the ends of the range for any sum or ratio of such numbers.
static inline bool is_moderate(double x) {
  return x >= 0x1p-400 && x <= 0x1p400;
}

INTERNAL Scaled scaled_of_extreme_square(double x, int exponent);

static inline Scaled scaled_of_square(double x, int exponent) {
  return is_moderate(x * x) || x == 0 ? (Scaled){number_of(x * x), 2 * exponent}
                                      : scaled_of_extreme_square(x, exponent);
}

static inline Scaled scaled_square(Scaled a) {
  return scaled_of_square(number_value(a.mantissa), a.exponent);
}

INTERNAL Scaled scaled_sum_of_unlike(Scaled a, Scaled b);

static inline void scaled_add(Scaled *sum, Scaled term) {
  if (sum->exponent == term.exponent) {
    number_accumulate(&sum->mantissa, term.mantissa);
  } else {
    *sum = scaled_sum_of_unlike(*sum, term);
  }
}

INTERNAL void scaled_add_fourth_power(Scaled *sum, double x, int exponent);

// A ratio whose divisor is 0 is undefined.
static inline double quotient(double dividend, double divisor) {
  return divisor > 0 ? dividend / divisor : NAN;
}

static inline Scaled scaled_over(Scaled a, double divisor) {
  return (Scaled){number_of(quotient(number_value(a.mantissa), divisor)), a.exponent};
}

static inline Scaled scaled_root(Scaled a) {
  return (Scaled){number_of(sqrt(number_value(a.mantissa))), a.exponent / 2};
}

// The usual exponents skip ldexp, whose cost shows in a sliding frame.
static inline double scaled_value(Scaled a) {
  double sum = number_value(a.mantissa);
  return a.exponent >= 0 && a.exponent < 63 ? sum * (double)(INT64_C(1) << a.exponent)
                                            : ldexp(sum, a.exponent);
}

static inline double scaled_root_value(Scaled a) {
  return scaled_value(scaled_root(a));
}

static inline double scaled_ratio(Scaled a, Scaled b) {
  double ratio = quotient(number_value(a.mantissa), number_value(b.mantissa));
  return a.exponent == b.exponent ? ratio : ldexp(ratio, a.exponent - b.exponent);
}

#endif
