#include "series/uneven.h"

#include "series/magnitude.h"
#include "series/terms.h"

// Takes the first number from all, since an epoch's digits are of no use, and scales them to below
// 1. Returns the power of two that was divided out.
static double normalise(Number *numbers, int count, double scale) {
  Number origin = number_scale(numbers[0], scale);
  double largest = 0;
  for (int i = 0; i < count; i++) {
    numbers[i] = number_subtract(number_scale(numbers[i], scale), origin);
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
  Magnitude squares = {0};
  for (int j = 0; j < count; j++) {
    double product = 1;
    for (int k = 0; k < count; k++) {
      product *= k == j ? 1 : number_minus(times[j], times[k]);
    }
    magnitude_add(&squares, magnitude_of_square(1 / product, 0));
  }
  return magnitude_value(magnitude_root(squares));
}

double scaled_divided_difference(const Rows *rows, int64_t row, int order, double scale) {
  Number values[MAX_ORDER + 1] = {row_value(rows, row)};
  Number times[MAX_ORDER + 1] = {row_time(rows, row)};
  if (order == 0) {
    return values[0].high * scale;
  }
  for (int i = 1; i <= order; i++) {
    values[i] = row_value(rows, row + i);
    times[i] = row_time(rows, row + i);
  }
  double unit = normalise(values, order + 1, scale);
  normalise(times, order + 1, scale);
  for (int level = 1; level <= order; level++) {
    for (int i = 0; i + level <= order; i++) {
      values[i] = number_divide(number_subtract(values[i + 1], values[i]),
                                number_subtract(times[i + level], times[i]));
    }
  }
  double norm = norm_of_weights(times, order + 1);
  return isfinite(norm + values[0].high) ? values[0].high / norm * unit : INFINITY;
}
