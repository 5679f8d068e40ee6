// Small symmetric systems of equations, by Cholesky's factors.
#ifndef MSSD_REPORT_LINEAR_H
#define MSSD_REPORT_LINEAR_H

#include "base/internal.h"

// Solves matrix * x = vector in place, from the lower triangle, whose rows are `stride` apart. An
// unknown that the earlier ones leave undecided becomes 0. The triangle becomes the factor L.
// Returns vector' x.
INTERNAL double solve_symmetric(double *matrix, int64_t stride, int size, double *vector);

#endif
