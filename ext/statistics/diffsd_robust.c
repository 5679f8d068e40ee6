// Sigma from the median size of the differences, scaled to be right for normal noise.
#include "sliding/median.h"
#include "statistics/statistic.h"

#define NORMAL_UPPER_QUARTILE 0.67448975019608174320

static double diffsd_robust_formula(Series *series) {
  int p = series->arguments->p;
  double median;
  if (!median_move(series->state, series->rows, p, series->start + p, series->end, &median)) {
    return series_out_of_memory(series);
  }
  double median_of_unit_noise = NORMAL_UPPER_QUARTILE * sqrt(difference_variance(p));
  return median / median_of_unit_noise / TO_TERM_UNITS;
}

static void diffsd_robust_free(void *median) {
  median_free(median);
}

INTERNAL const Statistic diffsd_robust = {.of_rows = diffsd_robust_formula,
                                          .state_size = sizeof(SlidingMedian),
                                          .free_state = diffsd_robust_free};
