// Quantiles, by Newton's method on the log of a tail. The unknown is a coordinate that stretches
// the support over the whole line, in which that log is nearly straight far out.
#include "dist/distribution.h"

#define MAX_COORDINATE 750.0 // exp overflows or underflows beyond it
enum { MAX_QUANTILE_STEPS = 120 };

static double coordinate_of(const Distribution *distribution, double x) {
  if (isinf(distribution->lowest)) {
    return x;
  }
  double room = isinf(distribution->highest) ? 1 : distribution->highest - x;
  return log((x - distribution->lowest) / room);
}

static double point_at(const Distribution *distribution, double coordinate) {
  double lowest = distribution->lowest;
  double highest = distribution->highest;
  if (isinf(lowest)) {
    return coordinate;
  }
  if (isinf(highest)) {
    return lowest + exp(coordinate);
  }
  double inset = (highest - lowest) / (1 + exp(fabs(coordinate)));
  return coordinate < 0 ? lowest + inset : highest - inset;
}

// dx / d coordinate
static double stretch_at(const Distribution *distribution, double x) {
  double lowest = distribution->lowest;
  double highest = distribution->highest;
  if (isinf(lowest)) {
    return 1;
  }
  return (x - lowest) * (isinf(highest) ? 1 : (highest - x) / (highest - lowest));
}

// A rough standard deviation: that of the form, over the rate at which x moves its mean.
static double rough_spread(const Distribution *distribution, const Form *at_centre) {
  double step = 1e-3 * distribution->centre;
  Form beside = distribution->form(distribution, distribution->centre + step);
  FormOutline outline = form_outline(at_centre);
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
  double slope;  // of the excess
} Trial;

typedef struct {
  const Distribution *distribution;
  double log_probability;
  bool upper, with_density;
} QuantileSearch;

static double search_point(const QuantileSearch *search, double coordinate) {
  return point_at(search->distribution, search->upper ? coordinate : -coordinate);
}

static Trial try_coordinate(const QuantileSearch *search, double coordinate, Trial last) {
  double x = search_point(search, coordinate);
  Tail tail = distribution_tail(search->distribution, x, search->with_density);
  double log_tail =
      tail.upper == search->upper ? tail.log_probability : log1p(-exp(tail.log_probability));
  Trial trial = {coordinate, log_tail - search->log_probability, last.slope};
  if (search->with_density) {
    trial.slope =
        -tail.hazard * stretch_at(search->distribution, x) * exp(tail.log_probability - log_tail);
  } else if (isfinite(last.excess)) {
    trial.slope = (trial.excess - last.excess) / (coordinate - last.coordinate);
  }
  return trial;
}

double distribution_tail_quantile(const Distribution *distribution, double probability,
                                  bool upper) {
  if (probability == 0) {
    return upper ? distribution->highest : distribution->lowest;
  }
  Form form = distribution->form(distribution, distribution->centre);
  // A density by differences costs more than the extra steps of the secant method.
  QuantileSearch search = {distribution, log(probability), upper, form.scale_rate == 0};
  double centre = (upper ? 1 : -1) * coordinate_of(distribution, distribution->centre);
  double spread = rough_spread(distribution, &form) / stretch_at(distribution, distribution->centre);
  double deviate = rough_deviate(probability);

  double inner = -MAX_COORDINATE;
  double outer = MAX_COORDINATE;
  double next = centre + deviate * fmin(spread, 2);
  Trial trial = {.excess = INFINITY, .slope = -(deviate + 0.8) / spread};
  for (int step = 0; step < MAX_QUANTILE_STEPS; step++) {
    Trial last = trial;
    trial = try_coordinate(&search, next, last);
    *(trial.excess > 0 ? &inner : &outer) = trial.coordinate;
    next = trial.coordinate - trial.excess / trial.slope;
    if (!(next >= inner && next <= outer)) {
      next = (outer + (inner < centre && outer > centre + spread ? centre : inner)) / 2;
    } else if (fabs(trial.excess * (search.with_density ? trial.excess : last.excess)) < 1e-14) {
      break; // what is left after this step is about that product
    }
    if (search_point(&search, next) == search_point(&search, trial.coordinate) &&
        (isfinite(trial.excess) || outer - inner < 1e-9)) {
      break;
    }
  }
  return search_point(&search, next);
}
