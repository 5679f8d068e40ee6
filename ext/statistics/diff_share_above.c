// The share of the steps that are larger than a threshold: pNN50, or a mood's acute changes.
#include "statistics/statistic.h"

static Number one_if_above(Number step, const Rows *rows, int64_t row, const SumKind *kind) {
  bool rises = number_value(step) > 0;
  bool above =
      rise_exceeds(row_value(rows, row - rises), row_value(rows, row - !rises), kind->threshold);
  return number_of(above ? TO_TERM_UNITS : 0);
}

static Needs share_needs(const Arguments *arguments) {
  return (Needs){.sums = {{SUM_OF_SIZES, 1, one_if_above, arguments->threshold}}};
}

INTERNAL const Statistic diff_share_above = {mean_of_terms, .needs = share_needs};
