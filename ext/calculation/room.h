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

static inline int64_t calculation_most_rows(const Calculation *calculation) {
  return calculation->statistic->most_rows ? calculation->statistic->most_rows : MAX_KEPT_ROWS;
}

// For a frame that is full, and for a value whose low part found no room.
INTERNAL FrameStatus calculation_make_room(Calculation *calculation);
INTERNAL FrameStatus calculation_append_again(Calculation *calculation, Number value);

// Takes a number for each cell of a row.
static inline FrameStatus calculation_append(Calculation *calculation, const Number *cells) {
  Frame *frame = &calculation->frame;
  FrameStatus status = frame_is_full(frame) ? calculation_make_room(calculation) : FRAME_OK;
  if (status != FRAME_OK) {
    return status;
  }
  if (frame->rows.timed) {
    status = frame_append_timed(frame, cells[0], cells[1]);
  } else if (frame_append(frame, cells[0]) != FRAME_OK) {
    status = calculation_append_again(calculation, cells[0]);
  }
  if (status != FRAME_OK || !frame->rows.further_columns) {
    return status;
  }
  return rows_complete_last(&frame->rows, cells) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus calculation_remove_oldest(Calculation *calculation) {
  if (calculation->unreachable == 0) {
    return frame_remove_oldest(&calculation->frame);
  }
  calculation->unreachable--;
  return FRAME_OK;
}

#endif
