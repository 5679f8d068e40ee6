#include "distributions/saddle.h"

#define LOG_UNDERFLOW (-750.0)
#define SADDLE_SLOPE 0.4     // in widths; the slope of a chi-square never exceeds sqrt(df / 2)
#define CLEAR_OF_ZERO 0.1    // in widths; the integrand has a pole at 0
#define PROBE_HEIGHT 0.125   // in widths
#define PROBE_TOLERANCE 1e-7 // of K
// Short of underflow, K'' s^2 is below 2 LOG_UNDERFLOW^2 all the way to the saddle. A point whose
// width is less than this share of its distance from 0 is therefore right beside a singularity.
#define NARROWEST 1e-4
enum { MAX_SADDLE_STEPS = 200 };

// Sets the height. False if the point is too far out: K has risen again, or it has passed a
// singularity 1 / (2 lambda), each of which adds pi / 2 to Im K just above the axis.
static bool measure_height(const Form *form, Saddle *at) {
  Complex value = form_cumulant(form, complex_of(at->point, 1e-20 * at->width), PROBE_TOLERANCE);
  at->height = creal(value);
  return fabs(cimag(value)) < 1 && at->height < 1 && at->height > -INFINITY;
}

// Sets the derivatives from K at two points above the axis. False if the width that was assumed
// is too far off to trust them; it is then nearer the truth.
static bool measure_shape(const Form *form, Saddle *at) {
  double y = PROBE_HEIGHT * fmax(at->width, NARROWEST * fabs(at->point));
  ComplexLanes probes = {lanes_of(at->point), {y, 2 * y}};
  ComplexLanes values = form_cumulants(form, probes, PROBE_TOLERANCE);
  Complex first = lane_of(values, 0) - at->height;
  Complex second = lane_of(values, 1) - at->height;
  double curvature = (creal(second) - 16 * creal(first)) / 6; // K'' y^2
  double unit = 1 / sqrt(fmax(curvature, 1e-6));              // the width, in units of y
  at->width = unit * y;
  at->slope = (8 * cimag(first) - cimag(second)) / 6 * unit;
  at->skewness = (2 * cimag(first) - cimag(second)) * unit * square(unit);
  at->kurtosis = 2 * (creal(second) - 4 * creal(first)) * square(square(unit));
  return unit * PROBE_HEIGHT > 0.5 && unit * PROBE_HEIGHT < 4;
}

// Distances from 0 between which the saddle lies.
typedef struct {
  double inner, outer;
  double growth; // the factor by which one step may go outward
} SaddleBracket;

static double bracket_middle(const SaddleBracket *bracket) {
  if (bracket->outer > 4 * bracket->inner && bracket->inner > 0) {
    return sqrt(bracket->inner) * sqrt(bracket->outer);
  }
  return (bracket->inner + bracket->outer) / 2;
}

static void move_to(Saddle *at, double distance) {
  at->width *= distance / fabs(at->point);
  at->point = copysign(distance, at->point);
}

static void retreat(Saddle *at, SaddleBracket *bracket) {
  bracket->outer = fabs(at->point);
  move_to(at, bracket_middle(bracket));
}

// Halley's step, which is exact for a single chi-square variable, unless it leaves the bracket.
static void step_towards_saddle(Saddle *at, SaddleBracket *bracket) {
  double distance = fabs(at->point);
  double sign = copysign(1, at->point);
  *(sign * at->slope < 0 ? &bracket->inner : &bracket->outer) = distance;

  double damping = 1 - at->slope * at->skewness / 2;
  double next = distance - sign * at->slope * at->width / damping;
  double farthest = distance * bracket->growth;
  if (damping > 0.1 && next > bracket->inner && next < fmin(bracket->outer, farthest)) {
    at->width /= damping;
    at->point = sign * fmax(next, CLEAR_OF_ZERO * at->width);
  } else if (farthest < bracket_middle(bracket)) {
    move_to(at, farthest);
    bracket->growth = fmin(square(bracket->growth), 1e10);
  } else {
    move_to(at, bracket_middle(bracket));
  }
}

bool saddle_find(const Form *form, Saddle *saddle) {
  FormOutline outline = form_outline(form);
  bool upper = outline.mean < 0;
  double width = 1 / sqrt(outline.variance);
  // Stopping short of the first singularity lets a long series underflow at the first step.
  double leading = fabs(upper ? outline.greatest_eigenvalue : outline.least_eigenvalue);
  double distance = fmin(fabs(outline.mean) / outline.variance, 0.4 / leading);
  distance = fmax(distance, CLEAR_OF_ZERO * width);
  *saddle = (Saddle){.point = upper ? distance : -distance, .width = width, .mean = outline.mean};

  // Past a singularity a determinant never settles, and would take a step for every row.
  SaddleBracket bracket = {.outer = outline.long_runs ? 0.5 / leading : INFINITY, .growth = 4};
  for (int step = 0; step < MAX_SADDLE_STEPS && !watch_has_stopped(form->watch); step++) {
    if (!measure_height(form, saddle)) {
      retreat(saddle, &bracket);
      continue;
    }
    if (saddle->height < LOG_UNDERFLOW) {
      return false;
    }
    bool trusted = measure_shape(form, saddle);
    if (saddle->width < NARROWEST * fabs(saddle->point)) {
      retreat(saddle, &bracket);
    } else if (trusted && fabs(saddle->slope) < SADDLE_SLOPE) {
      return true;
    } else if (trusted) {
      step_towards_saddle(saddle, &bracket);
    }
  }
  return false;
}
