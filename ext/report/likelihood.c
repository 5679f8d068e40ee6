#include "report/likelihood.h"

// So many variances can be multiplied without overflow.
enum { FACTORS_AT_ONCE = 4 };

typedef struct {
  Filter filter;
  Lanes squares, product;
  IntegerLanes exponent; // of the product
} FilterRun;

static inline void run_add(FilterRun *run, const Innovation *new, int64_t count) {
  run->squares += new->error *new->error *new->precision;
  run->product *= new->variance;
  if (count % FACTORS_AT_ONCE == 0) {
    IntegerLanes exponent = lanes_exponent(run->product);
    run->product *= lanes_power_of_two(-exponent);
    run->exponent += exponent;
  }
}

// The products of three numbers, of which the first is alone in its lanes.
typedef struct {
  Lanes first_by_first, first_by_others, others_squared, other_by_other;
} Products;

static inline void products_add(Products *sums, Lanes first, Lanes others, Lanes weight) {
  Lanes weighted = others * weight;
  sums->first_by_first += first * first * weight;
  sums->first_by_others += lanes_of(first[1]) * weighted;
  sums->others_squared += others * weighted;
  sums->other_by_other += lanes_of(others[1]) * weighted;
}

static void products_store(const Products *sums, double matrix[MODELS_AT_ONCE][MODELS_AT_ONCE]) {
  matrix[1][1] = sums->first_by_first[1];
  matrix[2][3] = matrix[3][2] = sums->other_by_other[0];
  for (int lane = 0; lane < LANES; lane++) {
    matrix[1][2 + lane] = matrix[2 + lane][1] = sums->first_by_others[lane];
    matrix[2 + lane][2 + lane] = sums->others_squared[lane];
  }
}

static Likelihood likelihood_of_run(const Trace *trace, const FilterRun *run, int lane,
                                    int64_t used) {
  double count = (double)greater(used, 1);
  Likelihood likelihood = {count, fmax(count - trace->spent - trace->silent, 1), run->squares[lane],
                           (log(run->product[lane]) + (double)run->exponent[lane] * log(2)) /
                               count};
  // No model explains more than the digits of a double can show.
  double least = likelihood.freedom * square(trace->resolution) * exp(-likelihood.logs);
  likelihood.squares = fmax(likelihood.squares, least);
  return likelihood;
}

void likelihoods_of(const Trace *trace, const Model models[MODELS_AT_ONCE],
                    Likelihood likelihoods[MODELS_AT_ONCE], Contrasts *contrasts) {
  FilterRun a = {filter_of(trace, &models[0], &models[1]), .product = lanes_of(1)};
  FilterRun b = {filter_of(trace, &models[2], &models[3]), .product = lanes_of(1)};
  Products errors = {0};
  Products variances = {0};
  bool slope_is_unknown = models[0].sloped;
  int64_t used = 0;
  int64_t last = next_kept(trace, -1, 1);
  for (int64_t row = last + 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (is_left_out(trace, row)) {
      continue;
    }
    Difference difference = difference_of(trace, last, row, &slope_is_unknown);
    Innovation new_a = filter_step(&a.filter, difference);
    Innovation new_b = filter_step(&b.filter, difference);
    last = row;
    if (difference.use == DIFFERENCE_USED) {
      used++;
      run_add(&a, &new_a, used);
      run_add(&b, &new_b, used);
    }
    if (difference.use == DIFFERENCE_USED && contrasts) {
      Lanes error = lanes_of(new_a.error[0]);
      Lanes precision = lanes_of(new_a.precision[0]);
      products_add(&errors, new_a.error - error, new_b.error - error, precision);
      products_add(&variances, new_a.variance * precision - 1, new_b.variance * precision - 1,
                   lanes_of(1));
    }
  }
  for (int lane = 0; lane < LANES; lane++) {
    likelihoods[lane] = likelihood_of_run(trace, &a, lane, used);
    likelihoods[LANES + lane] = likelihood_of_run(trace, &b, lane, used);
  }
  if (contrasts) {
    products_store(&errors, contrasts->errors);
    products_store(&variances, contrasts->variances);
  }
}
