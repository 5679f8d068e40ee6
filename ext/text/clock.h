// The spellings of a time of day, with its offset from UTC.
#ifndef MSSD_TEXT_CLOCK_H
#define MSSD_TEXT_CLOCK_H

#include "text/cursor.h"
#include "text/reading.h"

// Reads the rest of the text as nanoseconds from midnight in UTC, which an offset can take outside
// the day. Only after a date can bare digits such as 1230 be told from a number.
INTERNAL Reading read_clock(Cursor cursor, bool after_date, int64_t *nanoseconds);

#endif
