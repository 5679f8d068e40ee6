// Digits that touch are one number, which may have lost zeros at its start and nowhere else. So 130
// fits %H%M as 01:30, where strptime would take 13:00.
#include "input/pattern.h"

#include "base/time_text.h"
#include "input/clock.h"
#include "input/date.h"
#include "input/zone.h"

#include <string.h>

typedef enum {
  PART_YEAR,
  PART_MONTH,
  PART_DAY,
  PART_DAY_OF_YEAR,
  PART_HOUR,
  PART_HALF_OF_DAY,
  PART_MINUTE,
  PART_SECOND,
  PART_FRACTION,
  PART_OFFSET,
  TIME_PARTS
} TimePart;

enum { DATE_PARTS = (1 << PART_HOUR) - 1, FRACTION_DIGITS = 9, YEAR_IF_NONE = 1900 };

typedef struct {
  char letter;
  TimePart part;
  int digits; // for %f the fewest
} Directive;

static const Directive pattern_directives[] = {
    {'Y', PART_YEAR, 4},        {'m', PART_MONTH, 2},  {'d', PART_DAY, 2},
    {'H', PART_HOUR, 2},        {'M', PART_MINUTE, 2}, {'S', PART_SECOND, 2},
    {'f', PART_FRACTION, 1},    {'y', PART_YEAR, 2},   {'b', PART_MONTH, 0},
    {'j', PART_DAY_OF_YEAR, 3}, {'I', PART_HOUR, 2},   {'p', PART_HALF_OF_DAY, 0},
    {'z', PART_OFFSET, 0},
};

typedef struct {
  Cursor text;
  bool is_number;
  int first_year;
  int64_t lost_zeros; // that come before the text's next digit
  int parts[TIME_PARTS];
  unsigned given; // a bit for each part
  bool has_twelve_hours;
} PatternMatch;

// NULL unless one begins here.
static const Directive *directive_at(const char *pattern) {
  for (size_t i = 0; *pattern == '%' && i < COUNT_OF(pattern_directives); i++) {
    if (pattern[1] == pattern_directives[i].letter) {
      return &pattern_directives[i];
    }
  }
  return NULL;
}

static const char *after_item(const char *pattern) {
  return pattern + (*pattern == '%' ? 2 : 1);
}

bool pattern_is_valid(const char *pattern) {
  unsigned given = 0;
  for (; *pattern; pattern = after_item(pattern)) {
    const Directive *directive = directive_at(pattern);
    if (directive ? given >> directive->part & 1 : *pattern == '%' && pattern[1] != '%') {
      return false;
    }
    given |= directive ? 1U << directive->part : 0;
  }
  return given != 0;
}

// How many digits in a row the pattern asks for next. Moves past them.
static int64_t take_digit_items(const char **pattern) {
  for (int64_t total = 0;; *pattern = after_item(*pattern)) {
    const Directive *directive = directive_at(*pattern);
    int digits = directive ? directive->digits : is_ascii_digit(**pattern);
    if (digits == 0) {
      return total;
    }
    total += digits;
  }
}

// -1 if there is none.
static int take_one_digit(PatternMatch *match) {
  if (match->lost_zeros > 0) {
    match->lost_zeros--;
    return 0;
  }
  return next_is_digit(&match->text) ? *match->text.at++ - '0' : -1;
}

// In text a year is written in full. In a number %Y may lose one zero: with more, 240305 would fit
// %Y%m%d.
static bool take_digit_part(PatternMatch *match, const Directive *directive) {
  if (directive->part == PART_YEAR && match->lost_zeros > 0 &&
      (!match->is_number || (directive->letter == 'Y' && match->lost_zeros > 1))) {
    return false;
  }
  int value = 0;
  for (int i = 0; i < (directive->letter == 'f' ? FRACTION_DIGITS : directive->digits); i++) {
    int digit = take_one_digit(match);
    if (digit < 0 && i < directive->digits) {
      return false;
    }
    value = 10 * value + (int)greater(digit, 0);
  }
  match->parts[directive->part] =
      directive->letter == 'y' ? year_of_two_digits(value, match->first_year) : value;
  match->has_twelve_hours |= directive->letter == 'I';
  return true;
}

static bool take_run_of_digits(PatternMatch *match, const char *pattern, const char *end,
                               int64_t wanted) {
  take_spaces(&match->text);
  Cursor ahead = match->text;
  int64_t found = take_digits(&ahead).count;
  match->lost_zeros = wanted - found;
  bool fits = found > 0;
  for (; fits && pattern < end; pattern = after_item(pattern)) {
    const Directive *directive = directive_at(pattern);
    fits = directive ? take_digit_part(match, directive) : take_one_digit(match) == *pattern - '0';
    match->given |= directive ? 1U << directive->part : 0;
  }
  return fits;
}

