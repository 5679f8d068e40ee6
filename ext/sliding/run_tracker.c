#include "sliding/run_tracker.h"

static bool resize_run(RunCounts *counts, int64_t length, int64_t new_length) {
  return run_counts_change(counts, length, -1) && run_counts_change(counts, new_length, 1);
}

static bool tracker_move_start(RunTracker *tracker, const Rows *rows, int64_t start) {
  for (int64_t row = tracker->start; row < lesser(start, tracker->end);) {
    if (row_is_missing(rows, row)) {
      row++;
      continue;
    }
    int64_t run_end = rows_run_end(rows, greater(row, tracker->first_run_reach - 1), tracker->end);
    tracker->first_run_reach = run_end;
    if (!resize_run(&tracker->counts, run_end - row, greater(run_end - start, 0))) {
      return false;
    }
    row = run_end;
  }
  tracker->start = start;
  tracker->end = greater(tracker->end, start);
  tracker->last_run_start = greater(tracker->last_run_start, start);
  return true;
}

static bool tracker_move_end(RunTracker *tracker, const Rows *rows, int64_t end) {
  for (int64_t row = tracker->end; row < end;) {
    if (watch_stops(rows->watch, row)) {
      return false;
    }
    if (row_is_missing(rows, row)) {
      row++;
      continue;
    }
    if (row == tracker->start || row != tracker->last_run_end || row_is_late(rows, row)) {
      tracker->last_run_start = row;
    }
    int64_t run_start = tracker->last_run_start;
    tracker->last_run_end = rows_run_end(rows, row, end);
    if (!resize_run(&tracker->counts, row - run_start, tracker->last_run_end - run_start)) {
      return false;
    }
    row = tracker->last_run_end;
  }
  tracker->end = end;
  return true;
}

bool run_tracker_move(RunTracker *tracker, const Rows *rows, int64_t start, int64_t end) {
  return tracker_move_start(tracker, rows, start) && tracker_move_end(tracker, rows, end);
}
