#include "report/fit.h"

static void choose_shape(ModelFit *fit, const Trace *trace, Shape shape) {
  const Estimate *chosen = &fit->estimates[shape];
  fit->shape = shape;
  fit->model = chosen->model;
  fit->sigma = sqrt(noise_variance(chosen->likelihood));
  fit->unexplained = exp(log_unexplained(chosen->likelihood) / 2);
  fit->is_exact = fit->unexplained < 1.01 * trace->resolution;
}

// The deviance, as if a difference that is left out were a typical one, plus the prices. The
// likelihood takes the slope to be about one sigma per step.
static double cost_of(const Trace *trace, double rows, const Model *model,
                      const Likelihood *likelihood) {
  return (rows - 1) * log_unexplained(likelihood) +
         model->sloped * (SLOPE_PRICE - 2 * log(trace->covered)) +
         ((model->walk > 0) + (model->bend > 0)) * VARIANCE_PRICE;
}

// Correlation and wander can stand in for each other, so there is often more than one peak. After
// the known model, the starts go from slow wander in correlated noise to wander that shows within
// three rows. Changes the model to the best, and returns its cost.
static double best_start(const Trace *trace, Model *model, Shape shape) {
  Model starts[MODELS_AT_ONCE] = {model_within(trace, *model, shape)};
  bool has_one_wander = shape == SHAPE_WALK || shape == SHAPE_BEND;
  for (int i = 1; i < MODELS_AT_ONCE; i++) {
    Model start = wander_within(trace, fmin(3 * pow(SLOWER, 3 - i) / (double)trace->count, 1));
    start.bend *= shape == SHAPE_BEND;
    start.rho = fmin(has_one_wander ? model->rho : 1, START_RHO) * (3 - i) / 2;
    starts[i] = model_within(trace, start, shape);
  }
  Likelihood likelihoods[MODELS_AT_ONCE];
  likelihoods_of(trace, starts, likelihoods);
  double rows = (double)kept_rows(trace);
  double least = INFINITY;
  for (int i = 0; i < MODELS_AT_ONCE; i++) {
    double cost = cost_of(trace, rows, &starts[i], &likelihoods[i]);
    *model = cost < least ? starts[i] : *model;
    least = fmin(least, cost);
  }
  return least;
}

double rough_cost(const Trace *trace, double enough) {
  double least = best_start(trace, &(Model){0}, SHAPE_STEADY);
  for (int shape = SHAPE_WALK; shape < SHAPE_FREE && least > enough; shape++) {
    least = fmin(least, best_start(trace, &(Model){0}, shape));
  }
  return least;
}

void refit_roughly(ModelFit *fit, const Trace *trace) {
  fit->estimates[SHAPE_FREE] = estimate_of(trace, fit->model, SHAPE_FREE);
  climb(trace, &fit->estimates[SHAPE_FREE], 0, ROUGHLY, INFINITY);
  choose_shape(fit, trace, SHAPE_FREE);
}

void fit_roughly(ModelFit *fit, const Trace *trace) {
  best_start(trace, &fit->model, SHAPE_FREE);
  refit_roughly(fit, trace);
}

void fit_model(ModelFit *fit, const Trace *trace) {
  Estimate *all = fit->estimates;
  double least = climb(trace, &all[SHAPE_FREE], 0, CLOSELY, INFINITY);
  for (int shape = SHAPE_STEADY; shape < SHAPE_FREE; shape++) {
    Model start = fit->model;
    if (shape == SHAPE_BEND) { // no climb leads from no bend to one that is all there is
      start.bend += (start.bend == 0) * wander_within(trace, 1 / (double)trace->count).bend;
      best_start(trace, &start, shape);
    } else if (shape != SHAPE_WALK) { // correlation must stand in for the walk
      start.rho += (1 - start.rho) * start.walk / (1 + start.walk);
    }
    all[shape] = estimate_of(trace, start, shape);
    if (climb(trace, &all[shape], 0, CLOSELY, least) < least && shape > SHAPE_STEADY) {
      all[SHAPE_FREE] = all[shape];
      all[SHAPE_FREE].shape = SHAPE_FREE;
      least = climb(trace, &all[SHAPE_FREE], 0, CLOSELY, INFINITY);
    }
  }
  least = INFINITY;
  for (int shape = SHAPE_STEADY; shape < SHAPES && !(shape > 0 && fit->is_exact); shape++) {
    double cost = cost_of(trace, (double)trace->count, &all[shape].model, all[shape].likelihood);
    if (!(cost >= least)) {
      least = cost;
      choose_shape(fit, trace, shape);
    }
  }
}
