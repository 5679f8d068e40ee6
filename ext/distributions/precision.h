// How precise the estimate from p-th differences of n values is. Each function is NaN if n is too
// small. Equation numbers are Morse and Grubbs's.
#ifndef MSSD_DISTRIBUTIONS_PRECISION_H
#define MSSD_DISTRIBUTIONS_PRECISION_H

#include "base/internal.h"

typedef double Precision(int64_t n, int order);

INTERNAL Precision diffvar_df, diffvar_efficiency, diffsd_standard_error, diffsd_probable_error,
    diffsd_c4;

INTERNAL double diffvar_bias_bound(int64_t n, int order, double span, double mean_square);

#endif
