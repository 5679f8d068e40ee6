// P(Q > 0) is the integral of exp(K(s)) / (2 pi i s) along any upward path that crosses the real
// axis at c > 0; for c < 0 the same integral is -P(Q < 0). The path here is the hyperbola
//
//     s(u) = c + scale * (i sinh u + bend * (cosh u - 1))
//
// through the saddle point, on which the trapezoid rule in u converges geometrically.
#include "distributions/inversion.h"

#include "distributions/saddle.h"

#define NEGLIGIBLE_NODE 2e-14
#define RULE_TOLERANCE 1e-13
#define BULK_NODES 8.0     // about so many nodes carry the integral
#define MAX_PARAMETER 80.0 // of u; reached only where a density is infinite
enum { MAX_REFINEMENTS = 4 };

typedef struct {
  const Form *form;
  bool with_density;
  Saddle saddle;
  double scale, bend;
} Contour;

// In units of exp(K(c)).
typedef struct {
  double tail, density;
  double error; // relative; an estimate
} Integrals;

static Contour contour_through(const Form *form, Saddle saddle, bool with_density) {
  // For a chi-square variable these follow the distance to its singularity, in widths, and the
  // curvature of the path of steepest descent. A bend under 1 keeps the path steeper than 45
  // degrees, where a normal generating function decays.
  double reach = clamp(0.85 * sqrt(6 / fmax(saddle.kurtosis, 1e-9)), 0.7, 30);
  double bend = clamp(saddle.skewness * reach / 2, -0.9, 0.9);
  // With few eigenvalues and no threshold nothing oscillates, and a straight path converges best.
  if (form->threshold == 0 && form_df(form) < 8) {
    bend = 0;
  }
  return (Contour){form, with_density, saddle, reach * saddle.width, bend};
}

// Short enough for the bell at the saddle, and for singularities on the axis, which a bend nears.
static double contour_first_step(const Contour *contour) {
  double reach = contour->scale / contour->saddle.width;
  return 1 / sqrt(square(1.3 * reach) + square(4.2 + 4 * fabs(contour->bend)));
}

// What turns exp(K(s)) into the integrand of the density, up to a constant.
static ComplexLanes density_kernels(const Contour *contour, ComplexLanes s, double tolerance) {
  if (contour->form->scale_rate == 0) {
    return lanes_join(1, 1);
  }
  if (!contour->with_density) {
    return lanes_join(NAN, NAN);
  }
  double clearance = fmin(1, contour->scale / fabs(contour->saddle.point));
  ComplexLanes slopes = form_scale_slopes(contour->form, s, clearance, tolerance);
  return lanes_times(slopes, lanes_reciprocal(lanes_scale(s, -1)));
}

// What the pole at s = 0 takes from the rule's sum, in units of exp(K(c)). It lies at u = iv and
// takes 1 / (exp(2 pi |v| / step) + 1). Putting that back allows a long step even near the median.
static double pole_error(const Contour *contour, double step) {
  const Saddle *saddle = &contour->saddle;
  double offset = saddle->point / contour->scale;
  double speed = sqrt(fmax(1 + offset * (2 * contour->bend - offset), 0)); // |ds/dv| over the scale
  double exponent = 4 * PI * fabs(atan(offset / (1 + speed))) / step;
  // Far in the tail exp(K - 2 pi |v| / step) has its minimum before the pole, which hides it.
  bool falling = speed > 0 && fabs(saddle->mean) * contour->scale * speed < 2 * PI / step;
  if (!falling || exponent < -2 * saddle->height) {
    return 0;
  }
  return exp(-exponent - saddle->height) / (1 + exp(-exponent));
}

// The rule's error is the integrand's Fourier transform at the frequency 2 pi / step, which the
// nodes cannot show. But it is about the square of the transform of exp(K / 2) at half that
// frequency, and that is an alternating sum.
typedef struct {
  double in_phase, out_of_phase; // the second covers the zeros of the first
  double mass;
} ErrorGauge;

static void gauge_add(ErrorGauge *gauge, double position, Complex root) {
  gauge->in_phase = cimag(root) - gauge->in_phase;
  gauge->out_of_phase = creal(root) * position / BULK_NODES - gauge->out_of_phase;
  gauge->mass += complex_size(root);
}

static double gauge_reading(const ErrorGauge *gauge) {
  return (square(gauge->in_phase) + square(gauge->out_of_phase)) /
         square(fmin(gauge->mass, BULK_NODES));
}

// The integrands at consecutive nodes.
typedef struct {
  ComplexLanes root; // exp(K / 2)
  ComplexLanes tail, density;
} Nodes;

