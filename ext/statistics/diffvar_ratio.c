#include "statistics/diffvar_ratio.h"

#include "distributions/significance.h"

static double diffvar_ratio_of(const Sum squares[2], int p) {
  return scaled_ratio(diffvar_of(&squares[0], p), diffvar_of(&squares[1], p + 1));
}

double diffvar_ratio_test(const Sum squares[2], Runs runs, int p, Watch *watch) {
  return exact_pvalue(diffvar_ratio_of(squares, p), diffvar_ratio_family, runs, p, true, watch);
}

static Needs diffvar_ratio_needs(const Arguments *arguments) {
  int p = arguments->p;
  return (Needs){.sums = {sum_of(SUM_OF_SQUARES, p), sum_of(SUM_OF_SQUARES, p + 1)}};
}

static double diffvar_ratio_formula(const Series *series) {
  return diffvar_ratio_of(series->totals.sums, series->arguments->p);
}

static Needs diffvar_ratio_pvalue_needs(const Arguments *arguments) {
  return with_runs(diffvar_ratio_needs(arguments));
}

static double diffvar_ratio_pvalue_formula(const Series *series) {
  return diffvar_ratio_test(series->totals.sums, series->totals.runs, series->arguments->p,
                            series->rows->watch);
}

static Needs diff_order_needs(const Arguments *arguments) {
  (void)arguments;
  Needs needs = {.runs = true};
  for (int p = 1; p <= HIGHEST_TESTED_ORDER + 1; p++) {
    needs.sums[p - 1] = sum_of(SUM_OF_SQUARES, p);
  }
  return needs;
}

static double diff_order_formula(const Series *series) {
  const Totals *totals = &series->totals;
  for (int p = 1; p <= HIGHEST_TESTED_ORDER; p++) {
    if (diffvar_ratio_test(&totals->sums[p - 1], totals->runs, p, series->rows->watch) >=
        series->arguments->alpha) {
      return p;
    }
  }
  return NAN;
}

INTERNAL const Statistic diffvar_ratio = {diffvar_ratio_formula, .needs = diffvar_ratio_needs};
INTERNAL const Statistic diffvar_ratio_pvalue = {diffvar_ratio_pvalue_formula,
                                                 .needs = diffvar_ratio_pvalue_needs};
INTERNAL const Statistic diff_order = {diff_order_formula, .needs = diff_order_needs};
