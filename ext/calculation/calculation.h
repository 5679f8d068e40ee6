// One statistic over one frame. Rows are only stored at first: the arithmetic runs later, over many
// at a time.
#ifndef MSSD_CALCULATION_CALCULATION_H
#define MSSD_CALCULATION_CALCULATION_H

#include "rows/frame.h"
#include "statistics/statistic.h"

// An aggregate cannot tell whether a row will ever leave. After this many it assumes not, and
// stops keeping them.
enum { MAX_SLIDING_ROWS = 1 << 24 };

// Where all rows must be kept. SQLite allocates less than 2 GiB at a time.
enum { MAX_KEPT_ROWS = 100000000 };

// Set the first three, and leave the rest as zeros. The arguments may change until there is a row.
typedef struct {
  const Statistic *statistic;
  Arguments arguments;
  Frame frame;
  bool started;
  int64_t last_start; // of the frame, when it was last worked on
  SlidingTotals totals;
  void *state;
} Calculation;

// After an interrupt, these may give any status but FRAME_OK.

// For a frame that is full, and for a value whose low part found no room.
INTERNAL FrameStatus calculation_make_room(Calculation *calculation);
INTERNAL FrameStatus calculation_append_again(Calculation *calculation, Number value);

static inline FrameStatus calculation_ensure_room(Calculation *calculation) {
  return frame_is_full(&calculation->frame) ? calculation_make_room(calculation) : FRAME_OK;
}

static inline FrameStatus calculation_append(Calculation *calculation, Number value) {
  FrameStatus status = calculation_ensure_room(calculation);
  return status != FRAME_OK || frame_append(&calculation->frame, value) == FRAME_OK
             ? status
             : calculation_append_again(calculation, value);
}

static inline FrameStatus calculation_append_timed(Calculation *calculation, Number value,
                                                   Number time) {
  FrameStatus status = calculation_ensure_room(calculation);
  return status != FRAME_OK ? status : frame_append_timed(&calculation->frame, value, time);
}

// Gives what the formula would get. It lasts until the frame changes.
INTERNAL FrameStatus calculation_series(Calculation *calculation, Series *series);

// The result is a number, or is added to the text.
INTERNAL FrameStatus calculation_result(Calculation *calculation, double *number, Text *text);

INTERNAL void calculation_free(Calculation *calculation);

#endif
