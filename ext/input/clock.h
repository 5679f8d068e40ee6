// The spellings of a time of day.
#ifndef MSSD_INPUT_CLOCK_H
#define MSSD_INPUT_CLOCK_H

#include "input/cursor.h"
#include "input/reading.h"

typedef struct {
  int hour, minute, second, nanosecond;
} ClockFace;

typedef enum { HOURS_24, HOURS_AM, HOURS_PM } HourStyle;

// Gives the nanoseconds from midnight. Bare digits need a date before them: alone, 1230 is a
// number. Without a date the hours may be elapsed ones, past 24.
INTERNAL Reading take_clock(Cursor *cursor, bool after_date, int64_t *nanoseconds);

// Two of its steps, for a reader that finds the digits itself.
INTERNAL HourStyle take_hour_style(Cursor *cursor);
INTERNAL Reading read_clock_face(ClockFace face, HourStyle style, bool after_date,
                                 int64_t *nanoseconds);

#endif
