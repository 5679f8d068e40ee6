// The model, and one step of its Kalman filter (Durbin and Koopman 2012, chapter 4).
//
// A value is a level plus first-order autoregressive noise of variance 1. The level takes a random
// walk, and so does its slope. The filter sees only the successive differences,
//
//     difference = steps * slope + walk of the level + (noise - noise before),
//
// so the level drops out, and the state is the slope and the noise. A row's loudness multiplies all
// three variances.
#ifndef MSSD_REPORT_MODEL_H
#define MSSD_REPORT_MODEL_H

#include "distributions/lanes.h"

#include "report/trace.h"

typedef struct {
  double walk, bend; // the variance per step of the level, and of its slope
  double rho;        // the correlation of the noise over one step
  bool sloped;       // otherwise the slope starts at 0, and not unknown
} Model;

// How a difference is used. The slope is unknown until the first one sets it: the exact diffuse
// start, which unlike a large variance costs no digits.
typedef enum { DIFFERENCE_USED, DIFFERENCE_SETS_SLOPE, DIFFERENCE_LEFT_OUT } DifferenceUse;

typedef struct {
  double steps, change;
  double loudness, unrest;
  DifferenceUse use;
} Difference;

// After a longer gap the level is as good as unknown, and the filter would only lose digits.
#define LONGEST_GAP 1e6

static inline double steps_from(const Trace *trace, int64_t last, int64_t row) {
  double steps = trace->time[row] - trace->time[last];
  return steps < LONGEST_GAP ? steps : LONGEST_GAP;
}

// Between two rows with only spikes between them.
static inline Difference difference_of(const Trace *trace, int64_t last, int64_t row,
                                       bool *slope_is_unknown) {
  // The tiny term keeps the state of a stuck sensor from sinking into slow subnormal numbers.
  Difference difference = {steps_from(trace, last, row),
                           trace->value[row] - trace->value[last] + 1e-60, loudness_at(trace, row),
                           trace->unrest ? trace->unrest[row] : 1, DIFFERENCE_USED};
  if (trace->marks[row] == MARK_SHIFT) {
    difference.use = DIFFERENCE_LEFT_OUT;
  } else if (*slope_is_unknown && difference.steps > 1e-3) {
    difference.use = DIFFERENCE_SETS_SLOPE;
    *slope_is_unknown = false;
  }
  return difference;
}

// The correlation over the nearest whole number of steps, and at least one: rows that are stamped
// closer together than usual are seldom more alike.
static inline Lanes decay_over(Lanes rho, double steps) {
  if (steps < 1.5) {
    return rho;
  }
  Lanes decay = lanes_of(1);
  for (int64_t power = (int64_t)(steps + 0.5); power > 0; power /= 2) {
    decay = power % 2 ? decay * rho : decay;
    rho = lanes_select(lanes_less(rho * rho, lanes_of(1e-30)), lanes_of(0), rho * rho);
  }
  return decay;
}

// Something for each of the two parts of the state, and a symmetric matrix over them.
typedef struct {
  Lanes slope, noise;
} State;

typedef struct {
  Lanes slope, both, noise;
} StateMatrix;

// Two models side by side.
typedef struct {
  Lanes walk, bend, rho;
  State mean;
  StateMatrix variance;
} Filter;

static inline Filter filter_of(const Trace *trace, const Model *a, const Model *b) {
  int64_t first = lesser(next_kept(trace, -1, 1), trace->count - 1);
  return (Filter){{a->walk, b->walk},
                  {a->bend, b->bend},
                  {a->rho, b->rho},
                  .variance.noise = lanes_of(loudness_at(trace, first))};
}

// What the filter made of a difference. One that is left out moves nothing, whatever its gain.
typedef struct {
  Lanes error;               // the difference less its prediction
  Lanes variance, precision; // of that, and the reciprocal
  State gain;
} Innovation;

__attribute__((always_inline)) static inline Innovation filter_any_step(Filter *filter,
                                                                        Difference difference) {
  double d = difference.steps;
  StateMatrix p = filter->variance;
  Lanes decay = decay_over(filter->rho, d);
  Lanes fresh = (1 - decay * decay) * difference.loudness; // the variance of the noise that is new
  Lanes walk = filter->walk * (d * difference.loudness);
  Lanes bend = filter->bend * (d * difference.loudness * difference.unrest);
  Lanes fall = decay - 1;
  State after = {d * p.slope + fall * p.both + bend * (d / 2), // covariances with the difference
                 decay * (d * p.both + fall * p.noise) + fresh};
  // Each row waits for the last one's division, so the sums are ordered to keep that path short.
  Lanes variance = (d * d * p.slope + (fresh + walk + bend * (d * d * (1.0 / 3)))) +
                   (2 * d * fall * p.both + fall * fall * p.noise);
  Lanes precision = 1 / variance;
  Innovation new = {difference.change - d * filter->mean.slope - fall * filter->mean.noise,
                    variance,
                    precision,
                    {after.slope * precision, after.noise * precision}};
  p = (StateMatrix){p.slope + bend, decay * p.both, decay * decay * p.noise + fresh};
  if (difference.use == DIFFERENCE_USED) {
    p.slope -= after.slope * after.slope * precision;
    p.both -= after.slope * after.noise * precision;
    p.noise -= after.noise * after.noise * precision;
  } else if (difference.use == DIFFERENCE_SETS_SLOPE) {
    new.gain = (State){lanes_of(1 / d), lanes_of(0)};
    p.slope += (new.variance / d - 2 * after.slope) / d;
    p.both -= after.noise / d;
  }
  Lanes error = difference.use == DIFFERENCE_LEFT_OUT ? lanes_of(0) : new.error;
  filter->mean.slope += error * new.gain.slope;
  filter->mean.noise = decay * filter->mean.noise + error * new.gain.noise;
  filter->variance = p;
  return new;
}

// The compiler makes the usual case much shorter.
__attribute__((always_inline)) static inline Innovation filter_step(Filter *filter,
                                                                    Difference difference) {
  return difference.steps == 1 && difference.use == DIFFERENCE_USED
             ? filter_any_step(filter, (Difference){1, difference.change, difference.loudness,
                                                    difference.unrest, DIFFERENCE_USED})
             : filter_any_step(filter, difference);
}

#endif
