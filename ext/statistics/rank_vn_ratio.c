// Von Neumann's ratio of the midranks, and its test: Bartels 1982, here with ties and gaps.
#include "distributions/classical.h"
#include "rows/sort.h"
#include "statistics/permutations.h"
#include "statistics/statistic.h"

// The ranks are doubled, which makes them whole.
typedef struct {
  double n, steps, step_pairs;   // the last counts pairs of steps that share a value
  Number squares, fourth_powers; // of the ranks less their mean
  Number squared_steps;
  Arrangement few; // if n is at most MAX_PERMUTED
} RankSums;

// The rows of `sorted` hold a row's place in the frame, and its value as their time.
static void assign_ranks(const Rows *sorted, int32_t *ranks, RankSums *sums) {
  int64_t n = sorted->count;
  for (int64_t first = 0, row = 0; row < n && !watch_stops(sorted->watch, row); row++) {
    if (row + 1 < n && !number_less(row_time(sorted, row), row_time(sorted, row + 1))) {
      continue;
    }
    int64_t rank = first + row + 2;
    double deviation = square((double)(rank - (n + 1)));
    double ties = (double)(row + 1 - first);
    number_accumulate(&sums->squares, number_of(ties * deviation));
    number_accumulate(&sums->fourth_powers, number_of(ties * square(deviation)));
    for (; first <= row; first++) {
      ranks[(int64_t)row_value(sorted, first).high] = (int32_t)rank;
    }
  }
  sums->n = (double)n;
}

static void add_up_steps(const Series *series, const int32_t *ranks, RankSums *sums) {
  const Rows *rows = series->rows;
  int64_t run = 0;
  for (int64_t row = series->start; row < series->end && !watch_stops(rows->watch, row); row++) {
    if (row_is_missing(rows, row)) {
      run = 0;
      continue;
    }
    const int32_t *rank = &ranks[row - series->start];
    run = run > 0 && !row_is_late(rows, row) ? run + 1 : 1;
    if (run > 1) {
      sums->steps++;
      sums->step_pairs += run > 2;
      number_accumulate(&sums->squared_steps, number_of(square(rank[0] - rank[-1])));
    }
    if (sums->n <= MAX_PERMUTED) {
      sums->few.scores[sums->few.count] = *rank;
      sums->few.joined[sums->few.count++] = run > 1;
    }
  }
}

// False when memory runs out, or after an interrupt.
static bool rank_sums(const Series *series, RankSums *sums) {
  const Rows *rows = series->rows;
  int64_t room = greater(series->end - series->start, 1);
  Rows sorted = {.timed = true, .watch = rows->watch};
  bool ok = rows_reserve(&sorted, room);
  for (int64_t row = series->start; row < series->end && ok; row++) {
    ok = !watch_stops(rows->watch, row) &&
         (row_is_missing(rows, row) ||
          rows_append_timed(&sorted, number_of((double)(row - series->start)),
                            row_value(rows, row)));
  }
  ok = ok && rows_sort(&sorted) && !watch_has_stopped(rows->watch);
  int32_t *ranks = ok ? memory_resize(NULL, room, sizeof *ranks) : NULL;
  if (ranks) {
    assign_ranks(&sorted, ranks, sums);
  }
  ok = ranks && !watch_has_stopped(rows->watch);
  if (ok) {
    add_up_steps(series, ranks, sums);
  }
  memory_free(ranks);
  rows_free(&sorted);
  return ok;
}

static double ratio_of_ranks(const RankSums *sums) {
  return quotient((sums->n - 1) * number_value(sums->squared_steps),
                  sums->steps * number_value(sums->squares));
}

// Over all orders. With the mean of a squared step as the unit, `own` is its variance, `near` its
// covariance with a step that shares a value, and `far` with one that does not. The last follows
// from the sum over all pairs of values being fixed.
static double variance_of_ratio(const RankSums *sums) {
  double n = sums->n;
  double kurtosis = n * number_value(sums->fourth_powers) / square(number_value(sums->squares));
  double own = (n - 1) * (kurtosis + 3) / (2 * n) - 1;
  double near = (own - 1) / 2;
  double far = -(2 * own + 4 * (n - 2) * near) / ((n - 2) * (n - 3));
  double m = sums->steps;
  double near_pairs = 2 * sums->step_pairs;
  return 4 * (m * own + near_pairs * near + (m * (m - 1) - near_pairs) * far) / square(m);
}

// It includes the observed ratio.
static double rank_tail(const RankSums *sums, bool upper) {
  if (sums->n <= MAX_PERMUTED) {
    return share_of_orders(&sums->few, (int)number_value(sums->squared_steps), upper);
  }
  double variance = variance_of_ratio(sums);
  if (variance < 1e-13) { // all orders give the same ratio, as with one odd value among pairs
    return 1;
  }
  double share = ratio_of_ranks(sums) / 4;
  double shape = 2 / variance - 0.5;
  return shape > 0 ? symmetric_beta_cdf(upper ? 1 - share : share, shape) : NAN;
}

static double rank_vn_ratio_formula(Series *series) {
  RankSums sums = {0};
  return rank_sums(series, &sums) ? ratio_of_ranks(&sums) : series_out_of_memory(series);
}

static double rank_vn_ratio_pvalue_formula(Series *series) {
  RankSums sums = {0};
  if (!rank_sums(series, &sums)) {
    return series_out_of_memory(series);
  }
  if (isnan(ratio_of_ranks(&sums))) {
    return NAN;
  }
  int alternative = series->arguments->alternative;
  if (alternative != ALTERNATIVE_TWO_SIDED) {
    return rank_tail(&sums, alternative == ALTERNATIVE_OSCILLATION);
  }
  return clamp(2 * fmin(rank_tail(&sums, false), rank_tail(&sums, true)), 0, 1);
}

INTERNAL const Statistic rank_vn_ratio = {.of_rows = rank_vn_ratio_formula};
INTERNAL const Statistic rank_vn_ratio_pvalue = {.of_rows = rank_vn_ratio_pvalue_formula};
