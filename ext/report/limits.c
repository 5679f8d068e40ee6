// Confidence limits for sigma from the profile likelihood, so that they allow for the correlation
// and the wander having been estimated too.
#include "report/fit.h"

#include "distributions/classical.h"

// A wide profile follows a ridge that climbing alone would take long over. On it the wander, and
// what is new in the noise, stay as large as before when the variance grows by this factor.
static Estimate along_ridge(const Trace *trace, const Estimate *estimate, double factor) {
  Model model = estimate->model;
  double rho = model.rho > 0 ? fmax(1 - (1 - model.rho) / factor, 0) : model.rho;
  return estimate_of(trace, (Model){model.walk / factor, model.bend / factor, rho, true},
                     estimate->shape);
}

// The furthest variance on one side with a deviance of at most `allowed` more than the estimate's.
// The root of that rise is nearly a line in the logarithm, and is followed by secants.
static double profile_edge(const Trace *trace, Estimate estimate, double allowed, int side) {
  double least = deviance_of(estimate.likelihood, 0);
  double variance = noise_variance(estimate.likelihood);
  double stride = sqrt(2 * allowed / estimate.likelihood->freedom); // enough for white noise
  double root = 0;
  for (int trials = 0; trials < 2 * MOST_PASSES && !watch_has_stopped(trace->watch); trials++) {
    bool never_returns = model_within(trace, (Model){.rho = 1}, 0).rho <= estimate.model.rho;
    bool is_invisible = exp(-estimate.likelihood->logs / 2) < NEGLIGIBLE; // beside the innovations
    if (side < 0 ? is_invisible : never_returns) {
      return side < 0 ? 0 : INFINITY;
    }
    variance *= exp(side * stride);
    Estimate moved = trials > 0 ? along_ridge(trace, &estimate, exp(side * stride)) : estimate;
    if (deviance_of(moved.likelihood, variance) < deviance_of(estimate.likelihood, variance)) {
      estimate = moved;
    }
    double rise = climb(trace, &estimate, variance, ROUGHLY, INFINITY) - least;
    double gained = sqrt(fmax(rise, 0)) - root;
    root += gained;
    stride = gained > 0 ? fmin(stride * (sqrt(allowed) - root) / gained, 1) : 1;
    if (root > (1 - NEGLIGIBLE) * sqrt(allowed)) {
      break;
    }
  }
  return variance * exp(side * stride);
}

// Without noise its correlation is gone too, so this test has two degrees of freedom, and a price
// for the choice among time scales (Davies 1977).
static bool can_be_all_wander(const Trace *trace, const Estimate *freest, double level) {
  Model model = freest->model;
  double walk = model.walk + 2 * (1 - model.rho);
  double factor = (walk + model.bend) / MOST_WANDER;
  Estimate wander =
      estimate_of(trace, (Model){walk / factor, model.bend / factor, 0, true}, SHAPE_FREE);
  return deviance_of(wander.likelihood, 0) - deviance_of(freest->likelihood, 0) <
         chi_square_quantile(level, 2, false) + 2 * log(log((double)trace->count) / 2);
}

Range sigma_limits(const Trace *trace, const ModelFit *fit, double level, double kurtosis) {
  const Estimate *freest = &fit->estimates[SHAPE_FREE];
  double allowed = chi_square_quantile(level, 1, false) * fmax(1, (kurtosis - 1) / 2);
  Range edges = can_be_all_wander(trace, freest, level) ? (Range){0, INFINITY} : EMPTY_RANGE;
  // Each shape may have found another peak, and the chosen one counts even if it is a worse one.
  for (int shape = SHAPE_FREE; shape >= 0; shape--) {
    Estimate peak = fit->estimates[shape];
    double variance = noise_variance(peak.likelihood);
    double room = allowed;
    if (shape != (int)fit->shape) {
      room += deviance_of(freest->likelihood, 0) - deviance_of(peak.likelihood, 0);
      room *= peak.model.sloped; // or else the deviances do not compare
      peak.shape = SHAPE_FREE;
    }
    if (room > 0 && variance < edges.low) {
      edges.low = profile_edge(trace, peak, room, -1);
    }
    if (room > 0 && variance > edges.high) {
      edges.high = profile_edge(trace, peak, room, 1);
    }
    // If wander alone can explain the series, so can noise of any size that is slow enough.
    edges.high = edges.low > 0 ? edges.high : INFINITY;
  }
  return (Range){sqrt(edges.low) / fit->sigma, sqrt(edges.high) / fit->sigma};
}
