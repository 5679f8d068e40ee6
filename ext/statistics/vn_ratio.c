#include "statistics/vn_ratio.h"

#include "distributions/significance.h"

double vn_ratio_test(double ratio, Runs runs, Alternative alternative, Watch *watch) {
  if (alternative != ALTERNATIVE_TWO_SIDED) {
    return exact_pvalue(ratio, vn_ratio_family, runs, 1, alternative == ALTERNATIVE_OSCILLATION,
                        watch);
  }
  // The median is near 2, so this is the smaller tail or else close to a half.
  double tail = exact_pvalue(ratio, vn_ratio_family, runs, 1, ratio > 2, watch);
  return 2 * (tail > 0.5 ? 1 - tail : tail);
}

static Needs vn_ratio_needs(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {sum_of(SUM_OF_SQUARES, 1), sum_of(SUM_OF_SQUARED_DEVIATIONS, 0)}};
}

static double vn_ratio_formula(const Series *series) {
  return vn_ratio_of(&series->totals.sums[0], &series->totals.sums[1]);
}

static Needs vn_ratio_pvalue_needs(const Arguments *arguments) {
  return with_runs(vn_ratio_needs(arguments));
}

static double vn_ratio_pvalue_formula(const Series *series) {
  return vn_ratio_test(vn_ratio_formula(series), series->totals.runs,
                       (Alternative)series->arguments->alternative, series->rows->watch);
}

INTERNAL const Statistic vn_ratio = {vn_ratio_formula, .needs = vn_ratio_needs};
INTERNAL const Statistic vn_ratio_pvalue = {vn_ratio_pvalue_formula,
                                            .needs = vn_ratio_pvalue_needs};
