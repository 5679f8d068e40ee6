// One way to explain a trace: its events, its cycles and its model. The searches propose
// explanations, and the one with the lowest cost stays.
#ifndef MSSD_REPORT_EXPLANATION_H
#define MSSD_REPORT_EXPLANATION_H

#include "report/periodogram.h"
#include "report/yardstick.h"

typedef struct {
  Trace trace; // with values and marks of its own
  Waves waves;
  ModelFit fit;
} Explanation;

// What the searches work in.
typedef struct {
  Smoothed *rows;
  Yardstick yardstick;
  Phasors phasors;
  Periodogram periodogram;
  NormalEquations *equations;
  Explanation trial;
} Workspace;

// Between two that have room for the same rows.
INTERNAL void explanation_copy(Explanation *to, const Explanation *from);

// In the deviance.
INTERNAL double family_price(const Trace *trace);
#define WAVE_PRICE 10

// The cost of its fit, and the prices of its events and waves.
INTERNAL double explanation_cost(const Explanation *explanation);

#endif
