// log det(I - 2sA) for the matrix A of a term, as the sum of log(1 - 2s lambda) over its
// eigenvalues. Neither method finds the eigenvalues, and neither costs more as runs grow long.
#ifndef MSSD_DISTRIBUTIONS_DETERMINANT_H
#define MSSD_DISTRIBUTIONS_DETERMINANT_H

#include "distributions/form.h"

// First differences alone.
INTERNAL Complex tridiagonal_log_determinant(const Term *term, Complex s);

// Any order.
INTERNAL Complex banded_log_determinant(const Term *term, Complex s);

#endif
