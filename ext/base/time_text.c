#include "base/time_text.h"

#include "base/calendar.h"
#include "base/real_text.h"

#include <stdio.h>
#include <string.h>

static TimeText text_of_number(Number number) {
  TimeText result;
  if (is_whole(number.high) && fabs(number.high) < 0x1p63) {
    (void)snprintf(result.text, sizeof result.text, "%lld", (long long)integer_of_number(number));
  } else {
    (void)snprintf(result.text, sizeof result.text, "%s", real_text(number.high).text);
  }
  return result;
}

// With zeros before it, up to the width.
static char *write_padded(char *at, int64_t value, int width) {
  int count = 1;
  for (int64_t rest = value; rest > 9 || count < width; rest /= 10) {
    count++;
  }
  for (int place = count - 1; place >= 0; place--, value /= 10) {
    at[place] = (char)('0' + value % 10);
  }
  return at + count;
}

static char *write_after_mark(char *at, char mark, int64_t value) {
  *at = mark;
  return write_padded(at + 1, value, 2);
}

static char *write_date(char *at, CivilDate date) {
  if (date.year < 0) {
    *at++ = '-';
  }
  at = write_padded(at, greater(date.year, -date.year), 4);
  return write_after_mark(write_after_mark(at, '-', date.month), '-', date.day);
}

static char *write_clock(char *at, int64_t nanoseconds, int further_hours) {
  int64_t seconds = nanoseconds / (int64_t)NANOSECONDS_PER_SECOND;
  int64_t fraction = nanoseconds % (int64_t)NANOSECONDS_PER_SECOND;
  at = write_padded(at, further_hours + seconds / 3600, 2);
  at = write_after_mark(write_after_mark(at, ':', seconds / 60 % 60), ':', seconds % 60);
  if (fraction > 0) {
    *at++ = '.';
    at = write_padded(at, fraction, 9);
    while (at[-1] == '0') {
      at--;
    }
  }
  return at;
}

TimeText time_text(Number nanoseconds, TimeKind kind, bool is_utc) {
  if (kind == TIME_NUMBER || !is_on_calendar(nanoseconds)) {
    return text_of_number(nanoseconds);
  }
  double clock;
  int day = day_of_time(nanoseconds, &clock);
  TimeText result;
  char *at = result.text;
  if (kind == TIME_DATE) {
    at = write_date(at, date_of_day(day));
    *at++ = ' ';
  }
  bool is_elapsed = kind == TIME_OF_DAY && !is_utc && day > 0;
  at = write_clock(at, (int64_t)clock, is_elapsed ? 24 * day : 0);
  if (is_utc) {
    *at++ = 'Z';
  }
  *at = 0;
  return result;
}

void time_text_trim(TimeText *time, const char *ending) {
  size_t length = strlen(time->text);
  if (length > strlen(ending) && strcmp(time->text + length - strlen(ending), ending) == 0) {
    time->text[length - strlen(ending)] = 0;
  }
}
