#include "series/tally.h"

static inline double reduce_one(Reduction reduction, double deviation) {
  if (reduction == SUM_OF_TERMS) {
    return deviation;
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
static bool tally_add_quickly(Tally *tally, const Terms *terms, Reduction reduction, int count) {
  if (reduction == SUM_OF_TERMS || count == 0) {
    return false;
  }
  Number mean = number_of(0);
  if (reduction == SUM_OF_SQUARED_DEVIATIONS) {
    Number first = term_at(terms, 0);
    mean = number_add(first, number_of(reduce_block(terms, count, SUM_OF_TERMS, first) / count));
  }
  double sum = reduction == SUM_OF_SIZES ? reduce_block(terms, count, SUM_OF_SIZES, mean)
                                         : reduce_block(terms, count, SUM_OF_SQUARES, mean);
  if (is_moderate(sum)) {
    tally_merge(tally, &(Tally){count, {number_of(sum), reduction_exponent(reduction)}, mean});
  }
  return is_moderate(sum);
}

static void tally_add_block(Tally *tally, Terms *terms, Reduction reduction, int count) {
  if (tally_add_quickly(tally, terms, reduction, count)) {
    return;
  }
  int present = 0;
  for (int i = 0; i < count; i++) {
    term_put(terms, present, term_at(terms, i));
    present += !isnan(terms->high[i]);
  }
  if (!tally_add_quickly(tally, terms, reduction, present)) {
    for (int i = 0; i < present; i++) {
      tally_add_term(tally, reduction, term_at(terms, i));
    }
  }
}

void tally_add_rows(Tally *tally, const Rows *rows, const Measure *measure, int64_t start,
                    int64_t end) {
  for (int64_t row = start; row < end; row += BLOCK_TERMS) {
    int count = (int)lesser(end - row, BLOCK_TERMS);
    Terms terms;
    terms_load(&terms, rows, measure->source, measure->order, row, count);
    tally_add_block(tally, &terms, measure->reduction, count);
  }
}
