// The fit is a sum of Gram's polynomials, which are orthogonal over equally spaced points, so there
// are no equations to solve. Its residuals are found in double-double and fitted again, until
// what is left of the trend is small beside the noise.
#include "statistics/diffvar.h"
#include "statistics/significance.h"

enum { MAX_DEGREE = 9, MAX_FIT_PASSES = 4 };

// P_0 = 1, P_1 = u, P_(k+1) = u P_k - recurrence[k] P_(k-1), for u between -1 and 1.
typedef struct {
  const Rows *rows;
  int64_t start, count;
  int degree;
  double value_scale, position_scale; // powers of two
  double recurrence[MAX_DEGREE + 2];
  Number coefficients[MAX_DEGREE + 1];
} Fit;

static Number fit_value(const Fit *fit, int64_t index) {
  return number_scale(value_term(fit->rows, fit->start + index), fit->value_scale);
}

// Clenshaw's rule.
static Number fit_at(const Fit *fit, double u) {
  Number next = number_of(0);
  Number sum = fit->coefficients[fit->degree];
  for (int k = fit->degree - 1; k >= 0; k--) {
    Number rest = number_subtract(number_times(sum, u), number_times(next, fit->recurrence[k + 1]));
    next = sum;
    sum = number_add(fit->coefficients[k], rest);
  }
  return sum;
}

// Adds the fit of the residuals to the coefficients. Returns the sum of squares that this removed,
// and sets the sum from before.
static double fit_refine(Fit *fit, double *squares_before) {
  double products[MAX_DEGREE + 1] = {0};
  Number squares = number_of(0);
  for (int64_t i = 0; i < fit->count && !watch_stops(fit->rows->watch, i); i++) {
    double u = (double)(2 * i - (fit->count - 1)) * fit->position_scale;
    double residual = number_minus(fit_value(fit, i), fit_at(fit, u));
    squares = number_add(squares, number_of(square(residual)));
    double previous = 0;
    double product = residual;
    for (int k = 0; k <= fit->degree; k++) {
      products[k] += product;
      double next = u * product - fit->recurrence[k] * previous;
      previous = product;
      product = next;
    }
  }
  *squares_before = squares.high;
  double removed = 0;
  double norm = (double)fit->count;
  for (int k = 0; k <= fit->degree; k++) {
    fit->coefficients[k] = number_add(fit->coefficients[k], number_of(products[k] / norm));
    removed += square(products[k]) / norm;
    norm *= fit->recurrence[k + 1];
  }
  return removed;
}

static Scaled polyfit_residual_squares(const Rows *rows, int64_t start, int64_t count, int degree) {
  double n = (double)count;
  double largest = 0;
  for (int64_t row = start; row < start + count; row++) {
    largest = fmax(largest, fabs(row_value(rows, row).high));
  }
  double unit = power_of_two_above(largest * TO_TERM_UNITS);
  Fit fit = {rows, start, count, degree, 1 / unit, .position_scale = 1 / power_of_two_above(n)};
  for (int k = 1; k <= degree; k++) {
    fit.recurrence[k] = square(k * fit.position_scale) * (n - k) * (n + k) / (4 * k * k - 1);
  }
  double squares = 0;
  double removed = INFINITY;
  for (int pass = 0; pass < MAX_FIT_PASSES && removed > squares / 2; pass++) {
    removed = fit_refine(&fit, &squares);
  }
  return (Scaled){number_of(fmax(squares - removed, 0)), 2 * (ilogb(unit) + TERM_EXPONENT)};
}

typedef struct {
  RunTracker runs;
  SumQueue differences;
} Polyfit;

static double polyfit_ratio_formula(Series *series) {
  Polyfit *state = series->state;
  int degree = series->arguments->degree;
  if (!run_tracker_move(&state->runs, series->rows, series->start, series->end)) {
    return series_out_of_memory(series);
  }
  int64_t length = run_tracker_only_run(&state->runs);
  if (length <= degree + 1) {
    return NAN;
  }
  int64_t end = state->runs.last_run_end;
  int64_t start = end - length;
  SumKind kind = sum_of(SUM_OF_SQUARES, degree + 1);
  Sum squares;
  if (!queue_sum(&state->differences, series->rows, &kind, start + kind.order, end, &squares)) {
    return series_out_of_memory(series);
  }
  Scaled residuals = polyfit_residual_squares(series->rows, start, length, degree);
  return scaled_ratio(scaled_over(residuals, (double)(length - degree - 1)),
                      diffvar_of(&squares, degree + 1));
}

static double polyfit_ratio_pvalue_formula(Series *series) {
  double ratio = polyfit_ratio_formula(series);
  Runs runs = run_counts_view(&((Polyfit *)series->state)->runs.counts);
  return exact_pvalue(ratio, polyfit_ratio_family, runs, series->arguments->degree, true);
}

static void polyfit_free(void *state) {
  Polyfit *polyfit = state;
  run_tracker_free(&polyfit->runs);
  queue_free(&polyfit->differences);
}

INTERNAL const Statistic polyfit_ratio = {
    .of_rows = polyfit_ratio_formula, .state_size = sizeof(Polyfit), .free_state = polyfit_free};
INTERNAL const Statistic polyfit_ratio_pvalue = {.of_rows = polyfit_ratio_pvalue_formula,
                                                 .state_size = sizeof(Polyfit),
                                                 .free_state = polyfit_free};
