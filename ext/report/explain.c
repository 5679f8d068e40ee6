// The report's way. One model (model.h) serves every stage: a wandering level plus correlated
// noise, in which each row may have its own variance, or be left out. Each stage looks at what the
// model leaves unexplained, changes the trace, and fits the model again.
//
//   1. gross.c       leaves out what is wild by any model, such as a code of -999.
//   2. cycles.c      takes out the cycles: the calendar's periods first, then the periodogram's.
//   3. logarithms.c  changes to logarithms if the noise follows the level, and repeats stage 2.
//   4. loudness.c    gives each row its variance, by phase of the cycles and by passage of time.
//   5. events.c      marks the shifts and spikes.
//      If they mattered, stages 2 and 4 run once more without them, and if that did, so does 5.
//   6. fit.c         gives the level the simplest shape that fits.
//   7. prediction.c  predicts each row from those before it.
//   8. unrest.c      lets the level bend faster at kinks and peaks, which only hindsight can do.
//
// Before them units.c makes the trace. After them levels.c draws the level, report.c settles sigma,
// findings.c warns, and wording.c tells it. tuning.h has the tuned numbers.
#include "report/explain.h"

static bool improves(Explanation *explanation, void (*stage)(Explanation *)) {
  double before = explanation->fit.unexplained;
  stage(explanation);
  return fabs(explanation->fit.unexplained / before - 1) > NEGLIGIBLE;
}

bool reset_factors(Explanation *explanation, float **factors) {
  *factors = *factors ? *factors : memory_resize(NULL, explanation->trace.extent, sizeof(float));
  for (int64_t row = 0; *factors && row < explanation->trace.extent; row++) {
    (*factors)[row] = 1;
  }
  return has_room(explanation, *factors);
}

static void find_cycles_and_loudness(Explanation *explanation) {
  find_cycles(explanation);
  find_loudness(explanation);
}

bool explain(Explanation *explanation, double level) {
  Trace *trace = &explanation->trace;
  explanation->rows = memory_resize(NULL, trace->extent, sizeof *explanation->rows);
  explanation->phases = memory_zeroed(trace->extent, sizeof *explanation->phases);
  if (!explanation->rows || !explanation->phases) {
    return false;
  }
  // A pass that is interrupted leaves rows unwritten, and the next may still read them.
  EACH_ROW_AND_BLANK(row, trace) {
    explanation->rows[row] = (Smoothed){0};
  }
  if (has_stopped(explanation)) {
    return false;
  }
  explanation->idling = idling_of(trace);
  if (explanation->idling.share == 0) {
    mark_gross_events(trace);
  }
  fit_roughly(&explanation->fit, trace);
  find_cycles(explanation);
  if (!has_stopped(explanation) && take_logarithms(explanation)) {
    forget_cycles(explanation);
    fit_roughly(&explanation->fit, trace);
    find_cycles(explanation);
  }
  find_loudness(explanation);
  if (improves(explanation, find_events) && improves(explanation, find_cycles_and_loudness)) {
    find_events(explanation);
  }
  fit_model(&explanation->fit, trace);
  predict(explanation, level);
  find_unrest(explanation);
  return !has_stopped(explanation);
}

void explanation_free(Explanation *explanation) {
  forget_cycles(explanation);
  const Trace *trace = &explanation->trace;
  memory_free(trace->clock == trace->time ? NULL : trace->clock);
  memory_free(trace->time);
  memory_free(trace->measured);
  memory_free(trace->cycle);
  memory_free(trace->value);
  memory_free(trace->marks);
  memory_free(trace->loudness);
  memory_free(trace->unrest);
  memory_free(explanation->rows);
  memory_free(explanation->phases);
  memory_free(explanation->prediction.expected);
  memory_free(explanation->prediction.spread);
}
