// Finds the period of one more cycle, in what the model fails to predict.
#include "report/cycles.h"

static const double CALENDAR_DAYS[] = {1.0 / 24, 1, 7, 365.2425};

// The rows' `noise` becomes their innovations, in sigmas, but no wild one may drown a cycle.
static void set_surprises(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  Model model = explanation->fit.model;
  model.rho = fmax(model.rho, 0); // a negative one would hide a period of two steps
  smooth_forward(trace, &model, rows);
  double unit = 1 / explanation->fit.sigma;
  Tails tails = {0};
  EACH_ROW(row, trace) {
    rows[row].noise = scaled_innovation(trace, rows, row) * unit;
    tails_add(&tails, rows[row].noise);
  }
  unit = 1 / fmax(tails_scale(&tails), sqrt(QUIETEST));
  EACH_ROW(row, trace) {
    rows[row].noise = clamp(rows[row].noise * unit, -CLEAR, CLEAR);
  }
}

// The model leaves events out, so their rhythm is not in the innovations. They have one if most of
// those that go this way begin at equal times from each other.
static Peak rhythm_of_events(const Trace *trace, double direction) {
  Reservoir waits = {0};
  double last = NAN;
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (trace->marks[row] && !is_left_out(trace, row - 1) &&
        direction * (trace->value[row] - trace->value[row - 1]) > 0) {
      reservoir_offer(&waits, isnan(last) ? 0 : trace->time[row] - last);
      last = trace->time[row];
    }
  }
  double wait = reservoir_quantile(&waits, 0.5);
  double usual = 0;
  double span = 0;
  for (int64_t i = 0; i < waits.kept; i++) {
    bool is_usual = fabs(waits.numbers[i] - wait) < 1.5; // to the nearest step or the next
    usual += is_usual;
    span += is_usual * waits.numbers[i];
  }
  bool is_even = usual >= HABITUAL && wait > HABITUAL / 2.0 &&
                 usual > MOSTLY * (double)(waits.kept - 1) &&
                 2 * wait * (double)waits.offered > trace->covered;
  return is_even ? (Peak){usual / span, 1 / wait / span} : (Peak){0};
}

// Whether the harmonics that matter are all those of a shorter period.
static bool repeats_sooner(const Folded *folded, int64_t last) {
  double strongest = 0;
  for (int64_t k = 1; k <= last; k++) {
    strongest = fmax(strongest, folded[k].noise > 0 ? complex_norm(folded[k].mean) : 0);
  }
  int64_t divisor = 0;
  for (int64_t k = 1; k <= last; k++) {
    double power = complex_norm(folded[k].mean);
    bool matters = folded[k].noise > 0 &&
                   power > fmax(NEGLIGIBLE * strongest, LONE_HARMONIC * folded[k].noise);
    for (int64_t other = k * matters, rest; other > 0; divisor = other, other = rest) { // Euclid's
      rest = divisor % other;
    }
  }
  return divisor > 1;
}

static bool is_known(const Explanation *explanation, double period) {
  bool known = false;
  for (int i = 0; i < explanation->cycle_count; i++) {
    known |= fabs(1 / period - 1 / explanation->cycles[i].period) * explanation->trace.covered < 1;
  }
  return known;
}

// A period that is named beforehand need not pay for a search.
static bool turns_agree(Explanation *explanation, Profile profile) {
  Folded *folded = lay_out(explanation, &profile, TESTED_BINS) ? fold(explanation, &profile) : NULL;
  bool agree = folded && agreement_of(&explanation->trace, &profile, folded) > BEYOND_CHANCE &&
               !repeats_sooner(folded, profile.bins / 2);
  memory_free(folded);
  memory_free(profile.table);
  return agree;
}

static Profile calendar_profile(const Explanation *explanation, int place) {
  double period = CALENDAR_DAYS[place] * explanation->units.day;
  return (Profile){fabs(period - round(period)) < 1e-9 * period ? round(period) : period,
                   .by_clock = true};
}

// The calendar's period or a whole number of steps, if the peak allows it. None if it is known.
static Profile profile_of_peak(const Explanation *explanation, Peak peak) {
  double whole = fmax(round(1 / peak.frequency), 2);
  bool is_near = fabs(peak.frequency - 1 / whole) < peak.doubt || peak.frequency > 0.5;
  Profile found = {is_near ? whole : 1 / peak.frequency, .by_clock = false};
  for (int i = 0; i < (int)COUNT_OF(CALENDAR_DAYS); i++) {
    Profile named = calendar_profile(explanation, i);
    double turns = fabs(peak.frequency - 1 / named.period) * explanation->trace.covered;
    found = named.period >= 2 && turns < 0.5 ? named : found;
  }
  return peak.frequency > 0 && !is_known(explanation, found.period) ? found : (Profile){0};
}

Profile next_period(Explanation *explanation, int *tried, bool *is_named) {
  const Trace *trace = &explanation->trace;
  bool is_dated = explanation->units.day > 0;
  set_surprises(explanation);
  *is_named = true;
  while (*tried < (is_dated ? (int)COUNT_OF(CALENDAR_DAYS) : explanation->cycle_count)) {
    // Without dates, any cycle may be a day.
    Profile named = is_dated
                        ? calendar_profile(explanation, *tried)
                        : (Profile){.period = DAYS_IN_WEEK * explanation->cycles[*tried].period};
    ++*tried;
    if (named.period >= 2 && trace->covered + 1.5 >= ceil(FEWEST_TURNS) * named.period &&
        !is_known(explanation, named.period) && turns_agree(explanation, named)) {
      return named;
    }
  }
  *is_named = false;
  Profile found = profile_of_peak(explanation, rhythm_of_events(trace, 1));
  found = found.period > 0 ? found : profile_of_peak(explanation, rhythm_of_events(trace, -1));
  // Values that seldom change ripple as their level crosses the grid.
  return found.period > 0 || explanation->fit.unexplained < trace->grid / sqrt(12)
             ? found
             : profile_of_peak(explanation, strongest_peak(explanation));
}
