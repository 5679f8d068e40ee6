#include "sliding/sum.h"

static inline double reduce_one(Reduction reduction, double deviation) {
  if (reduction == SUM_OF_TERMS) {
    return deviation;
  }
  if (reduction == SUM_OF_FOURTH_POWERS) {
    return square(square(deviation));
  }
  return reduction == SUM_OF_SIZES ? fabs(deviation) : square(deviation);
}

// A block is short enough for a plain sum. Two side by side become one vector.
static inline double reduce_block(const Terms *terms, int count, Reduction reduction,
                                  Number origin) {
  double sums[2] = {0, 0};
  for (int pair = 0; pair < count / 2; pair++) {
    for (int lane = 0; lane < 2; lane++) {
      sums[lane] += reduce_one(reduction, number_minus(term_at(terms, 2 * pair + lane), origin));
    }
  }
  double last =
      count % 2 ? reduce_one(reduction, number_minus(term_at(terms, count - 1), origin)) : 0;
  return sums[0] + sums[1] + last;
}

// False if a term is missing or the sum is near an end of the range, and for signed terms, whose
// sum could cancel.
static bool sum_add_quickly(Sum *sum, const Terms *terms, Reduction reduction, int count) {
  if (reduction == SUM_OF_TERMS || count == 0) {
    return false;
  }
  Number mean = number_of(0);
  if (reduction == SUM_OF_SQUARED_DEVIATIONS) {
    Number first = term_at(terms, 0);
    mean = number_add(first, number_of(reduce_block(terms, count, SUM_OF_TERMS, first) / count));
  }
  double total; // each with its reduction as a constant, for a loop without branches
  if (reduction == SUM_OF_SIZES) {
    total = reduce_block(terms, count, SUM_OF_SIZES, mean);
  } else if (reduction == SUM_OF_FOURTH_POWERS) {
    total = reduce_block(terms, count, SUM_OF_FOURTH_POWERS, mean);
  } else {
    total = reduce_block(terms, count, SUM_OF_SQUARES, mean);
  }
  if (is_moderate(total)) {
    sum_merge(sum, &(Sum){count, {number_of(total), reduction_exponent(reduction)}, mean});
  }
  return is_moderate(total);
}

void sum_add_block(Sum *sum, Terms *terms, Reduction reduction, int count) {
  if (sum_add_quickly(sum, terms, reduction, count)) {
    return;
  }
  int present = 0;
  for (int i = 0; i < count; i++) {
    term_put(terms, present, term_at(terms, i));
    present += !isnan(terms->high[i]);
  }
  if (!sum_add_quickly(sum, terms, reduction, present)) {
    for (int i = 0; i < present; i++) {
      sum_add_term(sum, reduction, term_at(terms, i));
    }
  }
}

void sum_load_terms(Terms *terms, const Rows *rows, const SumKind *kind, int64_t row, int count) {
  terms_load(terms, rows, kind->order, row, count);
  for (int i = 0; kind->rule && i < count; i++) {
    if (!isnan(terms->high[i])) {
      term_put(terms, i, kind->rule(term_at(terms, i), rows, row + i, kind));
    }
  }
}

void sum_add_rows(Sum *sum, const Rows *rows, const SumKind *kind, int64_t start, int64_t end) {
  for (int64_t row = start; row < end && !block_stops(rows, row); row += BLOCK_TERMS) {
    int count = (int)lesser(end - row, BLOCK_TERMS);
    Terms terms;
    sum_load_terms(&terms, rows, kind, row, count);
    sum_add_block(sum, &terms, kind->reduction, count);
  }
}
