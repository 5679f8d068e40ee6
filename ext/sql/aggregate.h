// The state of a statistic, and how rows enter and leave it. One set of callbacks serves the
// aggregate, the window function and the twin.
#ifndef MSSD_SQL_AGGREGATE_H
#define MSSD_SQL_AGGREGATE_H

#include "calculation/room.h"
#include "sql/backlog.h"
#include "sql/options.h"

typedef struct {
  const Binding *binding;
  bool has_time_kind, has_ignored_rows;
  bool expects_plain_row; // see take_plain_row
  bool failed;            // SQLite still calls xFinal after an error
  bool is_window;         // xValue has been called
  Options options;
  Backlog backlog;
  Watch watch;
  Calculation calculation;
  // SQLite asks again for each row of a partition, also when the frame is the same.
  bool answered;
  double answer;
  Text text_answer;
  int width;
  Column columns[]; // one for each argument that is data, and so for each cell of a row
} Aggregate;

// (x, options...), (x, t, options..., max_gap), and either with further columns before the options.
INTERNAL RowCallback aggregate_step, aggregate_step_timed, aggregate_step_wide, aggregate_inverse;

// These report their own errors, and then return NULL or false.
INTERNAL Aggregate *aggregate_start(sqlite3_context *context);
INTERNAL bool aggregate_report(sqlite3_context *context, Aggregate *aggregate, FrameStatus status);

static inline bool aggregate_allows(sqlite3_context *context, Aggregate *aggregate,
                                    FrameStatus status) {
  return status == FRAME_OK || aggregate_report(context, aggregate, status);
}

// Whether it can give a result or let a row go: nothing has failed, and no text is in doubt.
static inline bool aggregate_is_ready(sqlite3_context *context, Aggregate *aggregate) {
  for (int i = 0; i < aggregate->width && !aggregate->failed; i++) {
    aggregate->failed = !column_is_clear(&aggregate->columns[i], context);
  }
  return !aggregate->failed;
}

static inline Aggregate *aggregate_of(sqlite3_context *context) {
  Aggregate *aggregate = sqlite3_aggregate_context(context, 0);
  return aggregate ? aggregate : aggregate_start(context);
}

INTERNAL void aggregate_free(sqlite3_context *context);

#endif
