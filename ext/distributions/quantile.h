// The inverse of a distribution's cdf.
#ifndef MSSD_DISTRIBUTIONS_QUANTILE_H
#define MSSD_DISTRIBUTIONS_QUANTILE_H

#include "distributions/distribution.h"

INTERNAL double distribution_quantile(const Distribution *distribution, double probability);

// The probability is that of one tail, and at most a half. This ignores `mirrored`.
INTERNAL double distribution_tail_quantile(const Distribution *distribution, double probability,
                                           bool upper);

#endif
