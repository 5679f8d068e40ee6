// The search for a period: a peak of the periodogram that stands out from the spectrum around it.
#include "report/cycles.h"

#define MEAN_OVER_GEOMETRIC 1.781 // of powers: e to Euler's constant
enum { SPARE_SLOTS = 16384 };     // for the gaps of a short series

typedef struct {
  const Explanation *explanation;
  Complex *power; // from 1 to `last`, where the frequency is a half
  int64_t last;
  double bin; // the width in these of one turn over the whole trace
} Spectrum;

// Times that go beyond the slots wrap around, which leaves the power at these frequencies as it is.
// The even slots are the real parts of the transform's points, and the odd ones the imaginary.
static Spectrum spectrum_of(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  double span = fmin(1.5 * trace->covered, (double)(2 * trace->count + SPARE_SLOTS));
  int64_t last = (int64_t)power_of_two_above(span + 8) / 2;
  Complex *points = memory_zeroed(last + 1, sizeof *points);
  if (!has_room(explanation, points)) {
    return (Spectrum){explanation, .bin = 1};
  }
  EACH_ROW(row, trace) {
    ((double *)points)[(int64_t)(trace->time[row] + 0.5) & (2 * last - 1)] +=
        explanation->rows[row].noise;
  }
  fourier_transform(explanation, points, last);
  points[last] = points[0];
  Complex turn = complex_of(cos(PI / (double)last), -sin(PI / (double)last));
  Complex turned = complex_of(0, -1);
  for (int64_t k = 0; k <= last / 2 && !watch_stops(trace->watch, k); k++) {
    Complex even = points[k] + conj(points[last - k]);
    Complex odd = complex_times(points[k] - conj(points[last - k]), turned);
    points[k] = complex_norm(even + odd) / 4;
    points[last - k] = complex_norm(even - odd) / 4;
    turned = complex_times(turned, turn);
  }
  return (Spectrum){explanation, points, last, fmax(2 * (double)last / trace->covered, 1)};
}

// It is mirrored at both ends.
static inline double power_at(const Spectrum *spectrum, int64_t place) {
  return creal(spectrum->power[greater(lesser(place, 2 * spectrum->last - place), 1)]) + 1e-6;
}

// Within half a bin.
static int64_t highest_near(const Spectrum *spectrum, double place) {
  int64_t best = (int64_t)(place + 0.5);
  for (int64_t other = (int64_t)ceil(place - spectrum->bin / 2);
       (double)other <= place + spectrum->bin / 2; other++) {
    best = power_at(spectrum, other) > power_at(spectrum, best) ? other : best;
  }
  return best;
}

// The geometric mean, which other peaks hardly raise, is worth 0.6 of as many plain powers.
static double surprise_at(const Spectrum *spectrum, int64_t place) {
  int64_t reach = (int64_t)(BACKGROUND_BINS * spectrum->bin);
  double logs = 0;
  double product = 1;
  double count = 0;
  for (int64_t other = greater(place - reach, 1); other <= lesser(place + reach, spectrum->last);
       other++) {
    if (fabs((double)(other - place)) >= spectrum->bin) {
      product *= power_at(spectrum, other);
      count++;
    }
    if (other % 16 == 0) {
      logs += log(product);
      product = 1;
    }
  }
  count = fmax(count, 1);
  double ratio =
      power_at(spectrum, place) / exp((logs + log(product)) / count) / MEAN_OVER_GEOMETRIC;
  // At the last frequency a power has only one degree of freedom.
  return surprise_of_ratio(ratio / (1 + (spectrum->last - place < 2)), 0.6 * count / spectrum->bin);
}

static bool shows_near(const Spectrum *spectrum, double place) {
  return surprise_at(spectrum, highest_near(spectrum, place)) > SHOWS;
}

// A cycle that changes has power close to its harmonics, or else on both sides of them.
static bool belongs_to_a_cycle(const Spectrum *spectrum, int64_t place) {
  const Explanation *explanation = spectrum->explanation;
  double frequency = (double)place / (double)(2 * spectrum->last);
  for (int i = 0; i < explanation->cycle_count; i++) {
    const Profile *cycle = &explanation->cycles[i];
    int64_t k = (int64_t)fmax(round(frequency * cycle->period), 1);
    int64_t mirror =
        highest_near(spectrum, (double)(4 * spectrum->last * k) / cycle->period - (double)place);
    bool is_mirrored = mirror > 0 && mirror <= spectrum->last &&
                       fabs(frequency * cycle->period - (double)k) < 1.0 / (DAYS_IN_WEEK + 1) &&
                       power_at(spectrum, mirror) > NEGLIGIBLE * power_at(spectrum, place) &&
                       surprise_at(spectrum, mirror) > SHOWS;
    if (k <= cycle->bins / 2 && (is_mirrored || turns_from_harmonic(&explanation->trace, frequency,
                                                                    cycle->period) < OWN_BINS)) {
      return true;
    }
  }
  return false;
}

