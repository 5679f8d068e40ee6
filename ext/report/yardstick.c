#include "report/yardstick.h"

#define MEAN_SIZE_OF_NORMAL 0.7979
#define LEAST_SPIKE 4.8 // in sigmas

// The noise near a row is that of so many rows on its louder side, beyond those that a short event
// would disturb. Its measure is itself noisy, so only what exceeds the margin counts.
enum { NEARBY_ROWS = 32, DISTURBED_ROWS = 5 };
#define SWELL_MARGIN 1.3

double event_price(double rows, double events) {
  return 2 * log(rows / events) + 3;
}

typedef struct {
  double total;
  int64_t count;
} SizeSum;

static inline void size_sum_add(SizeSum *sum, const Smoothed *rows, int64_t count, int64_t row,
                                int sign) {
  if (row >= 0 && row < count && rows[row].use == DIFFERENCE_USED) {
    sum->total += sign * fabs(scaled_innovation(&rows[row]));
    sum->count += sign;
  }
}

static void measure_swell(Yardstick *yardstick, const Trace *trace, const Smoothed *rows) {
  double usual = MEAN_SIZE_OF_NORMAL * yardstick->sigma * SWELL_MARGIN;
  SizeSum window = {0}; // the rows up to `last`
  float *swell = yardstick->swell;
  for (int64_t last = 0;
       last < trace->count + NEARBY_ROWS + DISTURBED_ROWS && !watch_stops(trace->watch, last);
       last++) {
    size_sum_add(&window, rows, trace->count, last, 1);
    size_sum_add(&window, rows, trace->count, last - NEARBY_ROWS, -1);
    // Rows that the window lacks count as usual ones.
    float size = (float)(1 + (window.total / usual - (double)window.count) / NEARBY_ROWS);
    int64_t before = last - NEARBY_ROWS - DISTURBED_ROWS;
    int64_t after = last + 1 + DISTURBED_ROWS;
    if (last <= DISTURBED_ROWS && last < trace->count) {
      swell[last] = 1;
    }
    if (after < trace->count) {
      swell[after] = size > 1 ? size : 1;
    }
    if (before >= 0 && size > swell[before]) {
      swell[before] = size;
    }
  }
}

// The scores on one side of 0, in sigmas.
enum { BINS_PER_SIGMA = 32, SCORE_BINS = 16 * BINS_PER_SIGMA };
typedef struct {
  int32_t counts[SCORE_BINS];
} ScoreCounts;

// The score that so many others exceed.
static double score_below(const ScoreCounts *side, double larger) {
  for (int bin = SCORE_BINS - 1; bin >= 0; bin--) {
    if (side->counts[bin] > larger) {
      return (bin + 1 - larger / side->counts[bin]) / BINS_PER_SIGMA;
    }
    larger -= side->counts[bin];
  }
  return 0;
}

// An exponential tail through the scores that 4 k and k rows exceed passes this in one series
// of 40.
static double tail_reach(double low, double high, double k) {
  return high + (high - low) * log(40 * k) / log(4);
}

// The tail is drawn through the highest twentieth, or through any smaller share that says less:
// spikes that are still among the scores can only raise it.
static double tail_limit(const ScoreCounts *side, double scores, double grid) {
  double limit = INFINITY;
  double k = scores / 20;
  double low = score_below(side, 4 * k);
  do {
    double high = score_below(side, k);
    limit = fmin(limit, tail_reach(fmin(low, high - grid / 2), high, k));
    low = high;
    k /= 4;
  } while (k >= 50);
  return limit;
}

void yardstick_measure(Yardstick *yardstick, const Trace *trace, const Fit *fit,
                       const Smoothed *rows) {
  double sigma = yardstick->sigma = fitted_sigma(fit);
  yardstick->shift_price = event_price((double)trace->count, 1) + 1;
  measure_swell(yardstick, trace, rows);

  ScoreCounts sides[2] = {0};
  SizeSum sizes = {0};
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (trace->marks[row] != MARK_SPIKE) {
      double bin = fabs((double)rows[row].spike) * BINS_PER_SIGMA / (sigma * yardstick->swell[row]);
      sides[rows[row].spike > 0].counts[bin < SCORE_BINS ? (int)bin : SCORE_BINS - 1]++;
      sizes.total += fabs((double)rows[row].spike);
      sizes.count++;
    }
  }
  double scores = (double)greater(sizes.count, 1);
  // The mean size is less inflated than sigma by spikes that are still to be found.
  double unspoilt =
      fit_is_exact(fit, trace) ? 1 : sizes.total / scores / MEAN_SIZE_OF_NORMAL / sigma;
  double least = LEAST_SPIKE * fmin(1, 1.1 * unspoilt) * (1 + 8 / scores);
  double grid = trace->grid / fitted_unexplained(fit);
  double furthest = 0;
  for (int side = 0; side < 2; side++) {
    double limit = tail_limit(&sides[side], scores, grid);
    yardstick->spike_limit[side] = sigma * fmax(limit, least);
    furthest = fmax(furthest, limit);
  }
  // 0.842 and 1.645 are the normal's scores at those shares.
  yardstick->heaviness = furthest / tail_reach(0.842, 1.645, fmin(scores / 20, 200));
}
