#include "statistics/summary.h"

#include "distributions/limits.h"
#include "statistics/vn_ratio.h"

Needs summary_needs(const Arguments *arguments) {
  (void)arguments;
  Needs needs = {{[SUMMARY_TOTAL] = sum_of(SUM_OF_TERMS, 0),
                  [SUMMARY_SPREAD] = sum_of(SUM_OF_SQUARED_DEVIATIONS, 0),
                  [SUMMARY_STEP_SIZES] = sum_of(SUM_OF_SIZES, 1)},
                 .runs = true};
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    needs.sums[p] = sum_of(SUM_OF_SQUARES, p);
  }
  return needs;
}

// At the first order that passes its test.
static void write_sigma(Json *json, const Totals *totals, const double *pvalues, Watch *watch) {
  int p = 1;
  while (p < SUMMARY_ORDERS && !(pvalues[p] >= USUAL_ALPHA)) {
    p++;
  }
  bool found = p < SUMMARY_ORDERS;
  double sigma = found ? diffsd_of(&totals->sums[p], p) : NAN;
  json_whole(json, "order", found ? (double)p : NAN);
  json_real(json, "sigma", sigma);
  json_real(json, "sigma_lower",
            found ? sigma * limit_factor(totals->runs, p, USUAL_LEVEL, false, watch) : NAN);
  json_real(json, "sigma_upper",
            found ? sigma * limit_factor(totals->runs, p, USUAL_LEVEL, true, watch) : NAN);
}

static void write_orders(Json *json, const Totals *totals, const double *pvalues) {
  json_open(json, "orders", "[");
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    json_open(json, NULL, "{");
    json_whole(json, "p", p);
    json_whole(json, "count", (double)totals->sums[p].count);
    json_real(json, "diffsd", diffsd_of(&totals->sums[p], p));
    json_real(json, "pvalue", pvalues[p]);
    json_close(json, "}");
  }
  json_close(json, "]");
}

void write_summary(Json *json, const Totals *totals, int64_t rows, Watch *watch) {
  const Sum *sums = totals->sums;
  double ratio = vn_ratio_of(&sums[1], &sums[SUMMARY_SPREAD]);
  double pvalues[SUMMARY_ORDERS + 1] = {[SUMMARY_ORDERS] = NAN};
  for (int p = 1; p < SUMMARY_ORDERS; p++) {
    pvalues[p] = diffvar_ratio_test(&sums[p], totals->runs, p, watch);
  }
  json_open(json, NULL, "{");
  json_whole(json, "n", (double)sums[SUMMARY_TOTAL].count);
  json_whole(json, "missing", (double)(rows - sums[SUMMARY_TOTAL].count));
  json_real(json, "mean", scaled_value(sum_mean(&sums[SUMMARY_TOTAL], 1)));
  json_real(json, "sd", sum_standard_deviation(&sums[SUMMARY_SPREAD]));
  json_real(json, "mssd", scaled_value(sum_mean(&sums[1], 1)));
  json_real(json, "rmssd", scaled_root_value(sum_mean(&sums[1], 1)));
  json_real(json, "masd", scaled_value(sum_mean(&sums[SUMMARY_STEP_SIZES], 1)));
  json_real(json, "vn_ratio", ratio);
  json_real(json, "vn_ratio_pvalue", vn_ratio_test(ratio, totals->runs, ALTERNATIVE_TREND, watch));
  write_sigma(json, totals, pvalues, watch);
  write_orders(json, totals, pvalues);
  json_close(json, "}");
}

static double summary_formula(const Series *series) {
  write_summary(series->text, &series->totals, series->end - series->start, series->rows->watch);
  return 0;
}

INTERNAL const Statistic diff_summary = {summary_formula, .needs = summary_needs};
