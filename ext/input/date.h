// The spellings of a day in the Gregorian calendar, years 0000 to 9999.
#ifndef MSSD_INPUT_DATE_H
#define MSSD_INPUT_DATE_H

#include "input/cursor.h"
#include "input/reading.h"

typedef struct {
  int year, month, day;
} CivilDate;

typedef struct {
  CivilDate day;
  CivilDate by_order[CONVENTIONS]; // in its place, if it is ambiguous
  unsigned ruled_out;              // a bit for each order that the text does not fit
} Date;

// A month without a day stands for its first day, and must end the text. READ_NO_YEAR leaves the
// cursor after the day and the month; after another problem it may be anywhere.
INTERNAL Reading take_date(Cursor *cursor, DateOrder order, Date *date);

// Completes a date that had no year, as C's "Mar 25 12:00:00 2024" does.
INTERNAL Reading take_late_year(Cursor *cursor, Date *date);

INTERNAL int days_from_1970(CivilDate date);

#endif
