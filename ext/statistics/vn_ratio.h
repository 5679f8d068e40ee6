// Hart's ratio and the test for drift that it gives.
#ifndef MSSD_STATISTICS_VN_RATIO_H
#define MSSD_STATISTICS_VN_RATIO_H

#include "statistics/statistic.h"

// delta^2 / s^2, where s^2 has the divisor n. The two divisions can run side by side.
static inline double vn_ratio_of(const Sum *squared_steps, const Sum *spread) {
  return scaled_ratio(squared_steps->total, spread->total) *
         quotient((double)spread->count, (double)squared_steps->count);
}

INTERNAL double vn_ratio_test(double ratio, Runs runs, Alternative alternative, Watch *watch);

#endif
