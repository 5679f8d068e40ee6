#include "report/report.h"

#include "base/memory.h"
#include "report/explain.h"

bool report_start(Report *report) {
  const Rows *rows = &report->frame->rows;
  Explanation *explanation = &report->explanation;
  report->sigma = NAN;
  if (!spacing_of_rows(rows, report->start, report->end, &report->spacing)) {
    return false;
  }
  if (!report_is_fitted(report)) {
    return true;
  }
  if (!trace_of_rows(&explanation->trace, &report->units, rows, report->start, report->end,
                     report->values, &report->spacing) ||
      !explain(explanation, &report->workspace) ||
      !levels_of(&report->levels, explanation, report->workspace.rows)) {
    return false;
  }
  report->sigma = fit_is_exact(&explanation->fit, &explanation->trace)
                      ? 0
                      : in_units(&report->units, fitted_sigma(&explanation->fit));
  return true;
}

void report_free(Report *report) {
  trace_free(&report->explanation.trace);
  workspace_free(&report->workspace);
  memory_free(report->levels.level);
}

static double value_in_units(const Units *units, double value) {
  return (units->origin + value * units->scale) * 4;
}

static double cycle_in_units(const Report *report, double time) {
  return in_units(&report->units,
                  waves_at(&report->explanation.waves, &report->workspace.phasors, time));
}

// A row without a value has no time in the trace, but a neighbour has.
static double time_in_trace(const Report *report, const ReportRow *at) {
  const Rows *rows = &report->frame->rows;
  double time = report->explanation.trace.time[greater(at->place, 0)];
  return time + clamp(number_minus(row_time(rows, at->row), row_time(rows, at->valued_row)) /
                          report->units.step,
                      -LONGEST_STEP, LONGEST_STEP);
}

RowParts report_parts(const Report *report, const ReportRow *at) {
  RowParts parts = {NAN, NAN, report->sigma, NAN, NAN, NAN};
  if (report_is_fitted(report)) {
    const Trace *trace = &report->explanation.trace;
    bool is_in_trace = at->row == at->valued_row || isnan(report->units.step);
    double time = is_in_trace ? trace->time[greater(at->place, 0)] : time_in_trace(report, at);
    parts.level =
        value_in_units(&report->units, level_after(&report->levels, trace, at->place, time));
    parts.cycle = cycle_in_units(report, time);
  }
  return parts;
}

ReportRow before_first_row(const Report *report) {
  ReportRow at = {report->start - 1, -1, report->start, MARK_NONE, 0};
  while (at.valued_row < report->end && row_is_missing(&report->frame->rows, at.valued_row)) {
    at.valued_row++;
  }
  return at;
}

bool report_next_row(const Report *report, ReportRow *at) {
  const Rows *rows = &report->frame->rows;
  if (++at->row >= report->end || watch_stops(rows->watch, at->row)) {
    return false;
  }
  at->event = MARK_NONE;
  if (row_is_missing(rows, at->row)) {
    return true;
  }
  at->valued_row = at->row;
  at->place++;
  if (report_is_fitted(report)) {
    at->event = event_at(&report->levels, &report->explanation.trace, at->place);
  }
  return true;
}

// A spike's size is taken from its value as it came, which the trace may have cut short.
static void measure_event(const Report *report, ReportRow *at) {
  if (at->event == MARK_SHIFT) {
    at->size = in_units(&report->units, report->levels.rows[at->place].error);
  } else if (at->event == MARK_SPIKE) {
    RowParts parts = report_parts(report, at);
    at->size = number_minus(row_value(&report->frame->rows, at->row), number_of(parts.level)) -
               parts.cycle;
  }
}

bool report_next_event(const Report *report, ReportRow *at, Mark event) {
  while (report->levels.events[event] > 0 && report_next_row(report, at)) {
    if (at->event == event) {
      measure_event(report, at);
      return true;
    }
  }
  return false;
}

int64_t report_row_at(const Report *report, int64_t place) {
  ReportRow at = before_first_row(report);
  while (at.place < place && report_next_row(report, &at)) {
  }
  return at.valued_row;
}
