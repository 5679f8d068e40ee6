#include "distributions/distribution.h"

// Next to an end of the support, a tail is a power of the distance from that end. It is
// extrapolated from these points, where the form would otherwise overflow or be lost in rounding.
#define NEAR_ZERO 1e-30
#define NEAR_INFINITY 1e30
#define NEAR_FINITE_END 1e-9 // relative

static Tail direct_tail(const Distribution *distribution, double x, bool with_density) {
  if (distribution->approximate_tail) {
    return distribution->approximate_tail(distribution, x);
  }
  Form form = distribution->form(distribution, x);
  form.watch = distribution->watch;
  return form_tail(&form, with_density);
}

// The tail at x, which is nearer to the end than origin + margin. The origin is that end, or 0 if
// the end is infinite.
static Tail power_law_tail(const Distribution *distribution, double x, double origin,
                           double margin) {
  double anchor = origin + margin;
  Tail tail = direct_tail(distribution, anchor, false);
  Tail doubled = direct_tail(distribution, origin + 2 * margin, false);
  if (isinf(tail.log_probability) || isinf(doubled.log_probability)) {
    return empty_tail(tail.upper);
  }
  double power = (doubled.log_probability - tail.log_probability) / log(2);
  // Each eigenvalue adds a half, but a fitted curve's power can be any number. Only an end
  // other than 0 blurs the power by much.
  if (fabs(2 * power - round(2 * power)) < (origin == 0 ? 1e-8 : 1e-3)) {
    power = round(2 * power) / 2;
  }
  double log_distance = log(fabs(x - origin));
  tail.log_probability += power * (log_distance - log(fabs(anchor - origin)));
  tail.log_density = tail.log_probability + log(fabs(power)) - log_distance;
  return tail;
}

Tail distribution_tail(const Distribution *distribution, double x, bool with_density) {
  double lowest = distribution->lowest;
  double highest = distribution->highest;
  if (x <= lowest || x >= highest) {
    return empty_tail(x >= highest);
  }
  double lower_margin = fmax(NEAR_ZERO, NEAR_FINITE_END * lowest);
  if (x - lowest < lower_margin) {
    return power_law_tail(distribution, x, lowest, lower_margin);
  }
  // The rounding of the least eigenvalue grows as the root of the condition number.
  double upper_margin = highest * clamp(1e-12 * sqrt(highest), NEAR_FINITE_END, 1e-3);
  if (highest - x < upper_margin) {
    return power_law_tail(distribution, x, highest, -upper_margin);
  }
  if (x > NEAR_INFINITY) {
    return power_law_tail(distribution, x, 0, NEAR_INFINITY);
  }
  return direct_tail(distribution, x, with_density);
}

static double probability_beyond(const Distribution *distribution, double x, bool upper) {
  if (!distribution->mirrored) {
    return tail_probability(distribution_tail(distribution, x, false), upper);
  }
  double outer = tail_probability(distribution_tail(distribution, fabs(x), false), true) / 2;
  return (x > 0) == upper ? outer : 1 - outer;
}

double distribution_cdf(const Distribution *distribution, double x) {
  return probability_beyond(distribution, x, false);
}

double distribution_sf(const Distribution *distribution, double x) {
  return probability_beyond(distribution, x, true);
}

// At 0, where the support starts, the density is its limit from above.
static double density_at_zero(const Distribution *distribution) {
  Tail tail = distribution_tail(distribution, NEAR_ZERO / 2, true);
  double power = exp(tail.log_density - tail.log_probability) * NEAR_ZERO / 2; // NaN on underflow
  return power < 0.99 ? INFINITY : (power < 1.01 ? exp(tail.log_density) : 0);
}

double distribution_pdf(const Distribution *distribution, double x) {
  double share = distribution->mirrored ? 0.5 : 1;
  double at = distribution->mirrored ? fabs(x) : x;
  if (at == 0 && distribution->lowest == 0) {
    return share * density_at_zero(distribution);
  }
  return share * exp(distribution_tail(distribution, at, true).log_density);
}
