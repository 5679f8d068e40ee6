// The lowest and the highest of some numbers.
#ifndef MSSD_BASE_RANGE_H
#define MSSD_BASE_RANGE_H

#include "base/internal.h"

// Empty while `low` is above `high`.
typedef struct {
  double low, high;
} Range;

#define EMPTY_RANGE ((Range){INFINITY, -INFINITY})

// It leaves out NaN.
static inline void range_include(Range *range, double value) {
  range->low = value < range->low ? value : range->low;
  range->high = value > range->high ? value : range->high;
}

#endif
