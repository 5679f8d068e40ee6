#include "distributions/families.h"

#include "distributions/spectrum.h"

// scale * d^2, the mean square difference over C(2p, p): Morse and Grubbs (2).
static Component diffvar_part(Runs runs, int order, double scale) {
  Component part = difference_part(runs, order, 0);
  part.weight = scale / (part.df * difference_variance(order));
  return part;
}

// The centre is the statistic's mean: 2 for delta^2 and 1 for d^2.
static Form mean_square_form(const Distribution *self, double x) {
  return (Form){.parts = {diffvar_part(self->runs, self->order, self->centre)}, .threshold = x};
}

bool diffvar_family(Distribution *distribution, const Sample *sample) {
  *distribution = (Distribution){.form = mean_square_form,
                                 .runs = sample->runs,
                                 .order = sample->order,
                                 .highest = INFINITY,
                                 .centre = 1};
  return runs_longest(&sample->runs) > sample->order;
}

bool mssd_family(Distribution *distribution, const Sample *sample) {
  bool defined = diffvar_family(distribution, &(Sample){.runs = sample->runs, .order = 1});
  distribution->centre = 2;
  return defined;
}

// Geisser (2.1): leaving out the middle cuts the series into two runs of equal length.
static Runs halves_of(const Runs *runs) {
  return runs_of_equal_length(runs_longest(runs) / 2, 2);
}

bool mmssd_family(Distribution *distribution, const Sample *sample) {
  return diffvar_family(distribution, &(Sample){.runs = halves_of(&sample->runs), .order = 1});
}

static Form geisser_t_form(const Distribution *self, double t) {
  return (Form){.parts = {chi_square_part(1, 1), diffvar_part(self->runs, 1, -t * t)},
                .scale_rate = 2 / t};
}

bool geisser_t_family(Distribution *distribution, const Sample *sample) {
  bool defined = mmssd_family(distribution, sample);
  distribution->form = geisser_t_form;
  distribution->mirrored = true;
  return defined;
}

static Form geisser_f_form(const Distribution *self, double x) {
  return (Form){
      .parts = {diffvar_part(self->runs, 1, 1), diffvar_part(self->denominator_runs, 1, -x)},
      .scale_rate = 1 / x};
}

bool geisser_f_family(Distribution *distribution, const Sample *sample) {
  bool defined = mmssd_family(distribution, sample);
  distribution->form = geisser_f_form;
  distribution->denominator_runs = halves_of(&sample->denominator_runs);
  return defined && runs_longest(&distribution->denominator_runs) > 1;
}

// sum (differences)^2 - k (differences / n) sum (x - mean)^2. Only one mean is removed, so each run
// after the first adds a direction in which the differences are 0.
static Form vn_ratio_form(const Distribution *self, double k) {
  double n = (double)runs_differences(&self->runs, 0);
  Component part = difference_part(self->runs, 1, 1);
  part.shift = number_divide(exact_product(-k, part.df), number_of(n));
  return (Form){.parts = {part, chi_square_part(n - 1 - part.df, part.shift.high)},
                .shift_rate = part.df / n};
}

bool vn_ratio_family(Distribution *distribution, const Sample *sample) {
  int64_t n = runs_differences(&sample->runs, 0);
  int64_t differences = runs_differences(&sample->runs, 1);
  if (n < 3 || differences == 0) {
    return false;
  }
  double scale = (double)n / (double)differences;
  EigenvalueRange range = eigenvalue_range(runs_longest(&sample->runs), 1);
  *distribution = (Distribution){.form = vn_ratio_form,
                                 .runs = sample->runs,
                                 .lowest = differences == n - 1 ? scale * range.least : 0,
                                 .highest = scale * range.greatest,
                                 .centre = 2 * (double)n / (double)(n - 1)};
  return true;
}

static Form diffvar_ratio_form(const Distribution *self, double x) {
  Component part = diffvar_part(self->runs, self->order, 1);
  part.next_weight = diffvar_part(self->runs, self->order + 1, -x).weight;
  return (Form){.parts = {part}, .scale_rate = 1 / x};
}

bool diffvar_ratio_family(Distribution *distribution, const Sample *sample) {
  int order = sample->order;
  int64_t longest = runs_longest(&sample->runs) - order;
  if (longest < 2) {
    return false;
  }
  diffvar_family(distribution, sample);
  distribution->form = diffvar_ratio_form;
  // The p-th differences can be any series, and the ratio is least when they oscillate most.
  Component part = diffvar_ratio_form(distribution, 1).parts[0];
  distribution->lowest = part.weight / (-part.next_weight * eigenvalue_range(longest, 1).greatest);
  return true;
}

// The residuals of the fit span the same space as the differences of the next order, so the ratio
// is C(2p, p) sum chi-square / sum lambda chi-square.
static Form polyfit_ratio_form(const Distribution *self, double x) {
  Component part = difference_part(self->runs, self->order, -1);
  part.shift = number_divide(number_of(difference_variance(self->order)), number_of(x));
  return (Form){.parts = {part}, .shift_rate = part.shift.high / x};
}

bool polyfit_ratio_family(Distribution *distribution, const Sample *sample) {
  int order = sample->order + 1;
  int64_t n = runs_longest(&sample->runs);
  if (n < order + 2) {
    return false;
  }
  EigenvalueRange range = eigenvalue_range(n, order);
  *distribution = (Distribution){.form = polyfit_ratio_form,
                                 .runs = sample->runs,
                                 .order = order,
                                 .lowest = difference_variance(order) / range.greatest,
                                 .highest = difference_variance(order) / range.least,
                                 .centre = 1};
  return true;
}
