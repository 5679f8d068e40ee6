// Numbers, durations and times as a sentence has them.
#ifndef MSSD_REPORT_PHRASES_H
#define MSSD_REPORT_PHRASES_H

#include "base/real_text.h"
#include "base/time_text.h"
#include "report/report.h"

#include <stdio.h>

typedef struct {
  char text[64];
} Phrase;

static inline Phrase phrase_of(const char *first, const char *second, const char *third) {
  Phrase phrase;
  int length = snprintf(phrase.text, sizeof phrase.text, "%s%s%s", first, second, third);
  return length < (int)sizeof phrase.text ? phrase : (Phrase){"?"};
}

// To the digit that the doubt begins in, but with at least two and at most five.
static inline Phrase number_phrase(double number, double doubt) {
  if (isnan(number)) {
    return (Phrase){"?"};
  }
  double digits = floor(log10(fabs(number))) - floor(log10(doubt)) + 1;
  return phrase_of(rounded_text(number, digits > 2 ? (int)fmin(digits, 5) : 2).text, "", "");
}

// Such as "1 spike" or "1,200 spikes".
static inline Phrase count_phrase(int64_t count, const char *noun) {
  Phrase unit = phrase_of(" ", noun, count == 1 ? "" : "s");
  return phrase_of(count_text(count).text, unit.text, "");
}

// Such as "12 in t", "1 year" or "2.5 hours".
static inline Phrase duration_phrase(const Report *report, double duration, double doubt) {
  static const struct {
    double seconds;
    const char *name;
  } units[] = {
      {31556952, " year"}, {86400, " day"}, {3600, " hour"}, {60, " minute"}, {1, " second"}};
  if (report->frame->rows.time_kind == TIME_NUMBER) {
    return phrase_of(number_phrase(duration, is_whole(duration) ? 1 : doubt).text, " in t", "");
  }
  size_t unit = 0;
  while (unit + 1 < COUNT_OF(units) && duration < 0.97 * units[unit].seconds) {
    unit++;
  }
  Phrase number = number_phrase(duration / units[unit].seconds, doubt / units[unit].seconds);
  return phrase_of(number.text, units[unit].name, strcmp(number.text, "1") == 0 ? "" : "s");
}

// Such as "t = 1899", "2024-03-01" or "2024-03-01 15:00".
static inline Phrase time_phrase(const Report *report, int64_t row) {
  const Frame *frame = report->frame;
  TimeKind kind = frame->rows.time_kind;
  TimeText time = time_text(frame_shown_time(frame, row), kind, frame->has_zones);
  if (kind == TIME_NUMBER) {
    double number = frame_shown_time(frame, row).high;
    double digits = ceil(log10(fabs(number) / report->spacing.usual)) + 2; // tells it from the next
    bool is_long = !is_whole(number) && digits < DBL_DIG;
    return phrase_of("t = ", is_long ? rounded_text(number, (int)fmax(digits, 4)).text : time.text,
                     "");
  }
  time_text_trim(&time, "Z");
  time_text_trim(&time, ":00");
  if (report->spacing.usual >= NANOSECONDS_PER_DAY / 2) {
    time_text_trim(&time, " 00:00");
  }
  return phrase_of(time.text, frame->has_zones ? " UTC" : "", "");
}

#endif
