// log det(I - 2sA) for the matrix A of a component, as the sum of log(1 - 2s lambda) over its
// eigenvalues. No method finds the eigenvalues, and none costs more as runs grow long.
#ifndef MSSD_DISTRIBUTIONS_DETERMINANT_H
#define MSSD_DISTRIBUTIONS_DETERMINANT_H

#include "distributions/form.h"

enum {
  MAX_BAND = MAX_DISTRIBUTION_ORDER + 1,
  // Convergence along a run is this slow only where the probability underflows.
  MAX_DETERMINANT_ROWS = 100000
};

// First differences alone.
INTERNAL ComplexLanes tridiagonal_log_determinant(const Component *part, ComplexLanes s);

// Any order. Schur's algorithm is the faster by far, but it squares the condition number, and
// returns false where that would put its error over the tolerance.
INTERNAL bool schur_log_determinant(const Component *part, ComplexLanes s, double tolerance,
                                    Watch *watch, ComplexLanes *result);
INTERNAL ComplexLanes rotations_log_determinant(const Component *part, ComplexLanes s,
                                                Watch *watch);

#endif
