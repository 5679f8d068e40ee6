// Differences of any order. The matrix is the identity plus one weighted outer product for each
// difference, so its L D L' factors are updated a difference at a time, by Gentleman's rotations
// without square roots. Factoring the summed matrix would square the condition number.
//
// An update moves the eigenvalues by no more than interlacing allows, so the principal logarithm of
// its effect on the determinant is the right branch. The effects converge along a run, and the
// rest of a long run is their limit times its length.
#include "distributions/determinant.h"

enum {
  MAX_BAND = MAX_DISTRIBUTION_ORDER + 1,
  // Convergence is this slow only where the probability underflows.
  MAX_UPDATES = 100000
};

// The corner of the factors that later differences still touch.
typedef struct {
  int size;
  Complex inverse_pivot[MAX_BAND];
  Complex upper[MAX_BAND][MAX_BAND]; // L', above its unit diagonal
} Factors;

typedef struct {
  double coefficients[MAX_BAND];
  Complex weight;
} Stencil;

static void stencil_init(Stencil *stencil, int order, Complex weight) {
  stencil->weight = weight;
  stencil->coefficients[0] = 1;
  for (int i = 1; i <= order; i++) {
    stencil->coefficients[i] = -stencil->coefficients[i - 1] * (order - i + 1) / i;
  }
}

static void factors_append_value(Factors *factors) {
  int last = factors->size++;
  factors->inverse_pivot[last] = 1;
  for (int i = 0; i < last; i++) {
    factors->upper[i][last] = 0;
  }
}

// Adds the stencil's outer product and returns the log of the ratio of the determinants.
// With `retired` = 1 the oldest value then leaves the corner.
static Complex factors_update(Factors *factors, const Stencil *stencil, int retired) {
  int size = factors->size;
  Complex row[MAX_BAND];
  for (int i = 0; i < size; i++) {
    row[i] = stencil->coefficients[i];
  }
  Complex excess = 0; // the ratio so far, less 1
  for (int i = 0; i < size; i++) {
    Complex lead = row[i];
    Complex gain = complex_times(complex_times(stencil->weight, factors->inverse_pivot[i]), lead);
    Complex kept = 1 + excess;
    excess += complex_times(gain, lead);
    Complex inverse = complex_reciprocal(1 + excess);
    kept = complex_times(kept, inverse);
    gain = complex_times(gain, inverse);
    for (int j = i + 1; j < size; j++) {
      Complex entry = factors->upper[i][j];
      if (i >= retired) {
        factors->upper[i - retired][j - retired] =
            complex_times(kept, entry) + complex_times(gain, row[j]);
      }
      row[j] -= complex_times(lead, entry);
    }
    if (i >= retired) {
      factors->inverse_pivot[i - retired] = complex_times(kept, factors->inverse_pivot[i]);
    }
  }
  factors->size -= retired;
  return complex_log1p(excess);
}

// The log-determinant of one run, as the run grows.
typedef struct {
  const Term *term;
  Factors factors;
  Stencil stencil, next_stencil;
  int64_t differences;
  Complex total, last_step;
  int settled_steps;
} GrowingRun;

static void growing_run_extend(GrowingRun *run) {
  factors_append_value(&run->factors);
  bool has_next = run->term->next_weight != 0;
  Complex next_step = 0;
  if (has_next && run->differences > 0) {
    next_step = factors_update(&run->factors, &run->next_stencil, 1);
  }
  Complex step = next_step + factors_update(&run->factors, &run->stencil, has_next ? 0 : 1);
  run->differences++;

  double rounding = DBL_EPSILON * (complex_size(step) + complex_size(next_step));
  bool settled = complex_size(step - run->last_step) <= rounding * (double)run->differences;
  run->settled_steps = settled ? run->settled_steps + 1 : 0;
  run->last_step = step;
  run->total += step;
}

static Complex growing_run_reach(GrowingRun *run, int64_t differences) {
  // The steps oscillate about their limit, so one small change proves nothing.
  while (run->differences < lesser(differences, MAX_UPDATES) &&
         run->settled_steps <= run->term->order + 2) {
    growing_run_extend(run);
  }
  return run->total + (double)(differences - run->differences) * run->last_step;
}

Complex banded_log_determinant(const Term *term, Complex s) {
  Complex diagonal_excess = -2 * term->shift.high * s;
  Complex scale = -2 * s * complex_reciprocal(1 + diagonal_excess);
  GrowingRun run = {.term = term};
  stencil_init(&run.stencil, term->order, scale * term->weight);
  if (term->next_weight != 0) {
    stencil_init(&run.next_stencil, term->order + 1, scale * term->next_weight);
  }
  for (int i = 0; i < term->order; i++) {
    factors_append_value(&run.factors);
  }

  Complex sum = term->df * complex_log1p(diagonal_excess);
  for (int64_t i = 0; i < term->runs.size; i++) {
    RunClass alike = runs_class(&term->runs, i);
    if (alike.length > term->order) {
      sum += (double)alike.count * growing_run_reach(&run, alike.length - term->order);
    }
  }
  return sum;
}
