// One statistic over one frame. Rows are only stored at first: the arithmetic runs later, over many
// at a time.
#ifndef MSSD_CALCULATION_CALCULATION_H
#define MSSD_CALCULATION_CALCULATION_H

#include "rows/frame.h"
#include "statistics/statistic.h"

// Set the first three, and leave the rest as zeros. The arguments may change until there is a row.
typedef struct {
  const Statistic *statistic;
  Arguments arguments;
  Frame frame;
  bool started;
  int64_t last_start;  // of the frame, when it was last worked on
  int64_t unreachable; // rows that are still in SQLite's frame, but have left this one
  SlidingTotals totals;
  void *state;
} Calculation;

// Brings the sums up to the frame's last row. False when memory runs out, or after an interrupt.
INTERNAL bool calculation_catch_up(Calculation *calculation, Totals *totals);

// After an interrupt, these two may give any status but FRAME_OK.

// Gives what the formula would get. It lasts until the frame changes.
INTERNAL FrameStatus calculation_series(Calculation *calculation, Series *series);

// The result is a number, or is added to the text.
INTERNAL FrameStatus calculation_result(Calculation *calculation, double *number, Text *text);

INTERNAL void calculation_free(Calculation *calculation);

#endif
