// A number held as the sum of two doubles: about 106 bits, so any 64-bit integer is exact.
// The error-free sum is Knuth's and the product Dekker's.
#ifndef MSSD_BASE_NUMBER_H
#define MSSD_BASE_NUMBER_H

#include "base/internal.h"

typedef struct {
  double high, low;
} Number;

static inline Number number_of(double x) {
  return (Number){x, 0};
}

static inline double number_value(Number x) {
  return x.high + x.low;
}

static inline Number exact_sum(double a, double b) {
  double sum = a + b;
  double b_part = sum - a;
  return (Number){sum, (a - (sum - b_part)) + (b - b_part)};
}

#ifdef FP_FAST_FMA
static inline Number exact_product(double a, double b) {
  double product = a * b;
  return (Number){product, fma(a, b, -product)};
}
#else
static inline Number split_in_halves(double x) {
  double shifted = x * (0x1p27 + 1);
  double high = shifted - (shifted - x);
  return (Number){high, x - high};
}

static inline Number exact_product(double a, double b) {
  Number x = split_in_halves(a);
  Number y = split_in_halves(b);
  double product = a * b;
  return (Number){product,
                  ((x.high * y.high - product) + x.high * y.low + x.low * y.high) + x.low * y.low};
}
#endif

static inline Number number_of_integer(int64_t x) {
  if (x > -(INT64_C(1) << 53) && x < INT64_C(1) << 53) {
    return number_of((double)x);
  }
  int64_t last_bits = x % 2048;
  return exact_sum((double)(x - last_bits), (double)last_bits);
}

// Its inverse. The high part alone may be 2^63, so it is taken in halves.
static inline int64_t integer_of_number(Number x) {
  int64_t half = (int64_t)(x.high / 2);
  return half + (int64_t)x.low + (int64_t)(x.high - (double)half);
}

static inline Number number_add(Number a, Number b) {
  Number sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + (a.low + b.low));
}

// A cheaper sum, which lets the low part grow a little with each term.
static inline void number_accumulate(Number *sum, Number term) {
  Number high = exact_sum(sum->high, term.high);
  sum->high = high.high;
  sum->low += high.low + term.low;
}

static inline Number number_subtract(Number a, Number b) {
  return number_add(a, (Number){-b.high, -b.low});
}

// a - b as a double, with no digits lost when the two are close.
static inline double number_minus(Number a, Number b) {
  return (a.high - b.high) + (a.low - b.low);
}

static inline Number number_times(Number a, double b) {
  Number product = exact_product(a.high, b);
  return exact_sum(product.high, product.low + a.low * b);
}

static inline Number number_multiply(Number a, Number b) {
  Number product = exact_product(a.high, b.high);
  return exact_sum(product.high, product.low + (a.low * b.high + a.high * b.low));
}

static inline Number number_divide(Number a, Number b) {
  double quotient = a.high / b.high;
  return exact_sum(quotient, number_minus(a, number_times(b, quotient)) / b.high);
}

// Exact when the factor is a power of two.
static inline Number number_scale(Number a, double factor) {
  return (Number){a.high * factor, a.low * factor};
}

// The powers of ten that a double holds exactly.
enum { EXACT_TENS = 23 };
static inline double exact_ten(int64_t power) {
  static const double tens[EXACT_TENS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  return tens[power];
}

static inline bool is_whole(double x) {
  return !(fabs(x) < 0x1p52) || x == (double)(int64_t)x; // floor would be a call
}

// Whether b is more than `limit` above a. Decimals are rounded: 0.4 - 0.3 comes out above 0.1, but
// is not meant to.
static inline bool rise_exceeds(Number a, Number b, double limit) {
  double rise = number_minus(b, a);
  return rise > limit && (rise - limit > DBL_EPSILON * fabs(a.high) + DBL_EPSILON * fabs(b.high) ||
                          (is_whole(a.high) && is_whole(b.high)));
}

static inline bool number_less(Number a, Number b) {
  return a.high < b.high || (a.high == b.high && a.low < b.low);
}

#endif
