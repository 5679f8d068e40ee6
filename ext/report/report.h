// What the report says of a series, in the user's units. A series is seen as
//
//     value = level + cycles + noise, apart from spikes.
//
// The top of explain.c tells the whole way.
#ifndef MSSD_REPORT_REPORT_H
#define MSSD_REPORT_REPORT_H

#include "report/explain.h"

// So that its memory stays under 2 GB, and the text of its rows just under SQLite's 1 GB.
enum { MOST_REPORT_ROWS = 10000000, MOST_LISTED_ROWS = 4000000 };
_Static_assert(MOST_REPORT_ROWS < 1 << 24, "`until` must hold any row");

// NaN stands for undefined.
typedef struct {
  const Frame *frame;
  int64_t start, end; // of its rows
  int64_t values;
  double level; // of confidence
  double mean, sd;
  Spacing spacing;

  // From FEWEST_VALUES on.
  Explanation explanation;
  Drift drift;
  int64_t events[MARK_SHIFT + 1];
  double sigma, sigma_next, relative_sigma;
  double likeliest_sigma; // before it was settled
  double stretch;         // the largest factor that the level puts on the noise, over the least
  double plain_sigma;     // of a row of loudness 1 at the origin
  double kurtosis;
  Range usual_limits; // over the model's sigma, if they were needed; else zeros
} Report;

// Set the first seven, and leave the rest as zeros. False when memory runs out, or after an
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

// Over the model's sigma.
INTERNAL Range report_limits(const Report *report, double level);

#define SETTLED_LEVEL 0.95 // of the limits that decide it, whichever the user asks for
static inline bool are_unsettled(Range usual) {
  return usual.high > 4 * usual.low;
}

// A row of the frame, as the report sees it.
typedef struct {
  int64_t row;
  int64_t valued; // so many rows up to this one have a value
  int64_t place;  // in the trace
  Mark event;
  double size; // of the event, from report_next_event
} ReportRow;

static inline ReportRow before_first_row(const Report *report) {
  return (ReportRow){report->start - 1, .event = MARK_NONE};
}

static inline ReportRow after_last_row(const Report *report) {
  return (ReportRow){report->end, .place = report->end - report->start};
}

// False after the last.
INTERNAL bool report_next_row(const Report *report, ReportRow *at);
INTERNAL bool report_next_event(const Report *report, ReportRow *at, Mark event);

// The row of the frame that has this place in the trace, at or after `from`.
INTERNAL int64_t report_row_at(const Report *report, ReportRow from, int64_t place);

// The row of the shift that brings the level back from this one, or -1.
static inline int64_t report_until(const Report *report, const ReportRow *shift) {
  int64_t place = report->explanation.rows[shift->place].told.until;
  return place > 0 ? report_row_at(report, *shift, place) : -1;
}

// NaN where undefined.
typedef struct {
  double level, cycle, sigma, expected, lower, upper;
} RowParts;

INTERNAL RowParts report_parts(const Report *report, const ReportRow *at);

#endif
