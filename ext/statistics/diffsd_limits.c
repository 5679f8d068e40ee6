#include "statistics/diffsd_limits.h"

#include "distributions/families.h"

// d^2 / sigma^2 has a known distribution, so its upper quantile gives the lower limit of sigma.
double limit_factor(Runs runs, int p, double level, bool upper) {
  Distribution distribution;
  if (!diffvar_family(&distribution, &(Sample){.runs = runs, .order = p})) {
    return NAN;
  }
  return 1 / sqrt(distribution_tail_quantile(&distribution, (1 - level) / 2, !upper));
}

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
    *last = (LastLimit){single_run, limit_factor(*runs, arguments->p, arguments->level, upper)};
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

INTERNAL const Statistic diffsd_lower = {exact_lower, exact_limit_needs,
                                         .state_size = sizeof(LastLimit)};
INTERNAL const Statistic diffsd_upper = {exact_upper, exact_limit_needs,
                                         .state_size = sizeof(LastLimit)};
