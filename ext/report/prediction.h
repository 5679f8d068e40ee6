// What the rows before each row and blank predict of it, and how far off that may be.
#ifndef MSSD_REPORT_PREDICTION_H
#define MSSD_REPORT_PREDICTION_H

#include "report/explanation.h"

// The arrays are for memory_free.
typedef struct {
  double *expected;   // with the cycles; NaN until the rows predict one
  float *spread;      // the standard deviation of its error
  double reach[2];    // of the limits below and above, in spreads
  double unexplained; // the spread of a typical row of loudness 1, if it were not known yet
} Prediction;

// For limits of this level.
INTERNAL void predict(Prediction *prediction, Explanation *explanation, double level);

#endif
