// The spellings of a time of day, with its offset from UTC.
#ifndef MSSD_INPUT_CLOCK_H
#define MSSD_INPUT_CLOCK_H

#include "input/cursor.h"
#include "input/reading.h"

// Reads the rest of the text as nanoseconds from midnight in UTC, which an offset can take outside
// the day. Bare digits and offsets need a date before them: alone, 1230 is a number and 08:00-09:00
// a span.
INTERNAL Reading read_clock(Cursor cursor, bool after_date, int64_t *nanoseconds);

#endif
