// The differences between all values whose times are about a lag apart. Half their mean square is
// the semivariance of a variogram.
#include "rows/spacing.h"
#include "statistics/statistic.h"

typedef struct {
  Spacing spacing;
  double shortest, longest; // distance in time
} LagRange;

typedef struct {
  Reduction reduction; // of nothing, to count alone
  Sum sum;
  Terms terms; // not yet added
  int waiting;
} PairSum;

static inline void add_pairs(PairSum *pairs, const Rows *rows, int64_t first, int64_t end,
                             int64_t later) {
  Number value = value_term(rows, later);
  for (int64_t row = first; row < end; row++) {
    term_put(&pairs->terms, pairs->waiting++, term_difference(value, value_term(rows, row)));
    if (pairs->waiting == BLOCK_TERMS) {
      sum_add_block(&pairs->sum, &pairs->terms, pairs->reduction, BLOCK_TERMS);
      pairs->waiting = 0;
      if (block_stops(rows, pairs->sum.count)) {
        return;
      }
    }
  }
}

// The earlier partners of a row are a range, which moves forward with it. No value is missing.
static void add_all_pairs(PairSum *pairs, const Rows *rows, int64_t start, int64_t end,
                          const LagRange *range) {
  int64_t first = start;
  int64_t last = start;
  for (int64_t row = start;
       row < end && !watch_stops(rows->watch, row) && !watch_has_stopped(rows->watch); row++) {
    Number time = row_time(rows, row);
    double rounding = spacing_rounding(&range->spacing, time.high);
    double shortest = range->shortest - rounding > 0 ? range->shortest - rounding : DBL_MIN;
    while (number_minus(time, row_time(rows, first)) > range->longest + rounding) {
      first++;
    }
    while (number_minus(time, row_time(rows, last)) >= shortest) {
      last++;
    }
    if (pairs->reduction) {
      add_pairs(pairs, rows, first, last, row);
    } else {
      pairs->sum.count += greater(last - first, 0);
    }
  }
  sum_add_block(&pairs->sum, &pairs->terms, pairs->reduction, pairs->waiting);
}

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

static LagRange lag_range(Spacing spacing, const Arguments *arguments) {
  double lag = arguments->lag;
  double tolerance = arguments->tolerance < 0 ? spacing.usual / 2 : arguments->tolerance;
  // What is not whole may have been rounded.
  tolerance *= is_whole(tolerance) ? 1 : 1 + 4 * DBL_EPSILON;
  tolerance += is_whole(lag) && !spacing.rounded ? 0 : 2 * DBL_EPSILON * lag;
  return (LagRange){spacing, lag - tolerance, lag + tolerance};
}

static Sum sum_of_pairs(Series *series, Reduction reduction) {
  PairSum pairs = {.reduction = reduction};
  Spacing spacing;
  Rows present = {.timed = true, .watch = series->rows->watch};
  if (!spacing_of_rows(series->rows, series->start, series->end, &spacing) ||
      (spacing.usual > 0 && !copy_present_rows(series, &present))) {
    series_out_of_memory(series);
  } else if (spacing.usual > 0) {
    LagRange range = lag_range(spacing, series->arguments);
    if (present.capacity > 0) {
      add_all_pairs(&pairs, &present, 0, present.count, &range);
    } else {
      add_all_pairs(&pairs, series->rows, series->start, series->end, &range);
    }
  }
  rows_free(&present);
  return pairs.sum;
}

static double lag_mssd_formula(Series *series) {
  Sum squares = sum_of_pairs(series, SUM_OF_SQUARES);
  return scaled_value(sum_mean(&squares, 1));
}

static double lag_masd_formula(Series *series) {
  Sum sizes = sum_of_pairs(series, SUM_OF_SIZES);
  return scaled_value(sum_mean(&sizes, 1));
}

static double lag_sdsd_formula(Series *series) {
  Sum spread = sum_of_pairs(series, SUM_OF_SQUARED_DEVIATIONS);
  return sum_standard_deviation(&spread);
}

static double lag_count_formula(Series *series) {
  return (double)sum_of_pairs(series, SUM_OF_NOTHING).count;
}

INTERNAL const Statistic lag_mssd = {.of_rows = lag_mssd_formula};
INTERNAL const Statistic lag_masd = {.of_rows = lag_masd_formula};
INTERNAL const Statistic lag_sdsd = {.of_rows = lag_sdsd_formula};
INTERNAL const Statistic lag_count = {.of_rows = lag_count_formula};
