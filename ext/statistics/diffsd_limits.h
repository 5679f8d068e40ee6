// Confidence limits for sigma.
#ifndef MSSD_STATISTICS_DIFFSD_LIMITS_H
#define MSSD_STATISTICS_DIFFSD_LIMITS_H

#include "statistics/diffvar.h"

// What multiplies diffsd to give an exact limit, for this pattern of gaps.
INTERNAL double limit_factor(Runs runs, int p, double level, bool upper);

// The same for any estimate whose square is taken to be chi-square, with these degrees of freedom.
INTERNAL double chi_square_limit_factor(double df, double level, bool upper);

#endif
