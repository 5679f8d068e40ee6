// A date is up to three fields. Their widths and the mark between them tell which is which.
#include "input/date.h"

typedef struct {
  int year, month, day;
} CivilDate;

typedef enum { FIELD_NONE, FIELD_SHORT, FIELD_MONTH_NAME, FIELD_YEAR } DateFieldKind;

typedef struct {
  DateFieldKind kind; // FIELD_SHORT is a number of one or two digits
  int value;
} DateField;

static const char *const month_names[] = {"january",   "february", "march",    "april",
                                          "may",       "june",     "july",     "august",
                                          "september", "october",  "november", "december"};

static const char *const weekday_names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                            "friday", "saturday", "sunday"};

static bool is_leap_year(int year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static bool date_exists(CivilDate date) {
  static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  return date.month >= 1 && date.month <= 12 && date.day >= 1 &&
         date.day <= lengths[date.month - 1] + (date.month == 2 && is_leap_year(date.year));
}

// Years are counted from March, which puts the leap day last, and from -400, which keeps the
// divisions positive. Five months from March on have 153 days, and the pattern repeats.
static int day_number(CivilDate date) {
  int years = date.year + 400 - (date.month < 3);
  int months = date.month < 3 ? date.month + 9 : date.month - 3;
  return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + date.day;
}

// Takes one of the names, whole or cut to three letters or more. Gives its place from 1, or 0.
static int take_name(Cursor *cursor, const char *const *names, int count) {
  for (int i = 0; i < count; i++) {
    Cursor ahead = *cursor;
    for (const char *name = names[i]; *name && next_folded(&ahead) == *name; name++) {
      ahead.at++;
    }
    if (ahead.at - cursor->at >= 3 && !next_is_letter(&ahead)) {
      *cursor = ahead;
      return i + 1;
    }
  }
  return 0;
}

static bool take_ordinal_suffix(Cursor *cursor) {
  return take_text(cursor, "st") || take_text(cursor, "nd") || take_text(cursor, "rd") ||
         take_text(cursor, "th");
}

static DateField take_date_field(Cursor *cursor) {
  Digits digits = take_digits(cursor);
  if (digits.count == 0) {
    int month = take_name(cursor, month_names, COUNT_OF(month_names));
    return (DateField){month ? FIELD_MONTH_NAME : FIELD_NONE, month};
  }
  if (digits.count <= 2) {
    take_ordinal_suffix(cursor);
    return (DateField){FIELD_SHORT, (int)digits.value};
  }
  return digits.count == 4 ? (DateField){FIELD_YEAR, (int)digits.value}
                           : (DateField){FIELD_NONE, 0};
}

// Takes what stands between two fields, and gives it as one of "-/., ", or 0 if there is nothing.
static char take_date_mark(Cursor *cursor) {
  for (const char *mark = "-/.,"; *mark; mark++) {
    if (take_byte(cursor, *mark)) {
      take_spaces(cursor);
      return *mark;
    }
  }
  return take_spaces(cursor) ? ' ' : 0;
}

static bool could_be_month(DateField field) {
  return field.kind == FIELD_SHORT || field.kind == FIELD_MONTH_NAME;
}

static bool names_month(const DateField fields[2]) {
  return fields[0].kind == FIELD_MONTH_NAME || fields[1].kind == FIELD_MONTH_NAME;
}

static Reading arrange_month(DateField first, DateField second, CivilDate *date) {
  DateField year = first.kind == FIELD_YEAR ? first : second;
  DateField month = first.kind == FIELD_YEAR ? second : first;
  *date = (CivilDate){year.value, month.value, 1};
  if (year.kind == FIELD_YEAR && could_be_month(month)) {
    return READ_OK;
  }
  return year.kind == FIELD_SHORT && month.kind == FIELD_MONTH_NAME ? READ_SHORT_YEAR
                                                                    : READ_NOT_A_TIME;
}

// Those who write points put the day first. Slashes and dashes are used both ways.
static Reading arrange_year_last(const DateField fields[3], char mark, CivilDate *date) {
  CivilDate day_first = {fields[2].value, fields[1].value, fields[0].value};
  CivilDate month_first = {fields[2].value, fields[0].value, fields[1].value};
  if (fields[0].kind == FIELD_MONTH_NAME) {
    *date = month_first;
    return fields[1].kind == FIELD_SHORT ? READ_OK : READ_NOT_A_TIME;
  }
  *date = day_first;
  if (fields[1].kind == FIELD_MONTH_NAME || mark == '.' || !date_exists(month_first)) {
    return READ_OK;
  }
  *date = month_first;
  return date_exists(day_first) && date->day != date->month ? READ_AMBIGUOUS_DATE : READ_OK;
}

static Reading arrange_day(const DateField fields[3], const char marks[2], CivilDate *date) {
  if (!could_be_month(fields[1]) || (!names_month(fields) && marks[0] != marks[1])) {
    return READ_NOT_A_TIME;
  }
  if (fields[0].kind == FIELD_YEAR && fields[2].kind == FIELD_SHORT) {
    *date = (CivilDate){fields[0].value, fields[1].value, fields[2].value};
    return READ_OK;
  }
  if (could_be_month(fields[0]) && fields[2].kind == FIELD_YEAR) {
    return arrange_year_last(fields, marks[0], date);
  }
  return could_be_month(fields[0]) && fields[2].kind == FIELD_SHORT ? READ_SHORT_YEAR
                                                                    : READ_NOT_A_TIME;
}

static Reading take_spelled_date(Cursor *cursor, CivilDate *date) {
  if (take_name(cursor, weekday_names, COUNT_OF(weekday_names))) {
    take_date_mark(cursor);
  }
  DateField fields[3];
  char marks[2];
  fields[0] = take_date_field(cursor);
  marks[0] = take_date_mark(cursor);
  fields[1] = take_date_field(cursor);
  if (!names_month(fields) && (marks[0] == ' ' || marks[0] == ',')) {
    return READ_NOT_A_TIME; // more likely a list of numbers
  }
  if (only_spaces_remain(*cursor)) {
    return arrange_month(fields[0], fields[1], date);
  }
  marks[1] = take_date_mark(cursor);
  fields[2] = take_date_field(cursor);
  return arrange_day(fields, marks, date);
}

// 2024-03-05 or 20240305.
static bool take_iso_date(Cursor *cursor, CivilDate *date) {
  Cursor ahead = *cursor;
  Digits first = take_digits(&ahead);
  if (first.count == 8) {
    *date = (CivilDate){digits_slice(first, 0, 4), digits_slice(first, 4, 2),
                        digits_slice(first, 6, 2)};
  } else if (first.count == 4 && take_byte(&ahead, '-') && take_two_digits(&ahead, &date->month) &&
             take_byte(&ahead, '-') && take_two_digits(&ahead, &date->day)) {
    date->year = (int)first.value;
  } else {
    return false;
  }
  *cursor = ahead;
  return true;
}

Reading take_date(Cursor *cursor, int *days) {
  CivilDate date;
  Reading reading = take_iso_date(cursor, &date) ? READ_OK : take_spelled_date(cursor, &date);
  if (reading != READ_OK) {
    return reading;
  }
  if (!date_exists(date)) {
    return READ_IMPOSSIBLE_DATE;
  }
  *days = day_number(date) - day_number((CivilDate){1970, 1, 1});
  return READ_OK;
}