static bool take_offset_seconds(Cursor *text, int *seconds) {
  Cursor ahead = *text;
  int sign = take_sign(&ahead);
  Zone zone = {0};
  int further_seconds = 0;
  if (!take_text(text, "z") && take_offset(text, &zone) != READ_OK) {
    return false;
  }
  if (sign != 0) {
    take_sixtieths(text, &further_seconds);
  }
  *seconds = 60 * zone.minutes + sign * further_seconds;
  return further_seconds < 60;
}

static bool take_word_part(PatternMatch *match, TimePart part) {
  int *value = &match->parts[part];
  match->given |= 1U << part;
  if (part == PART_OFFSET) {
    return take_offset_seconds(&match->text, value);
  }
  *value = part == PART_MONTH ? take_month_name(&match->text) : (int)take_hour_style(&match->text);
  return *value != 0;
}

// Any spaces match any others, and a letter matches in either case.
static bool take_literal(Cursor *text, Cursor *pattern) {
  if (take_spaces(pattern)) {
    return take_spaces(text) || pattern->at == pattern->end;
  }
  bool is_same = next_folded(text) == next_folded(pattern);
  text->at += is_same;
  pattern->at = after_item(pattern->at);
  return is_same;
}

static bool take_pattern(PatternMatch *match, Cursor pattern) {
  take_spaces(&match->text);
  take_spaces(&pattern);
  bool fits = true;
  while (fits && pattern.at < pattern.end) {
    const char *item = pattern.at;
    int64_t digits = take_digit_items(&pattern.at);
    if (digits > 0) {
      fits = take_run_of_digits(match, item, pattern.at, digits);
    } else if (directive_at(item)) {
      fits = take_word_part(match, directive_at(item)->part);
      pattern.at = after_item(item);
    } else {
      fits = take_literal(&match->text, &pattern);
    }
  }
  return fits && only_spaces_remain(match->text);
}

// Beside %H, an AM or PM must agree with the hour.
static bool clock_of_parts(const PatternMatch *match, int64_t *nanoseconds) {
  const int *parts = match->parts;
  ClockFace face = {parts[PART_HOUR], parts[PART_MINUTE], parts[PART_SECOND], parts[PART_FRACTION]};
  HourStyle half = (HourStyle)parts[PART_HALF_OF_DAY];
  if (match->has_twelve_hours) {
    return read_clock_face(face, half == HOURS_PM ? half : HOURS_AM, true, nanoseconds) == READ_OK;
  }
  return (half == HOURS_24 || (half == HOURS_PM) == (face.hour >= 12)) &&
         read_clock_face(face, HOURS_24, true, nanoseconds) == READ_OK;
}

static bool date_of_parts(const PatternMatch *match, CivilDate *date) {
  const int *parts = match->parts;
  *date = (CivilDate){parts[PART_YEAR], parts[PART_MONTH], parts[PART_DAY]};
  if (match->given >> PART_DAY_OF_YEAR & 1) {
    *date = date_of_day(days_from_1970((CivilDate){date->year, 1, parts[PART_DAY_OF_YEAR]}));
  }
  return date->year == parts[PART_YEAR] && date_exists(*date);
}

static Reading read_by_pattern(const char *pattern, int first_year, Cursor text, bool is_number,
                               Datum *datum) {
  PatternMatch match = {text, is_number, first_year,
                        .parts = {[PART_YEAR] = YEAR_IF_NONE, [PART_MONTH] = 1, [PART_DAY] = 1}};
  int64_t clock;
  CivilDate date;
  if (!take_pattern(&match, (Cursor){pattern, pattern + strlen(pattern)}) ||
      !clock_of_parts(&match, &clock) || !date_of_parts(&match, &date)) {
    return READ_OTHER_PATTERN;
  }
  datum->kind = match.given & DATE_PARTS ? TIME_DATE : TIME_OF_DAY;
  datum->evidence = match.given >> PART_OFFSET & 1 ? HAS_ZONE : 0;
  datum->value = exact_sum(datum->kind == TIME_DATE ? midnight_of(date) : 0,
                           (double)clock - match.parts[PART_OFFSET] * NANOSECONDS_PER_SECOND);
  return READ_OK;
}

Reading pattern_read_text(const char *pattern, int first_year, Cursor text, Datum *datum) {
  return read_by_pattern(pattern, first_year, text, false, datum);
}

// A fraction has lost its last zeros, and a whole number its point too.
Reading pattern_read_number(const char *pattern, int first_year, Datum *datum) {
  TimeText number = time_text(datum->value, TIME_NUMBER, false);
  char *end = number.text + strlen(number.text);
  const char *rest = pattern;
  take_digit_items(&rest);
  if (*rest == '.') {
    const char *point = strchr(number.text, '.');
    if (!point) {
      point = end;
      *end++ = '.';
    }
    rest++;
    for (int64_t digits = take_digit_items(&rest);
         end - point <= digits && end < number.text + sizeof number.text;) {
      *end++ = '0';
    }
  }
  return read_by_pattern(pattern, first_year, (Cursor){number.text, end}, true, datum);
}
