#include "series/frame.h"

#include "series/sort.h"

enum { FIRST_CAPACITY = 16, WORTH_DROPPING = 256, DOUBLING_LIMIT = 1 << 16 };

static FrameStatus frame_grow(Frame *frame, int64_t limit) {
  Rows *rows = &frame->rows;
  if (rows->count >= limit) {
    return FRAME_TOO_LONG_TO_KEEP;
  }
  int64_t more = rows->count < DOUBLING_LIMIT ? rows->count : rows->count / 4;
  int64_t capacity = lesser(rows->count + greater(more, FIRST_CAPACITY), limit);
  return rows_reserve(rows, capacity) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

FrameStatus frame_make_room(Frame *frame) {
  Rows *rows = &frame->rows;
  int64_t departed = frame->digester.start - rows->first;
  if (departed >= greater(rows->count / 4, WORTH_DROPPING)) {
    rows_drop_before(rows, frame->digester.start);
    return FRAME_OK;
  }
  if (frame->start > 0 || rows->timed || !digester_can_stream(&frame->digester)) {
    return frame_grow(frame, MAX_KEPT_ROWS);
  }
  if (rows->count < MAX_SLIDING_ROWS) {
    return frame_grow(frame, MAX_SLIDING_ROWS);
  }
  Digest so_far;
  FrameStatus status = frame_digest(frame, &so_far);
  rows_drop_before(rows, rows_end(rows) - MAX_ORDER);
  return status;
}

static bool frame_has_equal_times(Frame *frame) {
  const Rows *rows = &frame->rows;
  for (int64_t row = greater(frame->digested_end, frame->start + 1); row < rows_end(rows); row++) {
    if (!number_less(row_time(rows, row - 1), row_time(rows, row))) {
      frame->latest = row_time(rows, row);
      return true;
    }
  }
  return false;
}

FrameStatus frame_digest(Frame *frame, Digest *digest) {
  if (frame->shuffled && frame->digested_end == 0 && !rows_sort(&frame->rows)) {
    return FRAME_OUT_OF_MEMORY;
  }
  if (frame->digester.needs & NEED_DIVIDED && frame_has_equal_times(frame)) {
    return FRAME_EQUAL_TIMES;
  }
  frame->digested_end = rows_end(&frame->rows);
  bool digested = digester_run(&frame->digester, &frame->rows, frame->start, digest);
  return digested ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

void frame_free(Frame *frame) {
  rows_free(&frame->rows);
  digester_free(&frame->digester);
}