// The top of the parabola through the roots of three powers.
static double top_of(const Spectrum *spectrum, int64_t place) {
  double before = sqrt(power_at(spectrum, place - 1));
  double after = sqrt(power_at(spectrum, place + 1));
  double bend = 2 * sqrt(power_at(spectrum, place)) - before - after;
  return (double)place + (bend > 0 ? clamp((after - before) / (2 * bend), -0.5, 0.5) : 0);
}

// Each harmonic that shows tells where to look for the next. The doubt is twice Cramer and
// Rao's bound.
static Peak sharpen(const Spectrum *spectrum, double place) {
  double weights = 0;
  for (int k = 1; k * place <= (double)spectrum->last + 0.5 &&
                  !watch_stops(spectrum->explanation->trace.watch, k);
       k++) {
    int64_t top = lesser(highest_near(spectrum, k * place), spectrum->last);
    double surprise = surprise_at(spectrum, top);
    if (surprise > SHOWS) {
      double weight =
          square(k) * surprise * (1 + surprise / BACKGROUND_BINS); // about its power over the noise
      weights += weight;
      place += (top_of(spectrum, top) / k - place) * weight / weights;
    }
  }
  double doubt = 2 * 0.39 / sqrt(fmax(weights, 1)) * spectrum->bin;
  return (Peak){place / (double)(2 * spectrum->last), doubt / (double)(2 * spectrum->last)};
}

// The peak is a harmonic of a weaker one if that shows, with one more of its first three harmonics
// and one of the two below the peak.
static double fundamental_of(const Spectrum *spectrum, double top) {
  Watch *watch = spectrum->explanation->trace.watch;
  for (int k = 2; top / k >= FEWEST_TURNS * spectrum->bin && !watch_stops(watch, k); k++) {
    double slow = top / k;
    if (shows_near(spectrum, slow) &&
        (shows_near(spectrum, 2 * slow) || shows_near(spectrum, 3 * slow)) &&
        (shows_near(spectrum, top - slow) || shows_near(spectrum, top - 2 * slow)) &&
        !belongs_to_a_cycle(spectrum, (int64_t)(slow + 0.5))) {
      // A day within a week towers over the harmonics before it.
      double before = fmax(power_at(spectrum, highest_near(spectrum, 5 * slow)),
                           power_at(spectrum, highest_near(spectrum, 6 * slow)));
      if (k == DAYS_IN_WEEK && power_at(spectrum, (int64_t)(top + 0.5)) > TOWERS * before) {
        break;
      }
      top = slow;
      k = 1;
    }
  }
  return top;
}

// The model took its wander out of the rows, which a slow cycle is part of. So this is the power
// before that, of a peak that is new and stands out; else 0.
static double power_of_peak(const Spectrum *spectrum, int64_t place) {
  double rows = (double)spectrum->explanation->trace.count;
  double power = power_at(spectrum, place);
  bool is_top = power > rows; // the mean power, which is quick to see
  for (int64_t away = 1; is_top && (double)away < BACKGROUND_BINS * spectrum->bin / 2; away++) {
    is_top = power_at(spectrum, place - away) <= power && power_at(spectrum, place + away) <= power;
  }
  if (!is_top || surprise_at(spectrum, place) < log(rows / ROWS_PER_PLACE) + SHOWS ||
      belongs_to_a_cycle(spectrum, place)) {
    return 0;
  }
  const Model *model = &spectrum->explanation->fit.model;
  double fall = square(PI * (double)place / (double)spectrum->last); // of a difference, roughly
  return power * (1 + (model->walk + model->bend / fall) / fall +
                  fmax(model->rho, 0) / (square(1 - model->rho) + fall));
}

Peak strongest_peak(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Spectrum spectrum = spectrum_of(explanation);
  int64_t top = 0;
  double highest = 0;
  for (int64_t place = (int64_t)(FEWEST_TURNS * spectrum.bin);
       spectrum.power && place <= spectrum.last && !watch_stops(trace->watch, place); place++) {
    double power = power_of_peak(&spectrum, place);
    top = power > highest ? place : top;
    highest = power > highest ? power : highest;
  }
  Peak peak =
      top > 0 ? sharpen(&spectrum, fundamental_of(&spectrum, top_of(&spectrum, top))) : (Peak){0};
  memory_free(spectrum.power);
  return peak.frequency * trace->covered < FEWEST_TURNS ? (Peak){0} : peak;
}
