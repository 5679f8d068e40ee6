// Fourier transforms of any size.
#include "report/cycles.h"

void fill_circle(Complex *points, int64_t count, double angle) {
  Complex turn = complex_of(cos(angle), sin(angle));
  for (Complex point = 1; count-- > 0; point = complex_times(point, turn)) {
    *points++ = point;
  }
}

// Cooley and Tukey's, for a power of two. `circle` has room for half as many points.
static void transform_by_halves(Complex *points, int64_t size, Complex *circle, Watch *watch) {
  for (int64_t i = 1, reversed = 0; i < size && !watch_stops(watch, i); i++) {
    reversed ^= size - (size >> (1 + __builtin_ctzll((uint64_t)i)));
    if (i < reversed) {
      Complex kept = points[i];
      points[i] = points[reversed];
      points[reversed] = kept;
    }
  }
  for (int64_t half = 1; half < size && !watch_stops_after(watch, (int)(size / 8)); half *= 2) {
    fill_circle(circle, half, -PI / (double)half);
    for (Complex *low = points; low < points + size; low += 2 * half) {
      for (int64_t i = 0; i < half; i++) {
        Complex turned = complex_times(low[half + i], circle[i]);
        low[half + i] = low[i] - turned;
        low[i] += turned;
      }
    }
  }
}

// Bluestein's: between two chirps, a transform is a convolution.
static void transform_by_chirp(Complex *points, int64_t size, Complex *signal, int64_t wide,
                               Watch *watch) {
  Complex *chirp = signal + wide;
  Complex *circle = chirp + wide;
  fill_circle(circle, 2 * size, PI / (double)size);
  for (int64_t i = 0; i < size; i++) {
    chirp[i] = chirp[(wide - i) % wide] = circle[i * i % (2 * size)];
    signal[i] = complex_times(points[i], conj(chirp[i]));
    points[i] = chirp[i] / (double)wide;
  }
  transform_by_halves(signal, wide, circle, watch);
  transform_by_halves(chirp, wide, circle, watch);
  for (int64_t i = 0; i < wide; i++) {
    signal[i] = conj(complex_times(signal[i], chirp[i]));
  }
  transform_by_halves(signal, wide, circle, watch);
  for (int64_t i = 0; i < size; i++) {
    points[i] = conj(complex_times(signal[i], points[i]));
  }
}

void fourier_transform(Explanation *explanation, Complex *points, int64_t size) {
  bool halves = (size & (size - 1)) == 0;
  int64_t wide = (int64_t)power_of_two_above(2 * (double)size);
  Complex *room = memory_zeroed(halves ? size / 2 + 1 : 3 * wide, sizeof *room);
  if (has_room(explanation, room) && halves) {
    transform_by_halves(points, size, room, explanation->trace.watch);
  } else if (room) {
    transform_by_chirp(points, size, room, wide, explanation->trace.watch);
  }
  memory_free(room);
}
