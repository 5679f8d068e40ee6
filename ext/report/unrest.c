// Lets the level bend faster where it must, as at a kink or a tall peak. One speed for all rows
// would take part of the noise for bends everywhere else.
#include "report/explain.h"

#include "report/tails.h"

enum { MOST_EASINGS = 6, KINK_REACH = 3 };
#define SHARP_KINK 4.5 // in typical scores

// With its neighbours, so that a long gentle curve stands out too.
static double kink_around(const Trace *trace, const Smoothed *rows, int64_t row) {
  double sum = 0;
  for (int64_t near = greater(row - KINK_REACH, 0);
       near <= lesser(row + KINK_REACH, trace->count - 1); near++) {
    sum += rows[near].scores.kink;
  }
  return sum;
}

// Each kink that stands out gets the variance that its score asks for.
static bool ease_kinks(Explanation *explanation, const Model *model) {
  Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  smooth_scores(trace, model, explanation->rows);
  double unit = 1 / fitted_sigma(&explanation->fit);
  Tails tails = {0};
  EACH_ROW(row, trace) {
    tails_add(&tails, kink_around(trace, rows, row) * unit);
  }
  unit /= fmax(tails_scale(&tails), 1);
  bool eased = false;
  EACH_ROW(row, trace) {
    double score = fabs(kink_around(trace, rows, row)) * unit;
    if (score < SHARP_KINK || is_left_out(trace, row)) {
      continue;
    }
    if (!trace->unrest) {
      trace->unrest = memory_resize(NULL, trace->count, sizeof(float));
      for (int64_t other = 0; trace->unrest && other < trace->count; other++) {
        trace->unrest[other] = 1;
      }
    }
    if (!has_room(explanation, trace->unrest)) {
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
  Trace restless = explanation->trace;
  restless.unrest = restless.loudness;
  restless.loudness = NULL;
  restless.silent = 0;
  ModelFit fit = explanation->fit;
  fit_roughly(&fit, &restless);
  if (fitted_unexplained(&fit) < fitted_unexplained(&explanation->fit)) {
    explanation->trace = restless;
    explanation->fit = fit;
    explanation->loudness_range = 0;
  }
}

void find_unrest(Explanation *explanation) {
  ModelFit *fit = &explanation->fit;
  if (explanation->trace.loudness && fitted_model(fit)->bend > 1) {
    try_loudness_as_unrest(explanation);
  }
  for (int pass = 0;
       pass < MOST_EASINGS && !has_stopped(explanation) && fitted_model(fit)->bend > 0 &&
       !fit_is_exact(fit, &explanation->trace) && ease_kinks(explanation, fitted_model(fit));
       pass++) {
    refit_roughly(fit, &explanation->trace);
    retry_events(explanation);
  }
  if (explanation->trace.unrest) {
    refit_roughly(fit, &explanation->trace);
    fit_model(fit, &explanation->trace);
  }
}
