// A time whose spelling the user declares: an order of the date, a unit, or a pattern.
#ifndef MSSD_INPUT_TIME_FORMAT_H
#define MSSD_INPUT_TIME_FORMAT_H

#include "input/reading.h"

#define TIME_FORMATS                                                                               \
  "'dmy', 'mdy', 'ymd', 's', 'ms', 'us', 'ns', 'julian', 'excel', or a pattern with at most one "  \
  "each of %Y or %y, %m (month) or %b, %d, %j, %H or %I, %p, %M (minute), %S, %f and %z"

// With neither a unit nor a pattern, any date or time of day is read.
typedef struct {
  DateStyle style;
  const struct TimeUnit *unit;
  const char *pattern;
} TimeFormat;

// False unless the text is one of TIME_FORMATS. It must outlast the format.
INTERNAL bool time_format_choose(TimeFormat *format, const char *text);

// These give a date or a time of day, with HAS_ZONE if it is tied to UTC. The second finds a finite
// number in the datum.
INTERNAL Reading time_format_read_text(const TimeFormat *format, const char *text, size_t length,
                                       Datum *datum);
INTERNAL Reading time_format_read_number(const TimeFormat *format, Datum *datum);

#endif
