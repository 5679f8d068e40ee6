// Geisser's modified mean square successive difference, which leaves out the middle of an unbroken
// series, and his analogue of t.
#include "statistics/statistic.h"

typedef struct {
  RunTracker runs;
  SumQueue halves[2], values;
} Halves;

// delta_0^2: (2.1).
static Scaled modified_mssd(Series *series) {
  Halves *state = series->state;
  const Rows *rows = series->rows;
  if (!run_tracker_move(&state->runs, rows, series->start, series->end)) {
    return scaled_of(series_out_of_memory(series));
  }
  int64_t length = run_tracker_only_run(&state->runs);
  if (length == 0) {
    return scaled_of(NAN);
  }
  int64_t end = state->runs.last_run_end;
  int64_t start = end - length;
  SumKind steps = sum_of(SUM_OF_SQUARES, 1);
  Sum first;
  Sum second;
  if (!queue_sum(&state->halves[0], rows, &steps, start + 1, start + length / 2, &first) ||
      !queue_sum(&state->halves[1], rows, &steps, end - length / 2 + 1, end, &second)) {
    return scaled_of(series_out_of_memory(series));
  }
  sum_merge(&first, &second);
  return sum_mean(&first, 2);
}

static double mmssd_formula(Series *series) {
  return scaled_value(modified_mssd(series));
}

// (5.1), as (total - n mu) / (sqrt(n) delta_0), in which a mean near mu keeps its digits.
static double geisser_t_formula(Series *series) {
  Halves *state = series->state;
  SumKind kind = sum_of(SUM_OF_TERMS, 0);
  Sum values;
  if (!queue_sum(&state->values, series->rows, &kind, series->start, series->end, &values)) {
    return series_out_of_memory(series);
  }
  double n = (double)values.count;
  Number expected = exact_product(series->arguments->mu * TO_TERM_UNITS, n);
  Scaled excess = {number_subtract(values.total.mantissa, expected), TERM_EXPONENT};
  return scaled_ratio(scaled_over(excess, sqrt(n)), scaled_root(modified_mssd(series)));
}

static void halves_free(void *state) {
  Halves *halves = state;
  run_tracker_free(&halves->runs);
  queue_free(&halves->halves[0]);
  queue_free(&halves->halves[1]);
  queue_free(&halves->values);
}

INTERNAL const Statistic mmssd = {
    .of_rows = mmssd_formula, .state_size = sizeof(Halves), .free_state = halves_free};
INTERNAL const Statistic geisser_t = {
    .of_rows = geisser_t_formula, .state_size = sizeof(Halves), .free_state = halves_free};
