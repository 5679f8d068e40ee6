// The rest of what the report says, which its rows and sigma alone do not need.
#ifndef MSSD_REPORT_FINDINGS_H
#define MSSD_REPORT_FINDINGS_H

#include "base/json.h"

#include "report/report.h"

// What a reader should know before trusting the figures.
typedef enum {
  NOTE_SHORT,
  NOTE_UNORDERED,
  NOTE_EQUAL_TIMES,
  NOTE_UNEVEN,
  NOTE_ROUNDED,
  NOTE_CHANGING_NOISE,
  NOTE_UNSETTLED,
  NOTE_COUNTER,
  NOTE_RECENT,
  NOTE_INTERMITTENT,
  NOTE_KINDS
} Note;

#define PERIOD_DOUBT 0.01 // the text does not tell closer periods apart

typedef struct {
  double period, amplitude;
} Cycle;

// In the user's units. NaN stands for undefined.
typedef struct {
  const Report *report;
  Range limits;
  double correlation, drift;
  Cycle cycles[MOST_CYCLES]; // the largest first
  int cycle_count;
  bool notes[NOTE_KINDS];
  int64_t gaps, short_steps;
  int64_t ties; // values that have the time of the one before
  double grid;
  int64_t recent; // the place in the trace where the newest event begins
} Findings;

INTERNAL Findings findings_of(const Report *report);

// The text needs no escapes in JSON.
INTERNAL void word_findings(Text *text, const Findings *findings);
INTERNAL void write_report(Json *json, const Report *report);
INTERNAL void write_rows(Json *json, const Report *report);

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
