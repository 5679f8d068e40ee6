// Numbers and times held as text, as a CSV import leaves them. Nothing here depends on the locale.
#ifndef MSSD_INPUT_READING_H
#define MSSD_INPUT_READING_H

#include "base/number.h"
#include "base/time.h"

typedef enum {
  READ_OK,
  READ_MISSING,
  // The rest of the column may settle these two.
  READ_AMBIGUOUS_COMMA,
  READ_AMBIGUOUS_DATE,

  READ_NOT_A_NUMBER,
  READ_NOT_A_TIME,
  READ_INFINITE,
  READ_BRACKETED,
  READ_TRAILING_MINUS,
  READ_WIDE_DIGITS,
  READ_NO_YEAR,
  READ_OTHER_ORDER,
  READ_IMPOSSIBLE_DATE,
  READ_IMPOSSIBLE_CLOCK,
  READ_UNKNOWN_ZONE,
  READ_OTHER_PATTERN,
  READ_BARE_NUMBER,
  READ_NOT_A_COUNT,
  READ_BEYOND_CALENDAR,

  // No reader gives these: they are found by a look at the other rows, or at the call.
  READ_MIXED_COMMAS,
  READ_MIXED_DATES,
  READ_MIXED_CENTURIES,
  READ_AMBIGUOUS_POINT,
  READ_TIME_AS_VALUE,
  READ_BLOB,
} Reading;

// The conventions that a file may follow, for its dates or for its commas.
typedef enum { DAY_FIRST, MONTH_FIRST, YEAR_FIRST, ANY_ORDER } DateOrder;
enum { COMMA_IS_DECIMAL, COMMA_MARKS_THOUSANDS, CONVENTIONS = ANY_ORDER };

// What the user has said about the dates.
typedef struct {
  DateOrder order;
  int first_year; // of the hundred that two digits stand for
} DateStyle;

enum { USUAL_FIRST_YEAR = 1969 }; // as in POSIX

static inline DateStyle dates_in_order(DateOrder order) {
  return (DateStyle){order, USUAL_FIRST_YEAR};
}

// What a text shows about its column. Each of the lowest bits rules out a convention.
enum {
  ALL_CONVENTIONS = (1 << CONVENTIONS) - 1,
  POINTS_MARK_THOUSANDS = 1 << CONVENTIONS,
  HAS_POINT_AND_THREE = 2 << CONVENTIONS, // like 1.234
  HAS_ZONE = 4 << CONVENTIONS,
  YEARS_50_TO_68 = 8 << CONVENTIONS, // of two digits
  YEARS_69_TO_99 = 16 << CONVENTIONS,
  BOTH_CENTURIES = YEARS_50_TO_68 | YEARS_69_TO_99
};

// By each convention: that entry plus `rest`.
typedef struct {
  double by_convention[CONVENTIONS];
  double rest;
} Readings;

typedef struct {
  Number value;
  TimeKind kind;
  unsigned evidence;
  bool is_integer;
  Readings readings; // in place of the value, if the text is ambiguous
} Datum;

// The text is UTF-8 and need not end with a zero. A 64-bit integer is read exactly, and any other
// number as the nearest double.
INTERNAL Reading read_number(const char *text, size_t length, Datum *datum);
INTERNAL Reading read_time(const char *text, size_t length, DateStyle style, Datum *datum);

// Such as "5 min". False for a number without a unit.
INTERNAL bool read_duration(const char *text, size_t length, double *seconds);

// False unless the conventions that the evidence leaves agree on a value.
static inline bool readings_settle(const Readings *readings, unsigned evidence, Number *value) {
  int first = 0;
  while (first < CONVENTIONS - 1 && evidence >> first & 1) {
    first++;
  }
  double high = readings->by_convention[first];
  for (int other = first + 1; other < CONVENTIONS; other++) {
    if (!(evidence >> other & 1) && readings->by_convention[other] != high && !isnan(high)) {
      return false;
    }
  }
  *value = isnan(high) ? number_of(high) : exact_sum(high, readings->rest);
  return true;
}

static inline bool is_ambiguous(Reading reading) {
  return reading == READ_AMBIGUOUS_COMMA || reading == READ_AMBIGUOUS_DATE;
}

// For a text that has no other rows to go by.
static inline Reading settle_alone(Datum *datum, Reading reading) {
  return is_ambiguous(reading) && readings_settle(&datum->readings, datum->evidence, &datum->value)
             ? READ_OK
             : reading;
}

// For a time that is a number.
#define FORMAT_REMEDIES                                                                            \
  "say what t is with mssd_datetime(t, 's') for seconds from 1970 or from any start, likewise "    \
  "'ms', 'us' or 'ns', with 'julian' or 'excel' for days, or with a pattern of digits as in "      \
  "mssd_datetime(t, '%Y%m%d%H%M')"

// What is wrong and what to do about it, worded to follow the quoted text. It has @ for the name
// of the argument, and $ for the text as an SQL string.
INTERNAL const char *reading_problem(Reading reading);

#endif
