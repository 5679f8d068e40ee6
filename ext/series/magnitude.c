#include "series/magnitude.h"

static Number sum_with_exponent(Magnitude a, int exponent) {
  int shift = a.exponent - exponent;
  return (Number){ldexp(a.sum.high, shift), ldexp(a.sum.low, shift)};
}

// The result has the larger exponent, beside which the other part may vanish.
Magnitude magnitude_sum_of_unlike(Magnitude a, Magnitude b) {
  bool a_leads = b.sum.high == 0 || (a.sum.high != 0 && a.exponent > b.exponent);
  int exponent = a_leads ? a.exponent : b.exponent;
  return (Magnitude){number_add(sum_with_exponent(a, exponent), sum_with_exponent(b, exponent)),
                     exponent};
}
