// Student's estimate from separate pairs of rows: von Neumann, Kent, Bellinson and Hart, section 2.
#include "statistics/statistic.h"

static Number step_to_odd_row(Number step, const Rows *rows, int64_t row, const SumKind *kind) {
  (void)rows;
  (void)kind;
  return row % 2 ? step : number_of(NAN);
}

static Number step_to_even_row(Number step, const Rows *rows, int64_t row, const SumKind *kind) {
  return step_to_odd_row(step, rows, row + 1, kind);
}

// The pairs change over with each row that leaves, so both pairings are kept.
static Needs pairvar_needs(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {{SUM_OF_SQUARES, 1, .rule = step_to_odd_row},
                          {SUM_OF_SQUARES, 1, .rule = step_to_even_row}}};
}

static double pairvar_formula(const Series *series) {
  return scaled_value(sum_mean(&series->totals.sums[series->start % 2], 2));
}

INTERNAL const Statistic pairvar = {pairvar_formula, .needs = pairvar_needs};
