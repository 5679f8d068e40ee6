#include "report/yardstick.h"

#define MEAN_SIZE_OF_NORMAL 0.7979
#define LEAST_SPIKE 4.8 // in sigmas

// The noise near a row is that of so many rows on its louder side, beyond those that a short event
// would disturb. Its measure is itself noisy, so it counts only past the margin, and in full
// only well past it.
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

// The size of a usual innovation, as a share of sigma. It is less inflated than sigma by the loud
// parts, and by spikes that are still to be found.
static double usual_share(const Trace *trace, const Smoothed *rows, double sigma) {
  SizeSum all = {0};
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    size_sum_add(&all, rows, trace->count, row, 1);
  }
  return clamp(all.total / (double)greater(all.count, 1) / MEAN_SIZE_OF_NORMAL / sigma, 0.65, 1);
}

static void measure_swell(float *swell, const Trace *trace, const Smoothed *rows, double usual) {
  SizeSum window = {0}; // the rows up to `last`
  for (int64_t last = 0;
       last < trace->count + NEARBY_ROWS + DISTURBED_ROWS && !watch_stops(trace->watch, last);
       last++) {
    size_sum_add(&window, rows, trace->count, last, 1);
    size_sum_add(&window, rows, trace->count, last - NEARBY_ROWS, -1);
    // Rows that the window lacks count as usual ones.
    double ratio = 1 + (window.total / usual - (double)window.count) / NEARBY_ROWS;
    float size = (float)clamp(1 + 1.5 * (ratio - SWELL_MARGIN), 1, fmax(ratio, 1));
    int64_t before = last - NEARBY_ROWS - DISTURBED_ROWS;
    int64_t after = last + 1 + DISTURBED_ROWS;
    if (last <= DISTURBED_ROWS && last < trace->count) {
      swell[last] = 1;
    }
    if (after < trace->count) {
      swell[after] = size;
    }
    if (before >= 0 && size > swell[before]) {
      swell[before] = size;
    }
  }
}

// Scores in sigmas, by their side of 0.
enum { BINS_PER_SIGMA = 32, SCORE_BINS = 16 * BINS_PER_SIGMA };
typedef struct {
  int32_t sides[2][SCORE_BINS];
  double count;
} Scores;

static inline void scores_add(Scores *scores, double score) {
  double bin = fabs(score) * BINS_PER_SIGMA;
  scores->sides[score > 0][bin < SCORE_BINS ? (int)bin : SCORE_BINS - 1]++;
  scores->count++;
}

// The score that so many others exceed.
static double score_below(const int32_t side[SCORE_BINS], double larger) {
  for (int bin = SCORE_BINS - 1; bin >= 0; bin--) {
    if (side[bin] > larger) {
      return (bin + 1 - larger / side[bin]) / BINS_PER_SIGMA;
    }
    larger -= side[bin];
  }
  return 0;
}

// An exponential tail through the scores that 4 k and k rows exceed passes this in one series
// of 40.
static double tail_reach(double low, double high, double k) {
  return high + (high - low) * log(40 * k) / log(4);
}

static double normal_reach(double k) {
  return tail_reach(0.842, 1.645, k); // its quantiles at 0.8 and 0.95
}

// From few scores, a tail that reaches a little further than the normal's is probably chance.
static double discount_chance(double reach, double k) {
  double excess = reach - normal_reach(k);
  double chance = 4 / sqrt(k); // one and a half standard errors
  return excess > 0 ? reach - excess / (1 + square(excess / chance)) : reach;
}

// The tail is drawn through the highest twentieth, or through any smaller share that says less:
// spikes that are still among the scores can only raise it.
static double tail_limit(const Scores *scores, int side, double grid) {
  double limit = INFINITY;
  double k = fmax(scores->count, FEWEST_VALUES) / 20;
  double low = score_below(scores->sides[side], 4 * k);
  do {
    double high = score_below(scores->sides[side], k);
    limit = fmin(limit, discount_chance(tail_reach(fmin(low, high - grid / 2), high, k), k));
    low = high;
    k /= 4;
  } while (k >= 50);
  return limit;
}

void yardstick_measure(Yardstick *yardstick, const Trace *trace, const ModelFit *fit,
                       const Smoothed *rows) {
  double sigma = yardstick->sigma = fitted_sigma(fit);
  yardstick->shift_price = event_price((double)trace->count, 1) + 1;
  double share = usual_share(trace, rows, sigma);
  measure_swell(yardstick->swell, trace, rows, share * sigma * MEAN_SIZE_OF_NORMAL);

  Scores spikes = {0};
  Scores innovations = {0};
  const double *x = trace->measured;
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    // Days without rain, or a sensor that holds its value, say nothing of the tails.
    bool moves = x[row] != x[row - 1];
    double unit = 1 / (sigma * yardstick->swell[row]);
    if (trace->marks[row] != MARK_SPIKE &&
        (moves || x[row] != x[lesser(row + 1, trace->count - 1)])) {
      scores_add(&spikes, rows[row].spike * unit);
    }
    if (rows[row].use == DIFFERENCE_USED && moves) {
      scores_add(&innovations, scaled_innovation(&rows[row]) * unit);
    }
  }
  double least =
      LEAST_SPIKE * fmin(1.1 * share, 1) * (1 + 8 / (double)trace->count); // as Student's t
  double grid = trace->grid / fitted_unexplained(fit);
  double normal = normal_reach(clamp(innovations.count / 20, 0.5, 200));
  for (int side = 0; side < 2; side++) {
    yardstick->spike_limit[side] = sigma * fmax(tail_limit(&spikes, side, grid), least);
    // A heavy tail goes on further than an exponential one, but rounding does not.
    yardstick->heaviness[side] = fmax(square(tail_limit(&innovations, side, 0) / normal),
                                      tail_limit(&innovations, side, grid) / normal);
  }
}
