#include "rows/frame.h"

#include "base/memory.h"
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

void frame_free(Frame *frame) {
  rows_free(&frame->rows);
  memory_free(frame->clock.list);
}

static bool clock_can_go_back(const Frame *frame) {
  TimeKind kind = frame->rows.time_kind;
  return kind == TIME_OF_DAY || (kind == TIME_DATE && !frame->has_zones);
}

// With hourly rows, a clock that goes back shows as a tie.
void frame_doubt_order(Frame *frame, Number time) {
  const Rows *rows = &frame->rows;
  Number shown = number_subtract(time, number_of(frame->clock.lead));
  if (number_less(time, row_time(rows, rows_end(rows) - 1)) ||
      (clock_can_go_back(frame) && clock_setback(rows->time_kind, shown, shown, INFINITY) > 0)) {
    frame->first_doubt = rows_end(rows);
  }
}

FrameStatus frame_put_in_order(Frame *frame) {
  Rows *rows = &frame->rows;
  if (frame->sorted_end) {
    return frame->sorted_end == rows_end(rows) ? FRAME_OK : FRAME_OUT_OF_ORDER;
  }
  if (clock_can_go_back(frame) &&
      !clock_undo_changes(&frame->clock, rows, frame->first_doubt, !frame->in_use)) {
    return FRAME_OUT_OF_MEMORY;
  }
  int64_t rises = 0;
  int64_t falls = 0;
  for (int64_t row = frame->in_use ? frame->first_doubt : rows->first + 1;
       row < rows_end(rows) && !watch_stops(rows->watch, row); row++) {
    double step = row_step(rows, row);
    rises += step > 0;
    falls += step < 0;
  }
  if (falls == 0) {
    frame->first_doubt = 0;
    return FRAME_OK;
  }
  if (frame->in_use) {
    return FRAME_OUT_OF_ORDER;
  }
  frame->misplaced = lesser(rises, falls);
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
