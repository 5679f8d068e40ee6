// What the report says of a series, in the user's units. A series is seen as
//
//     value = level + cycles + noise, apart from spikes.
//
// docs/report.md has the method, and docs/source.md the way through this folder.
#ifndef MSSD_REPORT_REPORT_H
#define MSSD_REPORT_REPORT_H

#include "report/cycles.h"
#include "report/levels.h"
#include "rows/frame.h"

// So that its memory stays under 2 GB, and the text of its rows under SQLite's 1 GB.
enum { MOST_REPORT_ROWS = 10000000, MOST_LISTED_ROWS = 4000000 };

// NaN stands for undefined.
typedef struct {
  const Frame *frame;
  int64_t start, end; // of its rows
  int64_t values;
  double level; // of confidence
  Spacing spacing;

  // From FEWEST_VALUES on.
  Units units;
  Explanation explanation;
  Workspace workspace;
  Levels levels;
  double sigma;
} Report;

// Set the first five, and leave the rest as zeros. False when memory runs out, or after an
// interrupt. Free it either way.
INTERNAL bool report_start(Report *report);
INTERNAL void report_free(Report *report);

static inline bool report_is_fitted(const Report *report) {
  return report->values >= FEWEST_VALUES;
}

// From the units of the times to those of a step or period: seconds, unless they are numbers.
static inline double report_duration(const Report *report, double duration) {
  return report->frame->rows.time_kind == TIME_NUMBER ? duration
                                                      : duration / NANOSECONDS_PER_SECOND;
}

// A row of the frame, as the report sees it.
typedef struct {
  int64_t row;
  int64_t place;      // in the trace, of the last row so far that has a value; or -1
  int64_t valued_row; // that row, or else the first that has one
  Mark event;
  double size; // of the event, from report_next_event
} ReportRow;

INTERNAL ReportRow before_first_row(const Report *report);

// False after the last.
INTERNAL bool report_next_row(const Report *report, ReportRow *at);
INTERNAL bool report_next_event(const Report *report, ReportRow *at, Mark event);

// NaN where undefined.
typedef struct {
  double level, cycle, sigma, expected, lower, upper;
} RowParts;

INTERNAL RowParts report_parts(const Report *report, const ReportRow *at);

// The row of the frame that has this place in the trace.
INTERNAL int64_t report_row_at(const Report *report, int64_t place);

#endif
