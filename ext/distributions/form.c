#include "distributions/form.h"

#include "distributions/determinant.h"

// See FormOutline. A search of every family and order found the saddle so far out in runs of up to
// about 1,100 values.
enum { LONG_RUN = 2000 };

enum { STEPS_PER_RUN_CLASS = 16 };

Component chi_square_part(double df, double weight) {
  return (Component){.df = df, .weight = weight};
}

Component difference_part(Runs runs, int order, double weight) {
  double count = (double)runs_differences(&runs, order);
  Component part = {.order = order, .runs = runs, .df = count, .weight = weight};
  part.covariances[0] = difference_variance(order);
  for (int lag = 1; lag <= order; lag++) {
    part.covariances[lag] = -part.covariances[lag - 1] * (order - lag + 1) / (order + lag);
  }
  return part;
}

Form beta_form(double a, double b, double share, double rest, double rate) {
  return (Form){.parts = {chi_square_part(2 * a, rest), chi_square_part(2 * b, -share)},
                .shift_rate = rate};
}

// In a long run the eigenvalues are this function of f = 4 sin^2(angle / 2), from 0 to 4.
static double part_symbol(const Component *part, double f) {
  double value = part->weight + part->next_weight * f;
  for (int i = 0; i < part->order; i++) {
    value *= f;
  }
  return value + part->shift.high;
}

static void outline_include(FormOutline *outline, double eigenvalue) {
  outline->least_eigenvalue = fmin(outline->least_eigenvalue, eigenvalue);
  outline->greatest_eigenvalue = fmax(outline->greatest_eigenvalue, eigenvalue);
}

// The mean of f^k over the angle is C(2k, k).
static void outline_add(FormOutline *outline, const Component *part) {
  int p = part->order;
  double weight = part->weight;
  double next = part->next_weight;
  double shift = part->shift.high;
  double mean = weight * difference_variance(p);
  double mean_square = square(weight) * difference_variance(2 * p) + shift * (2 * mean + shift);
  outline->mean += part->df * (mean + shift);
  outline_include(outline, part_symbol(part, 0));
  outline_include(outline, part_symbol(part, 4));
  if (next != 0) {
    double next_count = (double)runs_differences(&part->runs, p + 1);
    outline->mean += next_count * next * difference_variance(p + 1);
    mean_square += next * (2 * weight * difference_variance(2 * p + 1) +
                           next * difference_variance(2 * p + 2));
    double turning_point = -weight * p / (next * (p + 1));
    outline_include(outline, part_symbol(part, fmin(turning_point, 4)));
  }
  outline->long_runs &= p == 0 || runs_longest(&part->runs) > LONG_RUN;
  outline->variance += 2 * part->df * mean_square;
}

FormOutline form_outline(const Form *form) {
  FormOutline outline = {.mean = -form->threshold, .long_runs = true};
  for (size_t i = 0; i < COUNT_OF(form->parts); i++) {
    if (form->parts[i].df > 0) {
      outline_add(&outline, &form->parts[i]);
    }
  }
  return outline;
}

static ComplexLanes part_cumulants(const Component *part, ComplexLanes s, double tolerance,
                                   Watch *watch) {
  if (part->order == 0) {
    return lanes_scale(lanes_log1p(lanes_scale(s, -2 * part->weight)), -part->df / 2);
  }
  watch_stops_after(watch, STEPS_PER_RUN_CLASS * (int)part->runs.size);
  if (part->order == 1 && part->next_weight == 0) {
    return lanes_scale(tridiagonal_log_determinant(part, s), -0.5);
  }
  ComplexLanes log_determinant;
  if (!schur_log_determinant(part, s, tolerance, watch, &log_determinant)) {
    log_determinant = rotations_log_determinant(part, s, watch);
  }
  return lanes_scale(log_determinant, -0.5);
}

ComplexLanes form_cumulants(const Form *form, ComplexLanes s, double tolerance) {
  ComplexLanes cumulants = lanes_scale(s, -form->threshold);
  for (size_t i = 0; i < COUNT_OF(form->parts); i++) {
    if (form->parts[i].df > 0) {
      cumulants = lanes_add(cumulants, part_cumulants(&form->parts[i], s, tolerance, form->watch));
    }
  }
  return cumulants;
}

// The part of K(s) that depends on the scale.
static ComplexLanes scaled_cumulants(const Form *form, ComplexLanes s, double scale,
                                     double tolerance) {
  Component part = form->parts[0];
  if (part.next_weight == 0) {
    return part_cumulants(&form->parts[1], lanes_scale(s, scale), tolerance, form->watch);
  }
  part.next_weight *= scale;
  return part_cumulants(&part, s, tolerance, form->watch);
}

// With a next_weight, an eigenvalue near 0 is the difference of two parts, and moves with the scale
// as fast as they do. This bounds them, by the f at which the symbol turns negative or by the least
// f that the run can hold.
static double cancelling_size(const Component *part) {
  if (part->next_weight == 0) {
    return 0;
  }
  double least = square(PI * part->order / (double)runs_longest(&part->runs));
  return part->weight * pow(fmin(least - 2 * part->weight / part->next_weight, 4), part->order);
}

ComplexLanes form_scale_slopes(const Form *form, ComplexLanes s, double clearance,
                               double tolerance) {
  static const double central_weights[] = {45.0 / 60, -9.0 / 60, 1.0 / 60};
  double sensitivity = 1 + 2 * lanes_size(s) * cancelling_size(&form->parts[0]);
  double step = fmax(1e-2 * clearance / sensitivity, 1e-14);
  ComplexLanes sum = {0};
  for (int k = 1; k <= (int)COUNT_OF(central_weights); k++) {
    ComplexLanes rise = lanes_subtract(scaled_cumulants(form, s, 1 + k * step, tolerance * step),
                                       scaled_cumulants(form, s, 1 - k * step, tolerance * step));
    sum = lanes_add(sum, lanes_scale(rise, central_weights[k - 1] / step));
  }
  return sum;
}
