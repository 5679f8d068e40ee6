#include "report/smoother.h"

#define LARGEST_SCORE 1e30 // that a float can hold

void smooth_forward(const Trace *trace, const Model *model, Smoothed *rows) {
  Filter filter = filter_of(model, model);
  bool slope_is_unknown = model->sloped;
  for (int64_t row = 0, last = -1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    rows[row] = (Smoothed){.use = DIFFERENCE_LEFT_OUT};
    if (trace->marks[row] == MARK_SPIKE) {
      continue;
    }
    if (last >= 0) {
      Difference difference = difference_of(trace, last, row, &slope_is_unknown);
      Innovation new = filter_step(&filter, difference);
      bool is_blind = difference.use == DIFFERENCE_SETS_SLOPE ||
                      (difference.use == DIFFERENCE_LEFT_OUT && slope_is_unknown);
      rows[row] = (Smoothed){new.error[0], is_blind ? 0 : new.precision[0], new.gain.slope[0],
                             new.gain.noise[0], .use = (uint8_t)difference.use};
    }
    last = row;
  }
}

static inline float score_of(double size, double variance) {
  return variance > 1e-12 ? (float)clamp(size / sqrt(variance), -LARGEST_SCORE, LARGEST_SCORE) : 0;
}

// What the later rows say about the state: Durbin and Koopman's r and N.
typedef struct {
  double slope, noise;
  double slope_slope, slope_noise, noise_noise;
  // Of the next difference: its u and D, and the covariance of u with r.
  double surprise, weight, with_slope, with_noise;
} Hindsight;

// Scores a row, and takes the hindsight back across the difference that ends there.
static inline void look_back(Hindsight *later, Smoothed *row, double steps, double decay) {
  double spread_slope = later->slope_slope * row->slope_gain + later->slope_noise * row->noise_gain;
  double spread_noise = later->slope_noise * row->slope_gain + later->noise_noise * row->noise_gain;
  double spread = row->slope_gain * spread_slope + row->noise_gain * spread_noise;
  double explained = row->slope_gain * later->slope + row->noise_gain * later->noise;
  double surprise = 0;
  double weight = 0;
  double overlap = 0;
  if (row->use != DIFFERENCE_LEFT_OUT) {
    surprise = row->error * row->precision - explained;
    weight = row->precision + spread;
    overlap = row->slope_gain * later->with_slope + row->noise_gain * later->with_noise;
    row->shift = score_of(surprise, weight);
    row->share = (float)(row->precision / (weight + DBL_MIN));
  } else {
    if (row->precision > 0) {
      double share = fmax(1 - spread / row->precision, 1e-12);
      row->error -= explained / row->precision;
      row->shift = score_of(row->error / sqrt(share), 1 / row->precision);
      row->share = (float)share;
    }
    spread_slope = spread_noise = 0;
  }
  // A spike adds to this difference what it takes from the next.
  row->spike = score_of(surprise - later->surprise, weight + later->weight + 2 * overlap);
  row->noise = (1 - decay * decay) * (surprise + later->noise); // what is new of it

  double fall = decay - 1;
  spread_noise *= decay;
  double with_slope = steps * weight - spread_slope;
  double with_noise = fall * weight - spread_noise;
  *later = (Hindsight){later->slope + steps * surprise,
                       decay * later->noise + fall * surprise,
                       later->slope_slope + steps * (with_slope - spread_slope),
                       decay * later->slope_noise + steps * with_noise - fall * spread_slope,
                       decay * decay * later->noise_noise + fall * (with_noise - spread_noise),
                       surprise,
                       weight,
                       with_slope,
                       with_noise};
}

void smooth(const Trace *trace, const Model *model, Smoothed *rows) {
  smooth_forward(trace, model, rows);
  Hindsight later = {0};
  for (int64_t row = next_kept(trace, trace->count, -1);
       row >= 0 && !watch_stops(trace->watch, row);) {
    int64_t last = next_kept(trace, row, -1);
    double steps;
    double decay = decay_before(trace, model, last, row, &steps);
    look_back(&later, &rows[row], steps, decay);
    row = last;
  }
}

void smooth_noise(const Trace *trace, const Model *model, Smoothed *rows) {
  for (int64_t last = next_kept(trace, -1, 1), row = next_kept(trace, last, 1);
       row < trace->count && !watch_stops(trace->watch, row);
       last = row, row = next_kept(trace, row, 1)) {
    double steps;
    rows[row].noise += decay_before(trace, model, last, row, &steps) * rows[last].noise;
  }
}
