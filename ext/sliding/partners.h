// The pairs of rows whose distance in time is within a range, and the walk through them.
#ifndef MSSD_SLIDING_PARTNERS_H
#define MSSD_SLIDING_PARTNERS_H

#include "rows/spacing.h"

typedef struct {
  const Rows *rows; // in order of time, and none without a value
  int64_t start, end;
  Spacing spacing;
  double shortest, longest; // distance in time
} Pairs;

// The earlier partners of a row are a range, which moves forward with it.
typedef struct {
  int64_t first, end;
} Partners;

// Inlined by force, since a call shows with one partner a row.
__attribute__((always_inline)) static inline void
partners_advance(Partners *partners, const Pairs *pairs, int64_t row) {
  Number time = row_time(pairs->rows, row);
  double rounding = spacing_rounding(&pairs->spacing, time.high);
  double shortest = pairs->shortest - rounding > 0 ? pairs->shortest - rounding : DBL_MIN;
  while (number_minus(time, row_time(pairs->rows, partners->first)) > pairs->longest + rounding) {
    partners->first++;
  }
  partners->end = greater(partners->end, partners->first);
  while (number_minus(time, row_time(pairs->rows, partners->end)) >= shortest) {
    partners->end++;
  }
}

#endif
