// The spread of a Poincare plot, which has each value against the one before: across the diagonal
// and along it.
#include "statistics/statistic.h"

static Number sum_of_neighbours(Number step, const Rows *rows, int64_t row, const SumKind *kind) {
  (void)step;
  (void)kind;
  return number_add(value_term(rows, row - 1), value_term(rows, row));
}

static Needs across_diagonal(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {sum_of(SUM_OF_SQUARED_DEVIATIONS, 1)}};
}

static Needs along_diagonal(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {{SUM_OF_SQUARED_DEVIATIONS, 1, .rule = sum_of_neighbours}}};
}

static double poincare_formula(const Series *series) {
  return standard_deviation_of_terms(series) / sqrt(2);
}

INTERNAL const Statistic poincare_sd1 = {poincare_formula, .needs = across_diagonal};
INTERNAL const Statistic poincare_sd2 = {poincare_formula, .needs = along_diagonal};
