#include "report/climb.h"

#include "report/linear.h"

#include <string.h>

#define NUDGE 1e-5           // the step of a finite difference
#define MOST_WANDER 1e4      // of the variance of the noise, in one step
#define NEGLIGIBLE_FALL 0.02 // in the deviance
enum { MOST_STEPS = 40 };

static double axis_unit(const Trace *trace, int axis) {
  double rows = (double)trace->count;
  return axis == AXIS_WALK ? 10 / (rows * trace->covered)
                           : 300 / (rows * trace->covered * square(trace->covered));
}

// The noise must forget within the length of the trace.
static double axis_end(const Trace *trace, int axis, int side) {
  if (axis == AXIS_RHO) {
    return side * atanh(1 - 1 / fmax((double)trace->count, trace->covered));
  }
  return side < 0 ? 0 : log1p(MOST_WANDER / axis_unit(trace, axis));
}

static bool shape_moves_along(Shape shape, int axis) {
  return axis == AXIS_RHO || (shape >> (axis + 1) & 1);
}

Model model_at(const Trace *trace, const double at[AXES], bool sloped) {
  return (Model){expm1(at[AXIS_WALK]) * axis_unit(trace, AXIS_WALK),
                 expm1(at[AXIS_BEND]) * axis_unit(trace, AXIS_BEND), tanh(at[AXIS_RHO]), sloped};
}

static Estimate estimate_at(const Trace *trace, const double at[AXES], Shape shape) {
  Estimate estimate;
  double nudged[AXES];
  for (int axis = 0; axis < AXES; axis++) {
    estimate.at[axis] = shape_moves_along(shape, axis)
                            ? clamp(at[axis], axis_end(trace, axis, -1), axis_end(trace, axis, 1))
                            : 0;
    nudged[axis] = estimate.at[axis] + NUDGE;
  }
  Model model = estimate.model = model_at(trace, estimate.at, shape != SHAPE_STEADY);
  Model further = model_at(trace, nudged, model.sloped);
  Model models[MODELS_AT_ONCE] = {model, model, model, model};
  models[1 + AXIS_WALK].walk = further.walk;
  models[1 + AXIS_BEND].bend = further.bend;
  models[1 + AXIS_RHO].rho = further.rho;
  likelihoods_of(trace, models, estimate.likelihood, &estimate.contrasts);
  return estimate;
}

Estimate estimate_of(const Trace *trace, const Model *model, Shape shape) {
  double at[AXES] = {log1p(model->walk / axis_unit(trace, AXIS_WALK)),
                     log1p(model->bend / axis_unit(trace, AXIS_BEND)), atanh(model->rho)};
  return estimate_at(trace, at, shape);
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
    bowl.fall[i] = (deviance - deviance_of(&here[1 + i], variance)) / NUDGE;
    bowl.curvature[AXES][i] = here->count * (here[1 + i].logs - here->logs) / NUDGE;
    for (int j = 0; j < AXES; j++) {
      bowl.curvature[i][j] = (scale * estimate->contrasts.errors[1 + i][1 + j] +
                              estimate->contrasts.variances[1 + i][1 + j]) /
                             square(NUDGE);
    }
  }
  for (int i = 0; i < AXES && variance == 0; i++) { // the variance follows each step
    for (int j = 0; j < AXES; j++) {
      bowl.curvature[i][j] -= bowl.curvature[AXES][i] * bowl.curvature[AXES][j] / here->count;
    }
  }
  return bowl;
}

static void bowl_hold(Bowl *bowl, int axis) {
  bowl->fall[axis] = bowl->curvature[AXES][axis] = 0;
  for (int other = 0; other < AXES; other++) {
    bowl->curvature[axis][other] = bowl->curvature[other][axis] = 0;
  }
}

