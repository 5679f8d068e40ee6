// What the user is told about text that cannot be read.
#include "input/reading.h"

#define GROUPED_BY(marks, remedy) "has " marks " between its thousands; remove them with " remedy

static const char *const reading_problems[] = {
    [READ_OK] = "is readable",
    [READ_MISSING] = "is missing",
    [READ_NOT_A_NUMBER] = "is not a number; remove a unit or symbol with replace(), or, if it "
                          "marks a missing value, make it NULL with nullif()",
    [READ_NOT_A_TIME] = "is not a number, a date or a time of day; write it like 2024-03-05 "
                        "14:30:00, or leave its row out with WHERE",
    [READ_INFINITE] = "is infinite or too large for a REAL; if it marks a missing value, make it "
                      "NULL with nullif()",
    [READ_AMBIGUOUS_COMMA] = "is ambiguous: use replace(x, ',', '') if the comma marks thousands, "
                             "or replace(x, ',', '.') if it is a decimal comma",
    [READ_BRACKETED] = "is in brackets; if they mean that it is negative, use replace(replace(x, "
                       "'(', '-'), ')', '')",
    [READ_TRAILING_MINUS] = "has its minus sign at the end; use CASE WHEN x LIKE '%-' THEN '-' || "
                            "rtrim(x, '-') ELSE x END",
    [READ_WIDE_DIGITS] = "has full-width digits; use replace() to write them as 0 to 9",
    [READ_GROUPED_BY_COMMA] = GROUPED_BY("commas", "replace(x, ',', '')"),
    [READ_GROUPED_BY_POINT] = GROUPED_BY("points", "replace(replace(x, '.', ''), ',', '.')"),
    [READ_GROUPED_BY_SPACE] = GROUPED_BY("spaces", "replace(x, ' ', '')"),
    [READ_GROUPED_BY_NO_BREAK_SPACE] = GROUPED_BY("no-break spaces", "replace(x, char(160), '')"),
    [READ_GROUPED_BY_NARROW_SPACE] = GROUPED_BY("narrow spaces", "replace(x, char(8239), '')"),
    [READ_GROUPED_BY_THIN_SPACE] = GROUPED_BY("thin spaces", "replace(x, char(8201), '')"),
    [READ_GROUPED_BY_APOSTROPHE] = GROUPED_BY("apostrophes", "replace(x, '''', '')"),
    [READ_GROUPED_BY_CURLY_APOSTROPHE] = GROUPED_BY("apostrophes", "replace(x, char(8217), '')"),
    [READ_AMBIGUOUS_DATE] = "is ambiguous: it could be day first or month first; if day first, "
                            "write it with points, as replace(t, '/', '.') does; if month first, "
                            "move the year to the front with substr()",
    [READ_SHORT_YEAR] = "has no four-digit year; write the year in full, like 2024-03-05",
    [READ_IMPOSSIBLE_DATE] = "is not a day of the calendar; check the day, the month and their "
                             "order",
    [READ_IMPOSSIBLE_CLOCK] = "is not a time on the clock; hours go up to 23 (1 to 12 with AM or "
                              "PM), and minutes and seconds up to 59",
    [READ_UNKNOWN_ZONE] = "ends in an unknown time zone; use replace() to write it as Z, UTC, GMT "
                          "or an offset like +02:00",
};

const char *reading_problem(Reading reading) {
  return reading_problems[reading];
}
