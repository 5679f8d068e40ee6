// Folds the rows at a period. The mean at each phase gives the harmonics, and its scatter between
// parts of the series gives their noise, whatever the colour of that.
#include "report/cycles.h"

enum { FEWEST_POINTS = 128 }; // of a table, between which a cubic draws a sine to five digits

void set_phases(Explanation *explanation, const Profile *profile) {
  const Trace *trace = &explanation->trace;
  const double *time = profile->by_clock ? trace->clock : trace->time;
  double middle = middle_time(trace);
  double frequency = 1 / profile->period;
  EACH_ROW_AND_BLANK(row, trace) {
    double turns = (time[row] - middle) * frequency;
    explanation->phases[row] = (uint32_t)(int64_t)((turns - (double)(int64_t)turns) * 0x1p32);
  }
}

// A power of two if the rows fill most of them, and else as many as they fill.
static int64_t fillable_bins(const Explanation *explanation, double most) {
  bool filled[MOST_BINS] = {0};
  int64_t bins = (int64_t)power_of_two_above(most / 2);
  double count = 0;
  EACH_ROW(row, &explanation->trace) {
    int64_t bin = bin_of(explanation->phases[row], bins);
    count += !filled[bin];
    filled[bin] = true;
  }
  return 2 * count > (double)bins ? bins : (int64_t)fmax(count, 2);
}

bool lay_out(Explanation *explanation, Profile *profile, double most_bins) {
  const Trace *trace = &explanation->trace;
  double period = profile->period;
  double most = fmin((double)trace->count / 2, most_bins);
  bool is_exact = is_whole(period) && trace->is_on_steps && period <= most;
  set_phases(explanation, profile);
  profile->bins =
      is_exact ? (int64_t)period : fillable_bins(explanation, fmin(BINS_PER_STEP * period, most));
  profile->points = is_exact ? profile->bins : greater(2 * profile->bins, FEWEST_POINTS);
  // The table has one more point before it and two after it, for the cubic.
  memory_free(profile->table);
  profile->table = memory_zeroed(profile->points + 3 + profile->bins / 2 + 1, sizeof(Complex));
  profile->harmonics = profile->table ? profile->table + profile->points + 3 : NULL;
  return has_room(explanation, profile->table);
}

// With more, a cycle nearby would agree with itself from part to part.
static int64_t parts_to_fold(const Trace *trace, const Profile *profile) {
  double turns =
      fmin(trace->covered / profile->period, (double)trace->count / (double)profile->bins);
  return (int64_t)clamp(turns + (3 - FEWEST_TURNS), 2, HABITUAL);
}

typedef struct {
  double mean, count;
  double weight;   // of a row's distance from the mean, in the error of that
  int parts, last; // that have rows here, and the last of them
} PhaseBin;

static void fold_means(Explanation *explanation, PhaseBin *all, Complex *points, int64_t bins,
                       int64_t parts) {
  const Trace *trace = &explanation->trace;
  int part = 1;
  EACH_ROW(row, trace) {
    part += row * parts >= part * trace->count;
    if (!isnan(explanation->rows[row].noise)) {
      PhaseBin *bin = &all[bin_of(explanation->phases[row], bins)];
      *bin = (PhaseBin){bin->mean + explanation->rows[row].noise, bin->count + 1, 0,
                        bin->parts + (bin->last < part), part};
    }
  }
  for (PhaseBin *bin = all; bin < all + bins; bin++) {
    double weight = 1 / fmax(bin->count, 1) / (double)bins;
    points[bin - all] = bin->mean * weight;
    bin->mean = bin->parts > 1 ? bin->mean / bin->count : 0;
    bin->weight = weight * sqrt(bin->parts / fmax(bin->parts - 1, 1));
  }
  fourier_transform(explanation, points, bins);
}

// One transform serves two parts, as its real and imaginary side.
static void fold_noise(Explanation *explanation, const PhaseBin *all, Complex *points, int64_t bins,
                       int64_t parts, Folded *folded) {
  const Trace *trace = &explanation->trace;
  for (int64_t part = 0, row = 0; part < parts; part += 2) {
    memset(points, 0, (size_t)bins * sizeof *points);
    for (; row * parts < lesser(part + 2, parts) * trace->count && !watch_stops(trace->watch, row);
         row++) {
      int64_t bin = bin_of(explanation->phases[row], bins);
      double error = (explanation->rows[row].noise - all[bin].mean) * all[bin].weight;
      ((double *)&points[bin])[row * parts >= (part + 1) * trace->count] +=
          isnan(error) ? 0 : error;
    }
    fourier_transform(explanation, points, bins);
    for (int64_t k = 1; k <= bins / 2; k++) {
      folded[k].noise += (complex_norm(points[k]) + complex_norm(points[bins - k])) / 2;
    }
  }
}

// From few parts a noise may come out far too low, so none is taken to be below both neighbours'.
static void settle_noise(Folded *folded, const Explanation *explanation, const Profile *profile) {
  int64_t last = profile->bins / 2;
  double before = last > 1 ? INFINITY : 0;
  for (int64_t k = 1; k <= last; k++) {
    double neighbour = fmin(before, k < last ? folded[k + 1].noise : INFINITY);
    before = folded[k].noise;
    folded[k].noise = fmax(fmax(before, neighbour), 1e-200);
    for (int i = 0; i < explanation->cycle_count; i++) {
      double other = explanation->cycles[i].period;
      folded[k].noise *=
          other >= profile->period ||
          turns_from_harmonic(&explanation->trace, (double)k / profile->period, other) > 0.5;
    }
  }
}

Folded *fold(Explanation *explanation, const Profile *profile) {
  int64_t bins = profile->bins;
  int64_t parts = parts_to_fold(&explanation->trace, profile);
  Folded *folded = memory_zeroed(bins / 2 + 1, sizeof *folded);
  PhaseBin *all = memory_zeroed(bins, sizeof *all);
  Complex *points = memory_resize(NULL, bins, sizeof *points);
  if (has_room(explanation, folded && all && points)) {
    fold_means(explanation, all, points, bins, parts);
    for (int64_t k = 1; k <= bins / 2; k++) {
      folded[k].mean = points[k];
    }
    fold_noise(explanation, all, points, bins, parts, folded);
    settle_noise(folded, explanation, profile);
  }
  memory_free(all);
  memory_free(points);
  memory_free(has_stopped(explanation) ? folded : NULL);
  return has_stopped(explanation) ? NULL : folded;
}

// Fisher's sum over the first 1, 4, 16, ... harmonics, by Wilson and Hilferty.
double agreement_of(const Trace *trace, const Profile *profile, const Folded *folded) {
  double others = 3 * (double)(parts_to_fold(trace, profile) - 1); // with both neighbours
  double best = 0;
  double surprise = 0;
  double count = 0;
  for (int64_t k = 1, next = 1; k <= profile->bins / 2; k++) {
    if (folded[k].noise > 0) {
      double ratio = complex_norm(folded[k].mean) / folded[k].noise;
      surprise += surprise_of_ratio(ratio, others);
      count++;
    }
    if (count == (double)next || (k == profile->bins / 2 && count > 0)) {
      best = fmax(best, (cbrt(surprise / count) - 1 + 1 / (9 * count)) * 3 * sqrt(count));
      next *= 4;
    }
  }
  return best;
}
