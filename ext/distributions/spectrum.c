// An eigenvector for (2 sin(angle/2))^2p is a sum of p waves, whose angles a_k are the solutions
// of sin(a_k/2) = sin(angle/2) exp(i pi k/p). It must vanish at the p points beyond each end, which
// is possible when the determinant of
//
//     tan(a_k/2)^j * (cos(a_k n/2) or sin(a_k n/2), alternating with j)
//
// is 0. Unlike the matrix itself, this gives a tiny eigenvalue to full relative accuracy.
#include "distributions/spectrum.h"

#include "distributions/determinant.h"

// With so few eigenvalues the waves are nearly dependent, and up to 5 digits are lost.
enum { FEW_EIGENVALUES = 8 };

typedef struct {
  double n;
  int order;
  bool odd; // the eigenvector changes sign when it is reversed
} Mode;

typedef Complex BoundaryMatrix[MAX_DISTRIBUTION_ORDER][MAX_DISTRIBUTION_ORDER];

static Complex eliminate(BoundaryMatrix matrix, int size) {
  Complex determinant = 1;
  for (int j = 0; j < size; j++) {
    int best = j;
    for (int k = j + 1; k < size; k++) {
      best = complex_size(matrix[k][j]) > complex_size(matrix[best][j]) ? k : best;
    }
    for (int i = j; i < size; i++) {
      Complex entry = matrix[best][i];
      matrix[best][i] = matrix[j][i];
      matrix[j][i] = entry;
    }
    determinant *= best == j ? matrix[j][j] : -matrix[j][j];
    Complex inverse = complex_reciprocal(matrix[j][j]);
    for (int k = j + 1; k < size; k++) {
      Complex factor = complex_times(matrix[k][j], inverse);
      for (int i = j + 1; i < size; i++) {
        matrix[k][i] -= complex_times(factor, matrix[j][i]);
      }
    }
  }
  return determinant;
}

static void boundary_row(const Mode *mode, Complex tangent, Complex cosine, Complex sine,
                         Complex *row) {
  // Dividing by the tangent keeps the entries even in the angle.
  Complex power = mode->odd ? complex_reciprocal(tangent) : 1;
  for (int j = 0; j < mode->order; j++) {
    bool takes_sine = (j % 2 == 1) != mode->odd;
    row[j] = complex_times(power, takes_sine ? (mode->odd ? -sine : sine) : cosine);
    power = complex_times(power, tangent);
  }
}

// The tangents are divided by sin(angle/2).
static double boundary_determinant(const Mode *mode, double angle) {
  BoundaryMatrix matrix;
  int order = mode->order;
  double sine = sin(angle / 2);
  double cosine = cos(angle / 2);
  double size = pow(cosine, order - 1); // pivoting needs rows of like size
  boundary_row(mode, 1 / cosine, size * cos(mode->n * angle / 2), size * sin(mode->n * angle / 2),
               matrix[0]);
  // A complex wave is divided by its cosine, which could overflow. Wave p - k mirrors wave k.
  for (int k = 1; 2 * k <= order; k++) {
    Complex direction = complex_exp(complex_of(0, PI * k / order));
    Complex wave_sine = sine * direction;
    Complex tangent = direction * complex_reciprocal(complex_sqrt(1 - wave_sine * wave_sine));
    Complex wave = ctan(mode->n * complex_asin(wave_sine));
    boundary_row(mode, -conj(tangent), 1, -conj(wave), matrix[order - k]);
    boundary_row(mode, tangent, 1, wave, matrix[k]);
  }
  // The rows come in conjugate pairs, so the determinant is real or imaginary.
  Complex determinant = eliminate(matrix, mode->order);
  return creal(determinant) + cimag(determinant);
}

// The eigenvalue of the first root met in walking from an angle, by Anderson and Bjorck's
// false position.
static double first_eigenvalue(const Mode *mode, double angle, double stride) {
  double value = boundary_determinant(mode, angle);
  double last_angle = angle;
  double last_value = value;
  for (int step = 0; step < 64 && (value < 0) == (last_value < 0); step++) {
    last_angle = angle;
    last_value = value;
    angle += stride;
    value = boundary_determinant(mode, angle);
  }
  for (int step = 0; step < 64; step++) {
    double next = angle - value * (angle - last_angle) / (value - last_value);
    // Convergence is fast enough that the step after so short a one would be lost in rounding.
    if (!(fabs(next - angle) > fmax(1e-10 * fabs(stride), DBL_EPSILON * angle))) {
      angle = isnan(next) ? angle : next;
      break;
    }
    double next_value = boundary_determinant(mode, next);
    if ((next_value < 0) == (value < 0)) {
      double shrinkage = 1 - next_value / value;
      last_value *= shrinkage > 0 ? shrinkage : 0.5;
    } else {
      last_angle = angle;
      last_value = value;
    }
    angle = next;
    value = next_value;
  }
  return pow(2 * sin(angle / 2), 2 * mode->order);
}

// det(I - A / eigenvalue), from the matrix itself.
static double characteristic_value(const Component *part, double eigenvalue) {
  Complex s = complex_of(1, 1e-30) / (2 * eigenvalue);
  return creal(complex_exp(lane_of(rotations_log_determinant(part, lanes_join(s, s), NULL), 0)));
}

// Restores the lost digits by one step of the secant method.
static double polished_eigenvalue(const Component *part, double eigenvalue) {
  double offset = 1e-9 * eigenvalue;
  double below = characteristic_value(part, eigenvalue - offset);
  double above = characteristic_value(part, eigenvalue + offset);
  return eigenvalue - offset * (above + below) / (above - below);
}

EigenvalueRange eigenvalue_range(int64_t n, int order) {
  double spacing = PI / (double)n; // roughly that of the roots
  if (order == 1) {
    double least = n == 3 ? 1 : 4 * square(sin(spacing / 2)); // the sine would round 1 down
    return (EigenvalueRange){least, 4 - least};
  }
  Mode smoothest = {(double)n, order, false};
  Mode roughest = {(double)n, order, (n - order) % 2 == 0};
  EigenvalueRange range = {first_eigenvalue(&smoothest, spacing * order / 2, spacing / 2),
                           first_eigenvalue(&roughest, PI - spacing / 2, -spacing / 2)};
  if (n - order <= FEW_EIGENVALUES) {
    Component part = difference_part(runs_of_equal_length(n, 1), order, 1);
    range.least = polished_eigenvalue(&part, range.least);
    range.greatest = polished_eigenvalue(&part, range.greatest);
  }
  return range;
}
