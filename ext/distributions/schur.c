// Differences of any order, by Schur's algorithm, at a cost of O(order) a row.
//
// I - 2sA is a banded Toeplitz matrix T, whose pivots the algorithm finds from two short vectors:
// u and v, the residuals on either side of the best linear predictor of each length. With a
// next_weight the first and last rows differ from T's. By the determinant lemma, k + 1 rows give
//
//     det = (pivot_1 ... pivot_(k-1)) (a + b) (a - b),  a = sum c_j u_j,  b = sum c_j v_(j+1),
//
// where c_0 = c_1 = 1 and c_(j+1) = (2 + weight / next_weight) c_j - c_(j-1). Without one, c is
// 1, 0, 0, ... and the last two factors are the next two pivots.
//
// By interlacing, a row turns the determinant by less than half a circle, which fixes the branch of
// the logarithm. Along a run v decays, and every later pivot is then the same.
#include "distributions/determinant.h"

#include "distributions/product.h"

// Up to this condition number, rotations would be no more accurate.
#define WELL_CONDITIONED 4.0

typedef struct {
  ComplexLanes u[MAX_BAND + 1]; // u[0] is the pivot, less 1
  ComplexLanes v[MAX_BAND + 2]; // from v[1]
  Product pivots, determinant;
  Lanes least_norm, greatest_norm; // of the pivots
  Lanes negligible;                // a change of this size in the entries of T
  double c[MAX_BAND + 1];
  int64_t rows;
  int width;
  bool settled;
} Lattice;

static void lattice_init(Lattice *lattice, const Component *part, ComplexLanes s,
                         double negligible) {
  const double *covariances = part->covariances;
  bool has_next = part->next_weight != 0;
  double recurrence = has_next ? 2 + part->weight / part->next_weight : 0;
  double diagonal = (part->weight * covariances[0] + part->shift.high) + part->shift.low;
  lattice->width = part->order + has_next;
  for (int j = 0; j <= lattice->width; j++) {
    double entry = j ? part->weight * covariances[j] : diagonal;
    double next_covariance = 2 * covariances[j] - covariances[j ? j - 1 : 1] - covariances[j + 1];
    lattice->u[j] = lattice->v[j] =
        lanes_scale(s, -2 * (entry + part->next_weight * next_covariance));
    lattice->c[j] = j < 2 ? has_next : recurrence * lattice->c[j - 1] - lattice->c[j - 2];
  }
  lattice->v[lattice->width + 1] = (ComplexLanes){0};
  lattice->rows = 1;
  lattice->pivots = (Product){0};
  lattice->determinant = (Product){.excess = lanes_scale(s, -2 * diagonal)};
  lattice->least_norm = lattice->greatest_norm = lanes_of(1);
  lattice->negligible = lanes_of(negligible);
  lattice->settled = false;
}

// To drop v would be to change the entries of T by about |v|^2 / |pivot|.
static bool lattice_settled(const Lattice *lattice, Lanes pivot_norm) {
  Lanes norm = {0};
  for (int j = 1; j <= lattice->width; j++) {
    norm += lanes_norm(lattice->v[j]);
  }
  return every_lane(
      lanes_less(norm * norm, lattice->negligible * lattice->negligible * pivot_norm));
}

static void lattice_add_row(Lattice *lattice) {
  ComplexLanes *u = lattice->u;
  ComplexLanes *v = lattice->v;
  ComplexLanes pivot_excess = u[0];
  Lanes norm = lanes_norm(one_plus(pivot_excess));
  ComplexLanes reflection = lanes_times(v[1], lanes_reciprocal(one_plus(pivot_excess)));
  ComplexLanes a = u[0]; // less 1
  ComplexLanes b = v[1];
  u[0] = lanes_subtract(u[0], lanes_times(reflection, v[1]));
  for (int j = 1; j <= lattice->width; j++) {
    ComplexLanes forward = u[j];
    ComplexLanes backward = v[j + 1];
    a = lanes_add(a, lanes_scale(forward, lattice->c[j]));
    b = lanes_add(b, lanes_scale(backward, lattice->c[j]));
    u[j] = lanes_subtract(forward, lanes_times(reflection, backward));
    v[j] = lanes_subtract(backward, lanes_times(reflection, forward));
  }

  Product *pivots = &lattice->pivots;
  ComplexLanes last_two = excess_times(lanes_add(a, b), lanes_subtract(a, b));
  product_move(&lattice->determinant, excess_times(pivots->excess, last_two), pivots->exponent);
  pivots->excess = excess_times(pivots->excess, pivot_excess);
  product_rescale(pivots);

  lattice->rows++;
  lattice->least_norm = lanes_min(lattice->least_norm, norm);
  lattice->greatest_norm = lanes_max(lattice->greatest_norm, norm);
  lattice->settled = every_lane(lanes_less(lanes_norm(reflection), lattice->negligible)) &&
                     lattice_settled(lattice, norm);
}

// Rounding changes each entry of T in its last place. Measured against rotations in long double,
// the error is about epsilon * rows * condition / 4, where the condition number is the greatest
// entry or pivot over the least pivot.
bool schur_log_determinant(const Component *part, ComplexLanes s, double tolerance, Watch *watch,
                           ComplexLanes *result) {
  double weights = fabs(part->weight) + 4 * fabs(part->next_weight);
  double entry_size = 2 * lanes_size(s) * (weights * part->covariances[0] + fabs(part->shift.high));
  double condition_limit = fmax(WELL_CONDITIONED, 4 * tolerance / (DBL_EPSILON * part->df));
  if (entry_size > condition_limit) {
    return false;
  }
  Lattice lattice;
  lattice_init(&lattice, part, s, fmax(DBL_EPSILON * entry_size / 16, tolerance / 100 / part->df));

  Product product = {0};
  int64_t skipped = 0;
  for (int64_t i = 0; i < part->runs.size; i++) {
    RunClass alike = runs_class(&part->runs, i);
    int64_t rows = alike.length - part->order;
    while (lattice.rows < lesser(rows, MAX_DETERMINANT_ROWS) && !lattice.settled) {
      lattice_add_row(&lattice);
    }
    if (rows > 0) {
      product_times_power(&product, lattice.determinant, alike.count);
      skipped += alike.count * (rows - lattice.rows);
    }
  }
  watch_stops_after(watch, (int)lattice.rows * lattice.width); // at most milliseconds
  *result = product_log(&product);
  if (skipped) {
    *result = lanes_add(*result, lanes_scale(lanes_log1p(lattice.u[0]), (double)skipped));
  }
  return every_lane(lanes_less(lanes_max(lattice.greatest_norm, lanes_of(square(entry_size))),
                               square(condition_limit) * lattice.least_norm));
}
