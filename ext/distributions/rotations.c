// Differences of any order, at a cost of O(order^2) a row. The matrix is the identity plus one
// weighted outer product for each difference, so its L D L' factors are updated a difference at a
// time, by Gentleman's rotations without square roots. The summed matrix is never formed, so the
// condition number is not squared.
//
// An update moves the eigenvalues by no more than interlacing allows, so the principal logarithm of
// its effect on the determinant is the right branch. The effects converge along a run, and the
// rest of a long run is their limit times its length.
#include "distributions/determinant.h"

// The corner of the factors that later differences still touch.
typedef struct {
  int size;
  ComplexLanes inverse_pivot[MAX_BAND];
  ComplexLanes upper[MAX_BAND][MAX_BAND]; // L', above its unit diagonal
} Factors;

typedef struct {
  double coefficients[MAX_BAND];
  ComplexLanes weight;
} Stencil;

static void stencil_init(Stencil *stencil, int order, ComplexLanes weight) {
  stencil->weight = weight;
  stencil->coefficients[0] = 1;
  for (int i = 1; i <= order; i++) {
    stencil->coefficients[i] = -stencil->coefficients[i - 1] * (order - i + 1) / i;
  }
}

static void factors_append_value(Factors *factors) {
  int last = factors->size++;
  factors->inverse_pivot[last] = lanes_join(1, 1);
  for (int i = 0; i < last; i++) {
    factors->upper[i][last] = (ComplexLanes){0};
  }
}

// Adds the stencil's outer product and returns the log of the ratio of the determinants.
// With `retired` = 1 the oldest value then leaves the corner.
static ComplexLanes factors_update(Factors *factors, const Stencil *stencil, int retired) {
  int size = factors->size;
  ComplexLanes row[MAX_BAND];
  for (int i = 0; i < size; i++) {
    row[i] = (ComplexLanes){.real = lanes_of(stencil->coefficients[i])};
  }
  ComplexLanes excess = {0}; // the ratio so far, less 1
  for (int i = 0; i < size; i++) {
    ComplexLanes lead = row[i];
    ComplexLanes gain = lanes_times(lanes_times(stencil->weight, factors->inverse_pivot[i]), lead);
    ComplexLanes kept = one_plus(excess);
    excess = lanes_add(excess, lanes_times(gain, lead));
    ComplexLanes inverse = lanes_reciprocal(one_plus(excess));
    kept = lanes_times(kept, inverse);
    gain = lanes_times(gain, inverse);
    for (int j = i + 1; j < size; j++) {
      ComplexLanes entry = factors->upper[i][j];
      if (i >= retired) {
        factors->upper[i - retired][j - retired] =
            lanes_add(lanes_times(kept, entry), lanes_times(gain, row[j]));
      }
      row[j] = lanes_subtract(row[j], lanes_times(lead, entry));
    }
    if (i >= retired) {
      factors->inverse_pivot[i - retired] = lanes_times(kept, factors->inverse_pivot[i]);
    }
  }
  factors->size -= retired;
  return lanes_log1p(excess);
}

// The log-determinant of one run, as the run grows.
typedef struct {
  const Component *part;
  Factors factors;
  Stencil stencil, next_stencil;
  int64_t differences;
  ComplexLanes total, last_step;
  int settled_steps;
} GrowingRun;

static void growing_run_extend(GrowingRun *run) {
  factors_append_value(&run->factors);
  bool has_next = run->part->next_weight != 0;
  ComplexLanes next_step = {0};
  if (has_next && run->differences > 0) {
    next_step = factors_update(&run->factors, &run->next_stencil, 1);
  }
  ComplexLanes step =
      lanes_add(next_step, factors_update(&run->factors, &run->stencil, has_next ? 0 : 1));
  run->differences++;

  Lanes rounding =
      square(DBL_EPSILON * (double)run->differences) * (lanes_norm(step) + lanes_norm(next_step));
  bool moving = any_lane(lanes_less(rounding, lanes_norm(lanes_subtract(step, run->last_step))));
  run->settled_steps = moving ? 0 : run->settled_steps + 1;
  run->last_step = step;
  run->total = lanes_add(run->total, step);
}

static ComplexLanes growing_run_reach(GrowingRun *run, int64_t differences, Watch *watch) {
  // The steps oscillate about their limit, so one small change proves nothing.
  while (run->differences < lesser(differences, MAX_DETERMINANT_ROWS) &&
         run->settled_steps <= run->part->order + 2 &&
         !watch_stops_after(watch, MAX_BAND * run->factors.size)) {
    growing_run_extend(run);
  }
  double skipped = (double)(differences - run->differences);
  return lanes_add(run->total, lanes_scale(run->last_step, skipped));
}

ComplexLanes rotations_log_determinant(const Component *part, ComplexLanes s, Watch *watch) {
  // I - 2sA is (1 - 2s shift) (I + scale (A - shift)).
  ComplexLanes diagonal_excess = lanes_scale(s, -2 * part->shift.high);
  ComplexLanes scale = lanes_times(lanes_scale(s, -2), lanes_reciprocal(one_plus(diagonal_excess)));
  GrowingRun run = {.part = part};
  stencil_init(&run.stencil, part->order, lanes_scale(scale, part->weight));
  if (part->next_weight != 0) {
    stencil_init(&run.next_stencil, part->order + 1, lanes_scale(scale, part->next_weight));
  }
  for (int i = 0; i < part->order; i++) {
    factors_append_value(&run.factors);
  }

  ComplexLanes sum = lanes_scale(lanes_log1p(diagonal_excess), part->df);
  for (int64_t i = 0; i < part->runs.size; i++) {
    RunClass alike = runs_class(&part->runs, i);
    if (alike.length > part->order) {
      ComplexLanes one_run = growing_run_reach(&run, alike.length - part->order, watch);
      sum = lanes_add(sum, lanes_scale(one_run, (double)alike.count));
    }
  }
  return sum;
}
