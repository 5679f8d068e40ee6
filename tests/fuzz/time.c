// Checks what must hold of any time that read_time accepts, and that each spelling of an instant,
// as the C library writes it, reads back as that instant. An input with a line break is also
// taken as a format and a text for it.
#undef NDEBUG
#include "base/time_text.h"
#include "input/time_format.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define DAY INT64_C(86400)
#define START_OF_YEAR_0 INT64_C(-62167219200)
#define START_OF_YEAR_10000 INT64_C(253402300800)

// For strftime, with @ for the year, which %Y would not pad to four digits, and # for the fraction
// of a second and the offset.
static const struct {
  const char *format;
  DateOrder order;
} spellings[] = {
    {"@-%m-%dT%H:%M:%S#", ANY_ORDER},
    {"@%m%dT%H%M%S#", ANY_ORDER},
    {"@/%m/%d %H:%M:%S#", MONTH_FIRST},
    {"%d.%m.@ %H:%M:%S#", ANY_ORDER},
    {"%e %b @ %H:%M:%S#", ANY_ORDER},
    {"%d-%b-@ %H:%M:%S#", ANY_ORDER},
    {"%A, %B %e, @ at %H:%M:%S#", ANY_ORDER},
    {"%a %b %e %H:%M:%S# @", ANY_ORDER},
    {"%d%b@:%H:%M:%S#", ANY_ORDER},
    {"%a %b %d @ %H:%M:%S# (Local Time)", ANY_ORDER},
    {"@-%m-%d %H:%M:%S# ABC m=+1.5", ANY_ORDER},
    {"%m/%d/@ %H:%M:%S#", MONTH_FIRST},
    {"%d-%m-@ %H:%M:%S#", DAY_FIRST},
};

// The same, each with the pattern that reads it.
static const char *const patterns[][2] = {
    {"@%m%d%H%M%S#", "%Y%m%d%H%M%S.%f%z"},
    {"%j/@ %Hh%Mm%S#", "%j/%Y %Hh%Mm%S.%f%z"},
    {"%p %I%M%S# %e%b@%%", "%p %I%M%S.%f%z %d%b%Y%%"},
};

typedef struct {
  uint64_t second;
  uint32_t nanosecond;
  int16_t offset;
  uint16_t spelling;
} Draw;

static Number nanoseconds_of(int64_t seconds) {
  return number_times(number_of_integer(seconds), NANOSECONDS_PER_SECOND);
}

static bool is_between(Number time, int64_t least_seconds, int64_t most_seconds) {
  return !number_less(time, nanoseconds_of(least_seconds)) &&
         !number_less(nanoseconds_of(most_seconds), time);
}

static void check_accepted(const char *text, size_t length, Number time, TimeKind kind) {
  Datum number;
  assert((read_number(text, length, &number) == READ_OK) == (kind == TIME_NUMBER));
  assert(time.high + time.low == time.high);
  if (kind == TIME_NUMBER) {
    assert(number_minus(time, number.value) == 0);
    return;
  }
  assert(time.high == floor(time.high) && time.low == floor(time.low));
  assert(kind == TIME_DATE ? is_between(time, START_OF_YEAR_0 - DAY, START_OF_YEAR_10000 + DAY)
                           : is_between(time, -DAY, 1000000 * INT64_C(3600) + DAY));
}

// Naming an order must give what the text was said to mean by that order.
static void check_each_order(const char *text, size_t length, const Datum *ambiguous) {
  for (int order = 0; order < CONVENTIONS; order++) {
    Datum datum;
    Number settled;
    if (!(ambiguous->evidence >> order & 1)) {
      assert(read_time(text, length, dates_in_order((DateOrder)order), &datum) == READ_OK);
      assert(readings_settle(&ambiguous->readings, ~(1U << order), &settled));
      assert(number_minus(settled, datum.value) == 0);
      check_accepted(text, length, settled, TIME_DATE);
    }
  }
}

