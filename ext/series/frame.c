#include "series/frame.h"

#include "series/sort.h"

// In rows. Past DOUBLING_LIMIT the room grows by a quarter, to stay near what is needed.
enum {
  FIRST_CAPACITY = 16,
  WORTH_DROPPING = 256,
  WORTH_DIGESTING = 4096,
  DOUBLING_LIMIT = 1 << 22
};

static FrameStatus frame_grow(Frame *frame, int64_t limit) {
  Rows *rows = &frame->rows;
  if (rows->count >= limit) {
    return FRAME_TOO_LONG_TO_KEEP;
  }
  int64_t more = rows->count < DOUBLING_LIMIT ? rows->count : rows->count / 4;
  int64_t capacity = lesser(rows->count + greater(more, FIRST_CAPACITY), limit);
  return rows_reserve(rows, capacity) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

static bool frame_has_equal_times(Frame *frame) {
  const Rows *rows = &frame->rows;
  for (int64_t row = greater(frame->digester.end, frame->start + 1); row < rows_end(rows); row++) {
    if (!number_less(row_time(rows, row - 1), row_time(rows, row))) {
      frame->repeated_time = row_time(rows, row);
      return true;
    }
  }
  return false;
}

static FrameStatus frame_run_digester(Frame *frame, Digest *digest) {
  if (frame->digester.needs & NEED_DIVIDED && frame_has_equal_times(frame)) {
    return FRAME_EQUAL_TIMES;
  }
  bool digested = digester_run(&frame->digester, &frame->rows, frame->start, digest);
  return digested ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

FrameStatus frame_make_room(Frame *frame) {
  Rows *rows = &frame->rows;
  int64_t departed = frame->digester.start - rows->first;
  if (departed >= greater(rows->count / 4, WORTH_DROPPING)) {
    rows_drop_before(rows, frame->digester.start);
    return FRAME_OK;
  }
  bool streams = frame->start == 0 && !frame->shuffled && digester_can_stream(&frame->digester);
  if (streams && rows->count >= WORTH_DIGESTING) {
    // Now, while the newest rows are still in the cache.
    Digest so_far;
    FrameStatus status = frame_run_digester(frame, &so_far);
    if (status != FRAME_OK) {
      return status;
    }
  }
  if (!streams || rows->timed) {
    return frame_grow(frame, MAX_KEPT_ROWS);
  }
  if (rows->count < MAX_SLIDING_ROWS) {
    return frame_grow(frame, MAX_SLIDING_ROWS);
  }
  rows_drop_before(rows, rows_end(rows) - MAX_ORDER);
  return FRAME_OK;
}

FrameStatus frame_digest(Frame *frame, Digest *digest) {
  if (frame->shuffled && !frame->in_use) {
    digester_reset(&frame->digester);
    if (!rows_sort(&frame->rows)) {
      return FRAME_OUT_OF_MEMORY;
    }
  }
  frame->in_use = frame->rows.count > 0;
  FrameStatus status = frame_run_digester(frame, digest);
  if (!frame->in_use) { // the first row may still bring another order
    digester_reset(&frame->digester);
  }
  return status;
}

void frame_free(Frame *frame) {
  rows_free(&frame->rows);
  digester_reset(&frame->digester);
}
