// The rest of what the report says, which its rows and sigma alone do not need.
#ifndef MSSD_REPORT_FINDINGS_H
#define MSSD_REPORT_FINDINGS_H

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

typedef struct {
  double period, amplitude;
} Cycle;

// In the user's units. NaN stands for undefined.
typedef struct {
  const Report *report;
  SigmaLimits limits;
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

#endif
