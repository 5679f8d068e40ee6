// What the noise of this series can do by itself. Real noise swells, is skewed or is rounded, so an
// event is judged against the series and not against the normal distribution.
#ifndef MSSD_REPORT_YARDSTICK_H
#define MSSD_REPORT_YARDSTICK_H

#include "report/fit.h"
#include "report/smoother.h"

typedef struct {
  double sigma;
  float *swell;          // how much larger the noise is near each row; at least 1
  double spike_limit[2]; // of a score below and above 0
  double heaviness[2];   // how much further the innovations' tails reach than the normal's
  double shift_price;    // in the deviance
} Yardstick;

// From the rows as `smooth` left them. Set `swell` to room for each.
INTERNAL void yardstick_measure(Yardstick *yardstick, const Trace *trace, const ModelFit *fit,
                                const Smoothed *rows);

// A score over its limit: above 1 it is an event.
static inline double spike_strength(const Yardstick *yardstick, int64_t row, double score) {
  return fabs(score) / (yardstick->spike_limit[score > 0] * yardstick->swell[row]);
}

// A shift must earn its price, and be more than one wild row could cause.
static inline double shift_strength(const Yardstick *yardstick, int64_t row, double score,
                                    double share) {
  double limit = sqrt(yardstick->shift_price - log(share + DBL_MIN)) *
                 fmax(1, yardstick->heaviness[score > 0] * sqrt(share));
  return fabs(score) / (limit * yardstick->sigma * yardstick->swell[row]);
}

// In the deviance, for one of `events` among `rows`: twice the logarithm of the odds against it.
INTERNAL double event_price(double rows, double events);

#endif
