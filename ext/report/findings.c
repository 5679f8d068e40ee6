// The report's notes, and its lists of cycles and events.
#include "report/report.h"

enum { RECENT_ROWS = 5 };
#define UNEVEN_SHARE 0.05  // of the steps
#define ALWAYS_AN_EVENT 20 // times a row's own sigma

static void count_steps(Report *report) {
  const Rows *rows = &report->frame->rows;
  double half_median = report->spacing.longest / 3;
  bool time_has_value = false;
  for (int64_t row = report->start; row < report->end && !watch_stops(rows->watch, row); row++) {
    if (row > report->start) {
      double step = row_step(rows, row);
      report->gaps += row_follows_dropout(&report->spacing, rows, row);
      report->short_steps +=
          half_median - step > spacing_rounding(&report->spacing, row_time(rows, row).high);
      time_has_value = time_has_value && step == 0;
    }
    report->ties += time_has_value && !row_is_missing(rows, row);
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
         (model->walk + model->bend > MAJORITY || model->rho > MOSTLY);
}

// The largest first. A faint one hides in the noise, and one at nearly the period of a larger is
// how that changes.
static void list_cycles(Report *report) {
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
    report->cycles[report->cycle_count] = all[i];
    report->cycle_count += is_listed;
  }
}

static void count_events(Report *report) {
  Explanation *explanation = &report->explanation;
  double most =
      square(ALWAYS_AN_EVENT * report->plain_sigma / size_in_units(&explanation->units, 1));
  EACH_ROW(row, &explanation->trace) {
    Told *told = &explanation->rows[row].told;
    double off =
        without_logarithm(&explanation->units, explanation->trace.value[row] - told->level);
    told->event =
        !told->event && most > 0 && square(off) > most * told->loudness ? MARK_SPIKE : told->event;
    report->events[told->event]++;
    // A run of spikes is one event.
    if (row >= report->values - RECENT_ROWS &&
        (told->event == MARK_SHIFT || told->event > explanation->rows[row - 1].told.event)) {
      report->recent = row;
    }
  }
  pair_shifts(explanation);
}

void add_findings(Report *report) {
  const Explanation *explanation = &report->explanation;
  count_steps(report);
  count_events(report);
  list_cycles(report);
  bool *notes = report->notes;
  notes[NOTE_SHORT] = !report_is_fitted(report);
  notes[NOTE_UNORDERED] = report->frame->misplaced > 0;
  notes[NOTE_EQUAL_TIMES] = report->ties > 0;
  notes[NOTE_UNEVEN] =
      !isnan(report->spacing.usual) && (double)(report->gaps + report->short_steps) >
                                           UNEVEN_SHARE * (double)(report->end - report->start - 1);
  notes[NOTE_RECENT] = report->recent > 0;
  notes[NOTE_INTERMITTENT] = explanation->idling.share > 0;
  if (report->sigma > 0) {
    notes[NOTE_ROUNDED] = report->grid > report->sigma && report->grid / sqrt(12) <= report->sigma;
    notes[NOTE_CHANGING_NOISE] = explanation->trace.loudness || report->stretch > NOISIER;
    notes[NOTE_COUNTER] = is_counter(explanation);
  }
}
