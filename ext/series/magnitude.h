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
  if (is_moderate(x * x) || x == 0) {
    return (Magnitude){number_of(x * x), 2 * exponent};
  }
  int excess;
  double fraction = frexp(x, &excess);
  return (Magnitude){number_of(square(fraction)), 2 * (exponent + excess)};
}

INTERNAL Magnitude magnitude_sum_of_unlike(Magnitude a, Magnitude b);

static inline void magnitude_add(Magnitude *sum, Magnitude term) {
  if (sum->exponent == term.exponent) {
    number_accumulate(&sum->sum, term.sum);
  } else {
    *sum = magnitude_sum_of_unlike(*sum, term);
  }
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

// The usual exponents skip ldexp, whose cost shows in a sliding frame.
static inline double magnitude_value(Magnitude a) {
  double sum = number_value(a.sum);
  return a.exponent >= 0 && a.exponent < 63 ? sum * (double)(INT64_C(1) << a.exponent)
                                            : ldexp(sum, a.exponent);
}

static inline double magnitude_ratio(Magnitude a, Magnitude b) {
  double ratio = quotient(number_value(a.sum), number_value(b.sum));
  return a.exponent == b.exponent ? ratio : ldexp(ratio, a.exponent - b.exponent);
}

#endif
