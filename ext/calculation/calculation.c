#include "calculation/calculation.h"

enum { WORTH_DROPPING = 256, WORTH_STREAMING = 4096 }; // rows

// SQLite's page cache and its sorter take about 2 MB each.
enum { BYTES_LEFT_FOR_HOST = 5000000 };

static bool calculation_start(Calculation *calculation) {
  const Statistic *statistic = calculation->statistic;
  calculation->started = true;
  if (statistic->state_size) {
    calculation->state = memory_zeroed(1, statistic->state_size);
    if (!calculation->state) {
      return false;
    }
  }
  if (!statistic->needs) {
    return true;
  }
  Needs needs = statistic->needs(&calculation->arguments);
  return totals_start(&calculation->totals, &needs);
}

static void calculation_stop(Calculation *calculation) {
  if (calculation->state && calculation->statistic->free_state) {
    calculation->statistic->free_state(calculation->state);
  }
  memory_free(calculation->state);
  totals_free(&calculation->totals);
}

static void calculation_restart(Calculation *calculation) {
  calculation_stop(calculation);
  *calculation = (Calculation){calculation->statistic, calculation->arguments, calculation->frame,
                               .started = false};
}

static bool calculation_catch_up(Calculation *calculation, Totals *totals) {
  const Frame *frame = &calculation->frame;
  calculation->last_start = frame->start;
  return (calculation->started || calculation_start(calculation)) &&
         totals_move(&calculation->totals, &frame->rows, frame->start, totals) &&
         !watch_has_stopped(frame->rows.watch);
}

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

FrameStatus calculation_make_room(Calculation *calculation) {
  Frame *frame = &calculation->frame;
  Rows *rows = &frame->rows;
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
    return frame_grow(frame, MAX_KEPT_ROWS);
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

FrameStatus calculation_series(Calculation *calculation, Series *series) {
  Frame *frame = &calculation->frame;
  if (frame->first_doubt && !frame->in_use && calculation->started) {
    calculation_restart(calculation); // a sort may change the rows that were summed early
  }
  FrameStatus status = frame->first_doubt ? frame_put_in_order(frame) : FRAME_OK;
  if (status != FRAME_OK || watch_has_stopped(frame->rows.watch)) {
    return status != FRAME_OK ? status : FRAME_INTERRUPTED;
  }
  frame->in_use = frame->rows.count > 0;
  if (calculation->statistic->distinct_times && frame_has_equal_times(frame)) {
    return FRAME_EQUAL_TIMES;
  }
  if (!calculation_catch_up(calculation, &series->totals)) {
    return FRAME_OUT_OF_MEMORY;
  }
  series->arguments = &calculation->arguments;
  series->start = frame->start;
  series->end = rows_end(&frame->rows);
  series->state = calculation->state;
  series->rows = &frame->rows;
  series->out_of_memory = false;
  return FRAME_OK;
}

FrameStatus calculation_result(Calculation *calculation, double *number, Text *text) {
  Series series;
  FrameStatus status = calculation_series(calculation, &series);
  if (status != FRAME_OK) {
    return status;
  }
  const Statistic *statistic = calculation->statistic;
  series.text = text;
  *number = statistic->of_rows ? statistic->of_rows(&series) : statistic->of_sums(&series);
  if (!calculation->frame.in_use) { // the first row is still to bring the arguments
    calculation_restart(calculation);
  }
  if (watch_has_stopped(calculation->frame.rows.watch)) {
    return FRAME_INTERRUPTED;
  }
  return series.out_of_memory ? FRAME_OUT_OF_MEMORY : FRAME_OK;
}

void calculation_free(Calculation *calculation) {
  calculation_stop(calculation);
  rows_free(&calculation->frame.rows);
}
