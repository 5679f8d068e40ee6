// The estimate of the variance from differences of order p, for the statistics built on it.
#ifndef MSSD_STATISTICS_DIFFVAR_H
#define MSSD_STATISTICS_DIFFVAR_H

#include "statistics/statistic.h"

// d^2, from the sum of the squared differences: Morse and Grubbs (2).
static inline Scaled diffvar_of(const Sum *squares, int p) {
  return sum_mean(squares, difference_variance(p));
}

static inline double diffsd_of(const Sum *squares, int p) {
  return scaled_root_value(diffvar_of(squares, p));
}

#endif
