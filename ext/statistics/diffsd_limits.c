// Confidence limits for sigma.
#include "distributions/limits.h"
#include "statistics/diffvar.h"

// The last frame's factor, which the next shares if it is a single run of the same length.
typedef struct {
  int64_t run_length;
  double factor;
} LastLimit;

static double exact_limit(const Series *series, bool upper) {
  const Runs *runs = &series->totals.runs;
  const Arguments *arguments = series->arguments;
  int64_t longest = runs_longest(runs);
  int64_t single_run = longest == runs_differences(runs, 0) ? longest : 0;
  LastLimit *last = series->state;
  if (single_run == 0 || last->run_length != single_run) {
    *last = (LastLimit){single_run, limit_factor(*runs, arguments->p, arguments->level, upper,
                                                 series->rows->watch)};
  }
  return diffsd_of(&series->totals.sums[0], arguments->p) * last->factor;
}

static double exact_lower(const Series *series) {
  return exact_limit(series, false);
}

static double exact_upper(const Series *series) {
  return exact_limit(series, true);
}

static Needs exact_limit_needs(const Arguments *arguments) {
  return (Needs){{sum_of(SUM_OF_SQUARES, arguments->p)}, .runs = true};
}

// The excess kurtosis of the noise. Its p-th differences show sum C(p, j)^4 / C(2p, p)^2 of it.
static double noise_kurtosis(const Sum *squares, const Sum *fourth_powers, int p) {
  double shown = scaled_ratio(sum_mean(fourth_powers, 1), scaled_square(sum_mean(squares, 1))) - 3;
  double share = 0;
  for (int j = 0; j <= p; j++) {
    share += square(square(binomial(p, j)) / difference_variance(p));
  }
  return shown / share;
}

static double adjusted_limit(const Series *series, bool upper) {
  const Sum *sums = series->totals.sums;
  int p = series->arguments->p;
  double exact = exact_limit(series, upper);
  double kurtosis = noise_kurtosis(&sums[0], &sums[1], p);
  if (!(kurtosis > 0)) {
    return exact;
  }
  double df = df_with_kurtosis(&series->totals.runs, p, kurtosis);
  double limit =
      diffsd_of(&sums[0], p) * chi_square_limit_factor(df, series->arguments->level, upper);
  return upper ? fmax(limit, exact) : fmin(limit, exact);
}

static double adjusted_lower(const Series *series) {
  return adjusted_limit(series, false);
}

static double adjusted_upper(const Series *series) {
  return adjusted_limit(series, true);
}

static Needs adjusted_limit_needs(const Arguments *arguments) {
  int p = arguments->p;
  return (Needs){{sum_of(SUM_OF_SQUARES, p), sum_of(SUM_OF_FOURTH_POWERS, p)}, .runs = true};
}

INTERNAL const Statistic diffsd_lower = {exact_lower, exact_limit_needs,
                                         .state_size = sizeof(LastLimit)};
INTERNAL const Statistic diffsd_upper = {exact_upper, exact_limit_needs,
                                         .state_size = sizeof(LastLimit)};
INTERNAL const Statistic diffsd_lower_adjusted = {adjusted_lower, adjusted_limit_needs,
                                                  .state_size = sizeof(LastLimit)};
INTERNAL const Statistic diffsd_upper_adjusted = {adjusted_upper, adjusted_limit_needs,
                                                  .state_size = sizeof(LastLimit)};