// The information is the curvature only if the model is true. The BFGS update gives it the one that
// the last step met.
static void bowl_learn(Bowl *bowl, const Bowl *before, const double step[AXES]) {
  double expected[AXES] = {0};
  double met[AXES];
  double along_expected = 0;
  double along_met = 0;
  for (int i = 0; i < AXES; i++) {
    for (int j = 0; j < AXES; j++) {
      expected[i] += bowl->curvature[i][j] * step[j];
    }
    met[i] = before->fall[i] - bowl->fall[i];
    along_expected += expected[i] * step[i];
    along_met += met[i] * step[i];
  }
  for (int i = 0; i < AXES && along_met > 0 && along_expected > 0; i++) {
    for (int j = 0; j < AXES; j++) {
      bowl->curvature[i][j] +=
          met[i] * met[j] / along_met - expected[i] * expected[j] / along_expected;
    }
  }
}

static bool is_at_end(const Trace *trace, const Estimate *estimate, int axis, double direction) {
  int side = direction > 0 ? 1 : -1;
  return side * estimate->at[axis] >= side * axis_end(trace, axis, side);
}

// Newton's step along the axes that are free to move. Returns the fall that it promises.
static double newton_step(const Trace *trace, const Estimate *estimate, Shape shape, Bowl bowl,
                          double step[AXES]) {
  for (int axis = 0; axis < AXES; axis++) {
    if (!shape_moves_along(shape, axis) || is_at_end(trace, estimate, axis, bowl.fall[axis])) {
      bowl_hold(&bowl, axis);
    }
  }
  for (;;) {
    Bowl solved = bowl;
    double promise = solve_symmetric(&solved.curvature[0][0], AXES + 1, AXES, solved.fall) / 2;
    memcpy(step, solved.fall, AXES * sizeof *step);
    int axis = 0;
    while (axis < AXES && !(fabs(step[axis]) > 0 && is_at_end(trace, estimate, axis, step[axis]))) {
      axis++;
    }
    if (axis == AXES) {
      return promise;
    }
    bowl_hold(&bowl, axis);
  }
}

// The deviance is nearer to a bowl in a variance itself than in its logarithm, when it must grow.
static void limit_step(double step[AXES], double reach) {
  static const double longest[AXES] = {3, 5, 0.7};
  for (int axis = 0; axis < AXES; axis++) {
    step[axis] = axis != AXIS_RHO && step[axis] > 0 ? log1p(step[axis]) : step[axis];
    step[axis] = reach * clamp(step[axis], -longest[axis], longest[axis]);
  }
}

double climb(const Trace *trace, Estimate *estimate, Shape shape, double variance,
             double hopeless) {
  double deviance = deviance_of(estimate->likelihood, variance);
  Bowl bowl = bowl_of(estimate, variance);
  Bowl learnt = bowl;
  double reach = 1;
  for (int steps = 0; steps < MOST_STEPS && !watch_has_stopped(trace->watch); steps++) {
    double step[AXES];
    double promise = newton_step(trace, estimate, shape, learnt, step);
    if (!(promise * reach > NEGLIGIBLE_FALL) || deviance - 4 * promise > hopeless) {
      break;
    }
    limit_step(step, reach);
    for (int axis = 0; axis < AXES; axis++) {
      step[axis] += estimate->at[axis];
    }
    Estimate next = estimate_at(trace, step, shape);
    double next_deviance = deviance_of(next.likelihood, variance);
    if (!(next_deviance < deviance)) {
      reach /= 3;
      learnt = bowl;
      continue;
    }
    for (int axis = 0; axis < AXES; axis++) {
      step[axis] = next.at[axis] - estimate->at[axis];
    }
    Bowl before = bowl;
    learnt = bowl = bowl_of(&next, variance);
    bowl_learn(&learnt, &before, step);
    *estimate = next;
    deviance = next_deviance;
    reach = fmin(2 * reach, 1);
  }
  return deviance;
}

double profile_curvature(const Trace *trace, const Estimate *estimate) {
  Bowl bowl = bowl_of(estimate, noise_variance(estimate->likelihood));
  for (int axis = 0; axis < AXES; axis++) {
    if (is_at_end(trace, estimate, axis, -1)) {
      bowl_hold(&bowl, axis);
    }
  }
  double *with_variance = bowl.curvature[AXES];
  return with_variance[AXES] -
         solve_symmetric(&bowl.curvature[0][0], AXES + 1, AXES, with_variance);
}

bool never_returns(const Trace *trace, const Estimate *estimate) {
  return is_at_end(trace, estimate, AXIS_RHO, 1);
}
