// Von Neumann's ratio of the midranks, and its test: Bartels 1982, here with ties and gaps.
#include "base/memory.h"
#include "distributions/arrangement.h"
#include "distributions/classical.h"
#include "rows/by_value.h"
#include "statistics/statistic.h"

// The ranks are doubled, which makes them whole.
typedef struct {
  double n, steps, step_pairs;   // the last counts pairs of steps that share a value
  Number squares, fourth_powers; // of the ranks less their mean
  Number squared_steps;
  uint64_t exact_steps; // the same, modulo 2^64
  int64_t most_ties;
  int32_t *ranks;   // by place in the frame
  int32_t *ordered; // this and the next only where the test goes through the orders
  bool *joined;
} RankSums;

static void assign_ranks(const Rows *sorted, RankSums *sums) {
  int64_t n = sorted->count;
  for (int64_t first = 0, row = 0; row < n && !watch_stops(sorted->watch, row); row++) {
    if (row + 1 < n && !number_less(sorted_value(sorted, row), sorted_value(sorted, row + 1))) {
      continue;
    }
    int64_t rank = first + row + 2;
    double deviation = square((double)(rank - (n + 1)));
    int64_t ties = row + 1 - first;
    sums->most_ties = greater(sums->most_ties, ties);
    number_accumulate(&sums->squares, number_of((double)ties * deviation));
    number_accumulate(&sums->fourth_powers, number_of((double)ties * square(deviation)));
    for (; first <= row && !watch_stops(sorted->watch, first); first++) {
      sums->ranks[sorted_place(sorted, first)] = (int32_t)rank;
    }
    if (first <= row) {
      return;
    }
  }
  sums->n = (double)n;
}

// If the values are few or sparse. False when memory runs out.
static bool prepare_orders(const Rows *sorted, RankSums *sums) {
  int64_t n = sorted->count;
  if (n == 0 || (n > MAX_PERMUTED && 4 * sums->most_ties <= 3 * n)) {
    return true;
  }
  sums->ordered = memory_resize(NULL, n, sizeof *sums->ordered);
  sums->joined = memory_zeroed(n + 1, sizeof *sums->joined);
  for (int64_t i = 0; sums->ordered && i < n && !watch_stops(sorted->watch, i); i++) {
    sums->ordered[i] = sums->ranks[sorted_place(sorted, i)];
  }
  return sums->ordered && sums->joined;
}

static void add_up_steps(const Series *series, RankSums *sums) {
  const Rows *rows = series->rows;
  bool *joined = sums->joined;
  int64_t run = 0;
  for (int64_t row = series->start; row < series->end && !watch_stops(rows->watch, row); row++) {
    if (row_is_missing(rows, row)) {
      run = 0;
      continue;
    }
    const int32_t *rank = &sums->ranks[row - series->start];
    run = run > 0 && !row_is_late(rows, row) ? run + 1 : 1;
    if (run > 1) {
      int64_t step = rank[0] - rank[-1];
      sums->steps++;
      sums->step_pairs += run > 2;
      sums->exact_steps += (uint64_t)(step * step);
      number_accumulate(&sums->squared_steps, number_of((double)(step * step)));
    }
    if (joined) {
      *joined++ = run > 1;
    }
  }
}

// False when memory runs out, or after an interrupt. The sums are to be freed either way.
static bool rank_sums(const Series *series, bool for_test, RankSums *sums) {
  Watch *watch = series->rows->watch;
  Rows sorted;
  if (rows_by_value(&sorted, series->rows, series->start, series->end)) {
    sums->ranks = memory_resize(NULL, greater(series->end - series->start, 1), sizeof *sums->ranks);
  }
  if (sums->ranks) {
    assign_ranks(&sorted, sums);
  }
  bool ok =
      sums->ranks && !watch_has_stopped(watch) && (!for_test || prepare_orders(&sorted, sums));
  rows_free(&sorted);
  if (ok) {
    add_up_steps(series, sums);
  }
  return ok && !watch_has_stopped(watch);
}

static void rank_sums_free(RankSums *sums) {
  memory_free(sums->ranks);
  memory_free(sums->ordered);
  memory_free(sums->joined);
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
static double rank_tail(Series *series, const RankSums *sums, bool upper) {
  double variance = variance_of_ratio(sums);
  double mean = 2 * sums->steps * number_value(sums->squares) / (sums->n - 1);
  Arrangement orders = {.count = (int64_t)sums->n,
                        .scores = sums->ordered,
                        .joined = sums->joined,
                        .steps = (int64_t)sums->steps,
                        .sum = number_value(sums->squared_steps),
                        .mean = mean,
                        .variance = variance * square(mean / 2),
                        .exact_sum = sums->exact_steps,
                        .watch = series->rows->watch};
  if (sums->n <= MAX_PERMUTED) {
    return share_of_orders(&orders, upper);
  }
  if (variance < 1e-13) { // all orders give the same ratio, as with one odd value among pairs
    return 1;
  }
  if (sums->ordered) {
    double tail = share_of_sparse_orders(&orders, upper);
    return isnan(tail) ? series_out_of_memory(series) : tail;
  }
  double share = ratio_of_ranks(sums) / 4;
  double shape = 2 / variance - 0.5;
  return shape > 0 ? symmetric_beta_cdf(upper ? 1 - share : share, shape) : NAN;
}

static double rank_pvalue(Series *series, const RankSums *sums) {
  int alternative = series->arguments->alternative;
  if (isnan(ratio_of_ranks(sums))) {
    return NAN;
  }
  if (alternative != ALTERNATIVE_TWO_SIDED) {
    return rank_tail(series, sums, alternative == ALTERNATIVE_OSCILLATION);
  }
  return clamp(2 * fmin(rank_tail(series, sums, false), rank_tail(series, sums, true)), 0, 1);
}

static double rank_vn_ratio_formula(Series *series) {
  RankSums sums = {0};
  double ratio =
      rank_sums(series, false, &sums) ? ratio_of_ranks(&sums) : series_out_of_memory(series);
  rank_sums_free(&sums);
  return ratio;
}

static double rank_vn_ratio_pvalue_formula(Series *series) {
  RankSums sums = {0};
  double pvalue =
      rank_sums(series, true, &sums) ? rank_pvalue(series, &sums) : series_out_of_memory(series);
  rank_sums_free(&sums);
  return pvalue;
}

INTERNAL const Statistic rank_vn_ratio = {.of_rows = rank_vn_ratio_formula};
INTERNAL const Statistic rank_vn_ratio_pvalue = {.of_rows = rank_vn_ratio_pvalue_formula};
