// Confidence limits for sigma, as factors of its estimate.
#ifndef MSSD_DISTRIBUTIONS_LIMITS_H
#define MSSD_DISTRIBUTIONS_LIMITS_H

#include "base/runs.h"
#include "base/watch.h"

// What multiplies diffsd to give an exact limit, for this pattern of gaps.
INTERNAL double limit_factor(Runs runs, int p, double level, bool upper, Watch *watch);

// The same for any estimate whose square is taken to be chi-square, with these degrees of freedom.
INTERNAL double chi_square_limit_factor(double df, double level, bool upper);

// Those of diffsd, for noise with this excess kurtosis.
INTERNAL double df_with_kurtosis(const Runs *runs, int p, double kurtosis);

#endif
