// Decimal to binary by three methods, each slower and more general than the one before.
#include "input/decimal.h"

#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>

// No midpoint between two doubles has more significant digits than this.
enum { DECIDING_DIGITS = 768 };

typedef struct {
  char text[DECIDING_DIGITS + sizeof "1e-9223372036854775808"];
  int length;
  int64_t dropped;
  bool inexact;
} Significand;

static void keep_deciding_digits(Significand *significand, Digits digits) {
  for (int64_t i = 0; i < digits.count; i++) {
    char digit = digits.start[i];
    if (!is_ascii_digit(digit)) {
      continue;
    }
    if (significand->length == DECIDING_DIGITS) {
      significand->dropped++;
      significand->inexact |= digit != '0';
    } else if (significand->length > 0 || digit != '0') {
      significand->text[significand->length++] = digit;
    }
  }
}

// strtod sees no decimal mark, so the locale cannot matter. One last digit stands for all those
// dropped: it only has to break a tie.
static double round_by_strtod(const Decimal *decimal, int64_t power) {
  Significand significand = {.length = 0};
  keep_deciding_digits(&significand, decimal->whole);
  keep_deciding_digits(&significand, decimal->fraction);
  (void)snprintf(significand.text + significand.length,
                 sizeof significand.text - (size_t)significand.length, "%de%lld",
                 significand.inexact, (long long)(power + significand.dropped - 1));
  return strtod(significand.text, NULL);
}

// The few roundings behind x err by far less than this margin, so they cannot have carried it
// across a midpoint.
static bool is_clear_of_midpoint(Number x) {
  return x.high + x.low * (1 + 0x1p-20) == x.high;
}

double decimal_to_double(const Decimal *decimal) {
  uint64_t digits = decimal->fraction.value;
  int64_t power = decimal->exponent - decimal->fraction.count;
  if (digits > INT64_MAX || llabs(power) >= EXACT_TENS) {
    return round_by_strtod(decimal, power);
  }
  double scale = exact_ten(llabs(power));
  if (digits <= UINT64_C(1) << DBL_MANT_DIG) { // two exact operands, so a single rounding
    return power < 0 ? (double)digits / scale : (double)digits * scale;
  }
  Number exact = number_of_integer((int64_t)digits);
  Number x = power < 0 ? number_divide(exact, number_of(scale)) : number_times(exact, scale);
  return is_clear_of_midpoint(x) ? x.high : round_by_strtod(decimal, power);
}
