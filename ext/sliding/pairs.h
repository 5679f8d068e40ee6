// Sums over all pairs of rows whose distance in time is within a range. The term of a pair is the
// later value less the earlier.
#ifndef MSSD_SLIDING_PAIRS_H
#define MSSD_SLIDING_PAIRS_H

#include "rows/spacing.h"
#include "sliding/sum.h"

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

// Of sizes, squares or squared deviations, or of nothing, to count alone. It takes n log n at most.
// These are false when memory runs out, and perhaps after an interrupt.
INTERNAL bool sum_of_pairs(const Pairs *pairs, Reduction reduction, Sum *sum);

// Its way for the sizes of many pairs.
INTERNAL bool sum_of_sizes_in_order(const Pairs *pairs, Sum *sum);

#endif
