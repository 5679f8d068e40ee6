// A time spelled as a pattern of strptime's says, such as "%d/%m/%Y %H%M".
#ifndef MSSD_INPUT_PATTERN_H
#define MSSD_INPUT_PATTERN_H

#include "input/cursor.h"
#include "input/reading.h"

// It has a directive, all are known, and no two give the same field. The readers rely on that.
INTERNAL bool pattern_is_valid(const char *pattern);

// These give READ_OK or READ_OTHER_PATTERN. The second finds a finite number in the datum.
INTERNAL Reading pattern_read_text(const char *pattern, int first_year, Cursor text, Datum *datum);
INTERNAL Reading pattern_read_number(const char *pattern, int first_year, Datum *datum);

#endif
