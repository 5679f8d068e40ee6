// A date is up to three fields. Their widths and the mark between them tell which is which.
#include "input/date.h"

typedef enum { FIELD_NONE, FIELD_SHORT, FIELD_MONTH_NAME, FIELD_YEAR } DateFieldKind;

enum { NO_YEAR = -1 };

typedef struct {
  DateFieldKind kind; // FIELD_SHORT is a number of one or two digits
  int value;
  int year; // that it would stand for; NO_YEAR unless it has four digits, or just two
} DateField;

static const char *const month_names[] = {"january",   "february", "march",    "april",
                                          "may",       "june",     "july",     "august",
                                          "september", "october",  "november", "december"};

static const char *const weekday_names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                            "friday", "saturday", "sunday"};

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

int take_month_name(Cursor *cursor) {
  return take_name(cursor, month_names, COUNT_OF(month_names));
}

static bool take_ordinal_suffix(Cursor *cursor) {
  return take_text(cursor, "st") || take_text(cursor, "nd") || take_text(cursor, "rd") ||
         take_text(cursor, "th");
}

static DateField take_date_field(Cursor *cursor, int first_year) {
  Digits digits = take_digits(cursor);
  if (digits.count == 0) {
    int month = take_month_name(cursor);
    return (DateField){month ? FIELD_MONTH_NAME : FIELD_NONE, month, NO_YEAR};
  }
  if (digits.count <= 2) {
    int value = (int)digits.value;
    bool is_year = !take_ordinal_suffix(cursor) && digits.count == 2;
    return (DateField){FIELD_SHORT, value,
                       is_year ? year_of_two_digits(value, first_year) : NO_YEAR};
  }
  return digits.count == 4 ? (DateField){FIELD_YEAR, (int)digits.value, (int)digits.value}
                           : (DateField){FIELD_NONE, 0, NO_YEAR};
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

static bool could_be_year(DateField field) {
  return field.year != NO_YEAR;
}

static CivilDate date_of_fields(DateField year, DateField month, DateField day) {
  return (CivilDate){year.year, month.value, day.value};
}

static Reading arrange_month(DateField first, DateField second, CivilDate *date) {
  DateField year = first.kind == FIELD_YEAR ? first : second;
  DateField month = first.kind == FIELD_YEAR ? second : first;
  *date = (CivilDate){year.value, month.value, 1};
  return year.kind == FIELD_YEAR && could_be_month(month) ? READ_OK : READ_NOT_A_TIME;
}

// A month's name, and a day before or after it.
static bool arrange_without_year(const DateField fields[2], CivilDate *date) {
  DateField month = fields[fields[1].kind == FIELD_MONTH_NAME];
  DateField day = fields[fields[1].kind != FIELD_MONTH_NAME];
  *date = (CivilDate){0, month.value, day.value};
  return month.kind == FIELD_MONTH_NAME && day.kind == FIELD_SHORT;
}

static unsigned orders_that_fit(const DateField fields[3], Date *date) {
  date->by_order[DAY_FIRST] = date_of_fields(fields[2], fields[1], fields[0]);
  date->by_order[MONTH_FIRST] = date_of_fields(fields[2], fields[0], fields[1]);
  date->by_order[YEAR_FIRST] = date_of_fields(fields[0], fields[1], fields[2]);
  unsigned fitting = 0;
  for (int order = 0; order < CONVENTIONS; order++) {
    bool has_year = could_be_year(fields[order == YEAR_FIRST ? 0 : 2]);
    fitting |= (unsigned)(has_year && date_exists(date->by_order[order])) << order;
  }
  return fields[2].kind == FIELD_YEAR ? fitting & ~(1U << YEAR_FIRST) : fitting;
}

// Those who write points never put the month first. Slashes and dashes are used every way.
static Reading arrange_digits(const DateField fields[3], char mark, DateOrder order, Date *date) {
  if (!could_be_year(fields[0]) && !could_be_year(fields[2])) {
    return READ_NOT_A_TIME;
  }
  unsigned fitting = orders_that_fit(fields, date);
  if (order != ANY_ORDER && fitting) {
    date->day = date->by_order[order];
    return fitting >> order & 1 ? READ_OK : READ_OTHER_ORDER;
  }
  unsigned usual = mark == '.' ? fitting & ~(1U << MONTH_FIRST) : fitting;
  if (!usual) {
    return READ_IMPOSSIBLE_DATE;
  }
  if (fields[2].kind != FIELD_YEAR) {
    date->evidence = ALL_CONVENTIONS & ~usual;
    return READ_AMBIGUOUS_DATE;
  }
  date->evidence = ALL_CONVENTIONS & ~fitting;
  date->day = date->by_order[usual >> DAY_FIRST & 1 ? DAY_FIRST : MONTH_FIRST];
  bool fits_both = usual == (1U << DAY_FIRST | 1U << MONTH_FIRST);
  return fits_both && date->day.day != date->day.month ? READ_AMBIGUOUS_DATE : READ_OK;
}

static Reading arrange_day(const DateField fields[3], const char marks[2], DateOrder order,
                           Date *date) {
  if (!could_be_month(fields[1]) || (!names_month(fields) && marks[0] != marks[1])) {
    return READ_NOT_A_TIME;
  }
  if (fields[0].kind == FIELD_YEAR && fields[2].kind == FIELD_SHORT) {
    date->day = date_of_fields(fields[0], fields[1], fields[2]);
    return READ_OK;
  }
  if (could_be_year(fields[2]) && arrange_without_year(fields, &date->day)) {
    date->day.year = fields[2].year;
    return READ_OK;
  }
  bool all_digits = fields[0].kind == FIELD_SHORT && fields[1].kind == FIELD_SHORT &&
                    (fields[2].kind == FIELD_SHORT || fields[2].kind == FIELD_YEAR);
  return all_digits ? arrange_digits(fields, marks[0], order, date) : READ_NOT_A_TIME;
}

// In any order, two digits from 50 on can only be the year.
static unsigned evidence_of_century(DateField field) {
  if (field.kind != FIELD_SHORT || field.value < 50) {
    return 0;
  }
  return field.value < USUAL_FIRST_YEAR % 100 ? YEARS_50_TO_68 : YEARS_69_TO_99;
}

static bool rest_starts_with_clock(Cursor cursor) {
  return take_spaces(&cursor) && take_digits(&cursor).count <= 2 && take_byte(&cursor, ':');
}

static Reading take_spelled_date(Cursor *cursor, DateStyle style, Date *date) {
  if (take_name(cursor, weekday_names, COUNT_OF(weekday_names))) {
    take_date_mark(cursor);
  }
  DateField fields[3];
  char marks[2];
  fields[0] = take_date_field(cursor, style.first_year);
  marks[0] = take_date_mark(cursor);
  fields[1] = take_date_field(cursor, style.first_year);
  if (!names_month(fields) && (marks[0] == ' ' || marks[0] == ',')) {
    return READ_NOT_A_TIME; // more likely a list of numbers
  }
  bool ends = only_spaces_remain(*cursor);
  if (arrange_without_year(fields, &date->day) && (ends || rest_starts_with_clock(*cursor))) {
    return READ_NO_YEAR;
  }
  if (ends) {
    return arrange_month(fields[0], fields[1], &date->day);
  }
  marks[1] = take_date_mark(cursor);
  fields[2] = take_date_field(cursor, style.first_year);
  Reading reading = arrange_day(fields, marks, style.order, date);
  date->evidence |= evidence_of_century(fields[0]) | evidence_of_century(fields[2]);
  return reading;
}

// 2024-03-05 or 20240305.
static bool take_iso_date(Cursor *cursor, CivilDate *date) {
  Cursor ahead = *cursor;
  int century;
  if (!take_two_digits(&ahead, &century) || !take_two_digits(&ahead, &date->year)) {
    return false;
  }
  date->year += 100 * century;
  bool has_dashes = take_byte(&ahead, '-');
  if (!take_two_digits(&ahead, &date->month) || (has_dashes && !take_byte(&ahead, '-')) ||
      !take_two_digits(&ahead, &date->day) || next_is_digit(&ahead)) {
    return false;
  }
  *cursor = ahead;
  return true;
}

Reading take_date(Cursor *cursor, DateStyle style, Date *date) {
  date->evidence = 0;
  Reading reading =
      take_iso_date(cursor, &date->day) ? READ_OK : take_spelled_date(cursor, style, date);
  return reading == READ_OK && !date_exists(date->day) ? READ_IMPOSSIBLE_DATE : reading;
}

Reading take_late_year(Cursor *cursor, Date *date) {
  DateField year = take_date_field(cursor, USUAL_FIRST_YEAR);
  if (year.kind != FIELD_YEAR) {
    return READ_NO_YEAR;
  }
  date->day.year = year.value;
  return date_exists(date->day) ? READ_OK : READ_IMPOSSIBLE_DATE;
}
