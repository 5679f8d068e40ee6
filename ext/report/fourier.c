#include "report/fourier.h"

#include "base/memory.h"

void fill_circle(Point *points, int64_t count, double angle) {
  double turn[2] = {cos(angle), sin(angle)};
  double real = 1;
  double imaginary = 0;
  for (int64_t i = 0; i < count; i++) {
    points[i] = (Point){(float)real, (float)imaginary};
    double next = real * turn[0] - imaginary * turn[1];
    imaginary = real * turn[1] + imaginary * turn[0];
    real = next;
  }
}

static inline Point point_plus(Point a, Point b) {
  return (Point){a.real + b.real, a.imaginary + b.imaginary};
}

static inline Point point_minus(Point a, Point b) {
  return (Point){a.real - b.real, a.imaginary - b.imaginary};
}

static void reverse_index_bits(Point *points, int64_t size, Watch *watch) {
  for (int64_t i = 1, j = 0; i < size && !watch_stops(watch, i); i++) {
    int64_t bit = size / 2;
    for (; j & bit; bit /= 2) {
      j ^= bit;
    }
    j |= bit;
    if (i < j) {
      Point kept = points[i];
      points[i] = points[j];
      points[j] = kept;
    }
  }
}

// Cooley and Tukey's, for a power of two. `circle` has room for half as many points.
static void transform_by_halves(Point *points, int64_t size, Point *circle, Watch *watch) {
  reverse_index_bits(points, size, watch);
  for (int64_t half = 1; half < size && !watch_stops_after(watch, (int)(size / 8)); half *= 2) {
    fill_circle(circle, half, -PI / (double)half);
    for (Point *low = points; low < points + size; low += 2 * half) {
      for (int64_t i = 0; i < half; i++) {
        Point turned = point_times(low[half + i], circle[i]);
        low[half + i] = point_minus(low[i], turned);
        low[i] = point_plus(low[i], turned);
      }
    }
  }
}

// Bluestein's: between two chirps, a transform is a convolution.
static void transform_by_chirp(Point *points, int64_t size, Point *room, int64_t wide,
                               Watch *watch) {
  Point *signal = room;
  Point *chirp = room + wide;
  Point *circle = room + 2 * wide;
  fill_circle(circle, 2 * size, PI / (double)size);
  for (int64_t i = 0; i < size; i++) {
    chirp[i] = chirp[(wide - i) % wide] = circle[i * i % (2 * size)];
    signal[i] = point_times(points[i], point_mirrored(chirp[i]));
    points[i] = point_times(chirp[i], (Point){1 / (float)wide, 0});
  }
  transform_by_halves(signal, wide, circle, watch);
  transform_by_halves(chirp, wide, circle, watch);
  for (int64_t i = 0; i < wide; i++) {
    signal[i] = point_mirrored(point_times(signal[i], chirp[i]));
  }
  transform_by_halves(signal, wide, circle, watch);
  for (int64_t i = 0; i < size; i++) {
    points[i] = point_mirrored(point_times(signal[i], points[i]));
  }
}

bool fourier_transform(Point *points, int64_t size, Watch *watch) {
  bool halves = (size & (size - 1)) == 0;
  int64_t wide = (int64_t)power_of_two_above(2 * (double)size);
  Point *room = memory_zeroed(halves ? size / 2 + 1 : 3 * wide, sizeof *room);
  if (room && halves) {
    transform_by_halves(points, size, room, watch);
  } else if (room) {
    transform_by_chirp(points, size, room, wide, watch);
  }
  memory_free(room);
  return room;
}

// The even numbers are the real parts and the odd ones the imaginary parts of half as many points.
bool fourier_power(float *numbers, int64_t size, Watch *watch) {
  Point *points = (Point *)numbers;
  int64_t half = size / 2;
  Point *circle = memory_resize(NULL, half / 2 + 1, sizeof *circle);
  if (!circle) {
    return false;
  }
  transform_by_halves(points, half, circle, watch);
  fill_circle(circle, half / 2 + 1, -PI / (double)half);
  for (int64_t k = 1; k <= half / 2 && !watch_stops(watch, k); k++) {
    Point even = point_plus(points[k], point_mirrored(points[half - k]));
    Point odd = point_minus(points[k], point_mirrored(points[half - k]));
    odd = point_times((Point){odd.imaginary, -odd.real}, circle[k]);
    points[k].real = point_norm(point_plus(even, odd)) / 4;
    points[half - k].real = point_norm(point_minus(even, odd)) / 4;
  }
  float fastest = points[0].real - points[0].imaginary;
  for (int64_t k = 1; k < half && !watch_stops(watch, k); k++) {
    numbers[k] = numbers[2 * k];
  }
  numbers[0] = numbers[1];
  numbers[half] = fastest * fastest;
  memory_free(circle);
  return true;
}
