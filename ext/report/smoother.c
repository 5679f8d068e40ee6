#include "report/smoother.h"

#define LARGEST_SIZE 1e12 // so that a float holds the square of any score

void smooth_forward(const Trace *trace, const Model *model, Smoothed *rows) {
  Filter filter = filter_of(trace, model, model);
  bool slope_is_unknown = model->sloped;
  int64_t last = -1;
  EACH_ROW(row, trace) {
    if (is_left_out(trace, row) || last < 0) {
      rows[row] = (Smoothed){0};
      last = is_left_out(trace, row) ? last : row;
      continue;
    }
    Difference difference = difference_of(trace, last, row, &slope_is_unknown);
    Innovation new = filter_step(&filter, difference);
    bool is_blind = difference.use == DIFFERENCE_SETS_SLOPE ||
                    (difference.use == DIFFERENCE_LEFT_OUT && slope_is_unknown);
    rows[row] = (Smoothed){new.error[0], is_blind ? 0 : new.precision[0],
                           .gain = {new.gain.slope[0], new.gain.noise[0]}};
    last = row;
  }
}

// The first row has nothing before it, so all its noise is new.
static inline double decay_before(const Trace *trace, const Model *model, int64_t last, int64_t row,
                                  double *steps) {
  *steps = last < 0 ? 0 : steps_from(trace, last, row);
  return last < 0 ? 0 : decay_over(lanes_of(model->rho), *steps)[0];
}

// What the later rows say about the state: Durbin and Koopman's r and N.
typedef struct {
  double slope, noise;
  double slope_slope, slope_noise, noise_noise;
  // Of the next difference: its u and D, and the covariance of u with r.
  double surprise, weight, with_slope, with_noise;
} Hindsight;

// Their u. A shift has none, and gets its size.
static inline double surprise_of(const Hindsight *later, Smoothed *row, bool is_shift) {
  double explained = row->gain.slope * later->slope + row->gain.noise * later->noise;
  if (is_shift && row->precision > 0) {
    row->error -= explained / row->precision;
  }
  return is_shift ? 0 : row->error * row->precision - explained;
}

static inline float score_of(double size, double variance) {
  float score =
      (float)clamp(size, -LARGEST_SIZE, LARGEST_SIZE) / sqrtf((float)clamp(variance, 1e-14, 1e30));
  return variance > 1e-14 ? score : 0;
}

// Scores a row, and takes the hindsight back across the difference that ends there.
static inline void look_back(Hindsight *later, Smoothed *row, bool is_shift, double steps,
                             double decay) {
  double spread_slope = later->slope_slope * row->gain.slope + later->slope_noise * row->gain.noise;
  double spread_noise = later->slope_noise * row->gain.slope + later->noise_noise * row->gain.noise;
  double spread = row->gain.slope * spread_slope + row->gain.noise * spread_noise;
  double overlap = row->gain.slope * later->with_slope + row->gain.noise * later->with_noise;
  double surprise = surprise_of(later, row, is_shift);
  double weight = row->precision + spread;
  float shift = score_of(surprise, weight);
  if (is_shift) {
    double known = fmax(row->precision - spread, 1e-12 * row->precision);
    shift = score_of(row->error * row->precision, known);
    weight = overlap = spread_slope = spread_noise = 0;
  }
  // A spike adds to this difference what it takes from the next.
  row->scores =
      (Scores){score_of(surprise - later->surprise, weight + later->weight + 2 * overlap), shift,
               score_of(surprise + later->noise, weight + later->noise_noise - 2 * spread_noise),
               score_of(later->slope, later->slope_slope)};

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

#define EACH_KEPT_ROW_BACKWARD(row, last, trace)                                                   \
  for (int64_t row = next_kept(trace, (trace)->count, -1), (last) = next_kept(trace, row, -1);     \
       (row) >= 0 && !watch_stops((trace)->watch, row);                                            \
       (row) = (last), (last) = next_kept(trace, row, -1))

void smooth_scores(const Trace *trace, const Model *model, Smoothed *rows) {
  smooth_forward(trace, model, rows);
  Hindsight later = {0};
  EACH_KEPT_ROW_BACKWARD(row, last, trace) {
    double steps;
    double decay = decay_before(trace, model, last, row, &steps);
    look_back(&later, &rows[row], trace->marks[row] == MARK_SHIFT, steps, decay);
  }
}

void smooth_noise(const Trace *trace, const Model *model, Smoothed *rows) {
  smooth_forward(trace, model, rows);
  Hindsight later = {0};
  double steps;
  EACH_KEPT_ROW_BACKWARD(row, last, trace) {
    double decay = decay_before(trace, model, last, row, &steps);
    double surprise = surprise_of(&later, &rows[row], trace->marks[row] == MARK_SHIFT);
    // What is new of it.
    rows[row].noise = (1 - decay * decay) * loudness_at(trace, row) * (surprise + later.noise);
    later.slope += steps * surprise;
    later.noise = decay * later.noise + (decay - 1) * surprise;
  }
  int64_t last = -1;
  EACH_ROW(row, trace) {
    if (is_left_out(trace, row)) {
      rows[row].noise = NAN;
    } else {
      rows[row].noise +=
          last < 0 ? 0 : decay_before(trace, model, last, row, &steps) * rows[last].noise;
      last = row;
    }
  }
}
