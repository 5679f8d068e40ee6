// The rows of an aggregate or of a window's frame. They enter at the end and leave at the start,
// and are put in order of time when a result is wanted.
#ifndef MSSD_ROWS_FRAME_H
#define MSSD_ROWS_FRAME_H

#include "rows/rows.h"

typedef enum {
  FRAME_OK,
  FRAME_OUT_OF_MEMORY,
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
  bool shuffled;        // the times did not arrive in order
  int64_t sorted_end;   // of the rows when they were sorted
  bool in_use;          // a result for some rows was given out, or a row has left
} Frame;

INTERNAL FrameStatus frame_grow(Frame *frame, int64_t most_rows);

// For when `shuffled` is set.
INTERNAL FrameStatus frame_put_in_order(Frame *frame);

// If so, `distinct_end` is the second of the two rows.
INTERNAL bool frame_has_equal_times(Frame *frame);

static inline bool frame_is_full(const Frame *frame) {
  return frame->rows.count == frame->rows.capacity;
}

// For these two the frame must not be full.
static inline FrameStatus frame_append(Frame *frame, Number value) {
  return rows_append(&frame->rows, value) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_append_timed(Frame *frame, Number value, Number time) {
  Rows *rows = &frame->rows;
  if (!frame->shuffled) {
    frame->shuffled = rows->count > 0 && number_less(time, row_time(rows, rows_end(rows) - 1));
  }
  return rows_append_timed(rows, value, time) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_remove_oldest(Frame *frame) {
  if (frame->shuffled) {
    return FRAME_OUT_OF_ORDER;
  }
  if (frame->start < frame->rows.first) {
    return FRAME_TOO_LONG_TO_SLIDE;
  }
  frame->in_use = frame->rows.count > 0;
  frame->start = lesser(frame->start + 1, rows_end(&frame->rows));
  return FRAME_OK;
}

#endif
