// Lets the level bend faster where it must, as at a kink or a tall peak. One speed for all rows
// would take part of the noise for bends everywhere else.
#include "report/explain.h"

static double kink_around(const Trace *trace, const Smoothed *rows, int64_t row) {
  double sum = 0;
  for (int64_t near = greater(row - KINK_REACH, 0);
       near <= lesser(row + KINK_REACH, trace->count - 1); near++) {
    sum += rows[near].scores.kink;
  }
  return sum;
}

// Each kink that stands out gets the variance that its score asks for.
static bool ease_kinks(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  smooth_scores(trace, &explanation->fit.model, explanation->rows);
  double unit = 1 / explanation->fit.sigma;
  Tails tails = {0};
  EACH_ROW(row, trace) {
    tails_add(&tails, kink_around(trace, rows, row) * unit);
  }
  unit /= fmax(tails_scale(&tails), 1);
  bool eased = false;
  EACH_ROW(row, trace) {
    double score = fabs(kink_around(trace, rows, row)) * unit;
    if (score < CLEAR || is_left_out(trace, row)) {
      continue;
    }
    if (!trace->unrest && !reset_factors(explanation, &trace->unrest)) {
      return false;
    }
    for (int64_t near = next_kept(trace, row, -1) + 1;
         near <= lesser(next_kept(trace, row, 1), trace->count - 1); near++) {
      trace->unrest[near] = (float)fmin(trace->unrest[near] * square(score), 1e12);
    }
    eased = true;
  }
  return eased;
}

// Where bends are most of what is new, a loud passage may be a restless level in even noise.
static void try_loudness_as_unrest(Explanation *explanation) {
  Explanation restless = *explanation;
  restless.trace.unrest = restless.trace.loudness;
  restless.trace.loudness = NULL;
  restless.trace.silent = restless.loudness_range = 0;
  fit_roughly(&restless.fit, &restless.trace);
  *explanation = restless.fit.unexplained < explanation->fit.unexplained ? restless : *explanation;
}

void find_unrest(Explanation *explanation) {
  ModelFit *fit = &explanation->fit;
  if (explanation->trace.loudness && fit->model.bend > 1) {
    try_loudness_as_unrest(explanation);
  }
  for (int pass = 0; pass < MOST_PASSES && !has_stopped(explanation) && fit->model.bend > 0 &&
                     !fit->is_exact && ease_kinks(explanation);
       pass++) {
    refit_roughly(fit, &explanation->trace);
    retry_events(explanation);
  }
  if (explanation->trace.unrest) {
    fit_model(fit, &explanation->trace);
  }
}
