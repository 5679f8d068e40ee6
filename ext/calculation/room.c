#include "calculation/room.h"

enum { WORTH_DROPPING = 256, WORTH_STREAMING = 4096 }; // rows

// SQLite's page cache and its sorter take about 2 MB each.
enum { BYTES_LEFT_FOR_HOST = 5000000 };

// The sums of a frame that only grows need no more than the last rows.
static FrameStatus calculation_forget_rows(Calculation *calculation) {
  Rows *rows = &calculation->frame.rows;
  Totals so_far;
  if (!calculation_catch_up(calculation, &so_far)) {
    return FRAME_OUT_OF_MEMORY;
  }
  rows_drop_before(rows, rows_end(rows) - MAX_ORDER);
  return FRAME_OK;
}

// Gives the memory back, since SQLite needs some too, and goes on a few rows at a time.
static FrameStatus calculation_economise(Calculation *calculation) {
  Frame *frame = &calculation->frame;
  frame->short_of_memory = true;
  FrameStatus status = calculation_forget_rows(calculation);
  if (status == FRAME_OK) {
    rows_reserve(&frame->rows, WORTH_STREAMING); // if even this fails, they keep their room
  }
  return status;
}

static bool host_has_memory_left(void) {
  void *spare = memory_resize(NULL, BYTES_LEFT_FOR_HOST, 1);
  memory_free(spare);
  return spare != NULL;
}

static bool calculation_can_sum_early(const Calculation *calculation) {
  const Frame *frame = &calculation->frame;
  const Statistic *statistic = calculation->statistic;
  return frame->start == 0 && !frame->first_doubt && statistic->of_sums &&
         !statistic->distinct_times;
}

static bool calculation_can_stream(const Calculation *calculation) {
  return !calculation->frame.rows.timed && calculation_can_sum_early(calculation);
}

// They leave the frame early, so that its length costs no memory. Rows with times cannot: a sort
// may yet bring them within reach.
static void calculation_drop_unreachable(Calculation *calculation) {
  Frame *frame = &calculation->frame;
  int64_t start = greater(frame->start, rows_end(&frame->rows) - calculation->statistic->reach);
  calculation->unreachable += start - frame->start;
  frame->start = start;
  rows_drop_before(&frame->rows, start);
}

FrameStatus calculation_make_room(Calculation *calculation) {
  Frame *frame = &calculation->frame;
  Rows *rows = &frame->rows;
  if (calculation->statistic->reach && !rows->timed && rows->count >= WORTH_STREAMING) {
    calculation_drop_unreachable(calculation);
    return FRAME_OK;
  }
  int64_t needed_from = calculation->last_start - NEIGHBOURING_STEPS; // should the clock go back
  if (needed_from - rows->first >= greater(rows->count / 4, WORTH_DROPPING)) {
    rows_drop_before(rows, needed_from);
    return FRAME_OK;
  }
  // Now, while the newest rows are in the cache and before growing moves them.
  Totals so_far;
  if (rows->count >= WORTH_STREAMING && calculation_can_sum_early(calculation) &&
      !calculation_catch_up(calculation, &so_far)) {
    return FRAME_OUT_OF_MEMORY;
  }
  if (!calculation_can_stream(calculation)) {
    return frame_grow(frame, calculation_most_rows(calculation));
  }
  FrameStatus status =
      frame_grow(frame, frame->short_of_memory ? WORTH_STREAMING : MAX_SLIDING_ROWS);
  // A frame in use is a window's, which may yet slide, and so keeps its rows while it can.
  if (rows->count >= WORTH_STREAMING &&
      (status == FRAME_OUT_OF_MEMORY ||
       (status == FRAME_OK && !frame->in_use && !host_has_memory_left()))) {
    return calculation_economise(calculation);
  }
  return status == FRAME_TOO_LONG_TO_KEEP ? calculation_forget_rows(calculation) : status;
}

FrameStatus calculation_append_again(Calculation *calculation, Number value) {
  Frame *frame = &calculation->frame;
  if (!calculation_can_stream(calculation) || frame->rows.count < WORTH_STREAMING) {
    return FRAME_OUT_OF_MEMORY;
  }
  FrameStatus status = calculation_economise(calculation);
  return status == FRAME_OK ? frame_append(frame, value) : status;
}
