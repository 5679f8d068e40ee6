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

// Climbs from an estimate, and keeps the better of the two.
static void try_start(const Trace *trace, Estimate *best, Estimate start, Shape shape) {
  double to_beat = own_deviance(best);
  if (climb(trace, &start, shape, 0, to_beat + OUT_OF_THE_RUNNING) < to_beat) {
    *best = start;
  }
}

// The best of a few speeds of one kind of wander, up to one that shows within so many rows.
static Model best_speed(const Trace *trace, Model model, int axis, double rows, double *deviance) {
  double fastest = (axis == AXIS_WALK ? 2 : 4) * log((double)trace->count / rows);
  Model models[MODELS_AT_ONCE];
  for (int i = 0; i < MODELS_AT_ONCE; i++) {
    models[i] = model_sped_up(trace, model, axis, fastest * (i + 1) / MODELS_AT_ONCE);
  }
  Likelihood likelihoods[MODELS_AT_ONCE];
  Contrasts unused;
  likelihoods_of(trace, models, likelihoods, &unused);
  int best = 0;
  for (int i = 1; i < MODELS_AT_ONCE; i++) {
    best = deviance_of(&likelihoods[i], 0) < deviance_of(&likelihoods[best], 0) ? i : best;
  }
  *deviance = deviance_of(&likelihoods[best], 0);
  return models[best];
}

static void try_wander(const Trace *trace, Estimate *best, int axis, double rho) {
  Shape shape = ALL_SHAPES[PLACE_OF_WALK + axis];
  double unused;
  Model start = best_speed(trace, (Model){.rho = rho, .sloped = true}, axis, 3, &unused);
  try_start(trace, best, estimate_of(trace, start, shape), shape);
}

// Correlation and wander can stand in for each other, so there is often more than one peak.
static void estimate_afresh(Estimate *estimates, const Trace *trace) {
  Model start = {0};
  for (int place = PLACE_OF_STEADY; place <= PLACE_OF_LINE; place++) {
    estimates[place] = estimate_of(trace, start, ALL_SHAPES[place]);
    climb(trace, &estimates[place], ALL_SHAPES[place], 0, INFINITY);
    start = estimates[place].model;
  }
  estimates[PLACE_OF_FREE] = estimates[PLACE_OF_LINE];
  for (int axis = AXIS_WALK; axis <= AXIS_BEND; axis++) {
    Estimate *wandering = &estimates[PLACE_OF_WALK + axis];
    *wandering = estimates[PLACE_OF_LINE];
    try_wander(trace, wandering, axis, 0);
    if (start.rho > 0.5) {
      try_wander(trace, wandering, axis, fmin(start.rho, 0.8));
    }
    try_start(trace, &estimates[PLACE_OF_FREE], *wandering, SHAPE_FREE);
  }
}

// A part shows the noise and any fast wander. The last fit, or else a search, adds what is slow.
static Estimate start_of_long(Estimate *estimates, const Trace *trace) {
  Model last = estimates[PLACE_OF_FREE].model;
  Trace part = trace_sample(trace);
  estimate_afresh(estimates, &part);
  Model model = estimates[PLACE_OF_FREE].model;
  bool part_agrees = false;
  if (last.sloped) {
    Estimate on_part = estimate_of(&part, last, SHAPE_FREE);
    part_agrees =
        own_deviance(&on_part) < own_deviance(&estimates[PLACE_OF_FREE]) + OUT_OF_THE_RUNNING;
  }
  Estimate start = estimate_of(trace, part_agrees ? last : model, SHAPE_FREE);
  if (part_agrees) {
    return start;
  }
  double least = own_deviance(&start);
  Estimate resumed = last.sloped ? estimate_of(trace, last, SHAPE_FREE) : start;
  if (own_deviance(&resumed) < least) {
    return resumed;
  }
  Model best = model;
  for (int axis = AXIS_WALK; axis <= AXIS_BEND; axis++) {
    double deviance;
    Model faster = best_speed(trace, model, axis, PART_OF_LONG_TRACE, &deviance);
    best = deviance < least ? faster : best;
    least = fmin(least, deviance);
  }
  return least < own_deviance(&start) ? estimate_of(trace, best, SHAPE_FREE) : start;
}

// Only the freest shape is searched on the whole. Each simpler one starts from the worse of those
// that it is part of, unless that is out of the running or has this shape already.
static void estimate_long(Estimate *estimates, const Trace *trace) {
  estimates[PLACE_OF_FREE] = start_of_long(estimates, trace);
  double hopeless =
      climb(trace, &estimates[PLACE_OF_FREE], SHAPE_FREE, 0, INFINITY) + OUT_OF_THE_RUNNING;
  for (int place = PLACE_OF_BEND; place >= 0; place--) {
    Estimate *estimate = &estimates[place];
    *estimate = estimates[place >= PLACE_OF_WALK ? PLACE_OF_FREE : place + 1];
    if (place == PLACE_OF_LINE &&
        own_deviance(&estimates[PLACE_OF_BEND]) > own_deviance(estimate)) {
      *estimate = estimates[PLACE_OF_BEND];
    }
    if (own_deviance(estimate) < hopeless && shape_of(&estimate->model) & ~ALL_SHAPES[place]) {
      *estimate = estimate_of(trace, estimate->model, ALL_SHAPES[place]);
      if (own_deviance(estimate) < hopeless + 10 * OUT_OF_THE_RUNNING) {
        climb(trace, estimate, ALL_SHAPES[place], 0, hopeless);
      }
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
    Estimate estimate = estimate_of(trace, starts[i], shape);
    least = climb(trace, &estimate, shape, 0, least + OUT_OF_THE_RUNNING);
    double cost = cost_of(trace, &estimate, shape);
    if (i == 0 || cost < fit->cost) {
      fit->estimates[places[i]] = estimate;
      fit->chosen = places[i];
      fit->cost = cost;
    }
  }
}
