// Checks what must hold of any time that read_time accepts, and that each spelling of an instant,
// as the C library writes it, reads back as that instant.
#undef NDEBUG
#include "input/reading.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define DAY INT64_C(86400)
#define START_OF_YEAR_0 INT64_C(-62167219200)
#define START_OF_YEAR_10000 INT64_C(253402300800)

// For strftime, with @ for the year, which %Y would not pad to four digits.
static const char *const spellings[] = {
    "@-%m-%dT%H:%M:%S", "@%m%dT%H%M%S",     "@/%m/%d %H:%M:%S",      "%d.%m.@ %H:%M:%S",
    "%e %b @ %H:%M:%S", "%d-%b-@ %H:%M:%S", "%A, %B %e, @ %H:%M:%S",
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
  Number number;
  assert((read_number(text, length, &number) == READ_OK) == (kind == TIME_NUMBER));
  assert(time.high + time.low == time.high);
  if (kind == TIME_NUMBER) {
    assert(number_minus(time, number) == 0);
    return;
  }
  assert(time.high == floor(time.high) && time.low == floor(time.low));
  assert(kind == TIME_DATE ? is_between(time, START_OF_YEAR_0 - DAY, START_OF_YEAR_10000 + DAY)
                           : is_between(time, 0, DAY));
}

static void check_text(const char *text, size_t length) {
  Number time;
  Number again;
  TimeKind kind;
  TimeKind kind_again;
  Reading reading = read_time(text, length, &time, &kind);
  assert(strlen(reading_problem(reading)) > 0);
  char *padded = malloc(length + 2);
  memcpy(padded + 1, text, length);
  padded[0] = padded[length + 1] = '\t';
  assert(read_time(padded, length + 2, &again, &kind_again) == reading);
  free(padded);
  if (reading == READ_OK) {
    assert(kind_again == kind && number_minus(again, time) == 0);
    check_accepted(text, length, time, kind);
  }
}

static size_t spell(char *text, size_t size, const char *spelling, time_t second) {
  const struct tm *fields = gmtime(&second);
  const char *year = strchr(spelling, '@');
  char format[64];
  (void)snprintf(format, sizeof format, "%.*s%04d%s", (int)(year - spelling), spelling,
                 fields->tm_year + 1900, year + 1);
  return strftime(text, size, format, fields);
}

static void check_round_trip(Draw draw) {
  int64_t local =
      START_OF_YEAR_0 + (int64_t)(draw.second % (START_OF_YEAR_10000 - START_OF_YEAR_0));
  int nanosecond = (int)(draw.nanosecond % 1000000000);
  int minutes = draw.offset % 1440;
  char text[128];
  size_t length = spell(text, sizeof text, spellings[draw.spelling % COUNT_OF(spellings)], local);
  (void)snprintf(text + length, sizeof text - length, ".%09d%c%02d:%02d", nanosecond,
                 minutes < 0 ? '-' : '+', abs(minutes) / 60, abs(minutes) % 60);

  Number time;
  TimeKind kind;
  assert(read_time(text, strlen(text), &time, &kind) == READ_OK && kind == TIME_DATE);
  Number expected =
      number_add(nanoseconds_of(local - INT64_C(60) * minutes), number_of(nanosecond));
  assert(time.high == expected.high && time.low == expected.low);
  check_text(text, strlen(text));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  check_text((const char *)data, size);
  if (size == sizeof(Draw)) {
    Draw draw;
    memcpy(&draw, data, size);
    check_round_trip(draw);
  }
  return 0;
}
