// The level under each row of an explained trace, its events as they are told, and its drift.
#include "report/explain.h"

// From one row that is kept to the next, without a shift there.
static double level_rise(const Smoothed *rows, const Trace *trace, int64_t last, int64_t row) {
  double shift = trace->marks[row] == MARK_SHIFT ? rows[row].error : 0;
  double rise = rows[row].told.level - rows[last].told.level - shift;
  return fabs(rise) > 1e-13 * fabs(shift) ? rise : 0; // not what a huge shift leaves in rounding
}

// On the line through the nearest two rows that are kept. Only a straight level goes on beyond
// them.
static void tell_between(const Explanation *explanation, int64_t place, int64_t before,
                         int64_t after) {
  const Trace *trace = &explanation->trace;
  const Model *model = &explanation->fit.model;
  Smoothed *rows = explanation->rows;
  int64_t anchor = before >= 0 ? before : after;
  rows[place].told = (Told){rows[anchor].told.level,
                            fmaxf(rows[anchor].told.loudness * (float)square(model->rho),
                                  (float)loudness_at(trace, place)),
                            .event = place < trace->count ? MARK_SPIKE : MARK_NONE};
  bool is_beyond = before < 0 || after == trace->count;
  if (is_beyond) {
    int64_t inner = model->walk == 0 ? next_kept(trace, anchor, before < 0 ? 1 : -1) : anchor;
    before = lesser(anchor, inner);
    after = greater(anchor, inner);
  }
  double share =
      (trace->time[place] - trace->time[anchor]) / (trace->time[after] - trace->time[before]);
  double rise = isfinite(share) ? share * level_rise(rows, trace, before, after) : 0;
  // Across a gap a line may lead far from all values.
  double reach = place < trace->count ? HABITUAL : trace->covered + (double)trace->extent;
  double most = fabs(rows[after].told.level - rows[before].told.level) * (is_beyond ? reach : 1);
  rows[place].told.level += clamp(rise, -most, most);
}

// Rows on the way from one level to the next are no spikes, and the shift begins with them.
static void begin_shift(const Trace *trace, Smoothed *rows, int64_t last, int64_t row) {
  int64_t first = row;
  for (double passed = 1; first - 1 > last; first--) {
    double share = (trace->value[first - 1] - rows[first - 1].told.level) / rows[row].error;
    if (!(share > 0 && share < passed)) {
      break;
    }
    passed = share;
    rows[first - 1].told.level = trace->value[first - 1];
    rows[first - 1].told.event = MARK_NONE;
  }
  rows[first].told.event = MARK_SHIFT;
}

double shift_size(const Explanation *explanation, int64_t row) {
  const Smoothed *shifted = &explanation->rows[next_kept(&explanation->trace, row - 1, 1)];
  return change_in_units(&explanation->units, shifted->told.level - shifted->error, shifted->error);
}

Drift draw_level(Explanation *explanation, double noise_share) {
  const Trace *trace = &explanation->trace;
  const Units *units = &explanation->units;
  Smoothed *rows = explanation->rows;
  const Model *model = &explanation->fit.model;
  smooth_noise(trace, model, rows);
  // Noise that hardly returns can stand in for a curve, and is then far larger than the model says.
  double squares = DBL_MIN;
  EACH_ROW(row, trace) {
    squares += is_left_out(trace, row) ? 0 : square(rows[row].noise) / loudness_at(trace, row);
  }
  noise_share *= fmin(NOISIER * explanation->fit.sigma / sqrt(squares / (double)trace->count), 1);
  double loudness = loudness_at(trace, 0);
  EACH_ROW(row, trace) {
    loudness += (1 - square(model->rho)) * (loudness_at(trace, row) - loudness);
    rows[row].told = (Told){trace->value[row] - noise_share * rows[row].noise, (float)loudness,
                            .event = MARK_NONE};
  }
  Drift drift = {model->sloped || noise_share < 1, .rise = 0};
  Range drifted = {0};
  Range moved_in_all = {0};
  int64_t blank = trace->count;
  for (int64_t last = -1, row; last < trace->count && !watch_stops(trace->watch, last);
       last = row) {
    row = next_kept(trace, last, 1);
    for (int64_t spike = last + 1; spike < row; spike++) {
      tell_between(explanation, spike, last, row);
    }
    for (; blank_precedes(trace, blank, row); blank++) {
      tell_between(explanation, blank, last, row);
    }
    if (last < 0 || row == trace->count) {
      continue;
    }
    double moved = rows[row].told.level - rows[last].told.level;
    // A level that only fails to go on across a gap has no shift that a reader could see.
    if (trace->marks[row] == MARK_SHIFT && moved / rows[row].error > 0.5) {
      begin_shift(trace, rows, last, row);
      drift.shifted += shift_size(explanation, row);
      moved = level_rise(rows, trace, last, row);
    }
    drift.rise += change_in_units(units, rows[last].told.level, moved);
    range_include(&drifted, drift.rise);
    range_include(&moved_in_all, drift.rise + drift.shifted);
  }
  drift.range = drifted.high - drifted.low;
  // Where shifts undo it, a drift adds up to more than any reader sees.
  drift.is_undone = moved_in_all.high - moved_in_all.low < MOSTLY * drift.range;
  drift.range = drift.is_undone ? moved_in_all.high - moved_in_all.low : drift.range;
  return drift;
}

// A shift that closes a pair holds its own row until its turn, and opens none.
void pair_shifts(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  EACH_ROW(row, trace) {
    double away = rows[row].told.event == MARK_SHIFT && rows[row].told.until == 0; // of its size
    rows[row].told.until = 0;
    for (int64_t later = row + 1, passed = 0;
         away > 1 - MAJORITY && passed < HABITUAL && later < trace->count; later++) {
      if (rows[later].told.event == MARK_SHIFT) {
        passed++;
        away += shift_size(explanation, later) / shift_size(explanation, row);
        rows[row].told.until = fabs(away) < 1 - MAJORITY ? (unsigned)later : 0;
        rows[later].told.until |= rows[row].told.until;
      }
    }
  }
}
