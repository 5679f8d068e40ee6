#include "drawing/axis.h"

#include "base/calendar.h"
#include "base/real_text.h"
#include "drawing/svg.h"

#include <stdio.h>
#include <string.h>

enum { LABEL_DIGITS = DBL_DIG };
#define NARROWEST_RANGE 2e-13 // of its size, so that those digits tell the ticks apart
#define FEWEST_DECADES 0.75   // which hold two of the ticks 1, 2 and 5

void axis_widen(Axis *axis) {
  double low = clamp(axis->range.low, -DBL_MAX, DBL_MAX) / 2;
  double high = clamp(axis->range.high, -DBL_MAX, DBL_MAX) / 2;
  double size = fmax(fabs(low), fabs(high));
  double least = fmax(NARROWEST_RANGE * size, 1e-300);
  if (axis->is_logarithmic) {
    least = FEWEST_DECADES / 2;
  } else if (low == high) {
    least = fmax(least, axis->kind != TIME_NUMBER ? NANOSECONDS_PER_SECOND
                        : axis->is_whole || !size ? 1
                                                  : size / 5);
  }
  double lack = fmax(least - (high - low), 0) / 2;
  axis->range = (Range){fmax(2 * (low - lack), -DBL_MAX), fmin(2 * (high + lack), DBL_MAX)};
}

// The least of 1, 2, 5, 10, 20 and so on that is no less.
static double round_step(double least) {
  double ten = pow(10, floor(log10(least)));
  return ten * (least <= ten ? 1 : least <= 2 * ten ? 2 : least <= 5 * ten ? 5 : 10);
}

// NULL if the value is off the axis.
static Tick *add_tick(const Axis *axis, Ticks *ticks, double value) {
  if (!(value >= axis->range.low && value <= axis->range.high) || ticks->count == MOST_TICKS) {
    return NULL;
  }
  Tick *tick = &ticks->list[ticks->count++];
  *tick = (Tick){.value = value};
  return tick;
}

static void add_number_tick(const Axis *axis, Ticks *ticks, double value, double shown) {
  Tick *tick = add_tick(axis, ticks, value);
  if (tick) { // adding 0 drops the sign of -0
    (void)snprintf(tick->label.text, sizeof tick->label.text, "%s",
                   rounded_text(shown + 0.0, LABEL_DIGITS).text);
  }
}

static void linear_ticks(const Axis *axis, double least, Ticks *ticks) {
  double step = round_step(fmax(least, axis->is_whole));
  double first = floor(axis->range.low / step);
  for (int i = 0; i <= MOST_TICKS; i++) {
    double value = step < 1 ? (first + i) / round(1 / step) : (first + i) * step; // 0.1 is inexact
    add_number_tick(axis, ticks, value, value);
  }
}

// Powers of ten, and 2 and 5 times those where there is room.
static void logarithmic_ticks(const Axis *axis, double least, Ticks *ticks) {
  static const double factors[] = {1, 2, 5};
  double step = round_step(fmax(least, 1));
  double first = floor(axis->range.low / step);
  for (int i = 0; i <= MOST_TICKS; i++) {
    double power = (first + i) * step;
    for (size_t k = 0; k < (least <= log10(2) ? COUNT_OF(factors) : 1); k++) {
      add_number_tick(axis, ticks, power + log10(factors[k]), factors[k] * pow(10, power));
    }
  }
}

TimeText brief_time_text(const Axis *axis, Number time) {
  TimeText brief = time_text(time, axis->kind, axis->is_utc);
  time_text_trim(&brief, "Z");
  time_text_trim(&brief, ":00");
  time_text_trim(&brief, " 00:00");
  return brief;
}

static void month_ticks(const Axis *axis, double least_months, Ticks *ticks) {
  int step = least_months > 6   ? 12 * (int)round_step(fmax(least_months / 12, 1))
             : least_months > 3 ? 6
                                : (int)ceil(least_months);
  double clock;
  int year = date_of_day(day_of_time(number_of(axis->range.low), &clock)).year;
  for (int month = 12 * (int)greater(year, 0) / step * step;; month += step) {
    double time = midnight_of((CivilDate){month / 12, month % 12 + 1, 1});
    if (time > axis->range.high) {
      return;
    }
    Tick *tick = add_tick(axis, ticks, time);
    if (tick) {
      (void)snprintf(tick->label.text, sizeof tick->label.text, step < 12 ? "%04d-%02d" : "%04d",
                     month / 12, month % 12 + 1);
    }
  }
}

