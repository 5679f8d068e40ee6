// As a twin's rows do, stretches keep their order of arrival, oldest or newest first, where a clock
// explains it and it is the more even. For stretches that is the order with the narrower seams.
#include "rollup/order.h"

#include "base/memory.h"

// From the stretch before, or for the first from the last.
static double seam_width(const Rollup *rollup, int64_t index) {
  const Stretch *before = &rollup->stretches[(index > 0 ? index : rollup->stretch_count) - 1];
  return number_minus(rollup->stretches[index].first_time, before->last_time);
}

typedef struct {
  double width; // of all, as the time really passed; infinite if no clock explains an overlap
  bool has_setbacks;
} Seams;

// Sets the setbacks, in the order that the stretches have now.
static Seams explain_seams(Rollup *rollup) {
  Number width = number_of(0);
  Seams seams = {0};
  bool overlaps = false;
  double last_change = -INFINITY;
  for (int64_t i = 1; i < rollup->stretch_count && !watch_stops(rollup->watch, i); i++) {
    Stretch *next = &rollup->stretches[i];
    double seam = seam_width(rollup, i);
    next->setback = seam < 0 || is_hourly(rollup->longest_step)
                        ? clock_setback(rollup->time_kind, next[-1].last_time, next->first_time,
                                        next->first_time.high - last_change)
                        : 0;
    last_change = next->setback > 0 ? next->first_time.high : last_change;
    seams.has_setbacks |= next->setback > 0;
    overlaps |= seam + next->setback <= 0;
    number_accumulate(&width, number_of(seam + next->setback));
  }
  seams.width = overlaps ? INFINITY : number_value(width);
  return seams;
}

// A copy in order of first times, or NULL. Those are put in order as the times of a twin's rows,
// with the stretch's index for a value; only if they are of the rollup's kind can a clock go back.
static Stretch *sorted_stretches(const Rollup *rollup, TimeKind kind) {
  int64_t count = rollup->stretch_count;
  Frame order = {.rows = {.timed = true, .time_kind = kind, .watch = rollup->watch}};
  Stretch *sorted = memory_resize(NULL, count, sizeof *sorted);
  bool ok = sorted && rows_reserve(&order.rows, count);
  for (int64_t i = 0; i < count && ok; i++) {
    ok = frame_append_timed(&order, number_of((double)i), rollup->stretches[i].first_time) ==
         FRAME_OK;
  }
  ok = ok && (!order.first_doubt || frame_put_in_order(&order) == FRAME_OK) &&
       !watch_has_stopped(rollup->watch);
  double lead = 0;
  for (int64_t i = 0; i < count && ok; i++) {
    ok = !watch_stops(rollup->watch, i);
    sorted[i] = rollup->stretches[(int64_t)row_value(&order.rows, i).high];
    sorted[i].setback = number_minus(row_time(&order.rows, i), sorted[i].first_time) - lead;
    lead += sorted[i].setback;
  }
  frame_free(&order);
  if (!ok) {
    memory_free(sorted);
  }
  return ok ? sorted : NULL;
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
static void start_night_at_widest_seam(Rollup *rollup) {
  Stretch *stretches = rollup->stretches;
  Stretch *end = stretches + rollup->stretch_count;
  if (rollup->time_kind != TIME_OF_DAY || !stretch_goes_back(end - 1) ||
      seam_width(rollup, 0) <= 0) {
    return;
  }
  int64_t widest = 0;
  for (int64_t i = 1; i < rollup->stretch_count; i++) {
    widest = seam_width(rollup, i) > seam_width(rollup, widest) ? i : widest;
  }
  reverse_stretches(stretches, stretches + widest);
  reverse_stretches(stretches + widest, end);
  reverse_stretches(stretches, end);
}

static bool has_single_times_only(const Rollup *rollup) {
  bool single = rollup->longest_step == 0;
  for (int64_t i = 0; i < rollup->stretch_count && single; i++) {
    single = number_minus(rollup->stretches[i].last_time, rollup->stretches[i].first_time) == 0;
  }
  return single;
}

static Seams turn_round(Rollup *rollup) {
  reverse_stretches(rollup->stretches, rollup->stretches + rollup->stretch_count);
  return explain_seams(rollup);
}

// Leaves the stretches oldest first by their order of arrival.
static bool arrival_is_better(Rollup *rollup, Seams arrived, Rollup *sorted) {
  if (isinf(arrived.width) || arrived.has_setbacks) {
    Seams reversed = turn_round(rollup);
    arrived = reversed.width < arrived.width ? reversed : turn_round(rollup);
  }
  start_night_at_widest_seam(sorted);
  Seams seams = explain_seams(sorted);
  return !isinf(arrived.width) && (seams.has_setbacks || arrived.width < seams.width);
}

bool rollup_order_stretches(Rollup *rollup) {
  Seams arrived = explain_seams(rollup);
  if (!isinf(arrived.width) && !arrived.has_setbacks && rollup->time_kind != TIME_OF_DAY) {
    return !watch_has_stopped(rollup->watch);
  }
  bool are_like_rows = has_single_times_only(rollup);
  Rollup sorted = *rollup;
  sorted.stretches = sorted_stretches(rollup, are_like_rows ? rollup->time_kind : TIME_NUMBER);
  if (!sorted.stretches) {
    return false;
  }
  if (!are_like_rows && arrival_is_better(rollup, arrived, &sorted)) {
    memory_free(sorted.stretches);
  } else {
    memory_free(rollup->stretches);
    rollup->stretches = sorted.stretches;
    rollup->stretch_capacity = rollup->stretch_count;
  }
  return !watch_has_stopped(rollup->watch);
}
