#include "distributions/limits.h"

#include "distributions/classical.h"
#include "distributions/families.h"
#include "distributions/precision.h"
#include "distributions/quantile.h"

// d^2 / sigma^2 has a known distribution, so its upper quantile gives the lower limit of sigma.
double limit_factor(Runs runs, int p, double level, bool upper, Watch *watch) {
  Distribution distribution;
  if (!diffvar_family(&distribution, &(Sample){.runs = runs, .order = p})) {
    return NAN;
  }
  distribution.watch = watch;
  return 1 / sqrt(distribution_tail_quantile(&distribution, (1 - level) / 2, !upper));
}

double chi_square_limit_factor(double df, double level, bool upper) {
  return sqrt(df / chi_square_quantile((1 - level) / 2, df, !upper));
}

// Each run adds its own part to the variance of d^2 / sigma^2 for normal noise, and kurtosis adds
// itself over the number of differences.
double df_with_kurtosis(const Runs *runs, int p, double kurtosis) {
  double differences = (double)runs_differences(runs, p);
  double variance = 0;
  for (int64_t i = 0; i < runs->size; i++) {
    RunClass run = runs_class(runs, i);
    if (run.length > p) {
      double weight = (double)(run.length - p) / differences;
      variance += (double)run.count * square(weight) * 2 / diffvar_df(run.length, p);
    }
  }
  return 2 / (variance + kurtosis / differences);
}
