// Fourier transforms of any size.
#include "report/cycles.h"

enum { TURNS_AT_ONCE = 256 };

void fill_circle(Complex *points, int64_t first, int64_t count, double angle) {
  Complex turn = complex_of(cos(angle), sin(angle));
  Complex point = complex_of(cos((double)first * angle), sin((double)first * angle));
  for (; count-- > 0; point = complex_times(point, turn)) {
    *points++ = point;
  }
}

// Cooley and Tukey's, for a power of two.
static void transform_by_halves(Complex *points, int64_t size, Watch *watch) {
  for (int64_t i = 1, reversed = 0; i < size && !watch_stops(watch, i); i++) {
    reversed ^= size - (size >> (1 + __builtin_ctzll((uint64_t)i)));
    if (i < reversed) {
      Complex kept = points[i];
      points[i] = points[reversed];
      points[reversed] = kept;
    }
  }
  Complex circle[TURNS_AT_ONCE];
  for (int64_t half = 1; half < size && !watch_stops_after(watch, (int)(size / 8)); half *= 2) {
    for (int64_t first = 0, count = lesser(half, TURNS_AT_ONCE); first < half; first += count) {
      fill_circle(circle, first, count, -PI / (double)half);
      for (int64_t low = first; low < size; low += 2 * half) {
        for (int64_t i = 0; i < count; i++) {
          Complex turned = complex_times(points[low + half + i], circle[i]);
          points[low + half + i] = points[low + i] - turned;
          points[low + i] += turned;
        }
      }
    }
  }
}

// Bluestein's: between two chirps, a transform is a convolution.
static void transform_by_chirp(Complex *points, int64_t size, Complex *signal, int64_t wide,
                               Watch *watch) {
  Complex *chirp = signal + wide;
  Complex *circle = chirp + wide;
  fill_circle(circle, 0, 2 * size, PI / (double)size);
  for (int64_t i = 0; i < size; i++) {
    chirp[i] = chirp[(wide - i) % wide] = circle[i * i % (2 * size)];
    signal[i] = complex_times(points[i], conj(chirp[i]));
    points[i] = chirp[i] / (double)wide;
  }
  transform_by_halves(signal, wide, watch);
  transform_by_halves(chirp, wide, watch);
  for (int64_t i = 0; i < wide; i++) {
    signal[i] = conj(complex_times(signal[i], chirp[i]));
  }
  transform_by_halves(signal, wide, watch);
  for (int64_t i = 0; i < size; i++) {
    points[i] = conj(complex_times(signal[i], points[i]));
  }
}

void fourier_transform(Explanation *explanation, Complex *points, int64_t size) {
  if ((size & (size - 1)) == 0) {
    transform_by_halves(points, size, explanation->trace.watch);
    return;
  }
  int64_t wide = (int64_t)power_of_two_above(2 * (double)size);
  Complex *room = memory_zeroed(3 * wide, sizeof *room);
  if (has_room(explanation, room)) {
    transform_by_chirp(points, size, room, wide, explanation->trace.watch);
  }
  memory_free(room);
}
