#include "series/magnitude.h"

// The sum takes the larger exponent, beside which the other part may vanish.
void magnitude_add_unlike(Magnitude *sum, double high, double low, int exponent) {
  bool sum_leads = high == 0 || (sum->sum.high != 0 && sum->exponent > exponent);
  int common = sum_leads ? sum->exponent : exponent;
  int own_shift = sum->exponent - common;
  int shift = exponent - common;
  sum->sum = number_add((Number){ldexp(sum->sum.high, own_shift), ldexp(sum->sum.low, own_shift)},
                        (Number){ldexp(high, shift), ldexp(low, shift)});
  sum->exponent = common;
}
