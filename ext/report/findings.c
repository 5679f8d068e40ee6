#include "report/findings.h"

enum { RECENT_ROWS = 5 };

static void count_steps(Findings *findings, const Report *report) {
  const Rows *rows = &report->frame->rows;
  double half_median = report->spacing.longest / 3;
  bool time_has_value = false;
  for (int64_t row = report->start; row < report->end && !watch_stops(rows->watch, row); row++) {
    if (row > report->start) {
      double step = row_step(rows, row);
      findings->gaps += row_follows_dropout(&report->spacing, rows, row);
      findings->short_steps +=
          half_median - step > spacing_rounding(&report->spacing, row_time(rows, row).high);
      time_has_value = time_has_value && step == 0;
    }
    findings->ties += time_has_value && !row_is_missing(rows, row);
    time_has_value = time_has_value || !row_is_missing(rows, row);
  }
}

// Each rise stays, as a meter's does. A steep line rises too, but its noise is worked off.
static bool is_counter(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  const Model *model = &explanation->fit.model;
  double rises = 0;
  double falls = 0;
  EACH_ROW(row, trace) {
    rises += trace->measured[row] > trace->measured[greater(row - 1, 0)];
    falls += trace->measured[row] < trace->measured[greater(row - 1, 0)];
  }
  return rises >= 2 * HABITUAL && falls <= NEGLIGIBLE * rises &&
         (model->walk + model->bend > 0.5 || model->rho > MOSTLY);
}

// A run of spikes is one event.
static int64_t newest_event(const Explanation *explanation) {
  const Smoothed *rows = explanation->rows;
  int64_t count = explanation->trace.count;
  for (int64_t row = count - 1; row >= count - RECENT_ROWS; row--) {
    if (rows[row].told.event == MARK_SHIFT || rows[row].told.event > rows[row - 1].told.event) {
      return row;
    }
  }
  return 0;
}

// The largest first. A faint one hides in the noise, and one at nearly the period of a larger is
// how that changes.
static void list_cycles(Findings *findings, const Report *report) {
  const Explanation *explanation = &report->explanation;
  Cycle all[MOST_CYCLES];
  for (int i = 0; i < explanation->cycle_count; i++) {
    const Profile *profile = &explanation->cycles[i];
    double period = report_duration(report, profile->period * explanation->units.step);
    double size = change_in_units(&explanation->units, profile->range.low,
                                  profile->range.high - profile->range.low);
    int place = i;
    for (; place > 0 && all[place - 1].amplitude < size / 2; place--) {
      all[place] = all[place - 1];
    }
    all[place] = (Cycle){profile->by_clock ? round(period) : period, size / 2};
  }
  for (int i = 0; i < explanation->cycle_count; i++) {
    double faint = NEGLIGIBLE * all[0].amplitude;
    bool is_listed = all[i].amplitude > clamp(report->sigma, NEGLIGIBLE * faint, faint);
    for (int larger = 0; larger < i; larger++) {
      is_listed &= !(fabs(all[i].period / all[larger].period - 1) < PERIOD_DOUBT);
    }
    findings->cycles[findings->cycle_count] = all[i];
    findings->cycle_count += is_listed;
  }
}

static void find_about_noise(Findings *findings, const Report *report) {
  const Explanation *explanation = &report->explanation;
  Range limits = report_limits(report, report->level);
  bool *notes = findings->notes;
  notes[NOTE_UNSETTLED] =
      are_unsettled(report->level == SETTLED_LEVEL ? limits : report_limits(report, SETTLED_LEVEL));
  findings->limits = (Range){fmin(limits.low * report->likeliest_sigma, report->sigma),
                             fmax(limits.high * report->likeliest_sigma, report->sigma)};
  findings->correlation = explanation->fit.model.rho;
  findings->grid = size_in_units(&explanation->units, explanation->trace.grid);
  notes[NOTE_ROUNDED] =
      findings->grid > report->sigma && findings->grid / sqrt(12) <= report->sigma;
  notes[NOTE_CHANGING_NOISE] = explanation->trace.loudness || report->stretch > NOISIER;
  notes[NOTE_COUNTER] = is_counter(explanation);
}

Findings findings_of(const Report *report) {
  Findings findings = {report,
                       {report->sigma, report->sigma},
                       NAN,
                       .drift = report->drift.moves ? report->drift.range : NAN};
  bool *notes = findings.notes;
  count_steps(&findings, report);
  notes[NOTE_SHORT] = !report_is_fitted(report);
  notes[NOTE_UNORDERED] = report->frame->misplaced > 0;
  notes[NOTE_EQUAL_TIMES] = findings.ties > 0;
  notes[NOTE_UNEVEN] =
      !isnan(report->spacing.usual) && (double)(findings.gaps + findings.short_steps) >
                                           NEGLIGIBLE * (double)(report->end - report->start - 1);
  if (report_is_fitted(report)) {
    list_cycles(&findings, report);
    findings.recent = newest_event(&report->explanation);
    notes[NOTE_RECENT] = findings.recent > 0;
    notes[NOTE_INTERMITTENT] = report->explanation.idling.share > 0;
  }
  if (report->sigma > 0) {
    find_about_noise(&findings, report);
  }
  return findings;
}
