// First differences, in closed form. For a run of n values the matrix has n - 1 rows, with a on
// its diagonal and -b beside it. With r the larger root of r^2 - ar + b^2 and z = (b/r)^2,
//
//     det = r^(n-1) (1 - z^n) / (1 - z).
//
// Since |z| <= 1, the principal logarithm of each of the two factors is the right branch.
#include "distributions/determinant.h"

#include "distributions/product.h"

// (1 + a) (1 + b)^count - 1. Powers of z itself would lose the digits of a small angle.
static ComplexLanes excess_times_power(ComplexLanes a, ComplexLanes b, int64_t count) {
  for (; count > 1; count /= 2) {
    if (count % 2) {
      a = excess_times(a, b);
    }
    if (every_lane(lanes_less(lanes_norm(one_plus(b)), lanes_of(1e-17)))) { // its square is 0
      return lanes_join(-1, -1);
    }
    b = excess_times(b, b);
  }
  return count ? excess_times(a, b) : a;
}

ComplexLanes tridiagonal_log_determinant(const Component *part, ComplexLanes s) {
  double shift = part->shift.high;
  ComplexLanes b = lanes_scale(s, -2 * part->weight);
  // a - 1 and r - 1 are kept apart from the 1, since n multiplies their errors.
  ComplexLanes a_excess = lanes_scale(s, -2 * ((2 * part->weight + shift) + part->shift.low));
  ComplexLanes a = one_plus(a_excess);
  ComplexLanes root =
      lanes_sqrt(lanes_times(one_plus(lanes_scale(s, -2 * shift)),
                             one_plus(lanes_scale(s, -2 * (4 * part->weight + shift)))));
  IntegerLanes opposed = lanes_less(root.real * a.real + root.imaginary * a.imaginary, lanes_of(0));
  root = lanes_choose(opposed, lanes_scale(root, -1), root);
  ComplexLanes r_inverse = lanes_scale(lanes_reciprocal(lanes_add(a, root)), 2);
  ComplexLanes ratio = lanes_times(b, r_inverse);
  ComplexLanes z_excess = lanes_scale(lanes_times(root, r_inverse), -1);
  ComplexLanes factor = lanes_times(lanes_times(ratio, ratio), lanes_reciprocal(z_excess));

  // The second factor is 1 + z (z^(n-1) - 1) / (z - 1).
  Product product = {0};
  ComplexLanes power_excess = {0};
  int64_t length = 1;
  for (int64_t i = 0; i < part->runs.size; i++) {
    RunClass alike = runs_class(&part->runs, i);
    power_excess = excess_times_power(power_excess, z_excess, alike.length - length);
    length = alike.length;
    Product one_run = {.excess = lanes_times(factor, power_excess)};
    product_times_power(&product, one_run, alike.count);
  }
  ComplexLanes log_r = lanes_log1p(lanes_subtract(a_excess, lanes_times(b, ratio)));
  return lanes_add(lanes_scale(log_r, part->df), product_log(&product));
}
