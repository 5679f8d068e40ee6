// Fourier transforms in single precision, which is enough for what is only a step of a fit.
#ifndef MSSD_REPORT_FOURIER_H
#define MSSD_REPORT_FOURIER_H

#include "base/watch.h"

typedef struct {
  float real, imaginary;
} Point;

static inline Point point_times(Point a, Point b) {
  return (Point){a.real * b.real - a.imaginary * b.imaginary,
                 a.real * b.imaginary + a.imaginary * b.real};
}

static inline Point point_mirrored(Point a) {
  return (Point){a.real, -a.imaginary};
}

static inline float point_norm(Point a) {
  return a.real * a.real + a.imaginary * a.imaginary;
}

// The points at 0, 1, 2, ... times this angle on the unit circle.
INTERNAL void fill_circle(Point *points, int64_t count, double angle);

// In place, for any size. Point k becomes the sum of all points j times exp(-2 pi i j k / size).
// False when memory runs out.
INTERNAL bool fourier_transform(Point *points, int64_t size, Watch *watch);

// Takes `size` numbers, a power of two, and leaves the squared sizes of their transform at 1 to
// size / 2. False when memory runs out.
INTERNAL bool fourier_power(float *numbers, int64_t size, Watch *watch);

#endif
