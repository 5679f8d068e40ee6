#include "distributions/classical.h"

#include "distributions/quantile.h"

static Form mean_chi_square_form(const Distribution *self, double x) {
  return (Form){.parts = {chi_square_part(self->shape, 1 / self->shape)}, .threshold = x};
}

double chi_square_quantile(double probability, double df, bool upper) {
  Distribution mean = {.form = mean_chi_square_form, .shape = df, .highest = INFINITY, .centre = 1};
  bool other_tail = probability > 0.5;
  return df * distribution_tail_quantile(&mean, other_tail ? 1 - probability : probability,
                                         upper != other_tail);
}

static Form symmetric_beta_form(const Distribution *self, double x) {
  return beta_form(self->shape, self->shape, x, 1 - x, 1);
}

double symmetric_beta_cdf(double x, double a) {
  double nearer = fmax(fmin(x, 1 - x), 0);
  // With a < 1 the integrand decays too slowly, so one step of the recurrence in a is taken first.
  bool raised = a < 1;
  Distribution beta = {.form = symmetric_beta_form, .shape = a + raised, .highest = 1};
  double tail = distribution_cdf(&beta, nearer);
  if (raised) {
    tail +=
        (0.5 - nearer) * pow(nearer * (1 - nearer), a) * tgamma(2 * a + 1) / square(tgamma(a + 1));
  }
  return x > 0.5 ? 1 - tail : tail;
}
