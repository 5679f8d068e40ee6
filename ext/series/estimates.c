#include "series/estimates.h"

#define NORMAL_UPPER_QUARTILE 0.67448975019608174320

static Magnitude per_term(const Tally *tally, double divisor) {
  return magnitude_over(tally->sum, (double)tally->count * divisor);
}

static double root_value(Magnitude magnitude) {
  return magnitude_value(magnitude_root(magnitude));
}

static double sample_deviation(const Tally *spread) {
  return root_value(magnitude_over(spread->sum, (double)(spread->count - 1)));
}

// d^2: Morse and Grubbs (2).
static Magnitude noise_variance(const Digest *digest, int order) {
  return per_term(&digest->sums.squares[order], difference_variance(order));
}

// Von Neumann, Kent, Bellinson and Hart (1).
double mssd(const Digest *digest) {
  return magnitude_value(per_term(&digest->sums.squares[1], 1));
}

double rmssd(const Digest *digest) {
  return root_value(per_term(&digest->sums.squares[1], 1));
}

double masd(const Digest *digest) {
  return magnitude_value(per_term(&digest->sums.step_sizes, 1));
}

double sdsd(const Digest *digest) {
  return sample_deviation(&digest->step_spread);
}

double diffvar(const Digest *digest) {
  return magnitude_value(noise_variance(digest, digest->order));
}

double diffsd(const Digest *digest) {
  return root_value(noise_variance(digest, digest->order));
}

double diff_count(const Digest *digest) {
  return (double)digest->sums.squares[digest->order].count;
}

double diffsd_robust(const Digest *digest) {
  double median_of_unit_noise = NORMAL_UPPER_QUARTILE * sqrt(difference_variance(digest->order));
  return digest->median / median_of_unit_noise / TO_TERM_UNITS;
}

double diffvar_uneven(const Digest *digest) {
  return magnitude_value(per_term(&digest->divided, 1));
}

double diffsd_uneven(const Digest *digest) {
  return root_value(per_term(&digest->divided, 1));
}

// Hart's delta^2 / s^2, where s^2 has the divisor n. The two divisions can run side by side.
double vn_ratio(const Digest *digest) {
  const Tally *steps = &digest->sums.squares[1];
  const Tally *spread = &digest->sums.spread;
  return magnitude_ratio(steps->sum, spread->sum) *
         quotient((double)spread->count, (double)steps->count);
}

double pairvar(const Digest *digest) {
  return magnitude_value(per_term(&digest->pairings[digest->first_row % 2], 2));
}

// Geisser (2.1).
double mmssd(const Digest *digest) {
  return magnitude_value(per_term(&digest->halves, 2));
}

// Geisser (5.1), as (total - n mu) / (sqrt(n) delta_0), in which a mean near mu keeps its digits.
double geisser_t(const Digest *digest) {
  double n = (double)digest->sums.total.count;
  Number expected = exact_product(digest->setting * TO_TERM_UNITS, n);
  Magnitude excess = {number_subtract(digest->sums.total.sum.sum, expected), TERM_EXPONENT};
  return magnitude_ratio(magnitude_over(excess, sqrt(n)),
                         magnitude_root(per_term(&digest->halves, 2)));
}

// Morse and Grubbs, section 10.
double diffvar_ratio(const Digest *digest) {
  return magnitude_ratio(noise_variance(digest, digest->order),
                         noise_variance(digest, digest->order + 1));
}

double polyfit_ratio(const Digest *digest) {
  return magnitude_ratio(per_term(&digest->residuals, 1),
                         noise_variance(digest, digest->order + 1));
}

double mean_of_values(const Digest *digest) {
  return magnitude_value(per_term(&digest->sums.total, 1));
}

double sd_of_values(const Digest *digest) {
  return sample_deviation(&digest->sums.spread);
}
