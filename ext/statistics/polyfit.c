// Whether a polynomial fits an unbroken series: the variance of its residuals over that from the
// differences that would remove it. Morse and Grubbs, section 10.
#include "distributions/significance.h"
#include "sliding/fit_queue.h"
#include "statistics/diffvar.h"

typedef struct {
  RunTracker runs;
  SumQueue differences;
  FitQueue fits;
} Polyfit;

static double polyfit_ratio_formula(Series *series) {
  Polyfit *state = series->state;
  int degree = series->arguments->degree;
  if (!run_tracker_move(&state->runs, series->rows, series->start, series->end)) {
    return series_out_of_memory(series);
  }
  int64_t length = run_tracker_only_run(&state->runs);
  if (length <= degree + 1) {
    return NAN;
  }
  int64_t end = state->runs.last_run_end;
  int64_t start = end - length;
  SumKind kind = sum_of(SUM_OF_SQUARES, degree + 1);
  Sum squares;
  Scaled residuals;
  if (!queue_sum(&state->differences, series->rows, &kind, start + kind.order, end, &squares) ||
      !fit_queue_squares(&state->fits, series->rows, degree, start, end, &residuals)) {
    return series_out_of_memory(series);
  }
  return scaled_ratio(scaled_over(residuals, (double)(length - degree - 1)),
                      diffvar_of(&squares, degree + 1));
}

static double polyfit_ratio_pvalue_formula(Series *series) {
  double ratio = polyfit_ratio_formula(series);
  Runs runs = run_counts_view(&((Polyfit *)series->state)->runs.counts);
  return exact_pvalue(ratio, polyfit_ratio_family, runs, series->arguments->degree, true,
                      series->rows->watch);
}

static void polyfit_free(void *state) {
  Polyfit *polyfit = state;
  run_tracker_free(&polyfit->runs);
  queue_free(&polyfit->differences);
  fit_queue_free(&polyfit->fits);
}

INTERNAL const Statistic polyfit_ratio = {
    .of_rows = polyfit_ratio_formula, .state_size = sizeof(Polyfit), .free_state = polyfit_free};
INTERNAL const Statistic polyfit_ratio_pvalue = {.of_rows = polyfit_ratio_pvalue_formula,
                                                 .state_size = sizeof(Polyfit),
                                                 .free_state = polyfit_free};
