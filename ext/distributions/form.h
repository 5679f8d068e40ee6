// Quadratic forms in independent standard normal values: Q = sum of lambda_j chi-square(1), less a
// threshold. Every probability in this library is P(Q < 0) or P(Q > 0) for one of them.
#ifndef MSSD_DISTRIBUTIONS_FORM_H
#define MSSD_DISTRIBUTIONS_FORM_H

#include "base/number.h"
#include "base/runs.h"
#include "base/watch.h"
#include "distributions/lanes.h"

enum { MAX_DISTRIBUTION_ORDER = 10 };

// weight * sum (p-th differences)^2 + next_weight * sum ((p+1)-th differences)^2 over the runs.
// Order 0 is weight * chi-square(df), and df need not be whole.
typedef struct {
  int order;
  Runs runs;
  double df; // the number of eigenvalues; 0 for an unused part
  double weight, next_weight;
  Number shift;                                   // added to each eigenvalue; not with next_weight
  double covariances[MAX_DISTRIBUTION_ORDER + 2]; // of the p-th differences, by lag
} Component;

// Q(x), such that a statistic is below x when Q(x) < 0. For the density, one of the three
// numbers says how x enters.
typedef struct {
  Component parts[2]; // independent of each other
  double threshold;   // it is x
  double shift_rate;  // every eigenvalue falls at this rate with x
  double scale_rate;  // the denominator (see form_scale_slopes) grows at this relative rate
  Watch *watch;
} Form;

// Where a search for the saddle point starts. Only the mean is exact.
typedef struct {
  double mean, variance;
  double least_eigenvalue, greatest_eigenvalue; // those of endless runs
  // The runs are so long that a tail underflows before the saddle passes 1 / (2 lambda) for those.
  bool long_runs;
} FormOutline;

INTERNAL Component chi_square_part(double df, double weight);
INTERNAL Component difference_part(Runs runs, int order, double weight);

// Negative when a Beta(a, b) variable is below `share`. The caller gives 1 - share too, to keep its
// digits, and the rate at which the share grows with x.
INTERNAL Form beta_form(double a, double b, double share, double rest, double rate);

static inline double form_df(const Form *form) {
  return form->parts[0].df + form->parts[1].df;
}

INTERNAL FormOutline form_outline(const Form *form);

// K(s) = log E exp(sQ) for Im s > 0, on the branch with K(0) = 0. An absolute error within
// the tolerance is accepted to save time.
INTERNAL ComplexLanes form_cumulants(const Form *form, ComplexLanes s, double tolerance);

static inline Complex form_cumulant(const Form *form, Complex s, double tolerance) {
  return lane_of(form_cumulants(form, lanes_join(s, s), tolerance), 0);
}

// dK(s) / d log(scale), where the scale multiplies the denominator of a ratio: the next_weight of
// the first part, or else the weight of the second. It is found by differences, so it needs the
// distance from s to the nearest singularity, as a share of |s|.
INTERNAL ComplexLanes form_scale_slopes(const Form *form, ComplexLanes s, double clearance,
                                        double tolerance);

#endif
