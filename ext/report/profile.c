// Fits a cycle of any shape: each harmonic of the folded rows is kept as far as it stands out from
// its noise.
#include "report/cycles.h"

#include "report/fourier.h"

enum { MOST_BINS = 16384, FEWEST_POINTS = 128, MOST_REFITS = 10 };
#define LEVEL_FOLLOWS                                                                              \
  6 // periods, and slower: a level that is freer takes the slow changes of the cycle
#define LONE_HARMONIC 2.5 // times its noise, which a tenth of the empty ones reach
#define LEAVES_WHOLE 0.05 // the share of what remains that another period must explain

void remove_level(Explanation *explanation, double period) {
  Trace even = explanation->trace;
  even.loudness = even.unrest = NULL;
  double density = (double)even.count / even.covered;
  Model stiff = {.bend = density * pow(2 * PI / (LEVEL_FOLLOWS * period), 4), .sloped = true};
  smooth_noise(&even, &stiff, explanation->rows);
  EACH_ROW(row, &even) {
    explanation->rows[row].noise = is_left_out(&even, row) ? NAN : explanation->rows[row].noise;
  }
}

void add_profile(Explanation *explanation, const Profile *profile, double times) {
  Trace *trace = &explanation->trace;
  EACH_ROW_AND_BLANK(row, trace) {
    trace->cycle[row] += times * profile_at(profile, explanation->phases[row]);
    if (row < trace->count) {
      trace->value[row] = trace->measured[row] - trace->cycle[row];
    }
  }
}

void profile_free(Profile *profile) {
  memory_free(profile->harmonics);
  memory_free(profile->table);
  *profile = (Profile){profile->period, .by_clock = profile->by_clock};
}

// The table has one more point before it and two after it, for the cubic.
static bool lay_out(Explanation *explanation, Profile *profile) {
  profile_free(profile);
  set_phases(explanation, profile);
  profile->bins = bins_for(explanation, profile->period, MOST_BINS);
  bool is_exact = (double)profile->bins == profile->period && explanation->trace.is_on_steps;
  profile->points = is_exact ? profile->bins : greater(2 * profile->bins, FEWEST_POINTS);
  profile->harmonics = memory_zeroed(profile->bins / 2 + 1, sizeof(Harmonic));
  profile->table = memory_zeroed(profile->points + 3, sizeof(double));
  return has_room(explanation, profile->harmonics && profile->table);
}

// A sharp shape has many harmonics that stand out only together. Wiener's share for those from
// `first` to twice that.
static double share_of_octave(const Folded *folded, int64_t first, int64_t last, bool continues) {
  double roots = 0; // which a lone harmonic raises less than it would the powers
  double count = 0;
  for (int64_t k = first; k < 2 * first && k <= last; k++) {
    if (folded[k].noise > 0) {
      roots += fmin(sqrt(harmonic_norm(folded[k].mean) / folded[k].noise), 30);
      count++;
    }
  }
  double ratio = square(roots / count) * 4 / PI;
  return ratio > 1 + (continues ? 0.75 : LONE_HARMONIC) / sqrt(count) ? 1 - 1 / ratio : 0;
}

// Leaves in `folded` how each harmonic changes. Returns the mean square of all that.
static double shrink_harmonics(Profile *profile, Folded *folded) {
  int64_t last = profile->bins / 2;
  for (int64_t k = 1; k <= last; k++) {
    folded[k].mean += profile->harmonics[k];
  }
  double octave = 0;
  double change = 0;
  profile->spent = 0;
  for (int64_t k = 1; k <= last; k++) {
    octave = k & (k - 1) ? octave : share_of_octave(folded, k, last, k == 1 || octave > 0);
    Harmonic *mean = &folded[k].mean;
    double ratio = folded[k].noise > 0 ? harmonic_norm(*mean) / folded[k].noise : 0;
    // Beyond half the rate of the rows, a lone one is the alias of something else.
    bool may_be_lone = ratio > 0 && (double)(2 * k) <= profile->period + 1;
    double share = fmax(octave * fmin(ratio, 1), may_be_lone ? 1 - LONE_HARMONIC / ratio : 0);
    *mean = share * *mean - profile->harmonics[k];
    profile->harmonics[k] = share > 0 ? profile->harmonics[k] + *mean : (Harmonic){0};
    profile->spent += (2 * k == profile->bins ? 1 : 2) * share * (2 - share);
    change += 2 * harmonic_norm(*mean);
  }
  return change;
}

