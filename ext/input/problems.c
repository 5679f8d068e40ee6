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
        "is ambiguous; give the order of day, month and year with mssd_datetime(@, 'dmy') or "
        "mssd_datetime(@, 'mdy'), or for a short year first mssd_datetime(@, 'ymd'). For ORDER BY, "
        "mssd_time(@, 'dmy') takes the same orders",
    [READ_NOT_A_NUMBER] = "is not a number; if it marks a missing value, use mssd_number(@, $), "
                          "and remove a unit as replace(@, 'mm', '') does",
    [READ_NOT_A_TIME] =
        "is not a number, a date or a time of day; write it like 2024-03-05 14:30:00, give its "
        "pattern as in mssd_datetime(@, '%Y_%m_%d %Hh%M'), leave its row out with WHERE @ <> $, "
        "or, if the file is in order, use rowid",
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
    [READ_IMPOSSIBLE_DATE] =
        "is not a day of the calendar; correct it, leave its row out with WHERE @ <> $, or, if the "
        "month comes first, use mssd_datetime(@, 'mdy')",
    [READ_IMPOSSIBLE_CLOCK] =
        "is not a time on the clock: hours go up to 23 (1 to 12 with AM or PM), and minutes and "
        "seconds up to 59; correct it, or leave its row out with WHERE @ <> $",
    [READ_UNKNOWN_ZONE] = "ends in an unknown time zone; write that as an offset, as replace(@, "
                          "'IST', '+05:30') does",
    [READ_OTHER_PATTERN] = "does not fit the pattern, or is not on the calendar or the clock; "
                           "correct the pattern, or leave its row out with WHERE @ <> $",
    [READ_BARE_NUMBER] = "is a number, whose unit is unknown; " FORMAT_REMEDIES,
    [READ_NOT_A_COUNT] = "is not a number, which this format needs; for a date use "
                         "mssd_datetime(@), or leave its row out with WHERE @ <> $",
    [READ_BEYOND_CALENDAR] =
        "lies outside the years 0000 to 9999; if it counts a smaller unit, name that, as in "
        "mssd_datetime(@, 'ms'), or leave its row out with WHERE @ <> $",
    [READ_MIXED_COMMAS] =
        "is ambiguous, and other rows have commas of both kinds; use " COMMA_REMEDIES,
    [READ_MIXED_DATES] = "is ambiguous, and no one order of day, month and year fits all rows; use "
                         "CASE to take mssd_datetime(@, 'dmy') for some and mssd_datetime(@, "
                         "'mdy') for the others. For ORDER BY, mssd_time takes the same orders",
    [READ_MIXED_CENTURIES] =
        "and an earlier one have years of two digits on both sides of 69, whose century is "
        "unknown; give the order and a year before the first, as in mssd_datetime(@, 'dmy', 1930) "
        "or mssd_datetime(@, 'mdy', 1930)",
    [READ_AMBIGUOUS_POINT] =
        "is ambiguous beside text with a decimal comma, or whose points mark thousands; if its "
        "point marks thousands, import the column as TEXT and use replace(replace(@, '.', ''), "
        "',', '.'), and if it is decimal, use mssd_number(@)",
    [READ_TIME_AS_VALUE] =
        "is a date or a time, not a number; if the arguments are the other way round, swap them: "
        "the value comes first. For its seconds, use mssd_time(@)",
    [READ_BLOB] = "cannot be read; if it holds text, pass CAST(@ AS TEXT)",
};

const char *reading_problem(Reading reading) {
  return reading_problems[reading];
}
