#include "report/climb.h"

#include <string.h>

#define MOST_WANDER 1e4   // of the variance of the noise, in one step
#define FAST_BEND 0.003   // that shows within a few rows
enum { MOST_STEPS = 10 }; // where the model is far from true, further ones only creep

static const double NUDGES[AXES] = {1e-3, 1e-3, 1e-5}; // the steps of the finite differences
static const double LONGEST_FALLS[AXES] = {3, 5, 0.7};

// A variance that just shows: over the whole trace, or beside the other kind of wander.
static double axis_unit(const Trace *trace, const Model *model, int axis) {
  double rows = (double)trace->count;
  if (axis == AXIS_WALK) {
    return 10 / (rows * trace->covered) + sqrt(model->bend / rows);
  }
  return (300 / (rows * trace->covered) + 10 * model->walk) / square(trace->covered);
}

// The noise must forget within the length of the trace.
static double most_rho(const Trace *trace) {
  return 1 - 1 / fmax((double)trace->count, trace->covered);
}

// A smooth level bends alike in successive rows, and a negative correlation would stand in for
// that.
static double least_rho(const Trace *trace, const Model *model) {
  return -most_rho(trace) / (1 + model->bend / FAST_BEND);
}

static bool shape_moves_along(Shape shape, int axis) {
  return axis == AXIS_RHO || (shape >> (axis + 1) & 1);
}

static double variance_along(const Model *model, int axis) {
  return axis == AXIS_WALK ? model->walk : model->bend;
}

// How much one of its variances changes in a step. Upward the deviance is nearer to a bowl in the
// variance itself, and downward in its logarithm.
static double change_along(const Trace *trace, const Model *model, int axis, double step) {
  return (variance_along(model, axis) + axis_unit(trace, model, axis)) *
         (step > 0 ? step : expm1(step));
}

static Model model_moved(const Trace *trace, const Model *model, const double step[AXES]) {
  return (Model){model->walk + change_along(trace, model, AXIS_WALK, step[AXIS_WALK]),
                 model->bend + change_along(trace, model, AXIS_BEND, step[AXIS_BEND]),
                 tanh(atanh(model->rho) + step[AXIS_RHO]), model->sloped};
}

Model model_sped_up(const Trace *trace, Model model, int axis, double e_folds) {
  double step[AXES] = {0};
  step[axis] = expm1(e_folds);
  return model_moved(trace, &model, step);
}

// The step to the end of an axis, or 0 if the model is there.
static double room_along(const Trace *trace, const Model *model, int axis, int side) {
  double room;
  if (axis == AXIS_RHO) {
    room = atanh(side > 0 ? most_rho(trace) : least_rho(trace, model)) - atanh(model->rho);
  } else {
    double variance = variance_along(model, axis);
    double share = ((side > 0) * MOST_WANDER - variance) / change_along(trace, model, axis, 1);
    room = side > 0 ? share : log1p(fmax(share, DBL_EPSILON - 1));
  }
  return side * room > 1e-6 ? room : 0;
}

Estimate estimate_of(const Trace *trace, Model model, Shape shape) {
  bool walks = shape_moves_along(shape, AXIS_WALK) && room_along(trace, &model, AXIS_WALK, -1) < 0;
  bool bends = shape_moves_along(shape, AXIS_BEND) && room_along(trace, &model, AXIS_BEND, -1) < 0;
  model =
      (Model){walks ? fmin(model.walk, MOST_WANDER) : 0, bends ? fmin(model.bend, MOST_WANDER) : 0,
              clamp(model.rho, least_rho(trace, &model), most_rho(trace)), shape != SHAPE_STEADY};
  Estimate estimate = {.model = model};
  Model further = model_moved(trace, &model, NUDGES);
  Model models[MODELS_AT_ONCE] = {model, model, model, model};
  models[1 + AXIS_WALK].walk = further.walk;
  models[1 + AXIS_BEND].bend = further.bend;
  models[1 + AXIS_RHO].rho = further.rho;
  likelihoods_of(trace, models, estimate.likelihood, &estimate.contrasts);
  return estimate;
}

// The deviance to second order. The last coordinate is the logarithm of the variance.
typedef struct {
  double fall[AXES + 1]; // minus the gradient
  double curvature[AXES + 1][AXES + 1];
} Bowl;

static Bowl bowl_of(const Estimate *estimate, double variance) {
  const Likelihood *here = estimate->likelihood;
  Bowl bowl = {.curvature[AXES][AXES] = here->count};
  double deviance = deviance_of(here, variance);
  double scale = 2 / (variance > 0 ? variance : noise_variance(here));
  for (int i = 0; i < AXES; i++) {
    bowl.fall[i] = (deviance - deviance_of(&here[1 + i], variance)) / NUDGES[i];
    bowl.curvature[AXES][i] = here->count * (here[1 + i].logs - here->logs) / NUDGES[i];
    for (int j = 0; j < AXES; j++) {
      bowl.curvature[i][j] = (scale * estimate->contrasts.errors[1 + i][1 + j] +
                              estimate->contrasts.variances[1 + i][1 + j]) /
                             (NUDGES[i] * NUDGES[j]);
    }
  }
  for (int i = 0; i < AXES && variance == 0; i++) { // the variance follows each step
    for (int j = 0; j < AXES; j++) {
      bowl.curvature[i][j] -= bowl.curvature[AXES][i] * bowl.curvature[AXES][j] / here->count;
    }
  }
  return bowl;
}

