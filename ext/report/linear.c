#include "report/linear.h"

// The share of a diagonal element that must be left for its unknown to be decided.
#define LEAST_PIVOT 1e-6

static double over_pivot(double x, double pivot) {
  return pivot > 0 ? x / pivot : 0;
}

static void factor_row(double *matrix, int64_t stride, int i) {
  double *row = matrix + i * stride;
  for (int j = 0; j <= i; j++) {
    const double *above = matrix + j * stride;
    double rest = row[j];
    for (int k = 0; k < j; k++) {
      rest -= row[k] * above[k];
    }
    if (j < i) {
      row[j] = over_pivot(rest, above[j]);
    } else {
      row[i] = rest > LEAST_PIVOT * row[i] && rest > 0 ? sqrt(rest) : 0;
    }
  }
}

double solve_symmetric(double *matrix, int64_t stride, int size, double *vector) {
  double total = 0;
  for (int i = 0; i < size; i++) {
    factor_row(matrix, stride, i);
    const double *row = matrix + i * stride;
    for (int j = 0; j < i; j++) {
      vector[i] -= row[j] * vector[j];
    }
    vector[i] = over_pivot(vector[i], row[i]);
    total += square(vector[i]);
  }
  for (int i = size - 1; i >= 0; i--) {
    const double *row = matrix + i * stride;
    vector[i] = over_pivot(vector[i], row[i]);
    for (int j = 0; j < i; j++) {
      vector[j] -= row[j] * vector[i];
    }
  }
  return total;
}
