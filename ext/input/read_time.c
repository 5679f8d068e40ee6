// A time is a date with an optional clock reading, a number, or a clock reading alone.
#include "input/clock.h"
#include "input/date.h"
#include "input/zone.h"

typedef struct {
  int64_t nanoseconds; // from local midnight
  Zone zone;
} LocalClock;

static double utc_nanoseconds(LocalClock clock) {
  return (double)clock.nanoseconds - 60 * NANOSECONDS_PER_SECOND * clock.zone.minutes;
}

static bool take_clock_separator(Cursor *cursor) {
  if (cursor->end - cursor->at > 1 && *cursor->at == ' ' &&
      is_ascii_digit(cursor->at[1])) { // most are
    return take_byte(cursor, ' ');
  }
  if (take_text(cursor, "t") || take_byte(cursor, ':')) {
    return true;
  }
  bool has_comma = take_byte(cursor, ',');
  bool has_space = take_spaces(cursor);
  if (take_text(cursor, "at")) {
    return take_spaces(cursor);
  }
  return has_space || has_comma;
}

static inline Reading take_clock_and_zone(Cursor *cursor, bool after_date, LocalClock *clock) {
  Reading reading = take_clock(cursor, after_date, &clock->nanoseconds);
  return reading != READ_OK || cursor->at == cursor->end
             ? reading
             : take_zone(cursor, after_date, &clock->zone);
}

// What follows a date, which may still lack its year.
static Reading read_after_date(Cursor cursor, bool lacks_year, Date *date, LocalClock *clock) {
  if (only_spaces_remain(cursor)) {
    return lacks_year ? READ_NO_YEAR : READ_OK;
  }
  Reading reading =
      take_clock_separator(&cursor) ? take_clock_and_zone(&cursor, true, clock) : READ_NOT_A_TIME;
  if (reading == READ_OK && lacks_year) {
    reading = take_late_year(&cursor, date);
    if (reading == READ_OK && !clock->zone.given) {
      reading = take_zone(&cursor, true, &clock->zone);
    }
  }
  return reading == READ_OK && !only_spaces_remain(cursor) ? READ_NOT_A_TIME : reading;
}

static Reading read_date_and_clock(Cursor cursor, DateStyle style, Datum *datum) {
  Date date;
  Reading day = take_date(&cursor, style, &date);
  if (day != READ_OK && day != READ_AMBIGUOUS_DATE && day != READ_NO_YEAR) {
    return day;
  }
  LocalClock clock = {0};
  Reading rest = read_after_date(cursor, day == READ_NO_YEAR, &date, &clock);
  if (rest != READ_OK) {
    return rest;
  }
  datum->evidence = date.evidence | (clock.zone.given ? HAS_ZONE : 0);
  if (day != READ_AMBIGUOUS_DATE) {
    datum->value = exact_sum(midnight_of(date.day), utc_nanoseconds(clock));
    return READ_OK;
  }
  for (int i = 0; i < CONVENTIONS; i++) {
    datum->readings.by_convention[i] = midnight_of(date.by_order[i]);
  }
  datum->readings.rest = utc_nanoseconds(clock);
  return READ_AMBIGUOUS_DATE;
}

static Reading read_time_of_day(Cursor cursor, Datum *datum) {
  LocalClock clock = {0};
  Reading reading = take_clock_and_zone(&cursor, false, &clock);
  datum->evidence = clock.zone.given ? HAS_ZONE : 0;
  double offset = utc_nanoseconds((LocalClock){0, clock.zone});
  datum->value = number_add(number_of_integer(clock.nanoseconds), number_of(offset));
  return reading == READ_OK && !only_spaces_remain(cursor) ? READ_NOT_A_TIME : reading;
}

// No number has a dash in both places, so an ISO date need not be tried as one.
static bool looks_like_iso_date(const char *text, size_t length) {
  return length > 7 && is_ascii_digit(text[0]) && text[4] == '-' && text[7] == '-';
}

Reading read_time(const char *text, size_t length, DateStyle style, Datum *datum) {
  Reading reading =
      looks_like_iso_date(text, length) ? READ_NOT_A_NUMBER : read_number(text, length, datum);
  if (reading != READ_NOT_A_NUMBER) {
    return reading;
  }
  Cursor cursor = {text, text + length};
  take_spaces(&cursor);
  datum->kind = TIME_DATE;
  datum->evidence = 0;
  reading = read_date_and_clock(cursor, style, datum);
  if (reading != READ_NOT_A_TIME) {
    return reading;
  }
  datum->kind = TIME_OF_DAY;
  return read_time_of_day(cursor, datum);
}
