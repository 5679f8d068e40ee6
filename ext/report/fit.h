// The best model for a trace with given events and cycles: likelihood.c weighs models, climb.c
// improves one, fit.c chooses the shape of the level, and limits.c bounds sigma.
#ifndef MSSD_REPORT_FIT_H
#define MSSD_REPORT_FIT_H

#include "report/model.h"

enum { AXIS_WALK, AXIS_BEND, AXIS_RHO, AXES, MODELS_AT_ONCE = 2 * LANES };

// With the innovations v and their variances F.
typedef struct {
  double count;   // of the innovations
  double freedom; // that, less what the cycles took
  double squares; // the sum of v^2 / F
  double logs;    // the mean of ln F
  // The sums of dv dv' / F with each model but the first, where dv is v less that of the first.
  double contrasts[AXES];
} Likelihood;

// Of the successive differences. The models are all sloped, or none is.
INTERNAL void likelihoods_of(const Trace *trace, const Model models[MODELS_AT_ONCE],
                             Likelihood likelihoods[MODELS_AT_ONCE]);

// The likeliest variance of the noise.
static inline double noise_variance(const Likelihood *likelihood) {
  return likelihood->squares / likelihood->freedom;
}

// The logarithm of the variance of a typical innovation.
static inline double log_unexplained(const Likelihood *likelihood) {
  return likelihood->logs + log(noise_variance(likelihood));
}

// Minus twice its logarithm, less a constant, at this variance of the noise; 0 is the likeliest.
static inline double deviance_of(const Likelihood *likelihood, double variance) {
  variance = variance > 0 ? variance : noise_variance(likelihood);
  return likelihood->freedom * (likelihood->logs + log(variance) - 1) +
         likelihood->squares / variance;
}

// What the level may do. All but the first have a slope.
typedef enum { SHAPE_STEADY, SHAPE_LINE, SHAPE_WALK, SHAPE_BEND, SHAPE_FREE, SHAPES } Shape;

// A model with its likelihood, and those of a small step along each axis.
typedef struct {
  Shape shape;
  Model model;
  Likelihood likelihood[MODELS_AT_ONCE];
} Estimate;

// The walk and the bend that each just show within this share of the trace, with no correlation.
INTERNAL Model wander_within(const Trace *trace, double share);

// The nearest of this shape.
INTERNAL Model model_within(const Trace *trace, Model model, Shape shape);
INTERNAL Estimate estimate_of(const Trace *trace, Model model, Shape shape);

// Moves the estimate to where the deviance at this variance is least, and returns that deviance.
// It gives up if it sees no way to come near that of a rival.
INTERNAL double climb(const Trace *trace, Estimate *estimate, double variance, double tolerance,
                      double rival);

typedef struct {
  Estimate estimates[SHAPES]; // the best of each
  Model model;                // the chosen one
  Shape shape;
  double sigma;
  double unexplained; // the standard deviation of a typical innovation
  bool is_exact;      // nothing is left but the rounding of doubles
} ModelFit;

// Only the freest shape, from its last fit or from zeros. That is enough to find events and cycles.
INTERNAL void fit_roughly(ModelFit *fit, const Trace *trace);
INTERNAL void refit_roughly(ModelFit *fit, const Trace *trace); // after a small change

// The simplest shape, unless a freer one earns its price. From a rough fit of the same trace.
INTERNAL void fit_model(ModelFit *fit, const Trace *trace);

// The least deviance plus prices among a few models of each shape, or the first that is low enough.
INTERNAL double rough_cost(const Trace *trace, double enough);

// Over the fit's sigma: 0 to infinity where there are none. Tails heavier than the normal's, whose
// kurtosis is 3, widen them.
INTERNAL Range sigma_limits(const Trace *trace, const ModelFit *fit, double level, double kurtosis);

#endif
