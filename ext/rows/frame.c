#include "rows/frame.h"

#include "rows/sort.h"

// In rows. Past DOUBLING_LIMIT the room grows by a quarter, to stay near what is needed.
enum { FIRST_CAPACITY = 16, DOUBLING_LIMIT = 1 << 22 };

FrameStatus frame_grow(Frame *frame, int64_t most_rows) {
  Rows *rows = &frame->rows;
  if (rows->count >= most_rows) {
    return FRAME_TOO_LONG_TO_KEEP;
  }
  int64_t more = rows->count < DOUBLING_LIMIT ? rows->count : rows->count / 4;
  int64_t capacity = lesser(rows->count + greater(more, FIRST_CAPACITY), most_rows);
  return rows_reserve(rows, capacity) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

FrameStatus frame_put_in_order(Frame *frame) {
  if (frame->in_use) {
    return frame->sorted_end == rows_end(&frame->rows) ? FRAME_OK : FRAME_OUT_OF_ORDER;
  }
  frame->sorted_end = rows_end(&frame->rows);
  return rows_sort(&frame->rows) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

bool frame_has_equal_times(Frame *frame) {
  const Rows *rows = &frame->rows;
  int64_t row = greater(frame->distinct_end, frame->start + 1);
  while (row < rows_end(rows) && number_less(row_time(rows, row - 1), row_time(rows, row))) {
    row++;
  }
  frame->distinct_end = row;
  return row < rows_end(rows);
}
