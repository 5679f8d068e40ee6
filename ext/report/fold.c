// Folds the rows at a period. The mean at each phase gives the harmonics, and its scatter between
// parts of the series gives their noise, whatever the colour of that.
#include "report/cycles.h"

#include "report/fourier.h"

enum { MOST_PARTS = 8 };    // with more, a cycle nearby would agree with itself from part to part
enum { BINS_PER_STEP = 8 }; // a period of no whole number of steps shows what lies between them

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

static int64_t filled_bins(const Explanation *explanation, int64_t bins, bool *filled) {
  int64_t count = 0;
  memset(filled, 0, (size_t)bins);
  EACH_ROW(row, &explanation->trace) {
    int64_t bin = bin_of(explanation->phases[row], bins);
    count += !filled[bin];
    filled[bin] = true;
  }
  return count;
}

int64_t bins_for(Explanation *explanation, double period, int64_t most) {
  const Trace *trace = &explanation->trace;
  double fillable = fmin((double)trace->count / (FEWEST_TURNS - 0.5), (double)most);
  if (is_whole(period) && trace->is_on_steps && period <= fillable) {
    return (int64_t)period;
  }
  int64_t bins = (int64_t)power_of_two_above(fmin(BINS_PER_STEP * period, fillable)) / 2;
  bool *filled = memory_resize(NULL, bins, sizeof *filled);
  if (has_room(explanation, filled)) {
    // Halving a bin is worth it if both halves mostly have rows.
    for (int64_t fine = filled_bins(explanation, bins, filled), coarse;
         bins > 4 && 2 * fine < 3 * (coarse = filled_bins(explanation, bins / 2, filled));
         fine = coarse) {
      bins /= 2;
    }
  }
  memory_free(filled);
  return bins;
}

typedef struct {
  double sum, count;
} PhaseCell;

static void fill_cells(PhaseCell *cells, const Explanation *explanation, int64_t bins, int parts) {
  const Trace *trace = &explanation->trace;
  for (int64_t part = 0, row = 0; part < parts; part++) {
    for (int64_t end = (part + 1) * trace->count / parts;
         row < end && !watch_stops(trace->watch, row); row++) {
      double value = explanation->rows[row].noise;
      if (!isnan(value)) {
        PhaseCell *cell = &cells[bin_of(explanation->phases[row], bins) * parts + part];
        *cell = (PhaseCell){cell->sum + value, cell->count + 1};
      }
    }
  }
}

// Leaves in each cell its share of the error of that mean.
static double mean_of_bin(PhaseCell *cells, int parts) {
  PhaseCell all = {0};
  double filled = 0;
  for (int part = 0; part < parts; part++) {
    all = (PhaseCell){all.sum + cells[part].sum, all.count + cells[part].count};
    filled += cells[part].count > 0;
  }
  double mean = all.sum / fmax(all.count, 1);
  double factor = filled > 1 ? sqrt(filled / (filled - 1)) / all.count : 0;
  for (int part = 0; part < parts; part++) {
    cells[part].sum = (cells[part].sum - mean * cells[part].count) * factor;
  }
  cells[0].sum = filled > 1 ? cells[0].sum : mean;
  return mean;
}

// One transform serves two parts.
static bool transform_cells(Folded *folded, PhaseCell *cells, Point *points, int64_t bins,
                            int parts, Watch *watch) {
  double largest = 1e-300; // the unit, so that floats can hold them
  for (int64_t bin = 0; bin < bins; bin++) {
    PhaseCell *first = &cells[bin * parts];
    first->count = mean_of_bin(first, parts);
    largest = fmax(largest, fmax(fabs(first->count), fabs(first->sum)));
  }
  double unit = largest / (double)bins;
  for (int part = -2; part < parts; part += 2) {
    for (int64_t bin = 0; bin < bins; bin++) {
      const PhaseCell *cell = &cells[bin * parts];
      double second = part >= 0 && part + 1 < parts ? cell[part + 1].sum : 0;
      points[bin] = (Point){(float)((part < 0 ? cell->count : cell[part].sum) / largest),
                            (float)(second / largest)};
    }
    if (!fourier_transform(points, bins, watch)) {
      return false;
    }
    for (int64_t k = 1; k <= bins / 2; k++) {
      if (part < 0) {
        folded[k].mean = (Harmonic){points[k].real * unit, points[k].imaginary * unit};
      } else {
        folded[k].noise +=
            square(unit) * (point_norm(points[k]) + point_norm(points[bins - k])) / 2;
      }
    }
  }
  return true;
}

// From few parts a noise may come out far too low, so none is taken to be below both neighbours'.
static void settle_noise(Folded *folded, const Explanation *explanation, const Profile *profile) {
  const Trace *trace = &explanation->trace;
  int64_t last = profile->bins / 2;
  double before = INFINITY;
  for (int64_t k = 1; k <= last; k++) {
    double own = folded[k].noise;
    double neighbour = fmin(before, k < last ? folded[k + 1].noise : INFINITY);
    folded[k].noise = fmax(fmax(own, last > 1 ? neighbour : 0), 1e-200);
    before = own;
    for (int i = 0; i < explanation->cycle_count; i++) {
      double period = explanation->cycles[i].period;
      if (period < profile->period &&
          fabs(turns_from_harmonic(trace, (double)k / profile->period, period)) < 0.5) {
        folded[k].noise = 0;
      }
    }
  }
}

Folded *fold(Explanation *explanation, const Profile *profile, int *parts) {
  const Trace *trace = &explanation->trace;
  int64_t bins = profile->bins;
  double turns = fmin(trace->covered / profile->period, (double)trace->count / (double)bins);
  *parts = (int)clamp(turns + 0.2, 2, MOST_PARTS);
  Folded *folded = memory_zeroed(bins / 2 + 1, sizeof *folded);
  PhaseCell *cells = memory_zeroed(bins * *parts, sizeof *cells);
  Point *points = memory_resize(NULL, bins, sizeof *points);
  if (has_room(explanation, folded && cells && points)) {
    fill_cells(cells, explanation, bins, *parts);
    has_room(explanation, transform_cells(folded, cells, points, bins, *parts, trace->watch));
    settle_noise(folded, explanation, profile);
  }
  memory_free(cells);
  memory_free(points);
  if (has_stopped(explanation)) {
    memory_free(folded);
    return NULL;
  }
  return folded;
}
