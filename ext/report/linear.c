#include "report/linear.h"

// The share of a diagonal element that must be left for its unknown to be decided.
#define LEAST_PIVOT 1e-6

double solve_symmetric(double *matrix, int64_t stride, int size, double *vector) {
  double total = 0;
  for (int i = 0; i < size; i++) {
    double *row = matrix + i * stride;
    for (int j = 0; j <= i; j++) {
      const double *above = matrix + j * stride;
      double rest = row[j];
      for (int k = 0; k < j; k++) {
        rest -= row[k] * above[k];
      }
      if (j < i) {
        row[j] = above[j] > 0 ? rest / above[j] : 0;
        vector[i] -= row[j] * vector[j];
      } else {
        row[i] = rest > LEAST_PIVOT * row[i] && rest > 0 ? sqrt(rest) : 0;
      }
    }
    vector[i] = row[i] > 0 ? vector[i] / row[i] : 0;
    total += square(vector[i]);
  }
  for (int i = size - 1; i >= 0; i--) {
    const double *row = matrix + i * stride;
    vector[i] = row[i] > 0 ? vector[i] / row[i] : 0;
    for (int j = 0; j < i; j++) {
      vector[j] -= row[j] * vector[i];
    }
  }
  return total;
}
