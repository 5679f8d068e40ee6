// The likeliest model near a given one, by Fisher's scoring.
#ifndef MSSD_REPORT_CLIMB_H
#define MSSD_REPORT_CLIMB_H

#include "report/likelihood.h"

// A model moves along the logarithms of its two variances, each plus a unit, and along atanh(rho).
enum { AXIS_WALK, AXIS_BEND, AXIS_RHO, AXES };

// What the level may do. The bits are its slope, its walk and its bend.
typedef enum {
  SHAPE_STEADY = 0,
  SHAPE_LINE = 1,
  SHAPE_WALK = 3,
  SHAPE_BEND = 5,
  SHAPE_FREE = 7
} Shape;

// A model with its likelihood, and that of a small step along each axis.
typedef struct {
  Model model;
  Likelihood likelihood[MODELS_AT_ONCE];
  Contrasts contrasts;
} Estimate;

// With one of its two variances so many e-folds larger, counted from what just shows.
INTERNAL Model model_sped_up(const Trace *trace, Model model, int axis, double e_folds);

// At the nearest model of this shape.
INTERNAL Estimate estimate_of(const Trace *trace, Model model, Shape shape);

typedef struct {
  double variance;   // of the noise; 0 for the likeliest
  double hopeless;   // a deviance: the climb gives up if it sees no way below it
  double negligible; // a fall in the deviance
} Goal;
#define CLOSE_ENOUGH 0.02

// Moves the estimate to where the deviance is least, and returns that deviance.
INTERNAL double climb(const Trace *trace, Estimate *estimate, Shape shape, Goal goal);

// How sharply the least deviance rises with the logarithm of the variance: its second derivative.
INTERNAL double profile_curvature(const Trace *trace, const Estimate *estimate);

// Whether the noise returns as slowly as a model can say.
INTERNAL bool never_returns(const Trace *trace, const Estimate *estimate);

#endif
