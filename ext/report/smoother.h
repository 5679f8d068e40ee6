// What all rows together say about each one, in a pass forward and a pass back. The scores of
// events are those of de Jong and Penzer (1998).
#ifndef MSSD_REPORT_SMOOTHER_H
#define MSSD_REPORT_SMOOTHER_H

#include "report/model.h"

// Of a row that is no spike, and the difference that ends there.
typedef struct {
  double error, precision; // the innovation; at a difference left out, `error` becomes its size
  double slope_gain, noise_gain;
  double noise; // only after smooth_noise

  // The size that an event here would have, over its standard error if the noise's variance is 1.
  // At a difference left out, `shift` is for the one that is there.
  float spike, shift;
  float share; // of the evidence for a shift that lies in this one difference
  uint8_t use; // a DifferenceUse
} Smoothed;

// The first of the two passes, which gives the innovations alone.
INTERNAL void smooth_forward(const Trace *trace, const Model *model, Smoothed *rows);
INTERNAL void smooth(const Trace *trace, const Model *model, Smoothed *rows);

// Goes on from `smooth`.
INTERNAL void smooth_noise(const Trace *trace, const Model *model, Smoothed *rows);

// The first row has nothing before it, so all its noise is new.
static inline double decay_before(const Trace *trace, const Model *model, int64_t last, int64_t row,
                                  double *steps) {
  *steps = last < 0 ? 0 : trace->time[row] - trace->time[last];
  *steps = *steps > trace->longest ? trace->longest : *steps;
  return last < 0 ? 0 : decay_over(lanes_of(model->rho), *steps)[0];
}

// With the variance of the noise; 0 for a row that has none.
static inline double scaled_innovation(const Smoothed *row) {
  return row->use == DIFFERENCE_USED ? row->error * sqrt(row->precision) : 0;
}

#endif
