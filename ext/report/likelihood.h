// The likelihood of a trace's successive differences, for four models in one pass.
#ifndef MSSD_REPORT_LIKELIHOOD_H
#define MSSD_REPORT_LIKELIHOOD_H

#include "report/model.h"

enum { MODELS_AT_ONCE = 2 * LANES };

// With the innovations v and their variances F.
typedef struct {
  double count;   // of the innovations
  double freedom; // that, less what the cycles took
  double squares; // the sum of v^2 / F
  double logs;    // the mean of ln F
} Likelihood;

// Sums of products of how the innovations of the other models differ from those of the first.
// If the models are close, Fisher's information follows from them (Harvey 1989, section 3.4.6).
typedef struct {
  double errors[MODELS_AT_ONCE][MODELS_AT_ONCE];    // of dv, over F
  double variances[MODELS_AT_ONCE][MODELS_AT_ONCE]; // of dF / F
} Contrasts;

// The models are all sloped, or none is. The contrasts may be NULL.
INTERNAL void likelihoods_of(const Trace *trace, const Model models[MODELS_AT_ONCE],
                             Likelihood likelihoods[MODELS_AT_ONCE], Contrasts *contrasts);

// The likeliest variance of the noise.
static inline double noise_variance(const Likelihood *likelihood) {
  return likelihood->squares / likelihood->freedom;
}

// The logarithm of the variance of a typical innovation.
static inline double log_unexplained(const Likelihood *likelihood) {
  return likelihood->logs + log(noise_variance(likelihood));
}

// Minus twice its logarithm, less a constant, at this variance of the noise; 0 is for the
// likeliest.
static inline double deviance_of(const Likelihood *likelihood, double variance) {
  variance = variance > 0 ? variance : noise_variance(likelihood);
  return likelihood->freedom * (likelihood->logs + log(variance) - 1) +
         likelihood->squares / variance;
}

#endif
