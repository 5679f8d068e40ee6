// Fits a cycle of any shape, and its period.
#include "report/cycles.h"

void remove_level(Explanation *explanation, double period) {
  Trace even = explanation->trace;
  even.loudness = even.unrest = NULL;
  double density = (double)even.count / even.covered;
  Model stiff = {.bend = density * pow(2 * PI / (LEVEL_FOLLOWS * period), 4), .sloped = true};
  smooth_noise(&even, &stiff, explanation->rows);
}

void add_profile(Explanation *explanation, const Profile *profile, double times) {
  Trace *trace = &explanation->trace;
  EACH_ROW_AND_BLANK(row, trace) {
    set_cycle(trace, row,
              trace->cycle[row] + times * profile_at(profile, explanation->phases[row]));
  }
}

// A sharp shape has many harmonics that stand out only together. Wiener's share for those from
// `first` to twice that.
static double share_of_octave(const Folded *folded, int64_t first, int64_t last) {
  double roots = 0; // which a lone harmonic raises less than it would the powers
  double count = 0;
  for (int64_t k = first; k < 2 * first && k <= last; k++) {
    if (folded[k].noise > 0) {
      roots += sqrt(complex_norm(folded[k].mean) / folded[k].noise);
      count++;
    }
  }
  double ratio = square(roots / count) * 4 / PI;
  return ratio > 1 + LONE_HARMONIC / sqrt(count) ? 1 - 1 / ratio : 0;
}

double reshape(Explanation *explanation, Profile *profile, Folded *folded) {
  int64_t last = profile->bins / 2;
  for (int64_t k = 1; k <= last; k++) {
    folded[k].mean += profile->harmonics[k];
  }
  Complex *points = memset(profile->table + 1, 0, (size_t)profile->points * sizeof *points);
  double octave = 0;
  double change = profile->spent = profile->flaws = 0;
  for (int64_t k = 1; k <= last; k++) {
    octave = k & (k - 1) ? octave : share_of_octave(folded, k, last);
    double ratio = folded[k].noise > 0 ? complex_norm(folded[k].mean) / folded[k].noise : 0;
    // Beyond half the rate of the rows, a lone one is the alias of something else.
    bool may_be_lone = ratio > 0 && (double)(2 * k) <= profile->period + 1;
    double share = fmax(octave * fmin(ratio, 1), may_be_lone ? 1 - LONE_HARMONIC / ratio : 0);
    double parts = 2 * k == profile->bins ? 1 : 2;
    change += parts * complex_norm(share * folded[k].mean - profile->harmonics[k]);
    profile->harmonics[k] = share * folded[k].mean;
    profile->spent += parts * share * (2 - share);
    bool is_finest = 4 * k > profile->bins && (double)k > profile->period / 2;
    profile->flaws += complex_norm(profile->harmonics[k]) * (is_finest ? FINER_HARMONICS : 1e-10);
    points[k] = parts * conj(profile->harmonics[k]);
  }
  fourier_transform(explanation, points, profile->points);
  points[-1] = points[profile->points - 1];
  memcpy(points + profile->points, points, 2 * sizeof *points);
  return change;
}

// Gauss and Newton's step in the frequency. A whole number of steps stays one unless a fraction
// is far better. `remaining` gets the mean square of the rows' noise.
static double better_period(const Explanation *explanation, const Profile *profile,
                            double *remaining) {
  const Trace *trace = &explanation->trace;
  // The slope is taken over an eighth of the mean harmonic, since noise rules that of the highest.
  double powers = DBL_MIN;
  double moments = 0;
  for (int64_t k = 1; k <= profile->bins / 2; k++) {
    powers += complex_norm(profile->harmonics[k]);
    moments += complex_norm(profile->harmonics[k]) * (double)k;
  }
  double fineness = clamp(16 * moments / powers, 4, fmax((double)profile->points, 4));
  uint32_t nudge = (uint32_t)(0x1p32 / fineness);
  double products = 0;
  double slopes = DBL_MIN;
  double squares = 0;
  EACH_ROW(row, trace) {
    double remains = explanation->rows[row].noise;
    uint32_t phase = explanation->phases[row];
    squares += isnan(remains) ? 0 : square(remains);
    if (!isnan(remains) && !profile->by_clock) {
      double slope = (profile_at(profile, phase + nudge) - profile_at(profile, phase - nudge)) *
                     fineness / 2 * (trace->time[row] - middle_time(trace));
      products += remains * slope;
      slopes += square(slope);
    }
  }
  *remaining = squares / (double)trace->count;
  double most = 0.25 / trace->covered;
  double period = 1 / (1 / profile->period + clamp(products / slopes, -most, most));
  double price = is_whole(profile->period) ? NEGLIGIBLE * (double)trace->count + PRICE : 1;
  return period >= 2 && square(products) / slopes > price * *remaining ? period : profile->period;
}

void fit_profile(Explanation *explanation, Profile *profile) {
  set_phases(explanation, profile);
  for (int refit = 0; refit < MOST_PASSES && !has_stopped(explanation); refit++) {
    remove_level(explanation, profile->period);
    double remaining;
    double before = profile->period;
    double period = better_period(explanation, profile, &remaining);
    Folded *folded = fold(explanation, profile);
    if (!folded) {
      return;
    }
    add_profile(explanation, profile, -1);
    double change = reshape(explanation, profile, folded);
    memory_free(folded);
    profile->period = period;
    if (period != before && !is_whole(before)) {
      set_phases(explanation, profile);
    } else if (period != before && !lay_out(explanation, profile, MOST_BINS)) {
      return;
    }
    add_profile(explanation, profile, 1);
    // The next change would be a small part of this one.
    if (period == before &&
        change < NEGLIGIBLE * (remaining + square(explanation->trace.resolution))) {
      return;
    }
  }
}
