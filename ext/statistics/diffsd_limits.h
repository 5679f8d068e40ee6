// Confidence limits for sigma.
#ifndef MSSD_STATISTICS_DIFFSD_LIMITS_H
#define MSSD_STATISTICS_DIFFSD_LIMITS_H

#include "statistics/diffvar.h"

// What multiplies diffsd to give an exact limit, for this pattern of gaps.
INTERNAL double limit_factor(Runs runs, int p, double level, bool upper);

#endif
