// Numbers and times held as text, as a CSV import leaves them. Nothing here depends on the locale.
#ifndef MSSD_INPUT_READING_H
#define MSSD_INPUT_READING_H

#include "base/number.h"
#include "base/time.h"

typedef enum {
  READ_OK,
  READ_MISSING, // blank, NA, N/A, NaN or null
  READ_NOT_A_NUMBER,
  READ_NOT_A_TIME,
  READ_INFINITE,
  READ_AMBIGUOUS_COMMA,
  READ_BRACKETED,
  READ_TRAILING_MINUS,
  READ_WIDE_DIGITS,
  READ_GROUPED_BY_COMMA,
  READ_GROUPED_BY_POINT,
  READ_GROUPED_BY_SPACE,
  READ_GROUPED_BY_NO_BREAK_SPACE,
  READ_GROUPED_BY_NARROW_SPACE,
  READ_GROUPED_BY_THIN_SPACE,
  READ_GROUPED_BY_APOSTROPHE,
  READ_GROUPED_BY_CURLY_APOSTROPHE,
  READ_AMBIGUOUS_DATE,
  READ_SHORT_YEAR,
  READ_IMPOSSIBLE_DATE,
  READ_IMPOSSIBLE_CLOCK,
  READ_UNKNOWN_ZONE,
} Reading;

// The text is UTF-8 and need not end with a zero. A 64-bit integer is read exactly, and any other
// number as the nearest double.
INTERNAL Reading read_number(const char *text, size_t length, Number *number);
INTERNAL Reading read_time(const char *text, size_t length, Number *time, TimeKind *kind);

// What is wrong and what to do about it, worded to follow the quoted text.
INTERNAL const char *reading_problem(Reading reading);

#endif
