// The rows of an aggregate or of a window's frame. They enter at the end and leave at the start,
// and are only stored at first: the arithmetic runs later, over many at a time.
#ifndef MSSD_SERIES_FRAME_H
#define MSSD_SERIES_FRAME_H

#include "series/digester.h"

// An aggregate cannot tell whether a row will ever leave. After this many it assumes not, and
// stops keeping them.
enum { MAX_SLIDING_ROWS = 1 << 24 };

// Where all rows must be kept. SQLite allocates less than 2 GiB at a time.
enum { MAX_KEPT_ROWS = 100000000 };

typedef enum {
  FRAME_OK,
  FRAME_OUT_OF_MEMORY,
  FRAME_TOO_LONG_TO_SLIDE,
  FRAME_TOO_LONG_TO_KEEP,
  FRAME_OUT_OF_ORDER, // it moves or grows, and the times do not ascend
  FRAME_EQUAL_TIMES   // with divided differences
} FrameStatus;

// Set `rows.timed`, `rows.max_gap` and the digester's settings, and leave the rest as zeros.
typedef struct {
  Rows rows;
  Digester digester;
  int64_t start;
  Number repeated_time; // what FRAME_EQUAL_TIMES is about
  bool shuffled;        // the times did not arrive in order
  bool in_use;          // a digest of some rows was given out, or a row has left
} Frame;

INTERNAL FrameStatus frame_make_room(Frame *frame);
INTERNAL FrameStatus frame_digest(Frame *frame, Digest *digest);
INTERNAL void frame_free(Frame *frame);

static inline FrameStatus frame_append(Frame *frame, Number value) {
  Rows *rows = &frame->rows;
  FrameStatus status = rows->count < rows->capacity ? FRAME_OK : frame_make_room(frame);
  return status != FRAME_OK || rows_append(rows, value) ? status : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_append_timed(Frame *frame, Number value, Number time) {
  Rows *rows = &frame->rows;
  if (!frame->shuffled) {
    frame->shuffled = rows->count > 0 && number_less(time, row_time(rows, rows_end(rows) - 1));
  }
  if (frame->shuffled && frame->in_use) {
    return FRAME_OUT_OF_ORDER;
  }
  FrameStatus status = rows->count < rows->capacity ? FRAME_OK : frame_make_room(frame);
  return status != FRAME_OK || rows_append_timed(rows, value, time) ? status : FRAME_OUT_OF_MEMORY;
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
