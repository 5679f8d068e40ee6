// A length of time: a number and a unit. Months and years have no fixed length, and "m" could be
// either a minute or a month.
#include "input/cursor.h"
#include "input/reading.h"

enum { MAX_UNIT_NAMES = 5 };

static const struct {
  double seconds;
  const char *names[MAX_UNIT_NAMES]; // those after the first may take a plural
} duration_units[] = {
    {1e-6, {"us", "usec", "microsecond", "\xC2\xB5s", "\xCE\xBCs"}},
    {1e-3, {"ms", "msec", "millisecond"}},
    {1, {"s", "sec", "second"}},
    {60, {"min", "min", "minute"}},
    {3600, {"h", "hr", "hour"}},
    {86400, {"d", "day"}},
    {604800, {"w", "wk", "week"}},
};

// 0 if it is none.
static double seconds_in_unit(Cursor cursor) {
  for (size_t unit = 0; unit < COUNT_OF(duration_units); unit++) {
    for (int i = 0; i < MAX_UNIT_NAMES && duration_units[unit].names[i]; i++) {
      Cursor ahead = cursor;
      if (take_text(&ahead, duration_units[unit].names[i]) &&
          (only_spaces_remain(ahead) || (i > 0 && rest_is_word(ahead, "s")))) {
        return duration_units[unit].seconds;
      }
    }
  }
  return 0;
}

bool read_duration(const char *text, size_t length, double *seconds) {
  Cursor unit = {text + length, text + length};
  while (unit.at > text && !is_ascii_digit(unit.at[-1]) && unit.at[-1] != '.') {
    unit.at--;
  }
  Datum amount;
  if (read_number(text, (size_t)(unit.at - text), &amount) != READ_OK) {
    return false;
  }
  take_spaces(&unit);
  double unit_seconds = seconds_in_unit(unit);
  *seconds = amount.value.high * unit_seconds;
  return unit_seconds > 0;
}
