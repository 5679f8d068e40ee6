#include "report/report.h"

#define NEAR_NEXT 2      // the factor within which an unsettled sigma stays of what is new in a row
#define MOST_OF_SD 1.099 // for sigma
#define SETTLED_LEVEL 0.95 // of the limits that decide it, whichever the user asks for
#define SETTLED_RATIO 4    // of those limits, at most

static double innovation_kurtosis(const Explanation *explanation) {
  double unit = 1 / explanation->fit.sigma;
  double squares = 0;
  double fourth_powers = 0;
  EACH_ROW(row, &explanation->trace) {
    double size = square(scaled_innovation(&explanation->trace, explanation->rows, row) * unit);
    squares += size;
    fourth_powers += square(size);
  }
  return explanation->fit.estimates->likelihood->count * fourth_powers / square(squares);
}

static inline double stretch_of_row(const Explanation *explanation, int64_t place) {
  return stretch_near(&explanation->units,
                      explanation->rows[place].told.level + explanation->trace.cycle[place]);
}

// The root mean square of the factors on the rows' noise.
static double measure_factors(Report *report) {
  const Explanation *explanation = &report->explanation;
  const Trace *trace = &explanation->trace;
  double squares = 0;
  double loudness = 0;
  Range range = EMPTY_RANGE;
  EACH_ROW(row, trace) {
    double stretch = stretch_of_row(explanation, row);
    squares += explanation->rows[row].told.loudness * square(stretch);
    loudness += explanation->rows[row].told.loudness;
    range_include(&range, stretch);
  }
  report->stretch = range.high / range.low;
  if (report->stretch > fmax(1 / MOSTLY, sqrt(explanation->loudness_range))) {
    report->relative_sigma = explanation->units.growth * sqrt(loudness / squares) /
                             size_in_units(&explanation->units, 1);
  }
  return sqrt(squares / (double)trace->count);
}

// Where the data cannot tell noise from wander, the likeliest sigma is a matter of chance.
static void settle_sigma(Report *report) {
  Explanation *explanation = &report->explanation;
  const Trace *trace = &explanation->trace;
  double kurtosis = innovation_kurtosis(explanation);
  Range limits = sigma_limits(trace, &explanation->fit, SETTLED_LEVEL, kurtosis);
  report->notes[NOTE_UNSETTLED] = limits.high > SETTLED_RATIO * limits.low;
  if (report->level != SETTLED_LEVEL) {
    limits = sigma_limits(trace, &explanation->fit, report->level, kurtosis);
  }
  double factor = measure_factors(report);
  double likeliest = size_in_units(&explanation->units, explanation->fit.sigma * factor);
  report->grid = size_in_units(&explanation->units, trace->grid);
  double next =
      fmax(size_in_units(&explanation->units, explanation->prediction.unexplained * factor),
           report->grid / sqrt(12));
  double sigma = fmax(likeliest, report->grid / sqrt(12));
  sigma = report->notes[NOTE_UNSETTLED] ? clamp(sigma, next / NEAR_NEXT, next * NEAR_NEXT) : sigma;
  report->sigma = fmin(sigma, MOST_OF_SD * report->sd);
  report->sigma_next = report->sigma < sigma ? fmin(next, NEAR_NEXT * report->sigma) : next;
  report->limits = (Range){fmin(limits.low * likeliest, report->sigma),
                           fmax(limits.high * likeliest, report->sigma)};
  report->plain_sigma = report->sigma / factor;
  report->relative_sigma *= report->sigma;
  report->correlation = report->sigma > 0 ? explanation->fit.model.rho : NAN;
  if (report->sigma < likeliest) {
    report->drift = draw_level(explanation, report->sigma / likeliest);
  }
}

bool report_start(Report *report) {
  Explanation *explanation = &report->explanation;
  report->sigma = report->sigma_next = report_is_fitted(report) ? 0 : NAN;
  report->limits = (Range){report->sigma, report->sigma};
  report->relative_sigma = report->correlation = NAN;
  if (!spacing_of_rows(&report->frame->rows, report->start, report->end, &report->spacing)) {
    return false;
  }
  if (report_is_fitted(report)) {
    Source source = {report->frame, report->start, report->end, report->values, report->spacing};
    if (!trace_of_rows(&explanation->trace, &explanation->units, &source) ||
        !explain(explanation, report->level)) {
      return false;
    }
    report->drift = draw_level(explanation, 1);
    if (!explanation->fit.is_exact && !has_stopped(explanation)) {
      settle_sigma(report);
    }
  }
  if (!has_stopped(explanation)) {
    add_findings(report);
  }
  return !watch_has_stopped(report->frame->rows.watch);
}

RowParts report_parts(const Report *report, const ReportRow *at) {
  if (!report_is_fitted(report)) {
    return (RowParts){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  }
  const Explanation *explanation = &report->explanation;
  const Units *units = &explanation->units;
  const Prediction *prediction = &explanation->prediction;
  Told told = explanation->rows[at->place].told;
  double expected = prediction->expected[at->place];
  double spread = prediction->spread[at->place];
  double slack = explanation->trace.resolution;
  bool is_even = !explanation->trace.loudness && units->growth == 0;
  double level = value_in_units(units, told.level);
  double cycle = change_in_units(units, told.level, explanation->trace.cycle[at->place]);
  // From the value as it came, which the trace may have cut short.
  Number value = at->row < report->end ? row_value(&report->frame->rows, at->row) : number_of(NAN);
  return (RowParts){level,
                    cycle,
                    number_minus(value, number_of(level)) - cycle,
                    is_even ? report->sigma
                            : report->plain_sigma * sqrt((double)told.loudness) *
                                  stretch_of_row(explanation, at->place),
                    value_in_units(units, expected),
                    value_in_units(units, expected - prediction->reach[0] * spread - slack),
                    value_in_units(units, expected + prediction->reach[1] * spread + slack)};
}

bool report_next_row(const Report *report, ReportRow *at) {
  const Rows *rows = &report->frame->rows;
  if (++at->row >= report->end || watch_stops(rows->watch, at->row)) {
    return false;
  }
  at->place = row_is_missing(rows, at->row)
                  ? report->values + (at->row - report->start - at->valued)
                  : at->valued++;
  at->event = report_is_fitted(report) ? report->explanation.rows[at->place].told.event : MARK_NONE;
  return true;
}

bool report_next_event(const Report *report, ReportRow *at, Mark event) {
  while (report->events[event] > 0 && report_next_row(report, at)) {
    if (at->event == event) {
      at->size = event == MARK_SHIFT ? shift_size(&report->explanation, at->place)
                                     : report_parts(report, at).residual;
      return true;
    }
  }
  return false;
}

int64_t report_row_at(const Report *report, ReportRow from, int64_t place) {
  while (from.valued <= place && report_next_row(report, &from)) {
  }
  return lesser(from.row, report->end - 1);
}
