// What the report says of a series, in the user's units. A series is seen as
//
//     value = level + cycles + noise, apart from spikes.
//
// The top of explain.c tells the whole way.
#ifndef MSSD_REPORT_REPORT_H
#define MSSD_REPORT_REPORT_H

#include "base/json.h"
#include "report/explain.h"

// So that its memory stays under 2 GB, and the text of its rows just under SQLite's 1 GB.
enum { MOST_REPORT_ROWS = 10000000, MOST_LISTED_ROWS = 4000000 };
_Static_assert(MOST_REPORT_ROWS < 1 << 24, "`until` must hold any row");

// What a reader should know before trusting the figures.
typedef enum {
  NOTE_SHORT,
  NOTE_UNORDERED,
  NOTE_EQUAL_TIMES,
  NOTE_UNEVEN,
  NOTE_ROUNDED,
  NOTE_CHANGING_NOISE,
  NOTE_UNSETTLED,
  NOTE_COUNTER,
  NOTE_RECENT,
  NOTE_INTERMITTENT,
  NOTE_KINDS
} Note;

#define PERIOD_DOUBT 0.01 // the text does not tell closer periods apart

typedef struct {
  double period, amplitude;
} Cycle;

// NaN stands for undefined.
typedef struct {
  const Frame *frame;
  int64_t start, end; // of its rows
  int64_t values;
  double level; // of confidence
  double mean, sd;
  Spacing spacing;
  int64_t gaps, short_steps;
  int64_t ties; // values that have the time of the one before
  bool notes[NOTE_KINDS];

  // From FEWEST_VALUES on.
  Explanation explanation;
  double sigma, sigma_next, relative_sigma, correlation, grid;
  Range limits;       // of sigma
  double stretch;     // the largest factor that the level puts on the noise, over the least
  double plain_sigma; // of a row of loudness 1 at the origin
  Drift drift;
  int64_t events[MARK_SHIFT + 1];
  int64_t recent;            // the place in the trace where the newest event begins
  Cycle cycles[MOST_CYCLES]; // the largest first
  int cycle_count;
} Report;

// Set the first seven, and leave the rest as zeros. False when memory runs out, or after an
// interrupt. Free its explanation either way.
INTERNAL bool report_start(Report *report);
INTERNAL void add_findings(Report *report); // its last step: the notes, cycles and events

// The text needs no escapes in JSON.
INTERNAL void word_report(Text *text, const Report *report);
INTERNAL void write_report(Json *json, const Report *report);
INTERNAL void write_rows(Json *json, const Report *report);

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
  int64_t valued; // so many rows up to this one have a value
  int64_t place;  // in the trace
  Mark event;
  double size; // of the event, from report_next_event
} ReportRow;

static inline ReportRow before_first_row(const Report *report) {
  return (ReportRow){report->start - 1, .event = MARK_NONE};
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
  double level, cycle, residual, sigma, expected, lower, upper;
} RowParts;

INTERNAL RowParts report_parts(const Report *report, const ReportRow *at);

#endif
