// First differences, in closed form. For a run of n values the matrix has n - 1 rows, with a on
// its diagonal and -b beside it. With r the larger root of r^2 - ar + b^2 and z = (b/r)^2,
//
//     det = r^(n-1) (1 - z^n) / (1 - z).
//
// Since |z| <= 1, the principal logarithm of each of the two factors is the right branch.
#include "distributions/determinant.h"

// z^n, or 0 as soon as it cannot matter beside z.
static Complex decaying_power(Complex z, int64_t n) {
  double negligible = 1e-36 * complex_norm(z);
  Complex power = 1;
  for (; n > 1; n /= 2) {
    if (n % 2) {
      power *= z;
    }
    z *= z;
    if (complex_norm(z) <= negligible) {
      return 0;
    }
  }
  return power * z;
}

// log((1 - z^n) / (1 - z))
static Complex log_geometric_sum(Complex z, Complex one_minus_z, int64_t n) {
  Complex inverse = complex_reciprocal(one_minus_z);
  if (complex_norm(one_minus_z) < 0.1) { // powers of z would lose the digits of a small angle
    return complex_log(-complex_expm1((double)n * complex_log1p(-one_minus_z)) * inverse);
  }
  return complex_log1p((z - decaying_power(z, n)) * inverse);
}

Complex tridiagonal_log_determinant(const Term *term, Complex s) {
  double shift = term->shift.high;
  Complex b = -2 * term->weight * s;
  // a - 1 and r - 1 are kept apart from the 1, since n multiplies their errors.
  Complex a_excess = -2 * ((2 * term->weight + shift) + term->shift.low) * s;
  Complex a = 1 + a_excess;
  Complex root = complex_sqrt((1 - 2 * shift * s) * (1 - 2 * (4 * term->weight + shift) * s));
  if (creal(root * conj(a)) < 0) {
    root = -root;
  }
  Complex r_inverse = 2 * complex_reciprocal(a + root);
  Complex ratio = b * r_inverse;

  Complex sum = term->df * complex_log1p(a_excess - b * ratio);
  for (int64_t i = 0; i < term->runs.size; i++) {
    RunClass run = runs_class(&term->runs, i);
    if (run.length > 1) {
      sum += (double)run.count * log_geometric_sum(ratio * ratio, root * r_inverse, run.length);
    }
  }
  return sum;
}
