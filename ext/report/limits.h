// Confidence limits for sigma from the profile likelihood, so that they allow for the correlation
// and the wander having been estimated too.
#ifndef MSSD_REPORT_LIMITS_H
#define MSSD_REPORT_LIMITS_H

#include "report/fit.h"

typedef struct {
  double lower, upper; // 0 and infinity where there is no limit
} SigmaLimits;

// Tails heavier than the normal's, whose kurtosis is 3, widen them.
INTERNAL SigmaLimits sigma_limits(const Trace *trace, const ModelFit *fit, double level,
                                  double kurtosis);

#endif
