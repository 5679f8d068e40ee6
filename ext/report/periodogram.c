#include "report/periodogram.h"

#include "base/memory.h"

// The frequencies are twice as close as independent ones, where memory allows. The slots of a trace
// that is mostly gaps wrap round, which leaves the power at these frequencies as it is.
bool periodogram_start(Periodogram *periodogram, const Trace *trace) {
  double slots = clamp(trace->covered + 1, FEWEST_VALUES, 2 * (double)trace->count);
  int64_t size = (int64_t)power_of_two_above(fmin(2 * slots, 3 * (double)trace->count) - 1);
  double spacing = (double)size / slots;
  *periodogram =
      (Periodogram){memory_resize(NULL, 2 * size, sizeof(float)), size, (int64_t)ceil(2 * spacing),
                    (int64_t)(spacing * fmax(12, sqrt(slots) / 2))};
  return periodogram->power != NULL;
}

typedef struct {
  float real, imaginary;
} Point;

// Gentleman and Sande's transform, in place, which leaves the entries in the order of their
// reversed bits. `turns` holds e^(2 pi i k / count) for the first half of k, and then the same for
// half the count, and so on. NOLINTNEXTLINE(misc-no-recursion)
static void transform(Point *restrict points, const Point *restrict turns, int64_t count,
                      Watch *watch) {
  int64_t half = count / 2;
  for (int64_t k = 0; k < half; k++) {
    Point a = points[k];
    Point b = points[half + k];
    Point apart = {a.real - b.real, a.imaginary - b.imaginary};
    points[k] = (Point){a.real + b.real, a.imaginary + b.imaginary};
    points[half + k] = (Point){apart.real * turns[k].real - apart.imaginary * turns[k].imaginary,
                               apart.real * turns[k].imaginary + apart.imaginary * turns[k].real};
  }
  if (half > 1 && !(half >= STEPS_BETWEEN_LOOKS && watch_look(watch))) {
    transform(points, turns + half, half, watch);
    transform(points + half, turns + half, half, watch);
  }
}

static void fill_turns(Point *turns, const Phasors *phasors, int64_t count, Watch *watch) {
  for (int64_t k = 0; k < count / 2 && !watch_stops(watch, k); k++) {
    Lanes turn = phasor(phasors, (double)k / (double)count);
    turns[k] = (Point){(float)turn[0], (float)turn[1]};
  }
  for (int64_t k = count / 2; k < count - 1 && !watch_stops(watch, k); k++) {
    turns[k] = turns[2 * k - count];
  }
}

// The next in the order of reversed bits.
static inline int64_t next_reversed(int64_t index, int64_t count) {
  int64_t bit = count / 2;
  for (; index & bit; bit /= 2) {
    index ^= bit;
  }
  return index | bit;
}

// The even and the odd slots were transformed as one complex series. In the order of reversed bits,
// the entries for k and -k mirror each other between two powers of 2.
static void separate_power(float *power, const Point *points, const Phasors *phasors, int64_t count,
                           Watch *watch) {
  power[0] = (float)square(points[0].real + points[0].imaginary);
  power[count] = (float)square(points[0].real - points[0].imaginary);
  for (int64_t place = 1, octave = 1, k = count / 2; place < count && !watch_stops(watch, place);
       place++, k = next_reversed(k, count)) {
    octave = place < 2 * octave ? octave : place;
    Point a = points[place];
    Point b = points[3 * octave - 1 - place];
    Lanes turn = phasor(phasors, (double)k / (double)(2 * count));
    Point odd = {a.imaginary + b.imaginary, b.real - a.real};
    double real = a.real + b.real + turn[0] * odd.real - turn[1] * odd.imaginary;
    double imaginary = a.imaginary - b.imaginary + turn[0] * odd.imaginary + turn[1] * odd.real;
    power[k] = (float)((square(real) + square(imaginary)) / 4);
  }
}

void periodogram_take(Periodogram *periodogram, const Phasors *phasors, const Trace *trace,
                      const Smoothed *rows, double sigma) {
  int64_t size = periodogram->size;
  Point *turns = (Point *)periodogram->power; // until the power takes their place
  Point *points = turns + size / 2;
  memset(points, 0, (size_t)size / 2 * sizeof *points);
  double scale = 1 / (sigma * sqrt((double)trace->count));
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    int64_t slot = (int64_t)(trace->time[row] + 0.5) & (size - 1);
    float *part = slot % 2 ? &points[slot / 2].imaginary : &points[slot / 2].real;
    *part += (float)(scaled_innovation(&rows[row]) * scale);
  }
  fill_turns(turns, phasors, size / 2, trace->watch);
  if (!watch_has_stopped(trace->watch)) {
    transform(points, turns, size / 2, trace->watch);
    separate_power(periodogram->power, points, phasors, size / 2, trace->watch);
  }
}

static int64_t entry_of(const Periodogram *periodogram, double frequency) {
  return (int64_t)(fabs(frequency - round(frequency)) * (double)periodogram->size + 0.5);
}

double power_at(const Periodogram *periodogram, double frequency) {
  return periodogram->power[entry_of(periodogram, frequency)];
}

static double mean_power(const Periodogram *periodogram, int64_t middle, int64_t reach) {
  int64_t last = lesser(middle + reach, periodogram->size / 2);
  double total = 0;
  double count = 0;
  for (int64_t entry = greater(middle - reach, 0); entry <= last; entry++) {
    if (entry < middle - periodogram->width || entry > middle + periodogram->width) {
      total += periodogram->power[entry];
      count++;
    }
  }
  return total / fmax(count, 1);
}

// The nearer mean is for a narrow hump. It is the noisier, and so counts for less.
double background_at(const Periodogram *periodogram, double frequency) {
  int64_t middle = entry_of(periodogram, frequency);
  return fmax(fmax(mean_power(periodogram, middle, periodogram->reach), 1),
              0.8 * mean_power(periodogram, middle, periodogram->reach / 2));
}

// A parabola through the roots of three entries.
double peak_frequency(const Periodogram *periodogram, int64_t entry) {
  const float *power = periodogram->power;
  double before = sqrtf(power[entry - 1]);
  double after = entry < periodogram->size / 2 ? sqrtf(power[entry + 1]) : before;
  double bend = 2 * sqrtf(power[entry]) - before - after;
  return ((double)entry + (bend > 0 ? (after - before) / (2 * bend) : 0)) /
         (double)periodogram->size;
}
