// The extreme eigenvalues of the covariance matrix of the p-th differences of one run. They are
// the ends of the ratios' supports.
#ifndef MSSD_DISTRIBUTIONS_SPECTRUM_H
#define MSSD_DISTRIBUTIONS_SPECTRUM_H

#include "base/internal.h"

typedef struct {
  double least, greatest;
} EigenvalueRange;

// For a run of n > order values.
INTERNAL EigenvalueRange eigenvalue_range(int64_t n, int order);

#endif
