// What a reader should know before trusting the figures.
#ifndef MSSD_REPORT_NOTES_H
#define MSSD_REPORT_NOTES_H

#include "report/report.h"

typedef enum {
  NOTE_SHORT,
  NOTE_UNORDERED,
  NOTE_EQUAL_TIMES,
  NOTE_UNEVEN,
  NOTE_ROUNDED,
  NOTE_CHANGING_NOISE,
  NOTE_UNSETTLED,
  NOTE_KINDS
} Note;

// Of the rows from `first` to `last`.
typedef struct {
  int64_t first, last;
  double size; // of the noise there, in any unit
} Passage;

typedef struct {
  bool applies[NOTE_KINDS];
  int64_t gaps, short_steps;
  int64_t ties; // values that have the time of the one before
  double grid;
  Passage loudest, quietest;
} Notes;

INTERNAL Notes notes_of(const Report *report, double sigma_lower, double sigma_upper);

#endif
