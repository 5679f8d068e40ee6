// The level under each row of an explained trace, and how far it drifts.
#ifndef MSSD_REPORT_LEVELS_H
#define MSSD_REPORT_LEVELS_H

#include "report/explanation.h"

typedef struct {
  double *level;        // of each row, shifts included; for memory_free
  const Smoothed *rows; // which hold the shifts' sizes
  bool is_smooth;       // so it may be continued past its ends
  int64_t events[MARK_SHIFT + 1];

  // Of the level, shifts apart.
  bool moves;
  double range, rise; // the highest less the lowest, and the last less the first
} Levels;

// False when memory runs out, or after an interrupt.
INTERNAL bool levels_of(Levels *levels, const Explanation *explanation, Smoothed *rows);

// At a time from that of this row, which may be -1, to that of the next.
INTERNAL double level_after(const Levels *levels, const Trace *trace, int64_t row, double time);

// Its mark, except that a row on the way from one level to the next is no spike.
INTERNAL Mark event_at(const Levels *levels, const Trace *trace, int64_t row);

#endif
