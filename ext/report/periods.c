// Finds the period of one more cycle, in what the model fails to predict.
#include "report/cycles.h"

#include "report/sample.h"
#include "report/tails.h"

static const double CALENDAR_DAYS[] = {1.0 / 24, 1, 7, 365.2425};
enum { TESTED_BINS = 512 };
#define WILD_SCORE 4       // in sigmas
#define AGREEING_SCORE 2.5 // a normal one: chance reaches it for one period in 160
#define MOST_SURPRISE 8    // of one harmonic, which may be another cycle's
#define NOTABLE_SHARE 0.02 // of the power of the strongest harmonic

// The rows' `noise` becomes their innovations, in sigmas. Wild rows together get no more power than
// the rest: enough to show pulses that recur, and too little to drown a cycle.
static void set_surprises(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  smooth_forward(trace, fitted_model(&explanation->fit), rows);
  double unit = 1 / fitted_sigma(&explanation->fit);
  Tails tails = {0};
  EACH_ROW(row, trace) {
    rows[row].noise = scaled_innovation(trace, rows, row) * unit;
    tails_add(&tails, rows[row].noise);
  }
  unit = 1 / fmax(tails_scale(&tails), 1e-2);
  double wild = 0;
  EACH_ROW(row, trace) {
    wild += fabs(rows[row].noise * unit) > WILD_SCORE;
  }
  double most = fmax(sqrt((double)trace->count / 2 / fmax(wild, HABITUAL)), WILD_SCORE);
  EACH_ROW(row, trace) {
    rows[row].noise = clamp(rows[row].noise * unit, -most, most);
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
    usual += fabs(waits.numbers[i] - wait) < 1.5;
    span += fabs(waits.numbers[i] - wait) < 1.5 ? waits.numbers[i] : 0;
  }
  bool is_even = usual >= HABITUAL && wait > HABITUAL / 2.0 && 2 * usual > (double)waits.kept &&
                 2 * wait * (double)waits.offered > trace->covered;
  return is_even ? (Peak){usual / span, 1 / wait / span} : (Peak){0};
}

static int64_t common_divisor(int64_t a, int64_t b) {
  while (b > 0) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

// Whether the harmonics that matter are all those of a shorter period.
static bool repeats_sooner(const Folded *folded, int64_t last) {
  double strongest = 0;
  for (int64_t k = 1; k <= last; k++) {
    strongest = fmax(strongest, folded[k].noise > 0 ? harmonic_norm(folded[k].mean) : 0);
  }
  int64_t divisor = 0;
  for (int64_t k = 1; k <= last; k++) {
    double power = harmonic_norm(folded[k].mean);
    if (folded[k].noise > 0 && power > NOTABLE_SHARE * strongest && power > 3 * folded[k].noise) {
      divisor = common_divisor(k, divisor);
    }
  }
  return divisor > 1;
}

// Fisher's sum over the first 1, 4, 16, ... harmonics, as a normal score by Wilson and Hilferty.
static double agreement_of(const Folded *folded, int64_t last, int parts) {
  double best = 0;
  double surprise = 0;
  double count = 0;
  for (int64_t k = 1, next = 1; k <= last; k++) {
    if (folded[k].noise > 0) {
      surprise +=
          fmin(surprise_of_ratio(harmonic_norm(folded[k].mean) / folded[k].noise, 3 * (parts - 1)),
               MOST_SURPRISE);
      count++;
    }
    if (count == (double)next || (k == last && count > 0)) {
      best = fmax(best, (cbrt(surprise / count) - 1 + 1 / (9 * count)) * 3 * sqrt(count));
      next *= 4;
    }
  }
  return best;
}

static bool is_known(const Explanation *explanation, double period) {
  for (int i = 0; i < explanation->cycle_count; i++) {
    if (fabs(1 / period - 1 / explanation->cycles[i].period) * explanation->trace.covered < 1) {
      return true;
    }
  }
  return false;
}

// A period that is named beforehand need not pay for a search.
static bool turns_agree(Explanation *explanation, Profile profile) {
  set_phases(explanation, &profile);
  profile.bins = bins_for(explanation, profile.period, TESTED_BINS);
  int parts;
  Folded *folded = fold(explanation, &profile, &parts);
  bool agree = folded && agreement_of(folded, profile.bins / 2, parts) > AGREEING_SCORE &&
               !repeats_sooner(folded, profile.bins / 2);
  memory_free(folded);
  return agree;
}

static Profile calendar_profile(const Explanation *explanation, int place) {
  double period = CALENDAR_DAYS[place] * explanation->units.day;
  return (Profile){fabs(period - round(period)) < 1e-9 * period ? round(period) : period,
                   .by_clock = true};
}

// The calendar's or a whole number of steps, if the peak allows it.
static Profile profile_of_peak(const Explanation *explanation, Peak peak) {
  for (int i = 0; i < (int)COUNT_OF(CALENDAR_DAYS); i++) {
    Profile named = calendar_profile(explanation, i);
    if (named.period >= 2 &&
        fabs(peak.frequency - 1 / named.period) * explanation->trace.covered < 0.5) {
      return named;
    }
  }
  double whole = fmax(round(1 / peak.frequency), 2);
  bool is_near = fabs(peak.frequency - 1 / whole) < peak.doubt || peak.frequency > 0.5;
  return (Profile){is_near ? whole : 1 / peak.frequency, .by_clock = false};
}

static Profile new_profile(const Explanation *explanation, Peak peak) {
  Profile found = peak.frequency > 0 ? profile_of_peak(explanation, peak) : (Profile){0};
  return found.period > 0 && !is_known(explanation, found.period) ? found : (Profile){0};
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
  Profile found = new_profile(explanation, rhythm_of_events(trace, 1));
  found = found.period > 0 ? found : new_profile(explanation, rhythm_of_events(trace, -1));
  // Values that seldom change ripple as their level crosses the grid.
  return found.period > 0 || fit_is_below_grid(&explanation->fit, trace)
             ? found
             : new_profile(explanation, strongest_peak(explanation));
}

bool stands_alone(const Explanation *explanation, const Profile *shorter, double longer) {
  return shorter->by_clock ||
         fabs(turns_from_harmonic(&explanation->trace, 1 / shorter->period, longer)) > 0.5 ||
         (explanation->units.day == 0 && round(longer / shorter->period) == DAYS_IN_WEEK);
}
