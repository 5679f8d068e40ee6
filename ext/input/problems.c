// What the user is told about text that cannot be read.
#include "input/reading.h"

#define COMMA_REMEDIES                                                                             \
  "replace(@, ',', '') where the comma marks thousands, or replace(@, ',', '.') where it is "      \
  "decimal"

static const char *const reading_problems[] = {
    [READ_OK] = "is readable",
    [READ_MISSING] = "is missing",
    [READ_AMBIGUOUS_COMMA] = "is ambiguous; use " COMMA_REMEDIES,
    [READ_AMBIGUOUS_DATE] =
        "is ambiguous; give the order of day, month and year with mssd_time(@, 'dmy') or "
        "mssd_time(@, 'mdy'), or for a short year first mssd_time(@, 'ymd')",
    [READ_NOT_A_NUMBER] = "is not a number; if it marks a missing value, use mssd_number(@, $), "
                          "and remove a unit as replace(@, 'mm', '') does",
    [READ_NOT_A_TIME] =
        "is not a number, a date or a time of day; write it like 2024-03-05 14:30:00, leave its "
        "row out with WHERE @ <> $, or, if the file is in order, use rowid",
    [READ_INFINITE] =
        "is infinite or too large for a REAL; if it marks a missing value, use mssd_number(@, $)",
    [READ_BRACKETED] = "is in brackets; if they mean that it is negative, use replace(replace(@, "
                       "'(', '-'), ')', '')",
    [READ_TRAILING_MINUS] = "has its minus sign at the end; use CASE WHEN trim(@) LIKE '%-' THEN "
                            "'-' || trim(@, ' -') ELSE @ END",
    [READ_WIDE_DIGITS] =
        "has full-width digits; write each as 0 to 9, as replace(@, char(65297), '1') does",
    [READ_NO_YEAR] =
        "has no year, or one that could be a day; write the year in full, as @ || ' 2024' does",
    [READ_OTHER_ORDER] =
        "is not in the order that was given; check which of 'dmy', 'mdy' and 'ymd' the file has",
    [READ_IMPOSSIBLE_DATE] = "is not a day of the calendar; correct it, leave its row out with "
                             "WHERE @ <> $, or, if the month comes first, use mssd_time(@, 'mdy')",
    [READ_IMPOSSIBLE_CLOCK] =
        "is not a time on the clock: hours go up to 23 (1 to 12 with AM or PM), and minutes and "
        "seconds up to 59; correct it, or leave its row out with WHERE @ <> $",
    [READ_UNKNOWN_ZONE] = "ends in an unknown time zone; write that as an offset, as replace(@, "
                          "'IST', '+05:30') does",
    [READ_MIXED_COMMAS] =
        "is ambiguous, and other rows have commas of both kinds; use " COMMA_REMEDIES,
    [READ_MIXED_DATES] =
        "is ambiguous, and no one order of day, month and year fits all rows; use CASE to take "
        "mssd_time(@, 'dmy') for some and mssd_time(@, 'mdy') for the others",
    [READ_AMBIGUOUS_POINT] =
        "is ambiguous beside text whose points mark thousands; if its point does too, import the "
        "column as TEXT and use replace(replace(@, '.', ''), ',', '.')",
    [READ_TIME_AS_VALUE] =
        "is a date or a time, not a number; if the arguments are the other way round, swap them: "
        "the value comes first. For its seconds, use mssd_time(@)",
    [READ_BLOB] = "cannot be read; if it holds text, pass CAST(@ AS TEXT)",
};

const char *reading_problem(Reading reading) {
  return reading_problems[reading];
}
