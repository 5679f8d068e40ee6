#include "calculation/calculation.h"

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

bool calculation_catch_up(Calculation *calculation, Totals *totals) {
  const Frame *frame = &calculation->frame;
  calculation->last_start = frame->start;
  return (calculation->started || calculation_start(calculation)) &&
         totals_move(&calculation->totals, &frame->rows, frame->start, totals) &&
         !watch_has_stopped(frame->rows.watch);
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
  series->frame = frame;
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
  frame_free(&calculation->frame);
}
