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

// With hourly rows, a clock that goes back shows as a tie.
void frame_doubt_order(Frame *frame, Number time) {
  const Rows *rows = &frame->rows;
  Number shown = frame_clock_time(frame, time);
  if (number_less(time, row_time(rows, rows_end(rows) - 1)) ||
      (!frame->has_zones && clock_setback(rows->time_kind, shown, shown) > 0)) {
    frame->first_doubt = rows_end(rows);
  }
}

FrameStatus frame_put_in_order(Frame *frame) {
  Rows *rows = &frame->rows;
  if (frame->sorted_end) {
    return frame->sorted_end == rows_end(rows) ? FRAME_OK : FRAME_OUT_OF_ORDER;
  }
  ClockVerdict verdict =
      clock_undo_changes(rows, frame->first_doubt, !frame->has_zones, &frame->clock_lead);
  if (verdict != CLOCK_DOES_NOT_EXPLAIN) {
    frame->first_doubt = 0;
    return verdict == CLOCK_EXPLAINS ? FRAME_OK : FRAME_OUT_OF_MEMORY;
  }
  if (frame->in_use) {
    return FRAME_OUT_OF_ORDER;
  }
  frame->sorted_end = rows_end(rows);
  return rows_sort(rows) ? FRAME_OK : FRAME_OUT_OF_MEMORY;
}

bool frame_has_equal_times(Frame *frame) {
  const Rows *rows = &frame->rows;
  int64_t row = greater(frame->distinct_end, frame->start + 1);
  while (row < rows_end(rows) && number_less(row_time(rows, row - 1), row_time(rows, row)) &&
         !watch_stops(rows->watch, row)) {
    row++;
  }
  frame->distinct_end = row;
  return row < rows_end(rows);
}
