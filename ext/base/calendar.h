// The Gregorian calendar, also before it began. Years run from -400 on.
#ifndef MSSD_BASE_CALENDAR_H
#define MSSD_BASE_CALENDAR_H

#include "base/number.h"
#include "base/time.h"

typedef struct {
  int year, month, day;
} CivilDate;

static inline bool is_leap_year(int year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static inline bool date_exists(CivilDate date) {
  static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  return date.month >= 1 && date.month <= 12 && date.day >= 1 &&
         date.day <= lengths[date.month - 1] + (date.month == 2 && is_leap_year(date.year));
}

// Below, years are counted from March, which puts the leap day last, and from -400, which keeps the
// divisions positive. Five months from March on have 153 days, and the pattern repeats.
enum { DAYS_BEFORE_1970 = 865565, DAYS_IN_400_YEARS = 146097 };
#define NANOSECONDS_PER_MONTH (NANOSECONDS_PER_DAY * DAYS_IN_400_YEARS / 400 / 12) // on average

static inline int days_in_years(int years) {
  return 365 * years + years / 4 - years / 100 + years / 400;
}

static inline int days_in_months(int months) {
  return (153 * months + 2) / 5;
}

static inline int days_from_1970(CivilDate date) {
  int years = date.year + 400 - (date.month < 3);
  int months = date.month < 3 ? date.month + 9 : date.month - 3;
  return days_in_years(years) + days_in_months(months) + date.day - 1 - DAYS_BEFORE_1970;
}

// Its inverse.
static inline CivilDate date_of_day(int day_from_1970) {
  int days = day_from_1970 + DAYS_BEFORE_1970;
  int years = 400 * days / DAYS_IN_400_YEARS; // at most one too few
  years += days_in_years(years + 1) <= days;
  days -= days_in_years(years);
  int months = (5 * days + 2) / 153;
  return (CivilDate){years - 400 + (months >= 10), (months + 2) % 12 + 1,
                     days - days_in_months(months) + 1};
}

// The product is exact: the days take 22 bits, and the odd part of a day's nanoseconds 31.
static inline double midnight_of(CivilDate date) {
  return days_from_1970(date) * NANOSECONDS_PER_DAY;
}

// Whether day_of_time and date_of_day can take it. Only a forged rollup holds other times.
static inline bool is_on_calendar(Number time) {
  return time.high > midnight_of((CivilDate){-399, 1, 1}) &&
         time.high < midnight_of((CivilDate){11000, 1, 1});
}

// The day from 1970 on which a time falls, and the nanoseconds since it began.
static inline int day_of_time(Number time, double *since_midnight) {
  double day = floor(time.high / NANOSECONDS_PER_DAY);
  *since_midnight = number_minus(time, number_of(day * NANOSECONDS_PER_DAY));
  if (*since_midnight < 0) { // the high part was rounded up to midnight
    *since_midnight += NANOSECONDS_PER_DAY;
    day--;
  }
  return (int)day;
}

#endif
