// The likelihoods of four models in one pass.
#include "report/fit.h"

enum { FACTORS_AT_ONCE = 4 }; // so many variances can be multiplied without overflow

typedef struct {
  Filter filter;
  Lanes squares, product, contrasts[AXES];
  IntegerLanes exponent; // of the product
} FilterRun;

static inline void run_add(FilterRun *run, const Innovation *own, double first_error,
                           const double weighted[AXES], int64_t count) {
  run->squares += own->error * own->error * own->precision;
  run->product *= own->variance;
  run->contrasts[0] += (own->error - first_error) * weighted[0];
  run->contrasts[1] += (own->error - first_error) * weighted[1];
  run->contrasts[2] += (own->error - first_error) * weighted[2];
  if (count % FACTORS_AT_ONCE == 0) {
    IntegerLanes exponent = lanes_exponent(run->product);
    run->product *= lanes_power_of_two(-exponent);
    run->exponent += exponent;
  }
}

static Likelihood likelihood_of_run(const Trace *trace, FilterRun run, int lane, double count) {
  double freedom = fmax(count - trace->spent - trace->silent, 1);
  double logs = (log(run.product[lane]) + (double)run.exponent[lane] * log(2)) / count;
  // No model explains more than the digits of a double can show.
  double squares = fmax(run.squares[lane], freedom * square(trace->resolution) * exp(-logs));
  return (Likelihood){
      count, freedom, squares, logs,
      .contrasts = {run.contrasts[0][lane], run.contrasts[1][lane], run.contrasts[2][lane]}};
}

void likelihoods_of(const Trace *trace, const Model models[MODELS_AT_ONCE],
                    Likelihood likelihoods[MODELS_AT_ONCE]) {
  FilterRun a = {filter_of(trace, &models[0], &models[1]), .product = lanes_of(1)};
  FilterRun b = {filter_of(trace, &models[2], &models[3]), .product = lanes_of(1)};
  bool slope_is_unknown = models[0].sloped;
  int64_t used = 0;
  for (int64_t last = next_kept(trace, -1, 1), row;
       (row = next_kept(trace, last, 1)) < trace->count && !watch_stops(trace->watch, row);
       last = row) {
    Difference difference = difference_of(trace, last, row, &slope_is_unknown);
    Innovation new_a = filter_step(&a.filter, difference);
    Innovation new_b = filter_step(&b.filter, difference);
    if (difference.use == DIFFERENCE_USED) {
      Lanes of_a = (new_a.error - new_a.error[0]) * new_a.precision[0];
      Lanes of_b = (new_b.error - new_a.error[0]) * new_a.precision[0];
      double weighted[AXES] = {of_a[1], of_b[0], of_b[1]};
      run_add(&a, &new_a, new_a.error[0], weighted, ++used);
      run_add(&b, &new_b, new_a.error[0], weighted, used);
    }
  }
  for (int i = 0; i < MODELS_AT_ONCE; i++) {
    likelihoods[i] = likelihood_of_run(trace, i < LANES ? a : b, i % LANES, fmax((double)used, 1));
  }
}
