#include "base/scaled.h"

Scaled scaled_of_extreme_square(double x, int exponent) {
  int excess;
  double fraction = frexp(x, &excess);
  return (Scaled){number_of(square(fraction)), 2 * (exponent + excess)};
}

static Number mantissa_for_exponent(Scaled a, int exponent) {
  int shift = a.exponent - exponent;
  return (Number){ldexp(a.mantissa.high, shift), ldexp(a.mantissa.low, shift)};
}

// The result has the larger exponent, beside which the other part may vanish.
Scaled scaled_sum_of_unlike(Scaled a, Scaled b) {
  bool a_leads = b.mantissa.high == 0 || (a.mantissa.high != 0 && a.exponent > b.exponent);
  int exponent = a_leads ? a.exponent : b.exponent;
  return (Scaled){
      number_add(mantissa_for_exponent(a, exponent), mantissa_for_exponent(b, exponent)), exponent};
}

void scaled_add_fourth_power(Scaled *sum, double x, int exponent) {
  scaled_add(sum, scaled_square(scaled_of_square(x, exponent)));
}
