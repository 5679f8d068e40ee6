// The likeliest model near a given one, by Fisher's scoring (Harvey 1989, section 3.4.6).
#include "report/fit.h"

#define NUDGE 1e-4    // the step of the finite differences, in an axis' units
enum { SWEEPS = 64 }; // over the axes, which come close enough to the bottom of a bowl

static double *along(Model *model, int axis) {
  double *places[AXES] = {&model->walk, &model->bend, &model->rho};
  return places[axis];
}

// At the frequency of half a turn in that share, they have about the power of the noise.
Model wander_within(const Trace *trace, double share) {
  double frequency = PI / (share * trace->covered);
  double walk = square(frequency) * trace->covered / (double)trace->count;
  return (Model){walk, 3 * walk * square(frequency), 0, true};
}

// The noise must forget within the length of the trace. A smooth level bends alike in successive
// rows, and a negative correlation must not stand in for that.
static Range range_along(const Trace *trace, const Model *model, Shape shape, int axis) {
  double most_rho = 1 - 1 / fmax((double)trace->count, trace->covered);
  bool wanders = shape == SHAPE_FREE || (int)shape == SHAPE_WALK + axis;
  return axis == AXIS_RHO ? (Range){-most_rho / (1 + model->bend / FAST_BEND), most_rho}
                          : (Range){0, wanders * MOST_WANDER};
}

Model model_within(const Trace *trace, Model model, Shape shape) {
  for (int axis = 0; axis < AXES; axis++) {
    Range range = range_along(trace, &model, shape, axis);
    *along(&model, axis) = clamp(*along(&model, axis), range.low, range.high);
  }
  model.sloped = shape != SHAPE_STEADY;
  return model;
}

// A variance, plus what just shows over the whole trace or beside the other kind of wander.
static Model units_of(const Trace *trace, const Model *model) {
  Model shows = wander_within(trace, 1);
  return (Model){model->walk + shows.walk + sqrt(model->bend / (double)trace->count),
                 model->bend + shows.bend + model->walk * square(PI / trace->covered),
                 1 - square(model->rho), true};
}

Estimate estimate_of(const Trace *trace, Model model, Shape shape) {
  model = model_within(trace, model, shape);
  Estimate estimate = {shape, .model = model};
  Model models[MODELS_AT_ONCE] = {model, model, model, model};
  Model units = units_of(trace, &model);
  for (int axis = 0; axis < AXES; axis++) {
    *along(&models[1 + axis], axis) += NUDGE * *along(&units, axis);
  }
  likelihoods_of(trace, models, estimate.likelihood);
  return estimate;
}

// In nudges: within its range, and not so far that the bowl is no guide.
static Range room_along(const Trace *trace, const Estimate *estimate, int axis, double reach) {
  Model model = estimate->model;
  Model units = units_of(trace, &model);
  Range range = range_along(trace, &model, estimate->shape, axis);
  double turn = reach * LONGEST_TURN;
  Range steps = axis == AXIS_RHO
                    ? (Range){-turn / (1 - model.rho), turn / (1 + model.rho)}
                    : (Range){expm1(-reach * LONGEST_FALL), expm1(reach * LONGEST_FALL)};
  return (Range){fmax((range.low - *along(&model, axis)) / *along(&units, axis), steps.low) / NUDGE,
                 fmin((range.high - *along(&model, axis)) / *along(&units, axis), steps.high) /
                     NUDGE};
}

// Moves the model to the bottom of the deviance's second-order bowl, an axis at a time. Returns the
// fall that the bowl promises.
static double scoring_step(const Trace *trace, const Estimate *estimate, double variance,
                           double reach, Model *model) {
  const Likelihood *here = estimate->likelihood;
  double falls[AXES];
  double bowl[AXES][AXES];
  Range rooms[AXES];
  for (int i = 0; i < AXES; i++) {
    rooms[i] = room_along(trace, estimate, i, reach);
    falls[i] = deviance_of(here, variance) - deviance_of(&here[1 + i], variance);
    for (int j = 0; j < AXES; j++) {
      // A variance that is free takes up the changes in F.
      double logs = (here[1 + i].logs - here->logs) * (here[1 + j].logs - here->logs);
      bowl[i][j] = variance > 0 ? 2 * here[1 + i].contrasts[j] / variance + here->count * logs
                                : 2 * here[1 + i].contrasts[j] / noise_variance(here);
    }
  }
  double steps[AXES] = {0};
  double promise = 0;
  for (int turn = 0; turn < SWEEPS * AXES; turn++) {
    int i = turn % AXES;
    double fall = falls[i] - bowl[i][0] * steps[0] - bowl[i][1] * steps[1] - bowl[i][2] * steps[2];
    double step = clamp(steps[i] + fall / (bowl[i][i] + DBL_MIN), rooms[i].low, rooms[i].high);
    promise += (step - steps[i]) * (fall - (step - steps[i]) * bowl[i][i] / 2);
    steps[i] = step;
  }
  Model units = units_of(trace, model);
  for (int i = 0; i < AXES; i++) {
    double moved = *along(model, i) + steps[i] * NUDGE * *along(&units, i);
    *along(model, i) = fabs(moved) > 1e-9 * *along(model, i) ? moved : 0;
  }
  return promise;
}

double climb(const Trace *trace, Estimate *estimate, double variance, double tolerance,
             double rival) {
  double deviance = deviance_of(estimate->likelihood, variance);
  tolerance *= 1 + (double)trace->count / COSTLY_ROWS;
  double reach = 1;
  for (int steps = 0; steps < MOST_PASSES && !watch_has_stopped(trace->watch); steps++) {
    Model model = estimate->model;
    double promise = scoring_step(trace, estimate, variance, reach, &model);
    if (!(promise > tolerance) || deviance > rival + PRICE * (2 + promise)) {
      return deviance - (variance > 0 && promise > 0 ? promise : 0); // limits need only the depth
    }
    Estimate next = estimate_of(trace, model, estimate->shape);
    double next_deviance = deviance_of(next.likelihood, variance);
    reach = next_deviance < deviance ? fmin(4 * reach, 1) : reach / 4;
    if (next_deviance < deviance) {
      *estimate = next;
      deviance = next_deviance;
    }
  }
  return deviance;
}
