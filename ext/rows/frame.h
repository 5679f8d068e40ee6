// The rows of an aggregate or of a window's frame. They enter at the end and leave at the start,
// and are put in order of time when a result is wanted.
#ifndef MSSD_ROWS_FRAME_H
#define MSSD_ROWS_FRAME_H

#include "rows/clock_changes.h"

typedef enum {
  FRAME_OK,
  FRAME_OUT_OF_MEMORY,
  FRAME_INTERRUPTED,
  FRAME_TOO_LONG_TO_SLIDE,
  FRAME_TOO_LONG_TO_KEEP,
  FRAME_OUT_OF_ORDER, // it moves or grows, and the times do not ascend
  FRAME_EQUAL_TIMES   // for a statistic that forbids them
} FrameStatus;

// Set the settings of the rows, and leave the rest as zeros.
typedef struct {
  Rows rows;
  int64_t start;
  int64_t distinct_end; // the times before this row are known to differ
  int64_t first_doubt;  // a row that may be out of order, or 0 if there is none
  int64_t sorted_end;   // of the rows when they were sorted
  int64_t misplaced;    // steps against the prevailing direction, before the rows were sorted
  ClockChanges clock;
  bool has_zones;       // so the times are not local
  bool in_use;          // a result for some rows was given out, or a row has left
  bool short_of_memory; // which is why rows were forgotten
} Frame;

INTERNAL FrameStatus frame_grow(Frame *frame, int64_t most_rows);
INTERNAL void frame_free(Frame *frame);

// For when there is a `first_doubt`. Rows can be sorted only before the frame is in use.
INTERNAL FrameStatus frame_put_in_order(Frame *frame);

// For the next row, whose time is not after the last.
INTERNAL void frame_doubt_order(Frame *frame, Number time);

// If so, `distinct_end` is the second of the two rows.
INTERNAL bool frame_has_equal_times(Frame *frame);

// As the clock showed it. The rows must be in order.
static inline Number frame_shown_time(const Frame *frame, int64_t row) {
  return clock_shown_time(&frame->clock, row_time(&frame->rows, row));
}

static inline bool frame_is_full(const Frame *frame) {
  return frame->rows.count == frame->rows.capacity;
}

// For these two the frame must not be full.
static inline FrameStatus frame_append(Frame *frame, Number value) {
  return rows_append(&frame->rows, value) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_append_timed(Frame *frame, Number value, Number time) {
  Rows *rows = &frame->rows;
  if (frame->clock.lead != 0) {
    time = number_add(time, number_of(frame->clock.lead));
  }
  if (!frame->first_doubt && rows->count > 0 &&
      !number_less(row_time(rows, rows_end(rows) - 1), time)) {
    frame_doubt_order(frame, time);
  }
  return rows_append_timed(rows, value, time) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_remove_oldest(Frame *frame) {
  frame->in_use = frame->rows.count > 0;
  if (frame->first_doubt) {
    FrameStatus status = frame->sorted_end ? FRAME_OUT_OF_ORDER : frame_put_in_order(frame);
    if (status != FRAME_OK) {
      return status;
    }
  }
  if (frame->start < frame->rows.first) {
    return frame->short_of_memory ? FRAME_OUT_OF_MEMORY : FRAME_TOO_LONG_TO_SLIDE;
  }
  frame->start = lesser(frame->start + 1, rows_end(&frame->rows));
  return FRAME_OK;
}

#endif
