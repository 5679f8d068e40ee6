// The spellings of a day in the Gregorian calendar, years 0000 to 9999.
#ifndef MSSD_INPUT_DATE_H
#define MSSD_INPUT_DATE_H

#include "input/cursor.h"
#include "input/reading.h"

// Gives the days since 1 January 1970. A month without a day stands for its first day, and must
// end the text. After a problem the cursor may be anywhere.
INTERNAL Reading take_date(Cursor *cursor, int *days);

#endif