static void check_text(const char *text, size_t length) {
  Datum datum;
  Datum again;
  Reading reading = read_time(text, length, dates_in_order(ANY_ORDER), &datum);
  assert(strlen(reading_problem(reading)) > 0);
  char *padded = malloc(length + 2);
  memcpy(padded + 1, text, length);
  padded[0] = padded[length + 1] = '\t';
  Reading padded_reading = read_time(padded, length + 2, dates_in_order(ANY_ORDER), &again);
  free(padded);
  assert(padded_reading == reading);
  if (reading == READ_OK) {
    assert(again.kind == datum.kind && number_minus(again.value, datum.value) == 0);
    check_accepted(text, length, datum.value, datum.kind);
  } else if (reading == READ_AMBIGUOUS_DATE) {
    check_each_order(text, length, &datum);
  }
}

// What a format gives is written as text that reads back as it.
static void check_declared(const Datum *datum) {
  bool is_utc = datum->evidence & HAS_ZONE;
  TimeText stamp = time_text(datum->value, datum->kind, is_utc);
  Datum again;
  assert(read_time(stamp.text, strlen(stamp.text), dates_in_order(ANY_ORDER), &again) == READ_OK);
  assert(datum->kind != TIME_NUMBER && again.kind == datum->kind);
  assert(is_utc == (bool)(again.evidence & HAS_ZONE));
  double moved = number_minus(again.value, datum->value);
  assert(datum->kind == TIME_OF_DAY && is_utc ? fmod(moved, NANOSECONDS_PER_DAY) == 0 : moved == 0);
}

static void check_format(const char *data, size_t size) {
  const char *line_end = memchr(data, '\n', size);
  if (!line_end) {
    return;
  }
  size_t length = (size_t)(line_end - data);
  char *name = memcpy(calloc(length + 1, 1), data, length);
  TimeFormat format = {.style = dates_in_order(ANY_ORDER)};
  Datum datum;
  if (time_format_choose(&format, name) &&
      time_format_read_text(&format, line_end + 1, size - length - 1, &datum) == READ_OK) {
    check_declared(&datum);
  }
  free(name);
}

static void spell(char *text, size_t size, const char *spelling, time_t second,
                  const char *ending) {
  const struct tm *fields = gmtime(&second);
  char format[128];
  char *at = format;
  for (; *spelling; spelling++) {
    if (*spelling == '@') {
      at += sprintf(at, "%04d", fields->tm_year + 1900);
    } else {
      at += *spelling == '#' ? sprintf(at, "%s", ending) : sprintf(at, "%c", *spelling);
    }
  }
  (void)strftime(text, size, format, fields);
}

static void check_round_trip(Draw draw) {
  int64_t local =
      START_OF_YEAR_0 + (int64_t)(draw.second % (START_OF_YEAR_10000 - START_OF_YEAR_0));
  int nanosecond = (int)(draw.nanosecond % 1000000000);
  int minutes = draw.offset % 1440;
  char ending[64];
  (void)snprintf(ending, sizeof ending, ".%09d%c%02d:%02d", nanosecond, minutes < 0 ? '-' : '+',
                 abs(minutes) / 60, abs(minutes) % 60);
  char text[128];
  size_t choice = draw.spelling % COUNT_OF(spellings);
  spell(text, sizeof text, spellings[choice].format, local, ending);

  Datum datum;
  assert(read_time(text, strlen(text), dates_in_order(spellings[choice].order), &datum) ==
             READ_OK &&
         datum.kind == TIME_DATE);
  Number time = datum.value;
  Number expected =
      number_add(nanoseconds_of(local - INT64_C(60) * minutes), number_of(nanosecond));
  assert(time.high == expected.high && time.low == expected.low);
  check_text(text, strlen(text));

  const char *const *pattern = patterns[draw.spelling % COUNT_OF(patterns)];
  spell(text, sizeof text, pattern[0], local, ending);
  TimeFormat format = {.style = dates_in_order(ANY_ORDER)};
  assert(time_format_choose(&format, pattern[1]));
  Reading reading = time_format_read_text(&format, text, strlen(text), &datum);
  int64_t utc = local - INT64_C(60) * minutes;
  assert(reading ==
         (utc >= START_OF_YEAR_0 && utc < START_OF_YEAR_10000 ? READ_OK : READ_BEYOND_CALENDAR));
  assert(number_minus(datum.value, expected) == 0);
  if (reading == READ_OK) {
    check_declared(&datum);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  check_text((const char *)data, size);
  check_format((const char *)data, size);
  if (size == sizeof(Draw)) {
    Draw draw;
    memcpy(&draw, data, size);
    check_round_trip(draw);
  }
  return 0;
}
