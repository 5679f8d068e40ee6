#ifndef MSSD_SERIES_UNEVEN_H
#define MSSD_SERIES_UNEVEN_H

#include "series/rows.h"

// The divided difference of the order + 1 rows from `row` on, over the norm of its weights, times
// `scale`. The times must differ. It is INFINITY if their spacing is too extreme for doubles.
INTERNAL double scaled_divided_difference(const Rows *rows, int64_t row, int order, double scale);

#endif
