// Two textbook distributions, with parameters that need not be whole.
#ifndef MSSD_DISTRIBUTIONS_CLASSICAL_H
#define MSSD_DISTRIBUTIONS_CLASSICAL_H

#include "base/internal.h"

// The probability is that of the upper tail if `upper`. The df is from 0.5 to 1e12.
INTERNAL double chi_square_quantile(double probability, double df, bool upper);

// P(Beta(a, a) <= x) for 0 < a <= 1e9. The error of the lower tail is relative.
INTERNAL double symmetric_beta_cdf(double x, double a);

#endif
