#include "statistics/diffvar.h"

static Needs squared_differences(const Arguments *arguments) {
  return (Needs){.sums = {sum_of(SUM_OF_SQUARES, arguments->p)}};
}

static double diffvar_formula(const Series *series) {
  return scaled_value(diffvar_of(&series->totals.sums[0], series->arguments->p));
}

static double diffsd_formula(const Series *series) {
  return diffsd_of(&series->totals.sums[0], series->arguments->p);
}

static double diff_count_formula(const Series *series) {
  return (double)series->totals.sums[0].count;
}

INTERNAL const Statistic diffvar = {diffvar_formula, .needs = squared_differences};
INTERNAL const Statistic diffsd = {diffsd_formula, .needs = squared_differences};
INTERNAL const Statistic diff_count = {diff_count_formula, .needs = squared_differences};
