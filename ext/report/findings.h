// The rest of what the report says, which its rows and sigma alone do not need.
#ifndef MSSD_REPORT_FINDINGS_H
#define MSSD_REPORT_FINDINGS_H

#include "report/limits.h"
#include "report/notes.h"

// In the user's units. NaN stands for undefined.
typedef struct {
  const Report *report;
  double level; // of confidence
  SigmaLimits limits;
  double correlation, drift;
  Cycle cycles[MOST_WAVES];
  int cycle_count;
  Notes notes;
} Findings;

INTERNAL Findings findings_of(const Report *report);

#endif
