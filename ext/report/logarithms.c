// Where the noise grows in proportion to level and cycles, the model is one of logarithms.
#include "report/explain.h"

// The fall in the deviance if the innovations are in proportion to what was predicted. Laplace's
// distribution keeps a few wild rows from deciding.
static double gain_of_proportion(const Explanation *explanation, double growth, double lowest) {
  const Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  smooth_forward(trace, &explanation->fit.model, explanation->rows);
  double count = 0;
  double sizes = 0;
  double shares = 0;
  double logs = 0;
  EACH_ROW(row, trace) {
    if (has_innovation(trace, rows, row)) {
      double predicted = trace->measured[row] - rows[row].error;
      double stretch = 1 + growth * (predicted > lowest ? predicted : lowest);
      double size = fabs(scaled_innovation(trace, rows, row));
      count++;
      sizes += size;
      shares += size / stretch;
      logs += log(stretch);
    }
  }
  return 2 * (count * log(sizes / shares) - logs);
}

bool take_logarithms(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  Units *units = &explanation->units;
  double growth = units->scale / units->origin;
  double lowest = 0;
  EACH_ROW(row, trace) {
    lowest = is_left_out(trace, row) ? lowest : clamp(trace->measured[row], -INFINITY, lowest);
  }
  if (!(growth > 0 && 1 + growth * lowest > 1e-12) || explanation->idling.share > 0 ||
      explanation->fit.is_exact || !(gain_of_proportion(explanation, growth, lowest) > PRICE)) {
    return false;
  }
  units->growth = growth;
  EACH_ROW(row, trace) {
    trace->value[row] = trace->measured[row] =
        logarithm_of(growth, fmax(trace->measured[row], lowest));
  }
  trace->spent = 0;
  return true;
}
