#include "series/tally.h"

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

// A block is short enough for a plain sum of positive terms. False if that will not do: for signed
// terms, or near the ends of the range.
static bool tally_add_quickly(Tally *tally, const Terms *terms, Reduction reduction, int count) {
  if (reduction == SUM_OF_TERMS) {
    return false;
  }
  Number mean = reduction == SUM_OF_SQUARED_DEVIATIONS ? mean_of_terms(terms, count) : number_of(0);
  double sum = 0;
  int present = 0;
  for (int i = 0; i < count; i++) {
    double size = fabs(number_minus(term_at(terms, i), mean));
    if (!isnan(size)) {
      sum += reduction == SUM_OF_SIZES ? size : size * size;
      present++;
    }
  }
  if (is_moderate(sum)) {
    tally_merge(tally, &(Tally){present, {number_of(sum), reduction_exponent(reduction)}, mean});
  }
  return is_moderate(sum);
}

void tally_add_rows(Tally *tally, const Rows *rows, const Measure *measure, int64_t start,
                    int64_t end) {
  for (int64_t row = start; row < end; row += BLOCK_TERMS) {
    int count = (int)lesser(end - row, BLOCK_TERMS);
    Terms terms;
    terms_load(&terms, rows, measure->source, measure->order, row, count);
    if (!tally_add_quickly(tally, &terms, measure->reduction, count)) {
      for (int i = 0; i < count; i++) {
        tally_add_term(tally, measure->reduction, term_at(&terms, i));
      }
    }
  }
}