static Nodes nodes_at(const Contour *contour, Lanes exp_u, double tolerance) {
  const Saddle *saddle = &contour->saddle;
  Lanes cosh_u = (exp_u + 1 / exp_u) / 2;
  Lanes sinh_u = exp_u - cosh_u;
  ComplexLanes s = {saddle->point + contour->scale * (contour->bend * (cosh_u - 1)),
                    contour->scale * sinh_u};
  ComplexLanes velocity = {contour->scale * cosh_u, -contour->bend * s.imaginary}; // ds / (i du)
  ComplexLanes exponent = form_cumulants(contour->form, s, tolerance);
  exponent.real -= saddle->height;
  ComplexLanes root = lanes_exp(lanes_scale(exponent, 0.5));
  ComplexLanes value = lanes_times(lanes_times(root, root), velocity);
  return (Nodes){root, lanes_times(value, lanes_reciprocal(s)),
                 lanes_times(value, density_kernels(contour, s, tolerance))};
}

// The error allowed in K at a node that carries the whole integral. A short series gets nearly all
// its digits, since they cost little there. Beyond a probability of 1e-30 the allowance grows.
static double node_tolerance(const Contour *contour) {
  double by_length = fmax(1e-13, DBL_EPSILON * square(form_df(contour->form)));
  return fmin(by_length, 5e-12 * fmax(1, square(contour->saddle.height / log(1e-30))));
}

// The lower half of the path mirrors the upper. The nodes straddle the real axis, where a pivot of
// the determinant can be near 0 and cost digits.
static Integrals trapezoid_rule(const Contour *contour, double step) {
  const Saddle *saddle = &contour->saddle;
  double tolerance = node_tolerance(contour);
  double tail = 0;
  double density = 0;
  ErrorGauge gauge = {0};
  Lanes exp_u = {exp(step / 2), exp(3 * step / 2)};
  double factor = exp(LANES * step);
  double share = 1; // of the last node in the sums
  for (int node = 0; share > NEGLIGIBLE_NODE && node * step < MAX_PARAMETER; node += LANES) {
    Nodes nodes = nodes_at(contour, exp_u, fmin(tolerance / share, 1e-3));
    if (watch_has_stopped(contour->form->watch)) {
      return (Integrals){0};
    }
    for (int lane = 0; lane < LANES; lane++) {
      tail += nodes.tail.real[lane];
      density += nodes.density.real[lane];
      gauge_add(&gauge, node + lane + 0.5, lane_of(nodes.root, lane));
    }
    share = complex_size(lane_of(nodes.tail, LANES - 1)) / fabs(tail);
    if (contour->with_density) {
      share = fmax(share, complex_size(lane_of(nodes.density, LANES - 1)) / fabs(density));
    }
    share = share > 1 ? 1 : share;
    exp_u *= factor;
  }
  return (Integrals){copysign(step / PI, saddle->point) * tail + pole_error(contour, step),
                     density * step / PI, gauge_reading(&gauge)};
}

static Integrals contour_integrate(const Contour *contour) {
  double step = contour_first_step(contour);
  Integrals result = trapezoid_rule(contour, step);
  // Next to an end of the support no step can remove the rounding noise. So the tolerance grows,
  // and a step that gains little is the last.
  double tolerance = RULE_TOLERANCE;
  for (int i = 0; i < MAX_REFINEMENTS && result.error > tolerance; i++) {
    double last_error = result.error;
    // The log of the error goes as 1 / step.
    step *= clamp(0.8 * log(result.error) / log(RULE_TOLERANCE), 0.5, 0.8);
    result = trapezoid_rule(contour, step);
    tolerance = fmax(10 * tolerance, result.error > last_error / 4 ? result.error : 0);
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
  double log_modulus = creal(form_cumulant(form, complex_of(0, far_out), 0)) - saddle.height;
  return form->shift_rate * 2 / PI * far_out * exp(log_modulus);
}

Tail form_tail(const Form *form, bool with_density) {
  Saddle saddle;
  if (!saddle_find(form, &saddle)) {
    return empty_tail(saddle.point > 0);
  }
  bool arcsine = form->shift_rate != 0 && form_df(form) == 2;
  Contour contour = contour_through(form, saddle, with_density && !arcsine);
  Integrals result = contour_integrate(&contour);
  double density = arcsine ? arcsine_density(form, saddle) : result.density * density_factor(form);
  // A sum that is swamped by rounding noise could be negative.
  return (Tail){saddle.point > 0, saddle.height + log(fmax(result.tail, 0)),
                saddle.height + log(density < 0 ? 0 : density)};
}
