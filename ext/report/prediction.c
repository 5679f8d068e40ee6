// What the rows before each row and blank predict of it, and how far off that may be.
#include "report/explain.h"

#include "distributions/classical.h"

typedef struct {
  Explanation *explanation;
  Filter filter;
  int64_t last; // row that the filter took
  bool slope_is_unknown;
  double rows, slopes, squares, changes; // sums of the filter's slope, which a forecast learns from
} Predictor;

// With this variance more.
static void predict_at(const Predictor *predictor, int64_t row, double sigma, double more) {
  const Trace *trace = &predictor->explanation->trace;
  Prediction *prediction = &predictor->explanation->prediction;
  prediction->expected[row] = NAN;
  if (predictor->last >= 0 && !predictor->slope_is_unknown) {
    Filter filter = predictor->filter;
    Difference none = {steps_from(trace, predictor->last, row), 0, loudness_at(trace, row), 1,
                       DIFFERENCE_LEFT_OUT};
    Innovation new = filter_any_step(&filter, none);
    prediction->expected[row] = trace->value[predictor->last] - new.error[0] + trace->cycle[row];
    prediction->spread[row] =
        (float)clamp(sqrt(square(sigma) * new.variance[0] + more), 0, FLT_MAX);
  }
}

// The model's slope never returns, but a real one does, as fast as it did in the past. The level
// may walk too slowly to have shown, or have just shifted where the newest row is a spike.
static void forecast(Predictor predictor, int64_t row, double sigma) {
  const Trace *trace = &predictor.explanation->trace;
  double steps = steps_from(trace, predictor.last, row);
  Filter *filter = &predictor.filter;
  if (filter->bend[0] > 0 && steps > 1) {
    double mean = predictor.slopes / predictor.rows;
    double spread = fmax(predictor.squares - mean * predictor.slopes, DBL_MIN);
    double kept = clamp(1 - predictor.changes / 2 / spread, 0, SLOPE_KEPT);
    double share = (1 - pow(kept, steps)) / (1 - kept) / steps;
    filter->mean.slope = share * filter->mean.slope + (1 - share) * mean;
    filter->variance.slope *= square(share);
    filter->variance.both *= share;
    filter->bend *= fmin(square(share) * (3 - 2 * share), 1);
  }
  double walk = wander_within(trace, 1).walk * (double)trace->count * loudness_at(trace, row) *
                square(predictor.explanation->prediction.unexplained);
  double doubt = trace->value[trace->count - 1] - trace->value[predictor.last];
  predict_at(&predictor, row, sigma, fmax(steps - 1, 0) * walk + square(doubt / 2));
}

static void learn_from_row(Predictor *predictor, int64_t row) {
  double before = predictor->filter.mean.slope[0];
  if (predictor->last >= 0) {
    filter_step(&predictor->filter, difference_of(&predictor->explanation->trace, predictor->last,
                                                  row, &predictor->slope_is_unknown));
  }
  predictor->last = row;
  if (row > HABITUAL) { // the first slopes are wild
    double slope = predictor->filter.mean.slope[0];
    predictor->rows++;
    predictor->slopes += slope;
    predictor->squares += square(slope);
    predictor->changes += square(slope - before);
  }
}

static double normal_size(double share) {
  return sqrt(chi_square_quantile(2 * share, 1, true));
}

// Beyond what the rows can show, the tail goes on as the normal's does.
static void set_reach(Prediction *prediction, const Tails *tails, double level) {
  double wanted = (1 - level) / 2;
  double shown = fmax(wanted, fmin(HABITUAL / 2.0 / tails->count, 1 - MOSTLY));
  double trust = tails->count / (tails->count + NORMAL_ROWS);
  double normal = normal_size(wanted);
  double scale = shown > wanted ? normal / normal_size(shown) : 1;
  for (TailSide side = SIDE_BELOW; side <= SIDE_ABOVE; side++) {
    prediction->reach[side] = trust * scale * tails_size(tails, side, shown) + (1 - trust) * normal;
  }
}

void predict(Explanation *explanation, double level) {
  Prediction *prediction = &explanation->prediction;
  const Trace *trace = &explanation->trace;
  const Model *model = &explanation->fit.model;
  prediction->expected = memory_zeroed(trace->extent, sizeof(double));
  prediction->spread = memory_zeroed(trace->extent, sizeof(float));
  if (!has_room(explanation, prediction->expected && prediction->spread)) {
    return;
  }
  // The rows have helped to fit the cycles and the model, and the blanks have not.
  double rows = (double)trace->count;
  double sigma = explanation->fit.sigma * sqrt(1 - trace->spent / rows);
  double blank_sigma =
      explanation->fit.sigma * sqrt(1 + trace->spent / rows) * (1 + FITTED_NUMBERS / rows);
  prediction->unexplained = explanation->fit.unexplained * sqrt(1 + trace->spent / rows);
  Predictor predictor = {explanation, filter_of(trace, model, model), -1, model->sloped,
                         .rows = DBL_MIN};
  Tails tails = {0};
  int64_t blank = trace->count;
  EACH_ROW(row, trace) {
    for (; blank_precedes(trace, blank, row); blank++) {
      predict_at(&predictor, blank, blank_sigma, 0);
    }
    predict_at(&predictor, row, sigma, 0);
    if (!isnan(prediction->expected[row]) && trace->marks[row] != MARK_GROSS) {
      tails_add(&tails,
                (trace->measured[row] - prediction->expected[row]) / prediction->spread[row]);
    }
    if (!is_left_out(trace, row)) {
      learn_from_row(&predictor, row);
    }
  }
  for (; !has_stopped(explanation) && blank_precedes(trace, blank, trace->count); blank++) {
    forecast(predictor, blank, blank_sigma);
  }
  set_reach(prediction, &tails, level);
}
