// The report and its rows as JSON.
#include "report/report.h"

#include "base/time_text.h"

static void write_time(Json *json, const char *key, const Report *report, Number time) {
  TimeKind kind = report->frame->rows.time_kind;
  (kind == TIME_NUMBER ? json_member : json_string)(
      json, key, time_text(time, kind, report->frame->has_zones).text);
}

static void write_row_time(Json *json, const char *key, const Report *report, int64_t row) {
  if (row < report->start || row >= report->end) {
    json_string(json, key, NULL);
  } else {
    write_time(json, key, report, frame_shown_time(report->frame, row));
  }
}

// To six digits of what is new in a row, which keeps the longest list within SQLite's limit.
static double prediction_scale(const Report *report) {
  return pow(10, 5 - floor(log10(report->sigma_next)));
}

static void write_prediction(Json *json, RowParts parts, double scale) {
  static const char *const keys[] = {"expected", "lower", "upper"};
  double values[] = {parts.expected, parts.lower, parts.upper};
  for (int i = 0; i < 3; i++) {
    bool rounds = scale >= 1 && scale <= 1e22 && fabs(values[i] * scale) < 1e15;
    json_real(json, keys[i], rounds ? round(values[i] * scale) / scale : values[i]);
  }
}

static void write_next(Json *json, const Report *report) {
  Number time = report->explanation.units.next_time;
  if (!report_is_fitted(report) || !isfinite(time.high)) {
    json_string(json, "next", NULL);
    return;
  }
  ReportRow next = {report->end, .place = report->end - report->start};
  json_open(json, "next", "{");
  write_time(json, "t", report, time);
  write_prediction(json, report_parts(report, &next), prediction_scale(report));
  json_close(json, "}");
}

static void open_row(Json *json, const Report *report, int64_t row) {
  json_open(json, NULL, "{");
  json_whole(json, "row", (double)(row - report->start + 1));
  write_row_time(json, "t", report, row);
}

static void write_events(Json *json, const char *key, const Report *report, Mark event) {
  json_open(json, key, "[");
  for (ReportRow at = before_first_row(report); report_next_event(report, &at, event);) {
    open_row(json, report, at.row);
    json_real(json, "size", at.size);
    if (event == MARK_SHIFT) {
      write_row_time(json, "until", report, report_until(report, &at));
    }
    json_close(json, "}");
  }
  json_close(json, "]");
}

static void write_cycles(Json *json, const Report *report) {
  json_open(json, "cycles", "[");
  for (int i = 0; i < report->cycle_count; i++) {
    json_open(json, NULL, "{");
    json_real(json, "period", report->cycles[i].period);
    json_real(json, "amplitude", report->cycles[i].amplitude);
    json_close(json, "}");
  }
  json_close(json, "]");
}

static void write_notes(Json *json, const bool *notes) {
  static const char *const words[NOTE_KINDS] = {
      "short",          "unordered", "equal_times", "uneven", "rounded",
      "changing_noise", "unsettled", "counter",     "recent", "intermittent"};
  json_open(json, "notes", "[");
  for (int note = 0; note < NOTE_KINDS; note++) {
    if (notes[note]) {
      json_string(json, NULL, words[note]);
    }
  }
  json_close(json, "]");
}

void write_report(Json *json, const Report *report) {
  json_open(json, NULL, "{");
  json_whole(json, "n", (double)report->values);
  json_whole(json, "missing", (double)(report->end - report->start - report->values));
  write_row_time(json, "start", report, report->start);
  write_row_time(json, "end", report, report->end - 1);
  json_real(json, "step", report_duration(report, report->spacing.usual));
  json_whole(json, "gaps", (double)report->gaps);
  json_real(json, "mean", report->mean);
  json_real(json, "sd", report->sd);
  json_real(json, "sigma", report->sigma);
  json_real(json, "sigma_lower", report->limits.low);
  json_real(json, "sigma_upper", isinf(report->limits.high) ? NAN : report->limits.high);
  json_real(json, "sigma_next", report->sigma_next);
  json_real(json, "relative_sigma", report->relative_sigma);
  json_real(json, "correlation", report->correlation);
  json_real(json, "drift", report->drift.moves ? report->drift.range : NAN);
  write_events(json, "shifts", report, MARK_SHIFT);
  write_events(json, "spikes", report, MARK_SPIKE);
  write_cycles(json, report);
  write_next(json, report);
  write_notes(json, report->notes);
  json_open(json, "text", "\"");
  word_report(json, report);
  json_close(json, "\"");
  json_close(json, "}");
}

void write_rows(Json *json, const Report *report) {
  static const char *const events[] = {[MARK_SPIKE] = "spike", [MARK_SHIFT] = "shift"};
  double scale = prediction_scale(report);
  json_open(json, NULL, "[");
  for (ReportRow at = before_first_row(report);
       !json->out_of_memory && report_next_row(report, &at);) {
    RowParts parts = report_parts(report, &at);
    open_row(json, report, at.row);
    json_real(json, "x", row_value(&report->frame->rows, at.row).high);
    json_real(json, "level", parts.level);
    json_real(json, "cycle", parts.cycle);
    json_real(json, "residual", parts.residual);
    json_string(json, "event", events[at.event]);
    json_real(json, "sigma", parts.sigma);
    write_prediction(json, parts, scale);
    json_close(json, "}");
  }
  json_close(json, "]");
}