// Under a day apart, ticks show the time of day, and the date where it changes.
static void label_time(const Axis *axis, Number time, double seconds, Tick *tick, TimeText *day) {
  TimeText whole = time_text(time, axis->kind, axis->is_utc);
  time_text_trim(&whole, "Z");
  time_text_trim(&whole, seconds >= 60 ? ":00" : "");
  char *space = strchr(whole.text, ' ');
  bool shows_both = space && seconds < 86400;
  if (space) {
    *space = 0;
  }
  (void)snprintf(tick->label.text, sizeof tick->label.text, "%s",
                 shows_both ? space + 1 : whole.text);
  if (shows_both && strcmp(whole.text, day->text) != 0) {
    (void)snprintf(tick->day.text, sizeof tick->day.text, "%.11s%s", whole.text,
                   axis->is_utc && !day->text[0] ? " UTC" : "");
    *day = whole;
  }
}

static void time_ticks(const Axis *axis, double least, Ticks *ticks) {
  enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, WEEK = 7 * DAY, MONDAY = 4 * DAY };
  static const int steps[] = {
      1,          2,           5,           10,          15,   30,       MINUTE,   2 * MINUTE,
      5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR,
      12 * HOUR,  DAY,         2 * DAY,     4 * DAY,     WEEK, 2 * WEEK};
  double unevenness = 0.9; // as of months
  least = fmax(least, fmin(unevenness * axis->step, (axis->range.high - axis->range.low) / 3));
  double seconds = least / NANOSECONDS_PER_SECOND;
  size_t index = 0;
  while (index + 1 < COUNT_OF(steps) && steps[index] < seconds) {
    index++;
  }
  if (seconds > steps[index] && axis->kind == TIME_DATE) {
    month_ticks(axis, least / NANOSECONDS_PER_MONTH, ticks);
    return;
  }
  double step = seconds <= 0.5
                    ? round(round_step(fmax(least, 1)))
                    : steps[index] * NANOSECONDS_PER_SECOND * ceil(seconds / steps[index]);
  double origin = axis->kind == TIME_DATE && steps[index] >= WEEK ? MONDAY * 1e9 : 0;
  double first = floor((axis->range.low - origin) / step);
  TimeText day = {""};
  for (int i = 0; i <= MOST_TICKS; i++) {
    Number time = number_add(exact_product(first + i, step), number_of(origin));
    Tick *tick = add_tick(axis, ticks, time.high);
    if (tick) {
      label_time(axis, time, step / NANOSECONDS_PER_SECOND, tick, &day);
    }
  }
}

static bool ticks_fit(const Axis *axis, double pixels, const Ticks *ticks) {
  for (int i = 1; i < ticks->count; i++) {
    const Tick *tick = &ticks->list[i];
    double room = pixels * (axis_share(axis, tick->value) - axis_share(axis, tick[-1].value));
    if (room < svg_label_width(tick->label.text) + SVG_LINE ||
        (tick->day.text[0] && room < svg_label_width(tick[-1].day.text))) {
      return false;
    }
  }
  return true;
}

void axis_ticks(const Axis *axis, double pixels, bool side_by_side, Ticks *ticks) {
  double per_pixel = (axis->range.high / 2 - axis->range.low / 2) / (pixels / 2);
  double least = per_pixel * (side_by_side ? 3 : 1.7) * SVG_LINE;
  do {
    ticks->count = 0;
    (axis->is_logarithmic        ? logarithmic_ticks
     : axis->kind == TIME_NUMBER ? linear_ticks
                                 : time_ticks)(axis, least, ticks);
    least *= 1.2;
  } while (side_by_side && !ticks_fit(axis, pixels, ticks));
}
