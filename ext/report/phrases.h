// Numbers, durations and times as a sentence has them.
#ifndef MSSD_REPORT_PHRASES_H
#define MSSD_REPORT_PHRASES_H

#include "report/report.h"

typedef struct {
  char text[64];
} Phrase;

// To the digit that the doubt begins in, but with at least two and at most five.
INTERNAL Phrase number_phrase(double number, double doubt);

// Such as "1 spike" or "1,200 spikes".
INTERNAL Phrase count_phrase(int64_t count, const char *noun);

// Such as "12 in t", "1 year" or "2.5 hours".
INTERNAL Phrase duration_phrase(const Report *report, double duration, double doubt);

// Such as "t = 1899", "2024-03-01" or "2024-03-01 15:00".
INTERNAL Phrase time_phrase(const Report *report, int64_t row);

#endif
