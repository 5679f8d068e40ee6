// The complex functions of the inner loops. Those of libm, and even the * operator, are slower
// because they care for infinities, and libm has no log1p.
#ifndef MSSD_DISTRIBUTIONS_COMPLEX_MATH_H
#define MSSD_DISTRIBUTIONS_COMPLEX_MATH_H

#include "base/internal.h"

#include <complex.h>

typedef double complex Complex;

// CMPLX, which not every C library has.
static inline Complex complex_of(double real, double imaginary) {
  union {
    double parts[2];
    Complex value;
  } both = {{real, imaginary}};
  return both.value;
}

// The squared modulus.
static inline double complex_norm(Complex z) {
  return square(creal(z)) + square(cimag(z));
}

// The modulus to within a factor of sqrt 2.
static inline double complex_size(Complex z) {
  return fabs(creal(z)) + fabs(cimag(z));
}

static inline Complex complex_times(Complex a, Complex b) {
  return complex_of(creal(a) * creal(b) - cimag(a) * cimag(b),
                    creal(a) * cimag(b) + cimag(a) * creal(b));
}

static inline Complex complex_reciprocal(Complex z) {
  return conj(z) * (1 / complex_norm(z));
}

static inline Complex complex_sqrt(Complex z) {
  double norm = complex_norm(z);
  double modulus = norm < DBL_MAX ? sqrt(norm) : cabs(z);
  double larger = sqrt((modulus + fabs(creal(z))) / 2);
  double smaller = cimag(z) / (2 * larger);
  return creal(z) >= 0 ? complex_of(larger, smaller)
                       : complex_of(fabs(smaller), copysign(larger, cimag(z)));
}

static inline Complex complex_exp(Complex z) {
  return exp(creal(z)) * complex_of(cos(cimag(z)), sin(cimag(z)));
}

static inline double complex_argument(Complex z) {
  return creal(z) > 0 ? atan(cimag(z) / creal(z)) : atan2(cimag(z), creal(z)); // atan is faster
}

static inline Complex complex_log(Complex z) {
  return complex_of(log(complex_norm(z)) / 2, complex_argument(z));
}

static inline Complex complex_log1p(Complex z) {
  double norm = complex_norm(z);
  if (norm > 0.25) {
    return complex_log(1 + z);
  }
  return complex_of(log1p(2 * creal(z) + norm) / 2, complex_argument(1 + z));
}

// For |z| <= 1. The casin of musl and of mingw-w64 loses its digits near 0.
static inline Complex complex_asin(Complex z) {
  Complex i = complex_of(0, 1);
  return -i * complex_log1p(i * z - z * z / (1 + complex_sqrt(1 - z * z)));
}

#endif
