#include "rollup/rollup.h"

#include "base/memory.h"

#include <string.h>

Stretch *rollup_add_stretch(Rollup *rollup) {
  Stretch *stretches = memory_reserve(rollup->stretches, &rollup->stretch_capacity,
                                      rollup->stretch_count + 1, sizeof *stretches);
  if (!stretches) {
    return NULL;
  }
  rollup->stretches = stretches;
  return memset(&stretches[rollup->stretch_count++], 0, sizeof *stretches);
}

bool rollup_add_inner_runs(Rollup *rollup, Runs runs) {
  bool added = true;
  for (int64_t i = 0; i < runs.size && added; i++) {
    added = run_counts_change(&rollup->inner_runs, runs.classes[i].length, runs.classes[i].count);
  }
  return added;
}

bool rollup_count_edges(Rollup *rollup, const Stretch *stretch, int change) {
  return run_counts_change(&rollup->inner_runs, stretch->head.length, change) &&
         (stretch->unbroken ||
          run_counts_change(&rollup->inner_runs, stretch->tail.length, change));
}

static void stretch_of_rows(Stretch *stretch, const Rows *rows) {
  int64_t end = rows->count;
  int64_t tail_start = end;
  while (tail_start > 0 && !watch_stops(rows->watch, tail_start) &&
         !row_is_missing(rows, tail_start - 1) &&
         (tail_start == end || !row_is_late(rows, tail_start))) {
    tail_start--;
  }
  stretch->first_time = row_time(rows, 0);
  stretch->unbroken = tail_start == 0;
  stretch->head.length = row_is_missing(rows, 0) ? 0 : rows_run_end(rows, 0, end);
  stretch->tail.length = end - tail_start;
  for (int i = 0; i < edge_values(&stretch->head); i++) {
    stretch->head.values[i] = row_value(rows, i);
  }
  for (int i = 0; i < edge_values(&stretch->tail); i++) {
    stretch->tail.values[i] = row_value(rows, end - edge_values(&stretch->tail) + i);
  }
}

static double longest_step_of(const Rows *rows) {
  double longest = 0;
  for (int64_t row = 1; row < rows->count && !watch_stops(rows->watch, row); row++) {
    double step = row_step(rows, row);
    longest = step > longest && !row_is_late(rows, row) ? step : longest;
  }
  return longest;
}

RollupStatus rollup_of_frame(Rollup *rollup, const Frame *frame, const Totals *totals) {
  const Rows *rows = &frame->rows;
  *rollup = (Rollup){0};
  if (rows->count == 0) {
    return ROLLUP_OK;
  }
  rollup->time_kind = rows->time_kind;
  rollup->max_gap = rows->max_gap;
  rollup->longest_step = longest_step_of(rows);
  rollup->missing = rows->count - totals->sums[SUMMARY_TOTAL].count;
  memcpy(rollup->sums, totals->sums, sizeof rollup->sums);
  Stretch *stretch = rollup_add_stretch(rollup);
  if (!stretch) {
    return ROLLUP_OUT_OF_MEMORY;
  }
  stretch_of_rows(stretch, rows);
  stretch->last_time = frame_shown_time(frame, rows->count - 1);
  if (watch_has_stopped(rows->watch)) {
    return ROLLUP_INTERRUPTED;
  }
  return status_of_allocation(rollup_add_inner_runs(rollup, totals->runs) &&
                              rollup_count_edges(rollup, stretch, -1));
}

void rollup_free(Rollup *rollup) {
  memory_free(rollup->inner_runs.classes);
  memory_free(rollup->stretches);
}
