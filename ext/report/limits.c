// Confidence limits for sigma from the profile likelihood, so that they allow for the correlation
// and the wander having been estimated too.
#include "report/fit.h"

#include "distributions/classical.h"

enum { MOST_TRIALS = 16 };
// Noise with so many times less variance than the innovations is as good as none.
#define INVISIBLE 400
#define LONGEST_STRIDE 1.0 // in the logarithm of the variance

// The models whose deviance is at most `least` + `allowed`.
typedef struct {
  const Trace *trace;
  Shape shape;
  double least, allowed;
} Region;

// The model for a variance so many times as large in which the wander, and what is new in the
// noise, are as large as before.
static Model model_rescaled(Model model, double factor) {
  double rho = model.rho > 0 ? fmax(1 - (1 - model.rho) / factor, 0) : model.rho;
  return (Model){model.walk / factor, model.bend / factor, rho, model.sloped};
}

// The least deviance at a variance, from the estimate at another. A wide profile follows a ridge
// that climbing alone would take long over.
static double least_deviance_at(const Region *region, Estimate *estimate, double from, double to) {
  if (fabs(to - from) > LONGEST_STRIDE / 4) {
    Estimate along =
        estimate_of(region->trace, model_rescaled(estimate->model, exp(to - from)), region->shape);
    if (deviance_of(along.likelihood, exp(to)) < deviance_of(estimate->likelihood, exp(to))) {
      *estimate = along;
    }
  }
  return climb(region->trace, estimate, region->shape, (Goal){exp(to), INFINITY, CLOSE_ENOUGH});
}

// The furthest logarithm of the variance that the region reaches from an estimate inside it.
// Newton's method runs on the root of the profile's rise, which is nearly a line.
static double region_edge(const Region *region, Estimate estimate, int side) {
  const Trace *trace = region->trace;
  double inside = log(noise_variance(estimate.likelihood));
  double outside = side * HUGE_VAL;
  double room = region->least + region->allowed - deviance_of(estimate.likelihood, 0);
  double stride = sqrt(2 * room / fmax(profile_curvature(trace, &estimate), DBL_MIN));
  double next = inside + side * fmin(stride, LONGEST_STRIDE / 2);
  for (int trials = 0; trials < MOST_TRIALS && !watch_has_stopped(trace->watch); trials++) {
    if (side < 0 ? estimate.likelihood->logs > log(INVISIBLE) : never_returns(trace, &estimate)) {
      return side * HUGE_VAL;
    }
    Estimate moved = estimate;
    double here = next;
    double rise = least_deviance_at(region, &moved, inside, here) - region->least;
    double root = sqrt(fmax(rise, 0));
    double slope = side * (moved.likelihood->freedom - moved.likelihood->squares / exp(here));
    stride = slope > 0 && root > 0 ? (sqrt(region->allowed) - root) * 2 * root / slope : INFINITY;
    next = here + side * fmin(stride, LONGEST_STRIDE);
    if (rise <= region->allowed) {
      inside = here;
      estimate = moved;
    } else {
      outside = here;
    }
    if (!(side * next >= side * inside && side * next <= side * outside)) {
      next = (inside + outside) / 2;
    } else if (fabs(rise - region->allowed) < 0.1 * region->allowed) {
      break;
    }
  }
  return next;
}

// Moves the two edges out to take in all that the region reaches from the estimate.
static void widen_edges(double edges[2], const Region *region, const Estimate *estimate) {
  double start = log(noise_variance(estimate->likelihood));
  if (deviance_of(estimate->likelihood, 0) > region->least + region->allowed) {
    return;
  }
  if (!(start > edges[0])) {
    edges[0] = region_edge(region, *estimate, -1);
  }
  if (!(start < edges[1])) {
    edges[1] = region_edge(region, *estimate, 1);
  }
}

// Without noise its correlation is gone too, so this test has two degrees of freedom, and a price
// for the choice among time scales (Davies 1977).
static bool can_be_all_wander(const Trace *trace, const Estimate *freest, double allowed) {
  Model model = freest->model;
  double walk = model.walk + 2 * (1 - model.rho);
  double factor = (walk + model.bend) / (10 * INVISIBLE);
  Estimate wander =
      estimate_of(trace, (Model){walk / factor, model.bend / factor, 0, true}, SHAPE_FREE);
  return deviance_of(wander.likelihood, 0) < deviance_of(freest->likelihood, 0) + allowed;
}

SigmaLimits sigma_limits(const Trace *trace, const ModelFit *fit, double level, double kurtosis) {
  const Estimate *freest = &fit->estimates[SHAPES - 1];
  double widening = fmax(1, (kurtosis - 1) / 2);
  if (can_be_all_wander(trace, freest,
                        chi_square_quantile(level, 2, false) +
                            2 * log(log((double)trace->count) / 2))) {
    return (SigmaLimits){0, INFINITY};
  }
  Region region = {trace, SHAPE_FREE, deviance_of(freest->likelihood, 0),
                   chi_square_quantile(level, 1, false) * widening};
  double edges[2] = {INFINITY, -INFINITY};
  for (int place = SHAPES - 1; place > 0; place--) { // each shape may have found another peak
    widen_edges(edges, &region, &fit->estimates[place]);
  }
  // The chosen shape can lie outside, if the data only just prefer a freer one.
  const Estimate *chosen = &fit->estimates[fit->chosen];
  region.shape = chosen->model.sloped ? SHAPE_LINE : SHAPE_STEADY;
  region.least = deviance_of(chosen->likelihood, 0);
  if (chosen->model.walk == 0 && chosen->model.bend == 0) {
    widen_edges(edges, &region, chosen);
  }
  double sigma = fitted_sigma(fit);
  // If wander alone can explain the series, so can noise of any size that is slow enough.
  return isinf(edges[0]) && edges[0] < 0
             ? (SigmaLimits){0, INFINITY}
             : (SigmaLimits){fmin(exp(edges[0] / 2), sigma), fmax(exp(edges[1] / 2), sigma)};
}
