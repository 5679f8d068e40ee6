// Two numbers side by side, so that one pass through a recurrence serves two points. The vector
// types of gcc and clang become SSE2 or NEON instructions, which every x86-64 and arm64 processor
// has, and plain arithmetic elsewhere. Each lane is rounded as a double alone would be.
#ifndef MSSD_DISTRIBUTIONS_LANES_H
#define MSSD_DISTRIBUTIONS_LANES_H

#include "distributions/complex_math.h"

enum { LANES = 2 };

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));
// Also the result of a comparison, where true is -1.
typedef int64_t IntegerLanes __attribute__((vector_size(LANES * sizeof(int64_t))));

typedef struct {
  Lanes real, imaginary;
} ComplexLanes;

static inline Lanes lanes_of(double x) {
  return (Lanes){x, x};
}

static inline Lanes lanes_of_integers(IntegerLanes x) {
  return (Lanes){(double)x[0], (double)x[1]};
}

static inline IntegerLanes lanes_less(Lanes a, Lanes b) {
  return (IntegerLanes)(a < b);
}

static inline bool any_lane(IntegerLanes mask) {
  return mask[0] | mask[1];
}

static inline bool every_lane(IntegerLanes mask) {
  return mask[0] & mask[1];
}

static inline Lanes lanes_select(IntegerLanes mask, Lanes if_true, Lanes if_false) {
  return (Lanes)((mask & (IntegerLanes)if_true) | (~mask & (IntegerLanes)if_false));
}

static inline Lanes lanes_min(Lanes a, Lanes b) {
  return lanes_select(lanes_less(a, b), a, b);
}

static inline Lanes lanes_max(Lanes a, Lanes b) {
  return lanes_select(lanes_less(b, a), a, b);
}

// The floor of log2(x) for x > 0, and its inverse, from the bits of IEEE 754.
static inline IntegerLanes lanes_exponent(Lanes x) {
  return ((IntegerLanes)x >> 52) - 1023;
}

static inline Lanes lanes_power_of_two(IntegerLanes exponent) {
  return (Lanes)((exponent + 1023) << 52);
}

static inline ComplexLanes lanes_choose(IntegerLanes mask, ComplexLanes if_true,
                                        ComplexLanes if_false) {
  return (ComplexLanes){lanes_select(mask, if_true.real, if_false.real),
                        lanes_select(mask, if_true.imaginary, if_false.imaginary)};
}

static inline ComplexLanes lanes_join(Complex a, Complex b) {
  return (ComplexLanes){{creal(a), creal(b)}, {cimag(a), cimag(b)}};
}

static inline Complex lane_of(ComplexLanes z, int lane) {
  return complex_of(z.real[lane], z.imaginary[lane]);
}

static inline ComplexLanes lanes_add(ComplexLanes a, ComplexLanes b) {
  return (ComplexLanes){a.real + b.real, a.imaginary + b.imaginary};
}

static inline ComplexLanes lanes_subtract(ComplexLanes a, ComplexLanes b) {
  return (ComplexLanes){a.real - b.real, a.imaginary - b.imaginary};
}

static inline ComplexLanes lanes_times(ComplexLanes a, ComplexLanes b) {
  return (ComplexLanes){a.real * b.real - a.imaginary * b.imaginary,
                        a.real * b.imaginary + a.imaginary * b.real};
}

static inline ComplexLanes lanes_scale(ComplexLanes z, double factor) {
  return (ComplexLanes){z.real * factor, z.imaginary * factor};
}

static inline ComplexLanes one_plus(ComplexLanes z) {
  return (ComplexLanes){1 + z.real, z.imaginary};
}

// (1 + a) (1 + b) - 1
static inline ComplexLanes excess_times(ComplexLanes a, ComplexLanes b) {
  return lanes_add(lanes_add(a, b), lanes_times(a, b));
}

// The squared modulus.
static inline Lanes lanes_norm(ComplexLanes z) {
  return z.real * z.real + z.imaginary * z.imaginary;
}

// The greater of the two moduli.
static inline double lanes_size(ComplexLanes z) {
  Lanes norm = lanes_norm(z);
  return sqrt(norm[0] > norm[1] ? norm[0] : norm[1]);
}

static inline ComplexLanes lanes_reciprocal(ComplexLanes z) {
  Lanes inverse = 1 / lanes_norm(z);
  return (ComplexLanes){z.real * inverse, -z.imaginary * inverse};
}

static inline ComplexLanes lanes_sqrt(ComplexLanes z) {
  return lanes_join(complex_sqrt(lane_of(z, 0)), complex_sqrt(lane_of(z, 1)));
}

static inline ComplexLanes lanes_exp(ComplexLanes z) {
  return lanes_join(complex_exp(lane_of(z, 0)), complex_exp(lane_of(z, 1)));
}

static inline ComplexLanes lanes_log1p(ComplexLanes z) {
  return lanes_join(complex_log1p(lane_of(z, 0)), complex_log1p(lane_of(z, 1)));
}

#endif
