// A time as text that SQLite's date functions read too.
#ifndef MSSD_BASE_TIME_TEXT_H
#define MSSD_BASE_TIME_TEXT_H

#include "base/number.h"
#include "base/time.h"

typedef struct {
  char text[sizeof "-0001-12-31 23:59:59.123456789Z"];
} TimeText;

// Such as 2024-03-05 14:30:15.25Z or 14:30:00. Elapsed hours go on past 24, but a time of day in
// UTC wraps round. A number is written as one, and so is a time too far off for any reader to have
// given it. Not for NaN.
INTERNAL TimeText time_text(Number nanoseconds, TimeKind kind, bool is_utc);

// Drops this ending, if it has it.
INTERNAL void time_text_trim(TimeText *time, const char *ending);

#endif
