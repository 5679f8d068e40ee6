// What a range of terms adds up to. Tallies merge without any subtraction, so no term leaves a
// trace in a tally that it is not part of.
#ifndef MSSD_SERIES_TALLY_H
#define MSSD_SERIES_TALLY_H

#include "series/magnitude.h"
#include "series/terms.h"

typedef enum {
  SUM_OF_TERMS,
  SUM_OF_SIZES,
  SUM_OF_SQUARES,
  SUM_OF_SQUARED_DEVIATIONS // from their mean
} Reduction;

typedef struct {
  Reduction reduction;
  int order;
  TermSource source;
} Measure;

typedef struct {
  int64_t count;
  Magnitude sum;
  Number mean; // in the units of terms; 0 unless the sum is of deviations
} Tally;

// Of the terms of the rows from `start` up to `end`.
INTERNAL Tally tally_rows(const Rows *rows, Measure measure, int64_t start, int64_t end);

static inline Tally tally_of_term(Reduction reduction, Number term) {
  double value = number_value(term);
  if (isnan(value)) {
    return (Tally){0};
  }
  Tally tally = {.count = 1, .sum.exponent = TERM_EXPONENT};
  switch (reduction) {
  case SUM_OF_TERMS:
    tally.sum.sum = term;
    break;
  case SUM_OF_SIZES:
    tally.sum.sum.high = fabs(value);
    break;
  case SUM_OF_SQUARES:
    tally.sum = magnitude_of_square(value, TERM_EXPONENT);
    break;
  default:
    tally.sum.exponent = 2 * TERM_EXPONENT;
    tally.mean = term;
  }
  return tally;
}

static inline void tally_merge(Tally *tally, const Tally *other) {
  if (other->count == 0) {
    return;
  }
  if (tally->count == 0) {
    *tally = *other;
    return;
  }
  tally->sum = magnitude_add(tally->sum, other->sum);
  double distance = number_minus(other->mean, tally->mean);
  if (distance != 0) { // the parts' means differ: Chan, Golub and LeVeque's update
    double share = (double)other->count / (double)(tally->count + other->count);
    Magnitude between = magnitude_of_square(distance, TERM_EXPONENT);
    between.sum.high *= share * (double)tally->count;
    tally->sum = magnitude_add(tally->sum, between);
    Number mean = exact_sum(tally->mean.high, distance * share);
    tally->mean = (Number){mean.high, mean.low + tally->mean.low};
  }
  tally->count += other->count;
}

#endif
