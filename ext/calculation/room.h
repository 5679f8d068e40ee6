// Room for a calculation's next row: when its frame grows, and when old rows are dropped, or summed
// and forgotten. After an interrupt, these functions may give any status but FRAME_OK.
#ifndef MSSD_CALCULATION_ROOM_H
#define MSSD_CALCULATION_ROOM_H

#include "calculation/calculation.h"

// An aggregate cannot tell whether a row will ever leave. After this many it assumes not, and
// stops keeping them.
enum { MAX_SLIDING_ROWS = 1 << 24 };

// Where all rows must be kept. SQLite allocates less than 2 GiB at a time.
enum { MAX_KEPT_ROWS = 100000000 };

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

#endif
