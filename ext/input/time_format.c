#include "input/time_format.h"

#include "base/calendar.h"
#include "input/pattern.h"

#include <string.h>

typedef struct TimeUnit {
  const char *name;
  double nanoseconds;
  double count_at_1970;
  double grain; // in nanoseconds: a REAL is rounded to it, since its further digits are noise
  unsigned evidence;
} TimeUnit;

static const TimeUnit time_units[] = {
    {"s", 1e9, 0, 1e3, HAS_ZONE},
    {"ms", 1e6, 0, 1e3, HAS_ZONE},
    {"us", 1e3, 0, 1e3, HAS_ZONE},
    {"ns", 1, 0, 1e3, HAS_ZONE},
    {"julian", NANOSECONDS_PER_DAY, 2440587.5, 1e6, HAS_ZONE},
    {"excel", NANOSECONDS_PER_DAY, 25569, 1e6, 0},
};

static const char *const order_names[CONVENTIONS] = {"dmy", "mdy", "ymd"};

bool time_format_choose(TimeFormat *format, const char *text) {
  if (strchr(text, '%')) {
    format->pattern = text;
    return pattern_is_valid(text);
  }
  Cursor name = {text, text + strlen(text)};
  for (size_t i = 0; i < COUNT_OF(time_units); i++) {
    if (rest_is_word(name, time_units[i].name)) {
      format->unit = &time_units[i];
      return true;
    }
  }
  for (int order = 0; order < CONVENTIONS; order++) {
    if (rest_is_word(name, order_names[order])) {
      format->style.order = (DateOrder)order;
      return true;
    }
  }
  return false;
}

static Reading check_years(const Datum *datum) {
  bool is_within = !number_less(datum->value, number_of(midnight_of((CivilDate){0, 1, 1}))) &&
                   number_less(datum->value, number_of(midnight_of((CivilDate){10000, 1, 1})));
  return is_within ? READ_OK : READ_BEYOND_CALENDAR; // also for the NaN of an overflow
}

static Number round_to_grain(Number time, double grain) {
  Number grains = number_divide(time, number_of(grain));
  double whole = floor(grains.high);
  double more = floor(number_minus(grains, number_of(whole)) + 0.5);
  return number_times(exact_sum(whole, more), grain);
}

static Reading read_count(const TimeUnit *unit, Datum *datum) {
  Number count = number_subtract(datum->value, number_of(unit->count_at_1970));
  Number time = number_times(count, unit->nanoseconds);
  datum->value = datum->is_integer ? time : round_to_grain(time, unit->grain);
  datum->kind = TIME_DATE;
  datum->evidence = unit->evidence;
  return READ_OK;
}

Reading time_format_read_number(const TimeFormat *format, Datum *datum) {
  Reading reading = READ_BARE_NUMBER;
  if (format->unit) {
    reading = read_count(format->unit, datum);
  } else if (format->pattern) {
    reading = pattern_read_number(format->pattern, format->style.first_year, datum);
  }
  return reading == READ_OK ? check_years(datum) : reading;
}

Reading time_format_read_text(const TimeFormat *format, const char *text, size_t length,
                              Datum *datum) {
  if (format->pattern && pattern_read_text(format->pattern, format->style.first_year,
                                           (Cursor){text, text + length}, datum) == READ_OK) {
    return check_years(datum);
  }
  bool wants_number = format->unit || format->pattern;
  Reading reading =
      settle_alone(datum, wants_number ? read_number(text, length, datum)
                                       : read_time(text, length, format->style, datum));
  if (reading == READ_OK) {
    return datum->kind == TIME_NUMBER ? time_format_read_number(format, datum) : check_years(datum);
  }
  if (format->pattern && reading != READ_MISSING) {
    return READ_OTHER_PATTERN;
  }
  return reading == READ_NOT_A_NUMBER ? READ_NOT_A_COUNT : reading;
}
