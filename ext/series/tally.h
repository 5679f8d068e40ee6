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

// All zeros is the tally of no terms.
typedef struct {
  int64_t count;
  Magnitude sum;
  Number mean; // in the units of terms; 0 unless the sum is of deviations
} Tally;

// Adds the terms of the rows from `start` up to `end`.
INTERNAL void tally_add_rows(Tally *tally, const Rows *rows, const Measure *measure, int64_t start,
                             int64_t end);

static inline int reduction_exponent(Reduction reduction) {
  return reduction >= SUM_OF_SQUARES ? 2 * TERM_EXPONENT : TERM_EXPONENT;
}

// Chan, Golub and LeVeque's update, for when the mean of `count` more terms is `distance` away.
static inline void tally_move_mean(Tally *tally, double distance, int64_t count) {
  double share = (double)count / (double)(tally->count + count);
  Magnitude between = magnitude_of_square(distance, TERM_EXPONENT);
  between.sum.high *= share * (double)tally->count;
  magnitude_add(&tally->sum, between);
  number_accumulate(&tally->mean, number_of(distance * share));
}

static inline void tally_add_term(Tally *tally, Reduction reduction, Number term) {
  double value = number_value(term);
  if (isnan(value)) {
    return;
  }
  if (tally->count == 0) {
    tally->sum.exponent = reduction_exponent(reduction);
  }
  if (reduction == SUM_OF_SQUARES) {
    magnitude_add(&tally->sum, magnitude_of_square(value, TERM_EXPONENT));
  } else if (reduction != SUM_OF_SQUARED_DEVIATIONS) {
    number_accumulate(&tally->sum.sum, reduction == SUM_OF_TERMS ? term : number_of(fabs(value)));
  } else if (tally->count == 0) {
    tally->mean = term;
  } else {
    tally_move_mean(tally, number_minus(term, tally->mean), 1);
  }
  tally->count++;
}

// A field at a time. A block copy would read the fields just written in wider pieces, and wait for
// each, which shows in a sliding frame.
static inline void tally_copy(Tally *copy, const Tally *tally) {
  copy->count = tally->count;
  copy->sum.sum.high = tally->sum.sum.high;
  copy->sum.sum.low = tally->sum.sum.low;
  copy->sum.exponent = tally->sum.exponent;
  copy->mean.high = tally->mean.high;
  copy->mean.low = tally->mean.low;
}

static inline void tally_merge(Tally *tally, const Tally *other) {
  if (tally->count == 0) {
    *tally = *other;
  } else if (other->count > 0) {
    magnitude_add(&tally->sum, other->sum);
    double distance = number_minus(other->mean, tally->mean);
    if (distance != 0) {
      tally_move_mean(tally, distance, other->count);
    }
    tally->count += other->count;
  }
}

#endif
