// Quantiles, by Newton's method on the log of a tail. The unknown is a coordinate that stretches
// the support over the whole line, in which that log is nearly straight far out.
#include "distributions/quantile.h"

#define MAX_COORDINATE 750.0 // exp overflows or underflows beyond it
enum { MAX_QUANTILE_STEPS = 120 };

// The coordinate is the log of (x - lowest) / (highest - x), less its value at the centre.
static double point_at(const Distribution *distribution, double coordinate) {
  double lowest = distribution->lowest;
  double highest = distribution->highest;
  double centre = distribution->centre;
  if (isinf(lowest)) {
    return centre + coordinate;
  }
  double reach = (centre - lowest) * exp(coordinate);
  if (isinf(highest)) {
    return lowest + reach;
  }
  double odds = reach / (highest - centre);
  double inset = (highest - lowest) / (1 + fmax(odds, 1 / odds));
  return odds < 1 ? lowest + inset : highest - inset;
}

// dx / d coordinate
static double point_slope(const Distribution *distribution, double x) {
  double lowest = distribution->lowest;
  double highest = distribution->highest;
  if (isinf(lowest)) {
    return 1;
  }
  return (x - lowest) * (isinf(highest) ? 1 : (highest - x) / (highest - lowest));
}

// A rough standard deviation: that of the form, over the rate at which x moves its mean.
static double rough_spread(const Distribution *distribution) {
  Form at_centre = distribution->form(distribution, distribution->centre);
  double step = 1e-3 * distribution->centre;
  Form beside = distribution->form(distribution, distribution->centre + step);
  FormOutline outline = form_outline(&at_centre);
  return sqrt(outline.variance) * step / (outline.mean - form_outline(&beside).mean);
}

// The normal deviate with this upper tail, to 0.003 (Abramowitz and Stegun 26.2.22).
static double rough_deviate(double probability) {
  double t = sqrt(-2 * log(probability));
  return t - (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t));
}

// Coordinates are signed here so that the wanted tail falls as they grow.
typedef struct {
  double coordinate;
  double excess; // log(tail / wanted probability)
  double slope;  // of the excess; NaN if it is not known
} Trial;

typedef struct {
  const Distribution *distribution;
  double log_probability;
  bool upper;
} QuantileSearch;

static double search_point(const QuantileSearch *search, double coordinate) {
  return point_at(search->distribution, search->upper ? coordinate : -coordinate);
}

static Trial try_coordinate(const QuantileSearch *search, double coordinate) {
  double x = search_point(search, coordinate);
  Tail tail = distribution_tail(search->distribution, x, false);
  double log_tail =
      tail.upper == search->upper ? tail.log_probability : log1p(-exp(tail.log_probability));
  return (Trial){coordinate, log_tail - search->log_probability,
                 -exp(tail.log_density - log_tail + log(point_slope(search->distribution, x)))};
}

// A step towards the root, and roughly the excess that will be left after it.
typedef struct {
  double length, residue;
} RootStep;

// The secant where slopes are not known; otherwise Newton's step, corrected for the curvature
// that the last trial reveals (Halley's method).
static RootStep step_to_root(Trial trial, Trial last) {
  double span = trial.coordinate - last.coordinate;
  double secant = (trial.excess - last.excess) / span;
  if (isnan(trial.slope)) {
    return (RootStep){-trial.excess / secant, fabs(trial.excess * last.excess)};
  }
  double newton = -trial.excess / trial.slope;
  double half_curvature = (2 * trial.slope + last.slope - 3 * secant) / span;
  double correction = newton * half_curvature / trial.slope;
  // The slope's own error is up to 1e-5.
  double residue = fabs(trial.excess) * (fabs(trial.excess) + 1e-5);
  return (RootStep){fabs(correction) < 0.5 ? newton / (1 + correction) : newton, residue};
}

double distribution_tail_quantile(const Distribution *distribution, double probability,
                                  bool upper) {
  if (probability == 0) {
    return upper ? distribution->highest : distribution->lowest;
  }
  QuantileSearch search = {distribution, log(probability), upper};
  double spread = rough_spread(distribution) / point_slope(distribution, distribution->centre);
  double inner = -MAX_COORDINATE;
  double outer = MAX_COORDINATE;
  double deviate = rough_deviate(probability);
  double next = deviate * fmin(spread, 2);
  Trial last = {.excess = INFINITY};
  for (int count = 0; count < MAX_QUANTILE_STEPS && !watch_has_stopped(distribution->watch);
       count++) {
    Trial trial = try_coordinate(&search, next);
    if (isinf(last.excess)) { // stand in for it with what a normal tail would give
      last = (Trial){next - spread, trial.excess + 0.8 + deviate, NAN};
    }
    *(trial.excess > 0 ? &inner : &outer) = trial.coordinate;
    RootStep step = step_to_root(trial, last);
    next = trial.coordinate + step.length;
    if (!(next >= inner && next <= outer)) {
      next = (outer + (inner < 0 && outer > spread ? 0 : inner)) / 2;
    } else if (step.residue < 1e-13) {
      break;
    }
    if (search_point(&search, next) == search_point(&search, trial.coordinate) &&
        (isfinite(trial.excess) || outer - inner < 1e-9)) {
      break;
    }
    last = isinf(trial.excess) ? last : trial;
  }
  return search_point(&search, next);
}

double distribution_quantile(const Distribution *distribution, double probability) {
  bool upper = probability > 0.5;
  double smaller = upper ? 1 - probability : probability;
  if (!distribution->mirrored) {
    return distribution_tail_quantile(distribution, smaller, upper);
  }
  double size = smaller < 0.25 ? distribution_tail_quantile(distribution, 2 * smaller, true)
                               : distribution_tail_quantile(distribution, 1 - 2 * smaller, false);
  return probability < 0.5 ? -size : size;
}
