#include "report/fit.h"

// In the deviance: of a slope of one sigma over the whole trace, and of each way to wander.
#define SLOPE_PRICE 4.5
#define WANDER_PRICE 2

// A shape whose deviance stays this far above another's matters neither to the choice nor to the
// limits.
#define OUT_OF_THE_RUNNING 40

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

// Climbs from the model, and keeps the better of the two estimates.
static void try_start(const Trace *trace, Estimate *best, const Model *start, Shape shape) {
  Estimate estimate = estimate_of(trace, start, shape);
  double to_beat = own_deviance(best);
  if (climb(trace, &estimate, shape, 0, to_beat + OUT_OF_THE_RUNNING) < to_beat) {
    *best = estimate;
  }
}

// The best of a few speeds of wander, from one that just shows to one as large as the noise.
static Model best_speed(const Trace *trace, int axis, double rho) {
  double fastest = (axis == AXIS_WALK ? 2 : 4) * log((double)trace->count / 3);
  Model models[MODELS_AT_ONCE];
  for (int i = 0; i < MODELS_AT_ONCE; i++) {
    double at[AXES] = {[AXIS_RHO] = atanh(rho)};
    at[axis] = fastest * (i + 1) / MODELS_AT_ONCE;
    models[i] = model_at(trace, at, true);
  }
  Likelihood likelihoods[MODELS_AT_ONCE];
  Contrasts unused;
  likelihoods_of(trace, models, likelihoods, &unused);
  int best = 0;
  for (int i = 1; i < MODELS_AT_ONCE; i++) {
    best = log_unexplained(&likelihoods[i]) < log_unexplained(&likelihoods[best]) ? i : best;
  }
  return models[best];
}

// Correlation and wander can stand in for each other, so there is often more than one peak.
static void estimate_afresh(Estimate *estimates, const Trace *trace) {
  Model start = {0};
  for (int place = PLACE_OF_STEADY; place <= PLACE_OF_LINE; place++) {
    estimates[place] = estimate_of(trace, &start, ALL_SHAPES[place]);
    climb(trace, &estimates[place], ALL_SHAPES[place], 0, INFINITY);
    start = estimates[place].model;
  }
  for (int axis = AXIS_WALK; axis <= AXIS_BEND; axis++) {
    int place = PLACE_OF_WALK + axis;
    estimates[place] = estimates[PLACE_OF_LINE];
    start = best_speed(trace, axis, 0);
    try_start(trace, &estimates[place], &start, ALL_SHAPES[place]);
    double rho = estimates[PLACE_OF_LINE].model.rho;
    if (rho > 0.5) {
      start = best_speed(trace, axis, fmin(rho, 0.8));
      try_start(trace, &estimates[place], &start, ALL_SHAPES[place]);
    }
  }
  estimates[PLACE_OF_FREE] = estimates[PLACE_OF_LINE];
  for (int place = PLACE_OF_WALK; place <= PLACE_OF_BEND; place++) {
    Estimate freed = estimates[place];
    double to_beat = own_deviance(&estimates[PLACE_OF_FREE]);
    if (climb(trace, &freed, SHAPE_FREE, 0, to_beat + OUT_OF_THE_RUNNING) < to_beat) {
      estimates[PLACE_OF_FREE] = freed;
    }
  }
}

// Only the freest shape is climbed on the whole, from the better of its last estimate and that of a
// part. The others start from there, and most stop at once.
static void estimate_long(Estimate *estimates, const Trace *trace) {
  Estimate *free = &estimates[PLACE_OF_FREE];
  Model last = free->model;
  int64_t middle = trace->count / 2;
  Trace part = trace_part(trace, middle, middle + PART_OF_LONG_TRACE);
  estimate_afresh(estimates, &part);
  *free = estimate_of(trace, &free->model, SHAPE_FREE);
  if (last.sloped) {
    Estimate resumed = estimate_of(trace, &last, SHAPE_FREE);
    *free = own_deviance(&resumed) < own_deviance(free) ? resumed : *free;
  }
  double least = climb(trace, free, SHAPE_FREE, 0, INFINITY);
  for (int place = PLACE_OF_BEND; place >= 0; place--) {
    Shape shape = ALL_SHAPES[place];
    estimates[place] = estimate_of(trace, &free->model, shape);
    if (own_deviance(&estimates[place]) < least + 10 * OUT_OF_THE_RUNNING) {
      climb(trace, &estimates[place], shape, 0, least + OUT_OF_THE_RUNNING);
    }
  }
}

void fit_model(ModelFit *fit, const Trace *trace) {
  (trace->count > LONG_TRACE ? estimate_long : estimate_afresh)(fit->estimates, trace);
  for (int place = 0; place < SHAPES && !(place > 0 && fit_is_exact(fit, trace)); place++) {
    double cost = cost_of(trace, &fit->estimates[place], ALL_SHAPES[place]);
    if (place == 0 || cost < fit->cost) {
      fit->cost = cost;
      fit->chosen = place;
    }
  }
}

void refit_model(ModelFit *fit, const ModelFit *other, const Trace *trace) {
  int places[] = {fit->chosen, other->chosen};
  Model starts[] = {*fitted_model(fit), *fitted_model(other)};
  double least = INFINITY;
  for (int i = 0; i < (fit == other ? 1 : 2); i++) {
    Shape shape = ALL_SHAPES[places[i]];
    Estimate estimate = estimate_of(trace, &starts[i], shape);
    least = climb(trace, &estimate, shape, 0, least + OUT_OF_THE_RUNNING);
    double cost = cost_of(trace, &estimate, shape);
    if (i == 0 || cost < fit->cost) {
      fit->estimates[places[i]] = estimate;
      fit->chosen = places[i];
      fit->cost = cost;
    }
  }
}
