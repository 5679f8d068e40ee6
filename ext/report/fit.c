#include "report/fit.h"

// In the deviance: of a slope of one sigma over the whole trace, and of each way to wander.
#define SLOPE_PRICE 4.5
#define WANDER_PRICE 2

// A shape whose deviance stays this far above another's matters neither to the choice nor to the
// limits.
#define OUT_OF_THE_RUNNING 40
#define ROUGHLY 0.7 // in the deviance

static const Shape ALL_SHAPES[SHAPES] = {SHAPE_STEADY, SHAPE_LINE, SHAPE_WALK, SHAPE_BEND,
                                         SHAPE_FREE};
enum { PLACE_OF_STEADY, PLACE_OF_LINE, PLACE_OF_WALK, PLACE_OF_BEND, PLACE_OF_FREE };

static double cost_of(const Trace *trace, const Estimate *estimate, Shape shape) {
  double cost = (double)(trace->count - 1) * log_unexplained(estimate->likelihood);
  // The likelihood takes the slope to be about one sigma per step.
  double slope = SLOPE_PRICE - 2 * log(trace->covered);
  return cost + (shape & 1) * slope + ((shape >> 1 & 1) + (shape >> 2)) * WANDER_PRICE;
}

static double own_deviance(const Estimate *estimate) {
  return deviance_of(estimate->likelihood, 0);
}

// Climbs from an estimate, and keeps the better of the two.
static void try_start(const Trace *trace, Estimate *estimates, int place, Estimate start) {
  double hopeless = own_deviance(&estimates[PLACE_OF_FREE]) + OUT_OF_THE_RUNNING;
  if (climb(trace, &start, ALL_SHAPES[place], (Goal){0, hopeless, CLOSE_ENOUGH}) <
      own_deviance(&estimates[place])) {
    estimates[place] = start;
  }
}

static Model likeliest_of(const Trace *trace, const Model models[MODELS_AT_ONCE]) {
  Likelihood likelihoods[MODELS_AT_ONCE];
  likelihoods_of(trace, models, likelihoods, NULL);
  int best = 0;
  for (int i = 1; i < MODELS_AT_ONCE; i++) {
    best = deviance_of(&likelihoods[i], 0) < deviance_of(&likelihoods[best], 0) ? i : best;
  }
  return models[best];
}

// The last of four speeds shows within three rows.
static Model wander_of(const Trace *trace, double rho, int axis, int speed) {
  double fastest = (axis == AXIS_WALK ? 2 : 4) * log((double)trace->count / 3);
  return model_sped_up(trace, (Model){.rho = rho, .sloped = true}, axis, fastest * speed / 4);
}

void refit_roughly(ModelFit *fit, const Trace *trace) {
  Estimate *freest = &fit->estimates[PLACE_OF_FREE];
  *freest = estimate_of(trace, freest->model, SHAPE_FREE);
  climb(trace, freest, SHAPE_FREE, (Goal){0, INFINITY, ROUGHLY});
  fit->chosen = PLACE_OF_FREE;
}

void fit_roughly(ModelFit *fit, const Trace *trace) {
  Estimate *freest = &fit->estimates[PLACE_OF_FREE];
  Model starts[] = {freest->model, wander_of(trace, 0.3, AXIS_WALK, 2),
                    wander_of(trace, 0, AXIS_WALK, 4), wander_of(trace, 0.95, AXIS_WALK, 1)};
  starts[0].sloped = true;
  freest->model = likeliest_of(trace, starts);
  refit_roughly(fit, trace);
}

// Correlation and wander can stand in for each other, so there is often more than one peak.
static void estimate_each_shape(Estimate *estimates, const Trace *trace) {
  Model rough = estimates[PLACE_OF_FREE].model;
  try_start(trace, estimates, PLACE_OF_FREE, estimates[PLACE_OF_FREE]);
  Model start = {.rho = rough.rho + (1 - rough.rho) * rough.walk / (1 + rough.walk)};
  estimates[PLACE_OF_LINE] = estimate_of(trace, start, SHAPE_LINE);
  try_start(trace, estimates, PLACE_OF_LINE, estimates[PLACE_OF_LINE]);
  start = estimates[PLACE_OF_LINE].model;
  estimates[PLACE_OF_STEADY] = estimate_of(trace, start, SHAPE_STEADY);
  try_start(trace, estimates, PLACE_OF_STEADY, estimates[PLACE_OF_STEADY]);
  for (int axis = AXIS_WALK; axis <= AXIS_BEND; axis++) {
    int place = PLACE_OF_WALK + axis;
    Model starts[MODELS_AT_ONCE] = {
        {rough.walk * (axis == AXIS_WALK), rough.bend * (axis == AXIS_BEND), rough.rho, true}};
    for (int i = 1; i < MODELS_AT_ONCE; i++) {
      starts[i] = wander_of(trace, i < 3 ? fmin(start.rho, 0.8) / i : 0, axis, i + 1);
    }
    estimates[place] = estimates[PLACE_OF_LINE];
    try_start(trace, estimates, place,
              estimate_of(trace, likeliest_of(trace, starts), ALL_SHAPES[place]));
    if (own_deviance(&estimates[place]) < own_deviance(&estimates[PLACE_OF_FREE])) {
      try_start(trace, estimates, PLACE_OF_FREE, estimates[place]);
    }
  }
}

void fit_model(ModelFit *fit, const Trace *trace) {
  estimate_each_shape(fit->estimates, trace);
  double least = INFINITY;
  for (int place = 0; place < SHAPES && !(place > 0 && fit_is_exact(fit, trace)); place++) {
    double cost = cost_of(trace, &fit->estimates[place], ALL_SHAPES[place]);
    fit->chosen = place == 0 || cost < least ? place : fit->chosen;
    least = fmin(least, cost);
  }
}
