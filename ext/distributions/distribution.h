// A statistic's null distribution, and its tails and density. quantile.h inverts them.
#ifndef MSSD_DISTRIBUTIONS_DISTRIBUTION_H
#define MSSD_DISTRIBUTIONS_DISTRIBUTION_H

#include "distributions/inversion.h"

typedef struct Distribution Distribution;
struct Distribution {
  // The form that is negative when the statistic is below x.
  Form (*form)(const Distribution *self, double x);
  // Set by an approximation that is not simply the tail of that form.
  Tail (*approximate_tail)(const Distribution *self, double x);
  Runs runs, denominator_runs;
  int order;
  double shape;           // the parameter of a distribution that has no runs
  double lowest, highest; // the support
  double centre;          // where the form's mean is 0
  bool mirrored;          // symmetric about 0; the fields above describe the absolute value
  Watch *watch;           // a family leaves it NULL
};

INTERNAL double distribution_cdf(const Distribution *distribution, double x);
INTERNAL double distribution_sf(const Distribution *distribution, double x);
INTERNAL double distribution_pdf(const Distribution *distribution, double x);

// This ignores `mirrored`.
INTERNAL Tail distribution_tail(const Distribution *distribution, double x, bool with_density);

#endif
