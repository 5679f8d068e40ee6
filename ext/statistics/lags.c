// The differences between all values whose times are about a lag apart. Half their mean square is
// the semivariance of a variogram.
#include "sliding/pairs.h"
#include "statistics/statistic.h"

// Copies the rows that have a value, unless all do. False when memory runs out.
static bool copy_present_rows(const Series *series, Rows *copy) {
  const Rows *rows = series->rows;
  int64_t row = series->start;
  if (!row_is_missing(rows, row) && rows_run_end(rows, row, series->end) == series->end) {
    return true;
  }
  bool ok = rows_reserve(copy, series->end - row);
  for (; row < series->end && ok; row++) {
    ok = !watch_stops(rows->watch, row) &&
         (row_is_missing(rows, row) ||
          rows_append_timed(copy, row_value(rows, row), row_time(rows, row)));
  }
  return ok;
}

static Pairs pairs_at_lag(const Series *series, Spacing spacing) {
  const Arguments *arguments = series->arguments;
  double lag = arguments->lag;
  double tolerance = arguments->tolerance < 0 ? spacing.usual / 2 : arguments->tolerance;
  // What is not whole may have been rounded.
  tolerance *= is_whole(tolerance) ? 1 : 1 + 4 * DBL_EPSILON;
  tolerance += is_whole(lag) && !spacing.rounded ? 0 : 2 * DBL_EPSILON * lag;
  return (Pairs){series->rows, series->start,   series->end,
                 spacing,      lag - tolerance, lag + tolerance};
}

static Sum sum_at_lag(Series *series, Reduction reduction) {
  Sum sum = {0};
  Spacing spacing;
  Rows present = {.timed = true, .watch = series->rows->watch};
  bool ok = spacing_of_rows(series->rows, series->start, series->end, &spacing);
  if (ok && spacing.usual > 0) {
    Pairs pairs = pairs_at_lag(series, spacing);
    ok = copy_present_rows(series, &present);
    if (present.capacity > 0) {
      pairs.rows = &present;
      pairs.start = 0;
      pairs.end = present.count;
    }
    ok = ok && sum_of_pairs(&pairs, reduction, &sum);
  }
  series->out_of_memory = !ok;
  rows_free(&present);
  return sum;
}

static double lag_mssd_formula(Series *series) {
  Sum squares = sum_at_lag(series, SUM_OF_SQUARES);
  return scaled_value(sum_mean(&squares, 1));
}

static double lag_masd_formula(Series *series) {
  Sum sizes = sum_at_lag(series, SUM_OF_SIZES);
  return scaled_value(sum_mean(&sizes, 1));
}

static double lag_sdsd_formula(Series *series) {
  Sum spread = sum_at_lag(series, SUM_OF_SQUARED_DEVIATIONS);
  return sum_standard_deviation(&spread);
}

static double lag_count_formula(Series *series) {
  return (double)sum_at_lag(series, SUM_OF_NOTHING).count;
}

INTERNAL const Statistic lag_mssd = {.of_rows = lag_mssd_formula};
INTERNAL const Statistic lag_masd = {.of_rows = lag_masd_formula};
INTERNAL const Statistic lag_sdsd = {.of_rows = lag_sdsd_formula};
INTERNAL const Statistic lag_count = {.of_rows = lag_count_formula};
