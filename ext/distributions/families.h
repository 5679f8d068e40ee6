// The exact distributions, for independent normal values with variance 1 and a constant mean.
#ifndef MSSD_DISTRIBUTIONS_FAMILIES_H
#define MSSD_DISTRIBUTIONS_FAMILIES_H

#include "distributions/distribution.h"

typedef struct {
  Runs runs;             // Geisser's statistics and polyfit_ratio take a single run
  Runs denominator_runs; // the second sample of geisser_f
  int order;             // the degree for polyfit_ratio
} Sample;

// Sets up a distribution, or returns false if the sample is too small to have one.
typedef bool Family(Distribution *distribution, const Sample *sample);

INTERNAL Family vn_ratio_family, mssd_family, diffvar_family, diffvar_ratio_family,
    polyfit_ratio_family, mmssd_family, geisser_t_family, geisser_f_family;

#endif
