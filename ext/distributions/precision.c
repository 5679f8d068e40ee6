#include "distributions/precision.h"

#include "distributions/form.h"

// 2 / Var(d^2), with the variance as in the proof of Lemma 1.11.
double diffvar_df(int64_t n, int order) {
  if (n <= order) {
    return NAN;
  }
  double count = (double)(n - order);
  double sum = count;
  for (int lag = 1; lag <= order && lag < count; lag++) {
    double correlation = binomial(2 * order, order - lag) / difference_variance(order);
    sum += 2 * (count - lag) * square(correlation);
  }
  return count * (count / sum);
}

// (12)
double diffvar_efficiency(int64_t n, int order) {
  return n < 2 ? NAN : diffvar_df(n, order) / (double)(n - 1);
}

// (18)
double diffsd_standard_error(int64_t n, int order) {
  return 1 / sqrt(2 * diffvar_df(n, order));
}

// (19)
double diffsd_probable_error(int64_t n, int order) {
  return 0.6745 * diffsd_standard_error(n, order);
}

// (7), in an order that cannot overflow before the result does.
double diffvar_bias_bound(int64_t n, int order, double span, double mean_square) {
  if (n <= order) {
    return NAN;
  }
  double intervals = (double)(n - 1);
  double bound = mean_square / difference_variance(order) * (intervals / (double)(n - order));
  for (int i = 0; i < 2 * order; i++) {
    bound *= span / intervals;
  }
  return bound;
}

// sqrt(q) - 1 is the integral of (exp(-t) - exp(-tq)) t^(-3/2) / (2 sqrt(pi)) over t > 0, and the
// mean of exp(-t d^2) is the generating function. The trapezoid rule runs over log t.
double diffsd_c4(int64_t n, int order) {
  if (n <= order) {
    return NAN;
  }
  double weight = 1 / ((double)(n - order) * difference_variance(order));
  Form form = {.parts = {difference_part(runs_of_equal_length(n, 1), order, weight)}};
  const double step = 0.25;
  double sum = 0;
  for (int node = -100;; node++) {
    double t = exp(node * step);
    double cumulant = creal(form_cumulant(&form, -t, 0));
    sum += exp(cumulant) * expm1(-t - cumulant) / sqrt(t);
    if (exp(cumulant) < 1e-17 * sqrt(t)) {
      return 1 + sum * step / (2 * sqrt(PI));
    }
  }
}
