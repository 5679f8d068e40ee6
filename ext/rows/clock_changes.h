// Clocks that go back: a time of day at midnight, and local time at the end of summer time. Where a
// clock explains every step against the order of arrival, oldest or newest first, that order is
// kept if its steps are more even than those of the sorted rows.
#ifndef MSSD_ROWS_CLOCK_CHANGES_H
#define MSSD_ROWS_CLOCK_CHANGES_H

#include "rows/rows.h"

// A frame that cannot be sorted any more looks back so far.
enum { NEIGHBOURING_STEPS = 20 };

// All zeros is none. The list is for memory_free.
typedef struct {
  struct {
    int64_t row; // the first after the change, as it arrived
    Number time; // of that row, as it really passed
  } * list;
  int64_t count, capacity;
  double lead; // how far the clock has gone back in all, and the stored times have not
} ClockChanges;

// By how much a clock of this kind goes back, if it could have done so between the two times, and
// otherwise 0. `since_last` is the time from its last change.
INTERNAL double clock_setback(TimeKind kind, Number earlier, Number later, double since_last);

// Only between such steps can equal times be a change.
static inline bool is_hourly(double step) {
  return fabs(fabs(step) / NANOSECONDS_PER_HOUR - 1) < 0.5;
}

// If the order of arrival is to be kept, makes the times count as they really passed. Those before
// `first_doubt` ascend. No row moves. False when memory runs out, or after an interrupt.
INTERNAL bool clock_undo_changes(ClockChanges *changes, Rows *rows, int64_t first_doubt,
                                 bool can_sort);

// Its inverse, for one time.
INTERNAL Number clock_shown_time(const ClockChanges *changes, Number time);

#endif
