#include "series/tally.h"

static Tally tally_one_by_one(const Terms *terms, Reduction reduction, int count) {
  Tally tally = tally_of_term(reduction, term_at(terms, 0));
  for (int i = 1; i < count; i++) {
    Tally next = tally_of_term(reduction, term_at(terms, i));
    tally_merge(&tally, &next);
  }
  return tally;
}

static Number mean_of_terms(const Terms *terms, int count) {
  int first = 0;
  while (first < count - 1 && isnan(terms->high[first])) {
    first++;
  }
  Number origin = term_at(terms, first);
  double sum = 0;
  int present = 0;
  for (int i = first; i < count; i++) {
    double deviation = number_minus(term_at(terms, i), origin);
    sum += isnan(deviation) ? 0 : deviation;
    present += !isnan(deviation);
  }
  return number_add(origin, number_of(sum / present));
}

// A block is short enough for a plain sum of positive terms. The careful way is left for signed
// terms, and for squares near the ends of the range.
static Tally tally_block(const Terms *terms, Reduction reduction, int count) {
  if (count == 1 || reduction == SUM_OF_TERMS) {
    return tally_one_by_one(terms, reduction, count);
  }
  bool squared = reduction != SUM_OF_SIZES;
  Number mean = reduction == SUM_OF_SQUARED_DEVIATIONS ? mean_of_terms(terms, count) : number_of(0);
  double sum = 0;
  int present = 0;
  for (int i = 0; i < count; i++) {
    double size = fabs(number_minus(term_at(terms, i), mean));
    if (!isnan(size)) {
      sum += squared ? size * size : size;
      present++;
    }
  }
  if (!is_moderate(sum)) {
    return tally_one_by_one(terms, reduction, count);
  }
  return (Tally){present, {number_of(sum), squared ? 2 * TERM_EXPONENT : TERM_EXPONENT}, mean};
}

Tally tally_rows(const Rows *rows, Measure measure, int64_t start, int64_t end) {
  Tally tally = {0};
  for (int64_t row = start; row < end; row += BLOCK_TERMS) {
    int count = (int)lesser(end - row, BLOCK_TERMS);
    Terms terms;
    terms_load(&terms, rows, measure.source, measure.order, row, count);
    Tally block = tally_block(&terms, measure.reduction, count);
    tally_merge(&tally, &block);
  }
  return tally;
}
