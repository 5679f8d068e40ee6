#include "report/jumps.h"

#include <string.h>

// A shift of one innovation is plain from so many rows on each side, and a larger one from fewer.
#define ROWS_TO_SEE 80
enum { FEWEST_AROUND = 12, WIDER = 3 };

// A level that wanders this fast may do so faster still within a few rows, and gets a closer look.
#define FAST_WANDER 0.003

// Whether the rows near a shift cost less without it and its neighbours that go the same way.
static bool is_gradual_within(const Trace *trace, const Smoothed *rows, int64_t row, int64_t reach,
                              uint8_t *marks) {
  int64_t start = greater(row - reach, 0);
  Trace part = trace_part(trace, start, lesser(row + reach, trace->count));
  part.marks = memcpy(marks, part.marks, (size_t)part.count);
  if (count_marks(&part, MARK_NONE) < FEWEST_VALUES) {
    return false;
  }
  ModelFit fit = {0};
  fit_model(&fit, &part);
  double with_shifts = fit.cost + event_price(FEWEST_AROUND, 1); // its place is known already
  for (int64_t i = 0; i < part.count; i++) {
    if (marks[i] == MARK_SHIFT && rows[start + i].error * rows[row].error > 0) {
      marks[i] = MARK_NONE;
      with_shifts += start + i == row ? 0 : event_price((double)part.count, 1);
    }
  }
  fit_model(&fit, &part);
  return fit.cost < with_shifts;
}

static bool is_jump(const Explanation *explanation, const Smoothed *rows, int64_t row,
                    uint8_t *spare_marks) {
  const Trace *trace = &explanation->trace;
  double size = rows[row].error;
  double unexplained = fitted_unexplained(&explanation->fit);
  if (fabs(size) < 1.25 * trace->grid && fit_is_below_grid(&explanation->fit, trace)) {
    return false; // a slow level crosses from one rounded value to the next
  }
  int64_t reach = (int64_t)clamp(ROWS_TO_SEE * square(unexplained / size), FEWEST_AROUND,
                                 fmax(trace->longest, FEWEST_AROUND));
  int64_t last = next_kept(trace, row, -1);
  if (trace->time[row] - trace->time[last] > (double)reach) {
    // The size is against where the slope leads, which over a gap is a guess. The level must agree.
    return (trace->value[row] - rows[row].noise - trace->value[last] + rows[last].noise) / size >
           0.5;
  }
  const Model *model = fitted_model(&explanation->fit);
  return !is_gradual_within(trace, rows, row, WIDER * reach, spare_marks) &&
         !(model->walk + model->bend > FAST_WANDER &&
           is_gradual_within(trace, rows, row, reach, spare_marks));
}

bool keep_only_jumps(Explanation *explanation, Workspace *workspace, uint8_t *spare_marks) {
  Trace *trace = &explanation->trace;
  if (count_marks(trace, MARK_SHIFT) == 0) {
    return false;
  }
  smooth(trace, fitted_model(&explanation->fit), workspace->rows);
  smooth_noise(trace, fitted_model(&explanation->fit), workspace->rows);
  uint8_t *kept = memcpy(workspace->trial.trace.marks, trace->marks, (size_t)trace->count);
  bool changed = false;
  for (int64_t row = 1; row < trace->count && !watch_has_stopped(trace->watch); row++) {
    if (kept[row] == MARK_SHIFT && !is_jump(explanation, workspace->rows, row, spare_marks)) {
      kept[row] = MARK_NONE;
      changed = true;
    }
  }
  memcpy(trace->marks, kept, (size_t)trace->count);
  return changed;
}
