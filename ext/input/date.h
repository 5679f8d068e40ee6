// The spellings of a day in the Gregorian calendar, years 0000 to 9999.
#ifndef MSSD_INPUT_DATE_H
#define MSSD_INPUT_DATE_H

#include "base/calendar.h"
#include "input/cursor.h"
#include "input/reading.h"

typedef struct {
  CivilDate day;
  CivilDate by_order[CONVENTIONS]; // in its place, if it is ambiguous
  unsigned evidence;
} Date;

// A month without a day stands for its first day, and must end the text. READ_NO_YEAR leaves the
// cursor after the day and the month; after another problem it may be anywhere.
INTERNAL Reading take_date(Cursor *cursor, DateStyle style, Date *date);

// Completes a date that had no year, as C's "Mar 25 12:00:00 2024" does.
INTERNAL Reading take_late_year(Cursor *cursor, Date *date);

// In English, whole or cut to three letters or more. Gives the month from 1, or 0.
INTERNAL int take_month_name(Cursor *cursor);

static inline int year_of_two_digits(int digits, int first_year) {
  return first_year + (digits + 100 - first_year % 100) % 100;
}

#endif
