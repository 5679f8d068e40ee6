// The variance from divided differences, for times that are not evenly spaced. Order 2 is the
// estimator of Gasser, Sroka and Jennen-Steinmetz.
#include "statistics/statistic.h"

// Takes the first number from all, since an epoch's digits are of no use, and scales them to below
// 1. Returns the power of two that was divided out.
static double normalise(Number *numbers, int count) {
  Number origin = number_scale(numbers[0], TO_TERM_UNITS);
  double largest = 0;
  for (int i = 0; i < count; i++) {
    numbers[i] = number_subtract(number_scale(numbers[i], TO_TERM_UNITS), origin);
    largest = fabs(numbers[i].high) > largest ? fabs(numbers[i].high) : largest;
  }
  double unit = power_of_two_above(largest);
  for (int i = 0; i < count; i++) {
    numbers[i] = number_scale(numbers[i], 1 / unit);
  }
  return unit;
}

// The weight of value j is 1 over the product of t_j - t_k for all other k.
static double norm_of_weights(const Number *times, int count) {
  Scaled squares = {0};
  for (int j = 0; j < count; j++) {
    double product = 1;
    for (int k = 0; k < count; k++) {
      product *= k == j ? 1 : number_minus(times[j], times[k]);
    }
    scaled_add(&squares, scaled_of_square(1 / product, 0));
  }
  return scaled_root_value(squares);
}

// Over the norm of its weights; INFINITY if the spacing is too extreme for doubles.
static Number divided_difference(Number difference, const Rows *rows, int64_t last_row,
                                 const SumKind *kind) {
  int order = kind->order;
  if (order == 0) {
    return difference;
  }
  int64_t row = last_row - order;
  Number values[MAX_ORDER + 1] = {row_value(rows, row)};
  Number times[MAX_ORDER + 1] = {row_time(rows, row)};
  for (int i = 1; i <= order; i++) {
    values[i] = row_value(rows, row + i);
    times[i] = row_time(rows, row + i);
  }
  double unit = normalise(values, order + 1);
  normalise(times, order + 1);
  for (int level = 1; level <= order; level++) {
    for (int i = 0; i + level <= order; i++) {
      values[i] = number_divide(number_subtract(values[i + 1], values[i]),
                                number_subtract(times[i + level], times[i]));
    }
  }
  double norm = norm_of_weights(times, order + 1);
  return number_of(isfinite(norm + values[0].high) ? values[0].high / norm * unit : INFINITY);
}

static Needs uneven_needs(const Arguments *arguments) {
  return (Needs){.sums = {{SUM_OF_SQUARES, arguments->p, .rule = divided_difference}}};
}

INTERNAL const Statistic diffvar_uneven = {mean_of_terms, uneven_needs, .distinct_times = true};
INTERNAL const Statistic diffsd_uneven = {root_mean_of_terms, uneven_needs, .distinct_times = true};
