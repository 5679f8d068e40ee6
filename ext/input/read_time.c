// A time is a date with an optional clock reading, a number, or a clock reading alone.
#include "input/clock.h"
#include "input/date.h"

static bool take_clock_separator(Cursor *cursor) {
  if (take_text(cursor, "t")) {
    return true;
  }
  bool has_comma = take_byte(cursor, ',');
  return take_spaces(cursor) || has_comma;
}

static Reading read_date_and_clock(Cursor cursor, Number *time) {
  int days = 0;
  int64_t nanoseconds = 0;
  Reading reading = take_date(&cursor, &days);
  if (reading == READ_OK && !only_spaces_remain(cursor)) {
    reading =
        take_clock_separator(&cursor) ? read_clock(cursor, true, &nanoseconds) : READ_NOT_A_TIME;
  }
  // The product is exact: the days take 22 bits, and the odd part of a day's nanoseconds 31.
  *time = exact_sum(days * NANOSECONDS_PER_DAY, (double)nanoseconds);
  return reading;
}

static Reading read_time_of_day(Cursor cursor, Number *time) {
  int64_t nanoseconds = 0;
  Reading reading = read_clock(cursor, false, &nanoseconds);
  *time = number_of((double)nanoseconds);
  return reading;
}

// No number has a dash in both places, so an ISO date need not be tried as one.
static bool looks_like_iso_date(const char *text, size_t length) {
  return length > 7 && is_ascii_digit(text[0]) && text[4] == '-' && text[7] == '-';
}

Reading read_time(const char *text, size_t length, Number *time, TimeKind *kind) {
  *kind = TIME_NUMBER;
  Reading reading =
      looks_like_iso_date(text, length) ? READ_NOT_A_NUMBER : read_number(text, length, time);
  if (reading != READ_NOT_A_NUMBER) {
    return reading;
  }
  Cursor cursor = {text, text + length};
  take_spaces(&cursor);
  *kind = TIME_DATE;
  reading = read_date_and_clock(cursor, time);
  if (reading != READ_NOT_A_TIME) {
    return reading;
  }
  *kind = TIME_OF_DAY;
  return read_time_of_day(cursor, time);
}
