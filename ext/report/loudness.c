// Gives each row its own variance, if the noise follows a cycle or changes by over a factor of 2.
//
// A row's size is the square of its spike score, which a level that moves fast does not raise.
// While this stage works, the rows' `noise` holds the logarithm of what is left of it, or NaN.
#include "report/cycles.h"

enum { RUNGS = 16 }; // the variance keeps one of a ladder of values, and pays to change

// Returns the least size, which each row gets on top of its own.
static double measure_sizes(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  const ModelFit *fit = &explanation->fit;
  Smoothed *rows = explanation->rows;
  smooth_scores(trace, &fit->model, rows);
  double mean = DBL_MIN;
  EACH_ROW(row, trace) {
    // Beside a shift that is not marked yet, the scores are high but the differences are not.
    double differences =
        square(trace->value[row] - trace->value[row > 0 ? row - 1 : 1]) +
        square(trace->value[row] - trace->value[row + 1 < trace->count ? row + 1 : row - 1]);
    rows[row].noise = fmin(square(rows[row].scores.spike / fit->sigma) * loudness_at(trace, row),
                           differences / square(fit->unexplained) + 1);
    mean += rows[row].noise / (double)trace->count;
  }
  // Less than the grid shows cannot be called quiet.
  double least = fmax(QUIETEST, square(trace->grid / 2 / fit->unexplained));
  EACH_ROW(row, trace) {
    rows[row].noise = is_left_out(trace, row) ? NAN : log(rows[row].noise / mean + least);
  }
  return least;
}

// By a profile of its own. Returns the loudest over the quietest.
static double follow_cycle(Explanation *explanation, Profile profile) {
  const Trace *trace = &explanation->trace;
  Range range = {0};
  Folded *folded = lay_out(explanation, &profile, TESTED_BINS) ? fold(explanation, &profile) : NULL;
  if (folded && agreement_of(trace, &profile, folded) > CLEAR) {
    reshape(explanation, &profile, folded);
    EACH_ROW_AND_BLANK(row, trace) {
      double logarithm = profile_at(&profile, explanation->phases[row]);
      explanation->rows[row].noise -= logarithm;
      trace->loudness[row] *= expf((float)logarithm);
      range_include(&range, logarithm);
    }
  }
  memory_free(folded);
  memory_free(profile.table);
  return exp(range.high - range.low);
}

// Viterbi's search. If the series ended at a row, its last passage would have some rung and begin
// at some row: its phase gets both. Its `error` gets its size.
static void climb_ladder(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  float switching = (float)(2 * log((double)trace->count) + PRICE + VARIANCE_PRICE);
  float costs[RUNGS] = {0};
  uint32_t starts[RUNGS] = {0};
  float logs[RUNGS];
  float precisions[RUNGS];
  for (int rung = 0; rung < RUNGS; rung++) {
    logs[rung] = (float)(log(QUIETEST) + rung * log(RUNG));
    precisions[rung] = expf(-logs[rung]);
  }
  uint32_t best = 0;
  EACH_ROW(row, trace) {
    float logarithm = (float)explanation->rows[row].noise;
    float size = expf(logarithm);
    float own = isnan(size) ? 0 : logarithm + 1 + PRICE; // a wild row's own variance
    // A few rows at the end would decide a whole forecast.
    float price = row + HABITUAL > trace->count ? INFINITY : switching;
    float least = costs[best];
    for (int rung = 0; rung < RUNGS; rung++) {
      float stay = costs[rung] - least;
      float cost = logs[rung] + size * precisions[rung];
      starts[rung] = stay < price ? starts[rung] : (uint32_t)row;
      costs[rung] = (stay < price ? stay : price) + (cost < own ? cost : own);
    }
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
      best = costs[rung] < costs[best] ? rung : best;
    }
    explanation->phases[row] = starts[best] * RUNGS + best;
    explanation->rows[row].error = size;
  }
}

// From the end, passage by passage. Returns the loudest over the quietest.
static double follow_time(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  Range range = EMPTY_RANGE;
  climb_ladder(explanation);
  int64_t blank = trace->extent - 1;
  explanation->passages = 0;
  for (int64_t last = trace->count - 1, first; last >= 0 && !has_stopped(explanation);
       last = first - 1) {
    first = explanation->phases[last] / RUNGS;
    double variance = QUIETEST * pow(RUNG, explanation->phases[last] % RUNGS);
    double sizes = variance;
    double count = 1;
    for (int64_t row = first; row <= last && !watch_stops(trace->watch, row); row++) {
      count += !isnan(rows[row].error);
      sizes +=
          isnan(rows[row].error) ? 0 : clamp(rows[row].error, 0, square(SUSPECT_SPIKE) * variance);
    }
    for (int64_t row = first; row <= last && !watch_stops(trace->watch, row); row++) {
      trace->loudness[row] *= (float)(sizes / count);
    }
    for (; blank >= trace->count && (first == 0 || trace->time[blank] >= trace->time[first]);
         blank--) {
      trace->loudness[blank] *= (float)(sizes / count);
    }
    if (sizes / count > range.high) {
      explanation->loudest[0] = first;
      explanation->loudest[1] = last;
    }
    range_include(&range, sizes / count);
    explanation->passages++;
  }
  return range.high / range.low;
}

// The geometric mean becomes 1, so that the model fits about as it did.
static void center_loudness(Trace *trace, double least) {
  double logs = 0;
  EACH_ROW(row, trace) {
    trace->silent += least == QUIETEST ? clamp(least / trace->loudness[row], 0, 1) : 0;
    logs += logf(trace->loudness[row]);
  }
  trace->silent = fmin(trace->silent, (1 - NEGLIGIBLE) * ((double)trace->count - trace->spent));
  double unit = exp(-logs / (double)trace->count);
  EACH_ROW_AND_BLANK(row, trace) {
    trace->loudness[row] = (float)clamp(trace->loudness[row] * unit, 1e-8, 1e8);
  }
}

void find_loudness(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  if (explanation->idling.share > 0 || explanation->fit.is_exact || has_stopped(explanation)) {
    return;
  }
  double least = measure_sizes(explanation);
  bool had_loudness = trace->loudness;
  if (!reset_factors(explanation, &trace->loudness)) {
    return;
  }
  double by_cycle = 1;
  for (int i = 0; i < explanation->cycle_count; i++) {
    const Profile *cycle = &explanation->cycles[i];
    by_cycle *= follow_cycle(explanation, (Profile){cycle->period, .by_clock = cycle->by_clock});
  }
  double by_time = follow_time(explanation);
  explanation->follows_cycle = by_cycle > by_time;
  explanation->loudness_range = by_cycle * by_time > NOISIER * NOISIER ? by_cycle * by_time : 0;
  trace->silent = 0;
  if (explanation->loudness_range > 0) {
    center_loudness(trace, least);
  } else {
    memory_free(trace->loudness);
    trace->loudness = NULL;
  }
  if ((had_loudness || trace->loudness) && !has_stopped(explanation)) {
    refit_roughly(&explanation->fit, trace);
  }
}
