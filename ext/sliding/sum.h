// What a range of terms adds up to. Sums merge without any subtraction, so no term leaves a
// trace in a sum that it is not part of.
#ifndef MSSD_SLIDING_SUM_H
#define MSSD_SLIDING_SUM_H

#include "base/scaled.h"
#include "sliding/terms.h"

typedef enum {
  SUM_OF_NOTHING,
  SUM_OF_TERMS,
  SUM_OF_SIZES,
  SUM_OF_SQUARES,
  SUM_OF_SQUARED_DEVIATIONS, // from their mean
  SUM_OF_FOURTH_POWERS
} Reduction;

typedef struct SumKind SumKind;

// For a statistic that adds up something else than the difference that ends at a row. It gets that
// difference, unless it spans a gap, and gives the term, or NaN for none.
typedef Number TermRule(Number difference, const Rows *rows, int64_t row, const SumKind *kind);

struct SumKind {
  Reduction reduction;
  int order;        // of the differences
  TermRule *rule;   // may be NULL
  double threshold; // for the rule
};

static inline SumKind sum_of(Reduction reduction, int order) {
  return (SumKind){.reduction = reduction, .order = order};
}

// All zeros is the sum of no terms.
typedef struct {
  int64_t count;
  Scaled total;
  Number mean; // in the units of terms; 0 unless the sum is of deviations
} Sum;

// Like terms_load, and then applies the rule.
INTERNAL void sum_load_terms(Terms *terms, const Rows *rows, const SumKind *kind, int64_t row,
                             int count);

// Adds the first `count` terms, and may move them.
INTERNAL void sum_add_block(Sum *sum, Terms *terms, Reduction reduction, int count);

// Adds the terms of the rows from `start` up to `end`.
INTERNAL void sum_add_rows(Sum *sum, const Rows *rows, const SumKind *kind, int64_t start,
                           int64_t end);

// The mean of what was added up, over `divisor`.
static inline Scaled sum_mean(const Sum *sum, double divisor) {
  return scaled_over(sum->total, (double)sum->count * divisor);
}

// Of a sum of squared deviations, with the divisor n - 1.
static inline double sum_standard_deviation(const Sum *spread) {
  return scaled_root_value(scaled_over(spread->total, (double)(spread->count - 1)));
}

static inline int reduction_exponent(Reduction reduction) {
  if (reduction == SUM_OF_FOURTH_POWERS) {
    return 4 * TERM_EXPONENT;
  }
  return reduction >= SUM_OF_SQUARES ? 2 * TERM_EXPONENT : TERM_EXPONENT;
}

// Chan, Golub and LeVeque's update, for when the mean of `count` more terms is `distance` away.
static inline void sum_move_mean(Sum *sum, double distance, int64_t count) {
  double share = (double)count / (double)(sum->count + count);
  Scaled between = scaled_of_square(distance, TERM_EXPONENT);
  between.mantissa.high *= share * (double)sum->count;
  scaled_add(&sum->total, between);
  number_accumulate(&sum->mean, number_of(distance * share));
}

// Inlined by force, since a call shows in a sliding frame.
__attribute__((always_inline)) static inline void sum_add_term(Sum *sum, Reduction reduction,
                                                               Number term) {
  double value = number_value(term);
  if (isnan(value)) {
    return;
  }
  if (sum->count == 0) {
    sum->total.exponent = reduction_exponent(reduction);
  }
  if (reduction == SUM_OF_SQUARES) {
    scaled_add(&sum->total, scaled_of_square(value, TERM_EXPONENT));
  } else if (reduction < SUM_OF_SQUARES) {
    number_accumulate(&sum->total.mantissa,
                      reduction == SUM_OF_TERMS ? term : number_of(fabs(value)));
  } else if (reduction == SUM_OF_FOURTH_POWERS) {
    scaled_add_fourth_power(&sum->total, value, TERM_EXPONENT);
  } else if (sum->count == 0) {
    sum->mean = term;
  } else {
    sum_move_mean(sum, number_minus(term, sum->mean), 1);
  }
  sum->count++;
}

// A field at a time. A block copy would read the fields just written in wider pieces, and wait for
// each, which shows in a sliding frame.
static inline void sum_copy(Sum *copy, const Sum *sum) {
  copy->count = sum->count;
  copy->total.mantissa.high = sum->total.mantissa.high;
  copy->total.mantissa.low = sum->total.mantissa.low;
  copy->total.exponent = sum->total.exponent;
  copy->mean.high = sum->mean.high;
  copy->mean.low = sum->mean.low;
}

static inline void sum_merge(Sum *sum, const Sum *other) {
  if (sum->count == 0) {
    *sum = *other;
  } else if (other->count > 0) {
    scaled_add(&sum->total, other->total);
    double distance = number_minus(other->mean, sum->mean);
    if (distance != 0) {
      sum_move_mean(sum, distance, other->count);
    }
    sum->count += other->count;
  }
}

#endif
