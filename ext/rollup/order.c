#include "rollup/order.h"

#include "rows/sort.h"

static double step_to_go_by(const Rollup *rollup) {
  return rollup->longest_step > 0 ? rollup->longest_step : rollup->longest_seam;
}

// As for a twin's rows, the step across must be like the others, and closely so if the step back is
// so short that it may be an overlap.
double seam_setback(const Rollup *rollup, const Stretch *stretch, const Stretch *next) {
  double setback = clock_setback(rollup->time_kind, stretch->last_time, next->first_time);
  double back = number_minus(stretch->last_time, next->first_time);
  double across = setback - back;
  double step = step_to_go_by(rollup);
  bool alike = back < across ? fabs(across - step) <= step / 4 : across <= step * LIKE_STEP_FACTOR;
  return alike ? setback : 0;
}

// From the stretch before, or for the first from the last.
static double seam_width(const Rollup *rollup, int64_t index) {
  const Stretch *before = &rollup->stretches[(index > 0 ? index : rollup->stretch_count) - 1];
  return number_minus(rollup->stretches[index].first_time, before->last_time);
}

static bool closes_circle(const Rollup *rollup) {
  return seam_width(rollup, 0) > 0 && seam_width(rollup, 0) <= 1.5 * step_to_go_by(rollup);
}

// Times of day have no order of their own, so the order of arrival needs more in its favour. The
// parts of one whole day, in any order, still make that day.
static bool arrived_in_order(const Rollup *rollup) {
  int64_t changes = 0;
  bool seamless = true;
  for (int64_t i = 1; i < rollup->stretch_count; i++) {
    if (seam_setback(rollup, &rollup->stretches[i - 1], &rollup->stretches[i]) > 0) {
      changes++;
    } else if (seam_width(rollup, i) > 0) {
      seamless = seamless && seam_width(rollup, i) <= widest_closed_seam(rollup);
    } else {
      return false;
    }
  }
  if (rollup->time_kind != TIME_OF_DAY || changes > 1) {
    return true;
  }
  return changes == 1 ? !closes_circle(rollup) : seamless;
}

// Sorts rows that hold each stretch's first time and index, then moves the stretches to match.
static bool sort_stretches(Rollup *rollup) {
  int64_t count = rollup->stretch_count;
  Rows order = {.timed = true};
  Stretch *sorted = memory_resize(NULL, count, sizeof *sorted);
  bool ok = sorted && rows_reserve(&order, count);
  for (int64_t i = 0; i < count && ok; i++) {
    ok = rows_append_timed(&order, number_of((double)i), rollup->stretches[i].first_time);
  }
  ok = ok && rows_sort(&order);
  for (int64_t i = 0; i < count && ok; i++) {
    ok = !watch_stops(rollup->watch, i);
    sorted[i] = rollup->stretches[(int64_t)row_value(&order, i).high];
  }
  memory_free(ok ? rollup->stretches : sorted);
  if (ok) {
    rollup->stretches = sorted;
    rollup->stretch_capacity = count;
  }
  rows_free(&order);
  return ok;
}

static void reverse_stretches(Stretch *first, Stretch *end) {
  for (; first + 1 < end; first++, end--) {
    Stretch held = *first;
    *first = end[-1];
    end[-1] = held;
  }
}

// When the last stretch passes midnight and the first goes on from there, the night began after
// the widest seam.
static void start_at_widest_seam(Rollup *rollup) {
  int64_t widest = 0;
  for (int64_t i = 1; i < rollup->stretch_count; i++) {
    widest = seam_width(rollup, i) > seam_width(rollup, widest) ? i : widest;
  }
  Stretch *stretches = rollup->stretches;
  reverse_stretches(stretches, stretches + widest);
  reverse_stretches(stretches + widest, stretches + rollup->stretch_count);
  reverse_stretches(stretches, stretches + rollup->stretch_count);
}

bool rollup_order_stretches(Rollup *rollup) {
  for (int64_t i = 1; i < rollup->stretch_count; i++) {
    rollup->longest_seam = fmax(rollup->longest_seam, seam_width(rollup, i));
  }
  if (arrived_in_order(rollup)) {
    return true;
  }
  rollup->longest_seam = 0;
  if (!sort_stretches(rollup)) {
    return false;
  }
  if (rollup->time_kind == TIME_OF_DAY &&
      stretch_goes_back(&rollup->stretches[rollup->stretch_count - 1]) &&
      seam_width(rollup, 0) > 0) {
    start_at_widest_seam(rollup);
  }
  return true;
}
