// What the rows before each row and blank predict of it, and how far off that may be.
#include "report/explain.h"

#include "distributions/classical.h"
#include "report/tails.h"

#define FEWEST_BEYOND 4  // rows that a quantile is taken from
#define NORMAL_ROWS 100  // the normal distribution counts as much as so many of the series' own
#define SLOPE_KEPT 0.95  // at most, from step to step of a forecast, if the slope wanders
#define FITTED_NUMBERS 6 // of the model, which a row to come has not helped to fit
#define UNSEEN_WALK 8    // over all rows, in variances of what is new: the data cannot rule it out

// What a forecast learns from the whole series, beyond the model.
typedef struct {
  double rows, slopes, squares, changes; // of the filter's slope
  double jumps;                          // the squared sizes of the shifts
} Record;

typedef struct {
  const Trace *trace;
  Filter filter;
  int64_t last; // row that the filter took
  bool slope_is_unknown;
} Predictor;

// Its variance is in that of the noise.
static Innovation innovation_of_nothing(const Predictor *predictor, int64_t row) {
  Filter filter = predictor->filter;
  Difference none = {steps_from(predictor->trace, predictor->last, row), 0,
                     loudness_at(predictor->trace, row), 1, DIFFERENCE_LEFT_OUT};
  return filter_any_step(&filter, none);
}

static void predict_at(Prediction *prediction, const Predictor *predictor, int64_t row,
                       double sigma) {
  const Trace *trace = predictor->trace;
  prediction->expected[row] = NAN;
  if (predictor->last >= 0 && !predictor->slope_is_unknown) {
    Innovation new = innovation_of_nothing(predictor, row);
    prediction->expected[row] = trace->value[predictor->last] - new.error[0] + trace->cycle[row];
    prediction->spread[row] = (float)fmin(sigma * sqrt(new.variance[0]), FLT_MAX);
  }
}

// The model's slope never returns, but a real one does, as fast as it did in the past. And the
// level may shift again, or have just done so where the newest row is a spike.
static void forecast(Prediction *prediction, Predictor predictor, const Record *record, int64_t row,
                     double sigma) {
  const Trace *trace = predictor.trace;
  double steps = steps_from(trace, predictor.last, row);
  Filter *filter = &predictor.filter;
  if (filter->bend[0] > 0 && steps > 1) {
    double mean = record->slopes / record->rows;
    double spread = fmax(record->squares / record->rows - square(mean), DBL_MIN);
    double kept = clamp(1 - record->changes / record->rows / 2 / spread, 0, SLOPE_KEPT);
    double share = (1 - pow(kept, steps)) / (1 - kept) / steps;
    filter->mean.slope = share * filter->mean.slope + (1 - share) * mean;
    filter->variance.slope *= square(share);
    filter->variance.both *= share;
    filter->bend *= fmin(square(share) * (3 - 2 * share), 1);
  }
  predict_at(prediction, &predictor, row, sigma);
  double walk = (UNSEEN_WALK * square(prediction->unexplained) * loudness_at(trace, row) +
                 record->jumps / 2) /
                trace->covered;
  double doubt = trace->value[trace->count - 1] - trace->value[predictor.last];
  prediction->spread[row] = (float)fmin(
      sqrt(square(prediction->spread[row]) + fmax(steps - 1, 0) * walk + square(doubt / 2)),
      FLT_MAX);
}

static void learn_from_row(Predictor *predictor, Record *record, int64_t row) {
  const Trace *trace = predictor->trace;
  if (predictor->last >= 0) {
    double before = predictor->filter.mean.slope[0];
    Difference difference =
        difference_of(trace, predictor->last, row, &predictor->slope_is_unknown);
    Innovation new = filter_step(&predictor->filter, difference);
    double slope = predictor->filter.mean.slope[0];
    double weight = row > HABITUAL; // the first slopes are wild
    *record = (Record){
        record->rows + weight, record->slopes + weight * slope,
        record->squares + weight * square(slope), record->changes + weight * square(slope - before),
        record->jumps + (trace->marks[row] == MARK_SHIFT ? square(new.error[0]) : 0)};
  }
  predictor->last = row;
}

static double normal_size(double share) {
  return sqrt(chi_square_quantile(2 * share, 1, true));
}

// Beyond what the rows can show, the tail goes on as the normal's does.
static void set_reach(Prediction *prediction, const Tails *tails, double level) {
  double wanted = (1 - level) / 2;
  double shown = fmax(wanted, fmin(FEWEST_BEYOND / tails->count, 0.2));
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
  const Model *model = fitted_model(&explanation->fit);
  prediction->expected = memory_zeroed(trace->extent, sizeof(double));
  prediction->spread = memory_zeroed(trace->extent, sizeof(float));
  if (!has_room(explanation, prediction->expected && prediction->spread)) {
    return;
  }
  double rows = (double)trace->count;
  double fitted = sqrt(1 - trace->spent / rows);
  double unknown = sqrt(1 + trace->spent / rows);
  double sigma = fitted_sigma(&explanation->fit) * fitted;
  double blank_sigma = sigma * unknown / fitted *
                       (1 + FITTED_NUMBERS / rows); // the rows were fitted, and it was not
  prediction->unexplained = fitted_unexplained(&explanation->fit) * unknown;
  Predictor predictor = {trace, filter_of(trace, model, model), -1, model->sloped};
  Record record = {DBL_MIN, .slopes = 0};
  Tails tails = {0};
  int64_t blank = trace->count;
  EACH_ROW(row, trace) {
    for (; blank < trace->extent && trace->time[blank] < trace->time[row] &&
           !watch_stops(trace->watch, blank);
         blank++) {
      predict_at(prediction, &predictor, blank, blank_sigma);
    }
    predict_at(prediction, &predictor, row, sigma);
    if (!isnan(prediction->expected[row]) && trace->marks[row] != MARK_GROSS) {
      tails_add(&tails,
                (trace->measured[row] - prediction->expected[row]) / prediction->spread[row]);
    }
    if (!is_left_out(trace, row)) {
      learn_from_row(&predictor, &record, row);
    }
  }
  for (; blank < trace->extent && !has_stopped(explanation) && !watch_stops(trace->watch, blank);
       blank++) {
    forecast(prediction, predictor, &record, blank, blank_sigma);
  }
  set_reach(prediction, &tails, level);
}
