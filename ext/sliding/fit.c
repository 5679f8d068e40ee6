#include "sliding/fit.h"

static void fit_change_unit(Fit *fit, int degree, double unit) {
  double factor = fit->unit / unit;
  fit->unit = unit;
  fit->squares = number_scale(number_scale(fit->squares, factor), factor);
  for (int k = 0; k <= degree; k++) {
    fit->next[k] = number_scale(fit->next[k], factor);
  }
}

// Givens' rotations for one more row. For Gram's polynomials over n values their angles are known:
// the squared cosine of the k-th is (n - k) / (n + k + 1).
void fit_add(Fit *fit, int degree, Number value) {
  double n = (double)fit->count++;
  fit->origin = n == 0 ? value : fit->origin;
  Number error = number_subtract(value, fit->origin);
  if (fabs(error.high) >= fit->unit) {
    fit_change_unit(fit, degree, power_of_two_above(fabs(error.high)));
  }
  error = number_scale(error, 1 / fit->unit);
  Number share = number_divide(number_of(1), number_of(n + 1));
  double kept = 1;
  double whole = 1;
  for (int k = 0; k <= degree && k <= n; k++) {
    error = number_subtract(error, fit->next[k]); // of the prediction of degree k
    Number change =
        k == 0 ? error : number_add(number_times(fit->next[k], k), number_times(error, 2 * k + 1));
    fit->next[k] = number_add(fit->next[k], number_multiply(change, share));
    kept *= n - k;
    whole *= n + k + 1;
  }
  number_accumulate(&fit->squares, number_of(square(error.high) * (kept / whole)));
}

// P_0 = 1, P_1 = u, P_(k+1) = u P_k - recurrence[k] P_(k-1), for n places `2 * scale` apart.
typedef struct {
  Number recurrence[MAX_DEGREE + 2], norms[MAX_DEGREE + 1];
} GramBasis;

static void gram_basis(GramBasis *basis, double n, double scale, int degree) {
  basis->recurrence[0] = basis->recurrence[degree + 1] = number_of(0);
  basis->norms[0] = number_of(n);
  for (int k = 1; k <= degree; k++) {
    Number product = number_times(exact_product(n - k, n + k), square(k * scale));
    basis->recurrence[k] = number_divide(product, number_of(4 * k * k - 1));
    basis->norms[k] = number_multiply(basis->norms[k - 1], basis->recurrence[k]);
  }
}

// One of two fits, in its own polynomials.
typedef struct {
  GramBasis basis;
  Number coefficients[MAX_DEGREE + 1];
  Number joint[MAX_DEGREE + 1][MAX_DEGREE + 2]; // the joint polynomial j, by its own k
} Side;

static void side_of_fit(Side *side, const Fit *fit, double scale, int degree) {
  gram_basis(&side->basis, (double)fit->count, scale, degree);
  Number at_next = number_of(1);
  for (int k = 0; k <= degree; k++) {
    side->coefficients[k] = number_divide(fit->next[k], at_next);
    // P_k is k!^2 / (2k)! (n + 1) ... (n + k) there, in places.
    at_next = number_divide(number_times(at_next, (double)((k + 1) * (fit->count + k + 1)) * scale),
                            number_of(2 * k + 1));
  }
}

// The joint polynomials' variable is the side's own plus `shift`, times `direction`.
static void side_expand(Side *side, const GramBasis *joint, double shift, double direction,
                        int degree) {
  side->joint[0][0] = number_of(1);
  for (int j = 0; j < degree; j++) {
    Number *row = side->joint[j];
    row[j + 1] = number_of(0);
    for (int k = 0; k <= j + 1; k++) {
      Number entry = number_times(row[k], shift);
      entry = k > 0 ? number_add(entry, row[k - 1]) : entry;
      entry = k < j ? number_add(entry, number_multiply(row[k + 1], side->basis.recurrence[k + 1]))
                    : entry;
      entry = number_scale(entry, direction);
      side->joint[j + 1][k] =
          k < j
              ? number_subtract(entry, number_multiply(side->joint[j - 1][k], joint->recurrence[j]))
              : entry;
    }
  }
}

// Adds the products of the side's fit with the joint polynomials.
static void side_project(const Side *side, Number *products, int degree) {
  for (int k = 0; k <= degree; k++) {
    Number weighted = number_multiply(side->coefficients[k], side->basis.norms[k]);
    for (int j = k; j <= degree; j++) {
      products[j] = number_add(products[j], number_multiply(weighted, side->joint[j][k]));
    }
  }
}

// The squared distance of the side's fit from the joint one.
static double side_distance(const Side *side, const Number *coefficients, int degree) {
  double distance = 0;
  for (int k = 0; k <= degree; k++) {
    Number difference = side->coefficients[k];
    for (int j = k; j <= degree; j++) {
      difference = number_subtract(difference, number_multiply(coefficients[j], side->joint[j][k]));
    }
    distance += square(difference.high) * side->basis.norms[k].high;
  }
  return distance;
}

Scaled joint_fit_squares(const Fit *backward, const Fit *forward, int degree) {
  Fit fits[2] = {*backward, *forward};
  Number rise = number_subtract(forward->origin, backward->origin);
  double unit = fmax(fmax(backward->unit, forward->unit), power_of_two_above(fabs(rise.high)));
  fit_change_unit(&fits[0], degree, unit);
  fit_change_unit(&fits[1], degree, unit);
  fits[1].next[0] = number_add(fits[1].next[0], number_scale(rise, 1 / unit));

  double n = (double)(backward->count + forward->count);
  double scale = 1 / power_of_two_above(n);
  GramBasis joint;
  gram_basis(&joint, n, scale, degree);
  Side sides[2];
  Number coefficients[MAX_DEGREE + 1] = {{0}};
  for (int i = 0; i < 2; i++) {
    side_of_fit(&sides[i], &fits[i], scale, degree);
    side_expand(&sides[i], &joint, (double)fits[!i].count * scale, i ? 1 : -1, degree);
    side_project(&sides[i], coefficients, degree);
  }
  for (int j = 0; j <= degree; j++) {
    coefficients[j] = number_divide(coefficients[j], joint.norms[j]);
  }
  double squares = 0;
  for (int i = 0; i < 2; i++) {
    squares += number_value(fits[i].squares) + side_distance(&sides[i], coefficients, degree);
  }
  return (Scaled){number_of(squares), 2 * ilogb(unit)};
}
