// The range of an axis, and its round ticks.
#ifndef MSSD_DRAWING_AXIS_H
#define MSSD_DRAWING_AXIS_H

#include "base/range.h"
#include "base/time_text.h"

enum { MOST_TICKS = 16 };

typedef struct {
  Range range;
  TimeKind kind;
  bool is_utc;
  bool is_logarithmic; // its values are then logarithms to the base 10
  bool is_whole;       // so no tick is a fraction
  double step;         // between the rows, if any: daily rows get no ticks for the hours
} Axis;

// Makes the range, which must not be empty, finite and wide enough for ticks that differ.
INTERNAL void axis_widen(Axis *axis);

// From 0 at the low end to 1 at the high end, and no further. Halves cannot overflow.
static inline double axis_share(const Axis *axis, double value) {
  Range range = axis->range;
  return clamp((value / 2 - range.low / 2) / (range.high / 2 - range.low / 2), 0, 1);
}

typedef struct {
  double value;
  TimeText label, day; // the second goes under a time of day, and is mostly empty
} Tick;

typedef struct {
  Tick list[MOST_TICKS];
  int count;
} Ticks;

// As many as there is room for, with their labels side by side or one above the other.
INTERNAL void axis_ticks(const Axis *axis, double pixels, bool side_by_side, Ticks *ticks);

// Without the seconds, or the whole time of day, if they are zero.
INTERNAL TimeText brief_time_text(const Axis *axis, Number time);

#endif
