// The k-th cumulant of a quadratic form is 2^(k-1) (k-1)! times the sum of the k-th powers of its
// eigenvalues. The moments follow from the cumulants by sums without negative terms.
#include "distributions/moments.h"

// The sum of (4 sin^2(j pi / 2n))^k over j = 1 ... n-1, or with `centred` of (that - 2)^k.
// Summing the binomial expansion over j leaves only the harmonics that are multiples of 2n.
static double eigenvalue_power_sum(int k, int64_t n, bool centred) {
  if (centred && k % 2) {
    return 0;
  }
  int half = centred ? k / 2 : k;
  double harmonics = binomial(2 * half, half);
  int64_t period =
      centred ? n : 2 * n; // the centred power has only even harmonics, counted in twos
  for (int64_t harmonic = period; harmonic <= half; harmonic += period) {
    harmonics += 2 * binomial(2 * half, half - (int)harmonic);
  }
  return (double)n * harmonics - ldexp(centred ? 1 : 0.5, 2 * half);
}

// power_sums[k] is for k = 1 ... order.
static double form_moment(int order, const double *power_sums) {
  double moments[MAX_MOMENT + 1] = {1};
  for (int r = 1; r <= order; r++) {
    double factor = 1; // 2^(k-1) (r-1)! / (r-k)!
    for (int k = 1; k <= r; k++) {
      moments[r] += factor * power_sums[k] * moments[r - k];
      factor *= 2 * (r - k);
    }
  }
  return moments[order];
}

// Of the sum of squared differences over several runs of n values, divided by `divisor`.
static double mean_square_moment(int order, int64_t n, int runs, double divisor, bool central) {
  if (n < 2) {
    return NAN;
  }
  double power_sums[MAX_MOMENT + 1] = {0};
  for (int k = central ? 2 : 1; k <= order; k++) {
    power_sums[k] = runs * eigenvalue_power_sum(k, n, false) / pow(divisor, k);
  }
  return form_moment(order, power_sums);
}

double mssd_moment(int order, int64_t n, bool central) {
  return mean_square_moment(order, n, 1, (double)(n - 1), central);
}

double mmssd_moment(int order, int64_t n, bool central) {
  int64_t half = n / 2;
  return mean_square_moment(order, half, 2, 4 * (double)(half - 1), central);
}

// The ratio is independent of its denominator, so its moments are the ratios of theirs.
double vn_ratio_moment(int order, int64_t n, bool central) {
  if (n < 3) {
    return NAN;
  }
  double df = (double)(n - 1);
  double power_sums[MAX_MOMENT + 1] = {0};
  double scale = 1;
  for (int k = 1; k <= order; k++) {
    power_sums[k] = eigenvalue_power_sum(k, n, central);
    scale *= (double)n / df / (df + 2 * (k - 1));
  }
  return scale * form_moment(order, power_sums);
}
