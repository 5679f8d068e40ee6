// A double as text. Unlike printf's it has a point in every locale, and unlike SQLite's it reads
// back as the same double in every release.
#ifndef MSSD_BASE_REAL_TEXT_H
#define MSSD_BASE_REAL_TEXT_H

#include "base/internal.h"

typedef struct {
  char text[sizeof "-1.2345678901234567e-308"];
} RealText;

// Such as 2.0, 0.1, 1.5e-07 or -Inf. Not for NaN.
INTERNAL RealText real_text(double x);

// For people: to so many significant digits, from 1 to 17, and with no point after a whole number.
INTERNAL RealText rounded_text(double x, int digits);

// With commas between the thousands. It is from 0 to 10^15.
INTERNAL RealText count_text(int64_t count);

#endif
