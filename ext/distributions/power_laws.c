// The noise is taken as white noise summed -alpha / 2 times, a fraction for flicker (Kasdin and
// Walter's discrete model). A term is a difference of its running totals, so the terms' covariance
// is the same difference, taken twice, of the totals' generalised covariance. Greenhall's formulas
// are for continuous averages, and give too many degrees of freedom at small m.
#include "distributions/power_laws.h"

enum { LEAST_ALPHA = -2, GREATEST_ALPHA = 2 };
enum { CORRELATED_SCALES = 6 }; // beyond so many times m, even flicker's terms hardly correlate

static double digamma(double x) {
  double passed = 0;
  while (x < 8) {
    passed += 1 / x++;
  }
  double inverse = 1 / square(x);
  return log(x) - 0.5 / x - inverse * (1.0 / 12 - inverse * (1.0 / 120 - inverse / 252)) - passed;
}

// Of white noise summed `half_sums` / 2 times, up to a factor and to a polynomial that differences
// remove.
static double generalised_covariance(int half_sums, double lag) {
  if (half_sums == 0) {
    return lag == 0;
  }
  double covariance = half_sums % 2 ? digamma(lag + 0.5) : lag;
  for (int root = half_sums - 2; root > 0; root -= 2) {
    covariance *= square(lag) - square(root / 2.0);
  }
  return covariance;
}

static double term_covariance(PowerLaw law, int64_t lag) {
  int order = law.order + 1 + law.modified;
  int half_sums = (law.modified ? 4 : 2) - law.alpha;
  double covariance = 0;
  for (int j = -order; j <= order; j++) {
    double weight = (j % 2 ? -1 : 1) * binomial(2 * order, order + j);
    covariance += weight * generalised_covariance(half_sums, fabs((double)(lag + j * law.m)));
  }
  return covariance;
}

// terms^2 over the sum of the squared correlations of all pairs. Those are smooth but at the
// multiples of m, so between these the sum takes growing strides.
double power_law_df(PowerLaw law, int64_t terms) {
  double variance = term_covariance(law, 0);
  int64_t end = lesser(terms, CORRELATED_SCALES * law.m);
  double sum = (double)terms;
  double last = (double)terms;
  for (int64_t lag = 0; lag < end;) {
    int64_t stride = lesser(1 + lesser(lag % law.m, law.m - lag % law.m) / 4, end - lag);
    lag += stride;
    double next = (double)(terms - lag) * square(term_covariance(law, lag) / variance);
    sum += (double)(stride + 1) * next + (double)(stride - 1) * last;
    last = next;
  }
  return square((double)terms) / sum;
}

static double expected_log_ratio(PowerLaw law, int alpha) {
  law.alpha = alpha;
  double variance = term_covariance(law, 0);
  law.m *= 2;
  return log(term_covariance(law, 0) / variance / (law.modified ? 16 : 4));
}

// The ratio must be two standard errors off. Phase noise has far narrower limits than the rest, so
// it takes three to leave white noise for it, and a mixture of the two counts as white.
int identify_alpha(PowerLaw law, double ratio, int64_t terms) {
  double observed = log(ratio);
  // The errors at the two scales partly cancel, but less so for phase noise.
  double df = power_law_df((PowerLaw){law.order, law.modified, law.alpha, 2 * law.m}, terms);
  double error = sqrt((law.alpha > 0 ? 2 : 1) / df);
  double surprise = (observed - expected_log_ratio(law, law.alpha)) / error;
  if (!isfinite(surprise) || fabs(surprise) < (surprise < 0 && law.alpha == 0 ? 3 : 2)) {
    return law.alpha;
  }
  int nearest = LEAST_ALPHA;
  for (int alpha = LEAST_ALPHA + 1; alpha <= GREATEST_ALPHA; alpha++) {
    double distance = observed - expected_log_ratio(law, alpha);
    bool is_mixture = alpha > 0 && observed - expected_log_ratio(law, 1) > 3 * error;
    if (!is_mixture && fabs(distance) < fabs(observed - expected_log_ratio(law, nearest))) {
      nearest = alpha;
    }
  }
  return nearest;
}
