#ifndef MSSD_SERIES_POLYFIT_H
#define MSSD_SERIES_POLYFIT_H

#include "series/magnitude.h"
#include "series/rows.h"

enum { MAX_DEGREE = 9 };

// The sum of squared residuals of a least-squares polynomial in the row number, over `count` rows
// from `start` on. They have no gap, and there are more than degree + 1 of them.
INTERNAL Magnitude polyfit_residual_squares(const Rows *rows, int64_t start, int64_t count,
                                            int degree);

#endif
