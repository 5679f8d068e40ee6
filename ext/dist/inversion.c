// P(Q > 0) is the integral of exp(K(s)) / (2 pi i s) along any upward path that crosses the real
// axis at c > 0; for c < 0 the same integral is -P(Q < 0). The path here is the hyperbola
//
//     s(u) = c + scale * (i sinh u + bend * (cosh u - 1))
//
// through the saddle point, on which the trapezoid rule in u converges geometrically.
#include "dist/inversion.h"

#include "dist/saddle.h"

#define NEGLIGIBLE_NODE 2e-14
// Halving the step squares the error, so sums that agree this well leave about 1e-13.
#define AGREEMENT 2e-7
#define MAX_PARAMETER 80.0 // of u; reached only where a density is infinite
enum { MAX_HALVINGS = 5 };

typedef struct {
  const Form *form;
  bool with_density;
  Saddle saddle;
  double scale, bend;
} Contour;

// In units of exp(K(c)) / pi, and still to be multiplied by the step.
typedef struct {
  double tail, density;
} NodeSums;

static Contour contour_through(const Form *form, Saddle saddle, bool with_density) {
  // For a chi-square variable these are the distance to its singularity, in widths, and the
  // curvature of the path of steepest descent.
  double reach = clamp(sqrt(6 / fmax(saddle.kurtosis, 1e-9)), 0.7, 30);
  double bend = clamp(saddle.skewness * reach / 3, -0.7, 0.7);
  // With few eigenvalues and no threshold nothing oscillates, and a straight path converges best.
  if (form->threshold == 0 && form_df(form) < 12) {
    bend = 0;
  }
  return (Contour){form, with_density, saddle, reach * saddle.width, bend};
}

static double contour_first_step(const Contour *contour) {
  double reach = contour->scale / contour->saddle.width;
  return 1 / sqrt(square(1.9 * reach) + square(3.4 + 7 * fabs(contour->bend)));
}

// What turns exp(K(s)) into the integrand of the density, up to a constant.
static Complex density_kernel(const Contour *contour, Complex s) {
  if (contour->form->scale_rate == 0) {
    return 1;
  }
  double step = 5e-4 * fmin(1, contour->scale / fabs(contour->saddle.point));
  return -form_scale_slope(contour->form, s, step) * complex_reciprocal(s);
}

// Adds the node at u = log(growth) to the sums, and returns the size of what it added.
static NodeSums add_node(const Contour *contour, double growth, NodeSums *sums) {
  double cosh_u = (growth + 1 / growth) / 2;
  double sinh_u = growth - cosh_u;
  Complex s =
      contour->saddle.point + contour->scale * complex_of(contour->bend * (cosh_u - 1), sinh_u);
  Complex value = complex_exp(form_cumulant(contour->form, s) - contour->saddle.height) *
                  (contour->scale * complex_of(cosh_u, -contour->bend * sinh_u)); // ds / (i du)
  Complex tail = value * complex_reciprocal(s);
  Complex density = contour->with_density ? value * density_kernel(contour, s) : 0;
  sums->tail += creal(tail);
  sums->density += creal(density);
  return (NodeSums){complex_size(tail), complex_size(density)};
}

// Adds the nodes first, first + spacing, ... until they no longer matter. The lower half of the
// path mirrors them.
static void add_nodes(const Contour *contour, double first, double spacing, NodeSums *sums) {
  double growth = exp(first);
  double factor = exp(spacing);
  for (int node = 0; node * spacing < MAX_PARAMETER; node++) {
    NodeSums size = add_node(contour, growth, sums);
    if (size.tail <= NEGLIGIBLE_NODE * fabs(sums->tail) &&
        size.density <= NEGLIGIBLE_NODE * fabs(sums->density)) {
      break;
    }
    growth *= factor;
  }
}

static NodeSums central_node(const Contour *contour) {
  double half = contour->scale / 2;
  Complex s = complex_of(contour->saddle.point, 1e-20 * contour->scale);
  return (NodeSums){half / contour->saddle.point,
                    contour->with_density ? half * creal(density_kernel(contour, s)) : 0};
}

// What the pole at s = 0 adds to the trapezoid sum, in units of exp(K(c)). It lies at u = iv and
// adds 1 / (exp(2 pi |v| / step) - 1). Taking that off allows a long step even near the median.
static double pole_error(const Contour *contour, double step) {
  double offset = contour->saddle.point / contour->scale;
  double discriminant = 1 + offset * (2 * contour->bend - offset);
  if (discriminant <= 0) {
    return 0;
  }
  double exponent = 4 * PI * fabs(atan(offset / (1 + sqrt(discriminant)))) / step;
  // Far in the tail the pole lies beyond the strip that decides the rule's error.
  if (exponent < -2 * contour->saddle.height) {
    return 0;
  }
  return exp(-exponent - contour->saddle.height) / -expm1(-exponent);
}

static NodeSums trapezoid_rule(const Contour *contour, NodeSums sums, double step) {
  double sign = copysign(1, contour->saddle.point);
  return (NodeSums){sign * sums.tail * step / PI - pole_error(contour, step),
                    sums.density * step / PI};
}

static NodeSums contour_integrate(const Contour *contour) {
  double step = 2 * contour_first_step(contour);
  NodeSums sums = central_node(contour);
  add_nodes(contour, step, step, &sums);
  NodeSums result = trapezoid_rule(contour, sums, step);
  for (int halving = 0; halving < MAX_HALVINGS; halving++) {
    NodeSums coarse = result;
    add_nodes(contour, step / 2, step, &sums);
    step /= 2;
    result = trapezoid_rule(contour, sums, step);
    if (fabs(result.tail - coarse.tail) <= AGREEMENT * result.tail &&
        fabs(result.density - coarse.density) <= AGREEMENT * result.density) {
      break;
    }
  }
  return result;
}

// From the integral of the density kernel to the statistic's density. When x shifts all m
// eigenvalues, integration by parts leaves m - 2 times the density of Q at 0.
static double density_factor(const Form *form) {
  if (form->shift_rate != 0) {
    return form->shift_rate * (form_df(form) - 2);
  }
  return form->scale_rate != 0 ? form->scale_rate : 1;
}

// With m = 2 that product is zero times infinity, and its limit is 2 |s exp(K(s))| / pi far out.
static double arcsine_density(const Form *form, Saddle saddle) {
  double far_out = 1e20 * saddle.width;
  double log_modulus = creal(form_cumulant(form, complex_of(0, far_out))) - saddle.height;
  return form->shift_rate * 2 / PI * far_out * exp(log_modulus);
}

Tail form_tail(const Form *form, bool with_density) {
  Saddle saddle;
  if (!saddle_find(form, &saddle)) {
    return (Tail){saddle.point > 0, -INFINITY, 0};
  }
  bool arcsine = with_density && form->shift_rate != 0 && form_df(form) == 2;
  Contour contour = contour_through(form, saddle, with_density && !arcsine);
  NodeSums result = contour_integrate(&contour);
  double density = arcsine ? arcsine_density(form, saddle) : result.density * density_factor(form);
  return (Tail){saddle.point > 0, saddle.height + log(result.tail), density / result.tail};
}
