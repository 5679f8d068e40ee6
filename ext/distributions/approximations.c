#include "distributions/approximations.h"

#include "distributions/moments.h"

static Tail normal_tail(const Distribution *self, double x, Moment *moment) {
  double deviation = sqrt(moment(2, runs_longest(&self->runs), true));
  double z = (x - self->centre) / deviation;
  return (Tail){z > 0, log(erfc(fabs(z) / sqrt(2)) / 2),
                -z * z / 2 - log(sqrt(2 * PI) * deviation)};
}

static Tail vn_ratio_normal_tail(const Distribution *self, double x) {
  return normal_tail(self, x, vn_ratio_moment);
}

static Tail mssd_normal_tail(const Distribution *self, double x) {
  return normal_tail(self, x, mssd_moment);
}

bool vn_ratio_normal_family(Distribution *distribution, const Sample *sample) {
  bool defined = vn_ratio_family(distribution, sample);
  distribution->approximate_tail = vn_ratio_normal_tail;
  distribution->lowest = -INFINITY;
  distribution->highest = INFINITY;
  return defined;
}

bool mssd_normal_family(Distribution *distribution, const Sample *sample) {
  bool defined = mssd_family(distribution, sample);
  distribution->approximate_tail = mssd_normal_tail;
  distribution->lowest = -INFINITY;
  return defined;
}

// Von Neumann, Kent, Bellinson and Hart (28) and (29).
static Form pearson6_form(const Distribution *self, double x) {
  double n = (double)runs_longest(&self->runs);
  double variance = mssd_moment(2, runs_longest(&self->runs), true);
  double q2 = ((((3 * n - 10) * n - 18) * n + 79) * n - 60) / ((8 * n * n - 50) * n + 48);
  double q1 = (4 - variance * (q2 + 1) * (q2 + 3)) / (4 - variance * (q2 + 1));
  double a2 = 2 * (q1 - q2 - 2) / (q2 + 1);
  return beta_form(q2 + 1, q1 - q2 - 1, x / (a2 + x), a2 / (a2 + x), a2 / square(a2 + x));
}

bool mssd_pearson6_family(Distribution *distribution, const Sample *sample) {
  bool defined = mssd_family(distribution, sample);
  // At n = 2, q1 is infinite and the curve's limit is the exact distribution.
  if (runs_longest(&sample->runs) > 2) {
    distribution->form = pearson6_form;
  }
  return defined;
}

enum { HART_DEGREE = 6 };

// Hart's (9) is the density (1 - y^2)^(n/2 - 2), for y from -1 to 1, times the even polynomial of
// degree 6 that matches the moments. Her four beta functions cancel as n^3. Expanded in that
// density's own orthogonal polynomials (Gegenbauer's), the same curve has no cancellation.
typedef struct {
  double density; // the polynomial at y
  double tail;    // P(Y < y) gains this times (1 - y^2) times the beta density of y
} HartCorrection;

static HartCorrection hart_correction(int64_t n, double y, double half_width) {
  double lambda = ((double)n - 3) / 2;
  double polynomials[HART_DEGREE + 1][HART_DEGREE + 1] = {{1}, {0, 1}}; // monic; by power
  double norm = 1 / (2 * (1 + lambda));
  double recurrence = norm;
  HartCorrection correction = {1, 0};
  for (int k = 2; k <= HART_DEGREE; k++) {
    double value = 0;
    double slope = 0;
    double mean = 0;
    for (int j = k; j >= 0; j--) {
      polynomials[k][j] = (j ? polynomials[k - 1][j - 1] : 0) - recurrence * polynomials[k - 2][j];
      slope = slope * y + value;
      value = value * y + polynomials[k][j];
      mean += polynomials[k][j] * vn_ratio_moment(j, n, true) / pow(half_width, j);
    }
    recurrence = k * (k + 2 * lambda - 1) / (4 * (k + lambda) * (k + lambda - 1));
    norm *= recurrence;
    correction.density += mean / norm * value;
    correction.tail -= mean / norm * slope / (k * (k + 2 * lambda)); // Gegenbauer's equation
  }
  return correction;
}

static Tail hart_tail(const Distribution *self, double x) {
  int64_t n = runs_longest(&self->runs);
  double width = self->highest - self->lowest;
  double share = (x - self->lowest) / width;
  double rest = (self->highest - x) / width;
  double shape = ((double)n - 2) / 2;
  Form form = beta_form(shape, shape, share, rest, 1 / width);
  Tail tail = form_tail(&form, true);

  HartCorrection correction = hart_correction(n, share - rest, width / 2);
  double hazard = exp(tail.log_density - tail.log_probability);
  double gain = correction.tail * 4 * share * rest * hazard * width / 2;
  double factor = 1 + (tail.upper ? -gain : gain);
  if (!(factor > 0)) { // the series dips below 0 far out, or the tail has underflowed
    return empty_tail(tail.upper);
  }
  return (Tail){tail.upper, tail.log_probability + log(factor),
                tail.log_density + log(fmax(correction.density, 0))};
}

bool vn_ratio_hart_family(Distribution *distribution, const Sample *sample) {
  bool defined = vn_ratio_family(distribution, sample);
  distribution->approximate_tail = hart_tail;
  return defined;
}