static void add_to_table(Explanation *explanation, Profile *profile, const Folded *changes,
                         double unit) {
  Point *points = memory_zeroed(profile->points, sizeof *points);
  for (int64_t k = 1; points && k <= profile->bins / 2; k++) {
    Harmonic change = changes[k].mean * ((2 * k == profile->bins ? 1 : 2) / unit);
    points[k] = (Point){(float)change[0], (float)-change[1]};
  }
  if (has_room(explanation,
               points && fourier_transform(points, profile->points, explanation->trace.watch))) {
    for (int64_t i = 0; i < profile->points + 3; i++) {
      profile->table[i] += unit * points[(i + profile->points - 1) % profile->points].real;
    }
  }
  memory_free(points);
}

// Gauss and Newton's step in the frequency. A whole number of steps stays one unless a fraction
// is far better. Returns whether it took the step.
static bool retime(Explanation *explanation, Profile *profile, double *remaining) {
  const Trace *trace = &explanation->trace;
  // The slope is taken over part of the mean harmonic, since noise rules that of the highest.
  double powers = DBL_MIN;
  double moments = 0;
  for (int64_t k = 1; k <= profile->bins / 2; k++) {
    powers += harmonic_norm(profile->harmonics[k]);
    moments += harmonic_norm(profile->harmonics[k]) * (double)k;
  }
  double fineness = clamp(16 * moments / powers, 4, fmax((double)profile->points, 4));
  uint32_t nudge = (uint32_t)(0x1p32 / fineness);
  double products = 0;
  double slopes = DBL_MIN;
  *remaining = 0;
  EACH_ROW(row, trace) {
    double remains = explanation->rows[row].noise;
    uint32_t phase = explanation->phases[row];
    *remaining += isnan(remains) ? 0 : square(remains) / (double)trace->count;
    if (!isnan(remains) && !profile->by_clock) {
      double slope = (profile_at(profile, phase + nudge) - profile_at(profile, phase - nudge)) *
                     fineness / 2 * (trace->time[row] - middle_time(trace));
      products += remains * slope;
      slopes += square(slope);
    }
  }
  bool was_whole = is_whole(profile->period);
  double most = 0.25 / trace->covered;
  double period = 1 / (1 / profile->period + clamp(products / slopes, -most, most));
  double gain = square(products) / slopes / *remaining;
  period = was_whole && !(gain > LEAVES_WHOLE * (double)trace->count + 9) ? round(period) : period;
  if (period < 2 || period == profile->period || !(gain > 1)) {
    return false;
  }
  add_profile(explanation, profile, -1);
  profile->period = period;
  set_phases(explanation, profile);
  if (!was_whole || lay_out(explanation, profile)) {
    add_profile(explanation, profile, 1);
    remove_level(explanation, period);
  }
  return true;
}

void fit_profile(Explanation *explanation, Profile *profile) {
  const Trace *trace = &explanation->trace;
  if (profile->table) {
    set_phases(explanation, profile);
  } else if (!lay_out(explanation, profile)) {
    return;
  }
  for (int refit = 0; refit < MOST_REFITS && !has_stopped(explanation); refit++) {
    remove_level(explanation, profile->period);
    double remaining;
    bool is_retimed = retime(explanation, profile, &remaining);
    int parts;
    Folded *folded = has_stopped(explanation) ? NULL : fold(explanation, profile, &parts);
    if (!folded) {
      return;
    }
    add_profile(explanation, profile, -1);
    double change = shrink_harmonics(profile, folded);
    add_to_table(explanation, profile, folded, sqrt(change) + DBL_MIN);
    add_profile(explanation, profile, 1);
    memory_free(folded);
    // The next change would be a small part of this one.
    if (!is_retimed && change < 0.02 * remaining + square(trace->resolution) / 100) {
      return;
    }
  }
}
