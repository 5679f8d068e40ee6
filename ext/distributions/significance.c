#include "distributions/significance.h"

// Data such as 1, 2, 3 lie exactly at an end of the support. The tail is so steep there that the
// statistic's rounding error would make its 0 into 1e-8.
static double snap_to_support(double observed, const Distribution *distribution) {
  double rounding = 8 * DBL_EPSILON * observed;
  if (observed - rounding <= distribution->lowest) {
    return distribution->lowest;
  }
  return observed + rounding >= distribution->highest ? distribution->highest : observed;
}

double exact_pvalue(double observed, Family *family, Runs runs, int order, bool upper,
                    Watch *watch) {
  Distribution distribution;
  if (isnan(observed) || !family(&distribution, &(Sample){.runs = runs, .order = order})) {
    return NAN;
  }
  distribution.watch = watch;
  return (upper ? distribution_sf : distribution_cdf)(&distribution,
                                                      snap_to_support(observed, &distribution));
}
