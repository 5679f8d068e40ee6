// The rows of an aggregate or of a window's frame. They enter at the end and leave at the start,
// and nothing is computed until a digest is asked for.
#ifndef MSSD_SERIES_FRAME_H
#define MSSD_SERIES_FRAME_H

#include "series/digester.h"

// An aggregate cannot tell whether a row will ever leave. After this many it assumes not, and
// stops keeping them.
enum { MAX_SLIDING_ROWS = 1 << 24 };

// Where all rows must be kept. SQLite allocates less than 2 GiB at a time.
enum { MAX_KEPT_ROWS = 150000000 };

typedef enum {
  FRAME_OK,
  FRAME_OUT_OF_MEMORY,
  FRAME_TOO_LONG_TO_SLIDE,
  FRAME_TOO_LONG_TO_KEEP,
  FRAME_OUT_OF_ORDER, // it moves or grows, and the times do not ascend
  FRAME_EQUAL_TIMES   // with divided differences; `latest` is the time
} FrameStatus;

// Set `rows.timed`, `rows.max_gap` and the digester's settings, and leave the rest as zeros.
typedef struct {
  Rows rows;
  Digester digester;
  int64_t start;
  int64_t digested_end;
  Number latest;
  bool shuffled; // the times did not arrive in order
} Frame;

INTERNAL FrameStatus frame_make_room(Frame *frame);
INTERNAL FrameStatus frame_digest(Frame *frame, Digest *digest);
INTERNAL void frame_free(Frame *frame);

// Rows that are not timed ignore the time.
static inline FrameStatus frame_append(Frame *frame, Number value, Number time) {
  Rows *rows = &frame->rows;
  if (rows->count == rows->capacity) {
    FrameStatus status = frame_make_room(frame);
    if (status != FRAME_OK) {
      return status;
    }
  }
  return rows_append(rows, value, time) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static inline FrameStatus frame_append_timed(Frame *frame, Number value, Number time) {
  frame->shuffled |= frame->rows.count > 0 && number_less(time, frame->latest);
  frame->latest = time;
  if (frame->shuffled && (frame->digested_end > 0 || frame->start > 0)) {
    return FRAME_OUT_OF_ORDER;
  }
  return frame_append(frame, value, time);
}

static inline FrameStatus frame_remove_oldest(Frame *frame) {
  if (frame->shuffled) {
    return FRAME_OUT_OF_ORDER;
  }
  if (frame->start < frame->rows.first) {
    return FRAME_TOO_LONG_TO_SLIDE;
  }
  frame->start = lesser(frame->start + 1, rows_end(&frame->rows));
  return FRAME_OK;
}

#endif
