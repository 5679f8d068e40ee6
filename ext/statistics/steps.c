// The mean square, mean size and standard deviation of the first differences. The first is (1) of
// von Neumann, Kent, Bellinson and Hart.
#include "statistics/statistic.h"

static Needs squared_steps(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {sum_of(SUM_OF_SQUARES, 1)}};
}

static Needs step_sizes(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {sum_of(SUM_OF_SIZES, 1)}};
}

static Needs step_spread(const Arguments *arguments) {
  (void)arguments;
  return (Needs){.sums = {sum_of(SUM_OF_SQUARED_DEVIATIONS, 1)}};
}

INTERNAL const Statistic mssd = {mean_of_terms, .needs = squared_steps};
INTERNAL const Statistic rmssd = {root_mean_of_terms, .needs = squared_steps};
INTERNAL const Statistic masd = {mean_of_terms, .needs = step_sizes};
INTERNAL const Statistic sdsd = {standard_deviation_of_terms, .needs = step_spread};
