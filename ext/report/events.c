// The stage that finds shifts and spikes. Events hide each other, so it first leaves out every
// suspect, and then tries each one against the rows that are left.
#include "report/explain.h"

// Days without rain, or a sensor that holds its value, say nothing of the tails.
static inline bool moves_at(const Trace *trace, int64_t row) {
  const double *x = trace->measured;
  return x[row] != x[greater(row - 1, 0)] || x[row] != x[lesser(row + 1, trace->count - 1)];
}

// Of the rows that have a score, in the model's sigmas. A run of suspects counts once.
static Tails spike_tails(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  double unit = 1 / explanation->fit.sigma;
  Tails tails = {0};
  EACH_ROW(row, trace) {
    bool continues_run = row > 0 && is_left_out(trace, row) && is_left_out(trace, row - 1);
    if (explanation->rows[row].scores.spike != 0 && moves_at(trace, row) && !continues_run) {
      tails_add(&tails, explanation->rows[row].scores.spike * unit);
    }
  }
  return tails;
}

// The best account of a row's surroundings, since an event raises the scores around it. At either
// end a spike and a shift are the same thing.
static bool is_spike_the_best(const Trace *trace, const Smoothed *rows, int64_t row) {
  float own = 1.001F * fabsf(rows[row].scores.spike);
  for (int64_t near = greater(row - 2, 0); near <= lesser(row + 2, trace->count - 1); near++) {
    Scores scores = rows[near].scores;
    bool is_beside = near >= row && near <= row + 1 && trace->marks[near] == MARK_NONE;
    if (fabsf(scores.spike) > own ||
        (is_beside && fmaxf(fabsf(scores.shift), fabsf(scores.kink)) > own)) {
      return false;
    }
  }
  return true;
}

// Returns the highest score that it marked.
static double suspect_spikes(Explanation *explanation, double least) {
  Trace *trace = &explanation->trace;
  double highest = 0;
  double room =
      (double)kept_rows(trace) - MAJORITY * (double)trace->count; // most rows are no spikes
  EACH_ROW(row, trace) {
    double score = fabsf(explanation->rows[row].scores.spike);
    if (score > least && is_spike_the_best(trace, explanation->rows, row) && --room > 0) {
      int64_t next = next_kept(trace, row, 1);
      if (trace->marks[row] == MARK_SHIFT && next < trace->count) {
        trace->marks[next] = MARK_SHIFT;
      }
      trace->marks[row] = MARK_SPIKE;
      highest = fmax(highest, score);
    }
  }
  return highest;
}

// The top of each hill of scores, unless a spike that was just marked is on it.
static double suspect_shifts(Explanation *explanation, double least) {
  Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  double highest = 0;
  double top = 0;
  int64_t top_row = 0;
  for (int64_t row = 1; row <= trace->count && !watch_stops(trace->watch, row); row++) {
    if (row < trace->count && is_left_out(trace, row) && rows[row].precision == 0) {
      continue;
    }
    double score =
        row < trace->count && trace->marks[row] != MARK_SHIFT ? rows[row].scores.shift : 0;
    if (score * top <= square(top) * (1 - MAJORITY) && fabs(top) > least) {
      if (trace->marks[top_row] == MARK_NONE &&
          !(is_left_out(trace, top_row - 1) && rows[top_row - 1].scores.spike != 0)) {
        trace->marks[top_row] = MARK_SHIFT;
        highest = fmax(highest, fabs(top));
      }
      top = 0;
    }
    if (fabs(score) > fabs(top)) {
      top = score;
      top_row = row;
    }
  }
  return highest;
}

// From the scores of the fitted model, until no suspect is large enough to hide another. A large
// spike raises the scores of shifts around it, so those wait for the next pass.
static void mark_suspects(Explanation *explanation, bool shifts_too) {
  double grid = explanation->trace.grid / explanation->fit.unexplained;
  for (int pass = 0; pass < LONGEST_SPIKE && !has_stopped(explanation); pass++) {
    smooth_scores(&explanation->trace, &explanation->fit.model, explanation->rows);
    Tails tails = spike_tails(explanation);
    double sigma = explanation->fit.sigma *
                   fmax(tails.count > HABITUAL ? tails_scale(&tails) : 1, fmin(grid / 2, 1));
    double spike = suspect_spikes(explanation, SUSPECT_SPIKE * sigma);
    double least = fmax(SUSPECT_SHIFT * sigma, MAJORITY * spike);
    if (fmax(spike, shifts_too ? suspect_shifts(explanation, least) : 0) < CLEAR * sigma) {
      break;
    }
  }
  // Shifts that are not marked pass for wander, so these passes allow none.
  for (int pass = 0; pass < STEADY_PASSES && shifts_too; pass++) {
    smooth_scores(&explanation->trace, &(Model){0}, explanation->rows);
    shifts_too = suspect_shifts(explanation, SUSPECT_SHIFT * explanation->fit.unexplained) > 0;
  }
}

// With all other suspects left out.
static float score_of_suspect(const Explanation *explanation, int64_t row, Mark as) {
  const Trace *trace = &explanation->trace;
  int64_t start = greater(row - FEWEST_AROUND, 0);
  Trace part = trace_part(trace, start, lesser(row + FEWEST_AROUND, trace->count));
  Smoothed rows[2 * FEWEST_AROUND] = {0};
  trace->marks[row] = (uint8_t)as;
  smooth_scores(&part, &explanation->fit.model, rows);
  trace->marks[row] = MARK_SPIKE;
  return rows[row - start].scores.spike;
}

// A spike is beyond the series' own tail, in which the suspects count too.
static void try_spikes(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  smooth_scores(trace, &explanation->fit.model, rows);
  EACH_ROW(row, trace) {
    if (trace->marks[row] == MARK_SPIKE) {
      rows[row].scores.spike = score_of_suspect(explanation, row, MARK_NONE);
    }
  }
  Tails tails = spike_tails(explanation);
  double least = CLEAR * (1 + square(CLEAR) / 4 / (double)trace->count); // as Student's t
  double limits[2];
  for (TailSide side = SIDE_BELOW; side <= SIDE_ABOVE; side++) {
    limits[side] =
        explanation->fit.sigma *
        fmax(tails_reach(&tails, side, trace->grid / explanation->fit.unexplained), least);
  }
  for (int64_t row = trace->count - 1; row >= 0 && !watch_stops(trace->watch, row); row--) {
    double score = rows[row].scores.spike;
    if (trace->marks[row] == MARK_SPIKE && fabs(score) < limits[score > 0]) {
      trace->marks[row] = MARK_NONE;
    } else if (trace->marks[row] == MARK_SPIKE && row + 1 < trace->count &&
               trace->marks[row + 1] == MARK_SHIFT) {
      trace->marks[row + 1] = MARK_NONE; // it may be the first row of the new level
      bool is_first = fabsf(score_of_suspect(explanation, row, MARK_SHIFT)) < limits[score > 0];
      trace->marks[is_first ? row : row + 1] = MARK_SHIFT;
    }
  }
}

void retry_events(Explanation *explanation) {
  drop_passing_shifts(explanation);
  try_spikes(explanation);
  refit_roughly(&explanation->fit, &explanation->trace);
}

void find_events(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  if (explanation->fit.is_exact || has_stopped(explanation)) {
    return;
  }
  bool has_level = explanation->idling.share == 0;
  mark_suspects(explanation, has_level);
  if (has_level) {
    fit_roughly(&explanation->fit, trace);
    try_shifts(explanation);
    spike_short_levels(trace, MARK_SPIKE);
    refit_roughly(&explanation->fit, trace);
  }
  retry_events(explanation);
}
