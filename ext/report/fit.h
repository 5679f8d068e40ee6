// The best model for a trace with given events and cycles: the simplest shape of level, unless a
// freer one earns its price.
#ifndef MSSD_REPORT_FIT_H
#define MSSD_REPORT_FIT_H

#include "report/climb.h"

enum { SHAPES = 5 };

typedef struct {
  Estimate estimates[SHAPES]; // the best of each shape
  int chosen;
} ModelFit;

// Only the freest shape, from its last fit or from zeros. That is enough to find events and cycles.
INTERNAL void fit_roughly(ModelFit *fit, const Trace *trace);
INTERNAL void refit_roughly(ModelFit *fit, const Trace *trace); // after a small change

// From a rough fit of the same trace.
INTERNAL void fit_model(ModelFit *fit, const Trace *trace);

static inline const Model *fitted_model(const ModelFit *fit) {
  return &fit->estimates[fit->chosen].model;
}

static inline const Likelihood *fitted_likelihood(const ModelFit *fit) {
  return fit->estimates[fit->chosen].likelihood;
}

static inline double fitted_sigma(const ModelFit *fit) {
  return sqrt(noise_variance(fitted_likelihood(fit)));
}

// The standard deviation of a typical innovation.
static inline double fitted_unexplained(const ModelFit *fit) {
  return exp(log_unexplained(fitted_likelihood(fit)) / 2);
}

// Whether what is left is so far below the grid that the values mostly stay put.
static inline bool fit_is_below_grid(const ModelFit *fit, const Trace *trace) {
  return fitted_unexplained(fit) < trace->grid / 4;
}

// Whether nothing is left but the rounding of doubles.
static inline bool fit_is_exact(const ModelFit *fit, const Trace *trace) {
  return fitted_unexplained(fit) < 1.01 * trace->resolution;
}

typedef struct {
  double lower, upper; // 0 and infinity where there is no limit
} SigmaLimits;

// Tails heavier than the normal's, whose kurtosis is 3, widen them.
INTERNAL SigmaLimits sigma_limits(const Trace *trace, const ModelFit *fit, double level,
                                  double kurtosis);

#endif
