#include "distributions/form.h"

#include "distributions/determinant.h"

Term chi_square_term(double df, double weight) {
  return (Term){.df = df, .weight = weight};
}

Term difference_term(Runs runs, int order, double weight) {
  double count = (double)runs_differences(&runs, order);
  return (Term){.order = order, .runs = runs, .df = count, .weight = weight};
}

Form beta_form(double a, double b, double share, double rest, double rate) {
  return (Form){.terms = {chi_square_term(2 * a, rest), chi_square_term(2 * b, -share)},
                .shift_rate = rate};
}

// In a long run the eigenvalues are this function of f = 4 sin^2(angle / 2), from 0 to 4.
static double term_symbol(const Term *term, double f) {
  double value = term->weight + term->next_weight * f;
  for (int i = 0; i < term->order; i++) {
    value *= f;
  }
  return value + term->shift.high;
}

static void outline_include(FormOutline *outline, double eigenvalue) {
  outline->least_eigenvalue = fmin(outline->least_eigenvalue, eigenvalue);
  outline->greatest_eigenvalue = fmax(outline->greatest_eigenvalue, eigenvalue);
}

// The mean of f^k over the angle is C(2k, k).
static void outline_add(FormOutline *outline, const Term *term) {
  int p = term->order;
  double weight = term->weight;
  double next = term->next_weight;
  double shift = term->shift.high;
  double mean = weight * difference_variance(p);
  double mean_square = square(weight) * difference_variance(2 * p) + shift * (2 * mean + shift);
  outline->mean += term->df * (mean + shift);
  outline_include(outline, term_symbol(term, 0));
  outline_include(outline, term_symbol(term, 4));
  if (next != 0) {
    double next_count = (double)runs_differences(&term->runs, p + 1);
    outline->mean += next_count * next * difference_variance(p + 1);
    mean_square += next * (2 * weight * difference_variance(2 * p + 1) +
                           next * difference_variance(2 * p + 2));
    double turning_point = -weight * p / (next * (p + 1));
    outline_include(outline, term_symbol(term, fmin(turning_point, 4)));
  }
  outline->variance += 2 * term->df * mean_square;
}

FormOutline form_outline(const Form *form) {
  FormOutline outline = {.mean = -form->threshold};
  for (size_t i = 0; i < COUNT_OF(form->terms); i++) {
    if (form->terms[i].df > 0) {
      outline_add(&outline, &form->terms[i]);
    }
  }
  return outline;
}

static Complex term_log_determinant(const Term *term, Complex s) {
  if (term->order == 0) {
    return term->df * complex_log1p(-2 * term->weight * s);
  }
  if (term->order == 1 && term->next_weight == 0) {
    return tridiagonal_log_determinant(term, s);
  }
  return banded_log_determinant(term, s);
}

Complex form_cumulant(const Form *form, Complex s) {
  Complex cumulant = -form->threshold * s;
  for (size_t i = 0; i < COUNT_OF(form->terms); i++) {
    if (form->terms[i].df > 0) {
      cumulant -= term_log_determinant(&form->terms[i], s) / 2;
    }
  }
  return cumulant;
}

// The part of K(s) that depends on the scale.
static Complex scaled_cumulant(const Form *form, Complex s, double scale) {
  Term term = form->terms[0];
  if (term.next_weight == 0) {
    return -term_log_determinant(&form->terms[1], scale * s) / 2;
  }
  term.next_weight *= scale;
  return -term_log_determinant(&term, s) / 2;
}

// With a next_weight, an eigenvalue near 0 is the difference of two parts, and moves with the scale
// as fast as they do. This bounds them, by the f at which the symbol turns negative or by the least
// f that the run can hold.
static double cancelling_part(const Term *term) {
  if (term->next_weight == 0) {
    return 0;
  }
  double least = square(PI * term->order / (double)runs_longest(&term->runs));
  return term->weight * pow(fmin(least - 2 * term->weight / term->next_weight, 4), term->order);
}

Complex form_scale_slope(const Form *form, Complex s, double clearance) {
  static const double central_weights[] = {45.0 / 60, -9.0 / 60, 1.0 / 60};
  double sensitivity = 1 + 2 * complex_size(s) * cancelling_part(&form->terms[0]);
  double step = fmax(1e-2 * clearance / sensitivity, 1e-14);
  Complex sum = 0;
  for (int k = 1; k <= (int)COUNT_OF(central_weights); k++) {
    sum += central_weights[k - 1] *
           (scaled_cumulant(form, s, 1 + k * step) - scaled_cumulant(form, s, 1 - k * step));
  }
  return sum / step;
}
