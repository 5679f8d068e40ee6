#include "report/levels.h"

#include "base/memory.h"

// In the deviance, beyond the price of choosing among the gaps.
#define PRICE_OF_MOVING 5

// From one row that is kept to the next, without a shift there.
static double level_rise(const Levels *levels, const Trace *trace, int64_t last, int64_t row) {
  double shift = trace->marks[row] == MARK_SHIFT ? levels->rows[row].error : 0;
  double rise = levels->level[row] - levels->level[last] - shift;
  return fabs(rise) > 1e-13 * fabs(shift) ? rise : 0; // not what a huge shift leaves in rounding
}

// On the line through the nearest two rows that are kept.
static double level_between(const Levels *levels, const Trace *trace, int64_t before, int64_t after,
                            double time) {
  int64_t anchor = before >= 0 ? before : after;
  if (before < 0 || after == trace->count) {
    int64_t inner = next_kept(trace, anchor, before < 0 ? 1 : -1);
    before = lesser(anchor, inner);
    after = greater(anchor, inner);
    if (!levels->is_smooth) {
      return levels->level[anchor];
    }
  }
  double steps = trace->time[after] - trace->time[before];
  double share = steps > 0 ? (time - trace->time[anchor]) / steps : 0;
  return levels->level[anchor] + share * level_rise(levels, trace, before, after);
}

double level_after(const Levels *levels, const Trace *trace, int64_t row, double time) {
  if (row >= 0 && time == trace->time[row]) {
    return levels->level[row];
  }
  return level_between(levels, trace, next_kept(trace, row + 1, -1), next_kept(trace, row, 1),
                       time);
}

Mark event_at(const Levels *levels, const Trace *trace, int64_t row) {
  if (trace->marks[row] == MARK_SPIKE) {
    int64_t next = next_kept(trace, row, 1);
    if (next < trace->count && trace->marks[next] == MARK_SHIFT) {
      double share = (trace->value[row] - levels->level[row]) / levels->rows[next].error;
      return share > 0 && share < 1 ? MARK_NONE : MARK_SPIKE;
    }
  }
  return trace->marks[row];
}

// The model does not look across a very long gap, but the level may have moved there.
static void measure_drift(Levels *levels, const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  double lowest = 0;
  double highest = 0;
  double gaps = 0;
  double largest_score = 0;
  for (int64_t last = next_kept(trace, -1, 1), row = next_kept(trace, last, 1);
       row < trace->count && !watch_stops(trace->watch, row);
       last = row, row = next_kept(trace, row, 1)) {
    levels->rise += level_rise(levels, trace, last, row);
    lowest = levels->rise < lowest ? levels->rise : lowest;
    highest = levels->rise > highest ? levels->rise : highest;
    if (levels->rows[row].use == DIFFERENCE_LEFT_OUT && trace->marks[row] != MARK_SHIFT) {
      gaps++;
      largest_score = fmax(largest_score, fabsf(levels->rows[row].shift));
    }
  }
  levels->range = highest - lowest;
  levels->moves = fitted_model(&explanation->fit)->sloped ||
                  (gaps > 0 && square(largest_score / fitted_sigma(&explanation->fit)) >
                                   event_price(gaps, 1) + PRICE_OF_MOVING);
}

bool levels_of(Levels *levels, const Explanation *explanation, Smoothed *rows) {
  const Trace *trace = &explanation->trace;
  const Model *model = fitted_model(&explanation->fit);
  *levels =
      (Levels){memory_zeroed(trace->count, sizeof(double)), rows, model->walk == 0, .moves = false};
  if (!levels->level) {
    return false;
  }
  smooth(trace, model, rows);
  smooth_noise(trace, model, rows);
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    levels->level[row] = trace->value[row] - rows[row].noise;
  }
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (trace->marks[row] == MARK_SPIKE) {
      levels->level[row] = level_between(levels, trace, next_kept(trace, row, -1),
                                         next_kept(trace, row, 1), trace->time[row]);
    }
    levels->events[trace->marks[row] ? event_at(levels, trace, row) : MARK_NONE]++;
  }
  measure_drift(levels, explanation);
  return !watch_has_stopped(trace->watch);
}