// Gauss and Jordan's elimination leaves the step to the bottom in `fall`. An axis that the others
// leave undecided stays put. Returns the step times the fall.
static double bowl_solve(Bowl *bowl) {
  Bowl given = *bowl;
  for (int i = 0; i < AXES; i++) {
    double pivot = bowl->curvature[i][i];
    double scale = pivot > 1e-6 * fabs(given.curvature[i][i]) ? 1 / pivot : 0;
    for (int j = 0; j < AXES; j++) {
      double factor = j == i ? 0 : bowl->curvature[j][i] * scale;
      for (int k = i + 1; k < AXES; k++) {
        bowl->curvature[j][k] -= factor * bowl->curvature[i][k];
      }
      bowl->fall[j] -= factor * bowl->fall[i];
    }
    for (int k = i + 1; k < AXES; k++) {
      bowl->curvature[i][k] *= scale;
    }
    bowl->fall[i] *= scale;
  }
  return bowl->fall[0] * given.fall[0] + bowl->fall[1] * given.fall[1] +
         bowl->fall[2] * given.fall[2];
}

static void bowl_hold(Bowl *bowl, int axis) {
  bowl->fall[axis] = bowl->curvature[AXES][axis] = 0;
  for (int other = 0; other < AXES; other++) {
    bowl->curvature[axis][other] = bowl->curvature[other][axis] = 0;
  }
}

// The share of a move that stays within the bounds, and the axis that ends it, or AXES.
static double share_within(double bounds[AXES][2], const double step[AXES], const double move[AXES],
                           int *ending) {
  double share = 1;
  *ending = AXES;
  for (int axis = 0; axis < AXES; axis++) {
    double room = bounds[axis][move[axis] > 0] - step[axis];
    if (fabs(room) < share * fabs(move[axis])) {
      share = fabs(room / move[axis]);
      *ending = axis;
    }
  }
  return share;
}

// Newton's step, which goes on along the other axes when it meets the bound of one. Returns the
// fall that it promises.
static double newton_step(const Trace *trace, const Model *model, Shape shape, Bowl bowl,
                          double step[AXES]) {
  double bounds[AXES][2];
  for (int axis = 0; axis < AXES; axis++) {
    bounds[axis][0] = fmax(room_along(trace, model, axis, -1), -LONGEST_FALLS[axis]);
    bounds[axis][1] = fmin(room_along(trace, model, axis, 1),
                           axis == AXIS_RHO ? LONGEST_FALLS[axis] : exp(2 * LONGEST_FALLS[axis]));
    step[axis] = 0;
    if (!shape_moves_along(shape, axis) || bounds[axis][bowl.fall[axis] > 0] == 0) {
      bowl_hold(&bowl, axis);
    }
  }
  double promise = 0;
  for (int ending = 0; ending < AXES;) {
    Bowl solved = bowl;
    double whole = bowl_solve(&solved);
    double share = share_within(bounds, step, solved.fall, &ending);
    promise += whole * share * (1 - share / 2);
    for (int axis = 0; axis < AXES; axis++) {
      step[axis] += share * solved.fall[axis];
      bowl.fall[axis] *= 1 - share;
    }
    if (ending < AXES) {
      bowl_hold(&bowl, ending);
    }
  }
  return promise;
}

double climb(const Trace *trace, Estimate *estimate, Shape shape, Goal goal) {
  double variance = goal.variance;
  double deviance = deviance_of(estimate->likelihood, variance);
  double negligible = goal.negligible * (1 + (double)trace->count / 2000); // passes cost more
  double reach = 1;
  for (int steps = 0; steps < MOST_STEPS && !watch_has_stopped(trace->watch); steps++) {
    double step[AXES];
    double promise = newton_step(trace, &estimate->model, shape, bowl_of(estimate, variance), step);
    if (!(promise * reach > negligible) || deviance - 4 * promise > goal.hopeless) {
      break;
    }
    for (int axis = 0; axis < AXES; axis++) {
      step[axis] *= reach;
    }
    Estimate next = estimate_of(trace, model_moved(trace, &estimate->model, step), shape);
    double next_deviance = deviance_of(next.likelihood, variance);
    reach = next_deviance < deviance ? fmin(4 * reach, 1) : reach / 4;
    if (next_deviance < deviance) {
      *estimate = next;
      deviance = next_deviance;
    }
  }
  return deviance;
}

double profile_curvature(const Trace *trace, const Estimate *estimate) {
  Bowl bowl = bowl_of(estimate, noise_variance(estimate->likelihood));
  for (int axis = 0; axis < AXES; axis++) {
    if (room_along(trace, &estimate->model, axis, -1) == 0) {
      bowl_hold(&bowl, axis);
    }
  }
  memcpy(bowl.fall, bowl.curvature[AXES], sizeof bowl.fall);
  return bowl.curvature[AXES][AXES] - bowl_solve(&bowl);
}

bool never_returns(const Trace *trace, const Estimate *estimate) {
  return room_along(trace, &estimate->model, AXIS_RHO, 1) == 0;
}
