// Moments of order 0 to MAX_MOMENT for a run of n values; NaN if n is too small.
#ifndef MSSD_DISTRIBUTIONS_MOMENTS_H
#define MSSD_DISTRIBUTIONS_MOMENTS_H

#include "base/internal.h"

enum { MAX_MOMENT = 20 };

typedef double Moment(int order, int64_t n, bool central);

INTERNAL Moment mssd_moment, mmssd_moment, vn_ratio_moment;

#endif
