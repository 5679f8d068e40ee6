// The search for a period: a peak of the periodogram that stands out from the spectrum around it.
#include "report/cycles.h"

#include "report/fourier.h"

// A bin is one turn over the whole trace.
#define AROUND 12                 // bins on each side, which give the background
#define SEARCH_PRICE 4.5          // in surprise, beyond the logarithm of the number of rows
#define SHOWS 6                   // the surprise of a frequency that is named beforehand
#define OWN_BINS 2                // on each side of a harmonic, which its changes fill
#define MEAN_OVER_GEOMETRIC 1.781 // of powers
enum { WEAK_FUNDAMENTALS = 12, MOST_HARMONICS = 256, SPARE_SLOTS = 16384 };

typedef struct {
  const Explanation *explanation;
  float *power; // from 1 to `last`, where the frequency is a half
  int64_t last;
  double bin; // its width in these
} Spectrum;

// Times that go beyond the slots wrap around, which leaves the power at these frequencies as it is.
static bool spectrum_of(Spectrum *spectrum, const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  double span = fmin(trace->covered, (double)(2 * trace->count + SPARE_SLOTS));
  int64_t slots = (int64_t)power_of_two_above(1.5 * span + 8);
  *spectrum = (Spectrum){explanation, memory_zeroed(slots, sizeof(float)), slots / 2,
                         fmax((double)slots / trace->covered, 1)};
  if (!spectrum->power) {
    return false;
  }
  EACH_ROW(row, trace) {
    spectrum->power[(int64_t)(trace->time[row] + 0.5) & (slots - 1)] +=
        (float)explanation->rows[row].noise;
  }
  return fourier_power(spectrum->power, slots, trace->watch);
}

// It is mirrored at both ends.
static inline double power_at(const Spectrum *spectrum, int64_t place) {
  place = place > spectrum->last ? 2 * spectrum->last - place : place;
  return spectrum->power[greater(place, 1)] + 1e-6;
}

static int64_t highest_near(const Spectrum *spectrum, double place, double bins) {
  int64_t best = (int64_t)(place + 0.5);
  for (int64_t other = (int64_t)ceil(place - bins * spectrum->bin);
       (double)other <= place + bins * spectrum->bin; other++) {
    best = power_at(spectrum, other) > power_at(spectrum, best) ? other : best;
  }
  return best;
}

// The geometric mean, which other peaks hardly raise, is worth 0.6 of as many plain powers.
static double surprise_at(const Spectrum *spectrum, int64_t place) {
  int64_t reach = (int64_t)(AROUND * spectrum->bin);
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
  return surprise_at(spectrum, highest_near(spectrum, place, 0.25)) > SHOWS;
}

static bool is_highest_around(const Spectrum *spectrum, int64_t place) {
  for (int64_t away = 1; (double)away < AROUND * spectrum->bin / 2; away++) {
    if (power_at(spectrum, place - away) > power_at(spectrum, place) ||
        power_at(spectrum, place + away) > power_at(spectrum, place)) {
      return false;
    }
  }
  return true;
}

// A cycle that changes has power close to its harmonics, or else on both sides of them.
static bool belongs_to_a_cycle(const Spectrum *spectrum, int64_t place) {
  const Explanation *explanation = spectrum->explanation;
  double frequency = (double)place / (double)(2 * spectrum->last);
  for (const Profile *cycle = explanation->cycles;
       cycle < explanation->cycles + explanation->cycle_count; cycle++) {
    int64_t k = (int64_t)fmax(round(frequency * cycle->period), 1);
    double bins = turns_from_harmonic(&explanation->trace, frequency, cycle->period);
    bool are_dense = explanation->trace.covered < HABITUAL * OWN_BINS * cycle->period;
    if (k > cycle->bins / 2 || (are_dense && harmonic_norm(cycle->harmonics[k]) == 0)) {
      continue;
    }
    int64_t mirror =
        highest_near(spectrum, (double)(4 * spectrum->last * k) / cycle->period - (double)place, 1);
    if (fabs(bins) < OWN_BINS || (mirror > 0 && mirror <= spectrum->last &&
                                  fabs(frequency * cycle->period - (double)k) < 0.1 &&
                                  8 * power_at(spectrum, mirror) > power_at(spectrum, place) &&
                                  surprise_at(spectrum, mirror) > SHOWS)) {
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
  for (int k = 1; k <= MOST_HARMONICS && k * place <= (double)spectrum->last + 0.5; k++) {
    int64_t top = lesser(highest_near(spectrum, k * place, 0.5), spectrum->last);
    double surprise = surprise_at(spectrum, top);
    if (surprise > SHOWS) {
      double weight = k * k * surprise * (1 + surprise / AROUND); // about its power over the noise
      weights += weight;
      place += (top_of(spectrum, top) / k - place) * weight / weights;
    }
  }
  double doubt = 2 * 0.39 / sqrt(fmax(weights, 1)) * spectrum->bin;
  return (Peak){place / (double)(2 * spectrum->last), doubt / (double)(2 * spectrum->last)};
}

// The peak may be a harmonic of a weaker one.
static double fundamental_of(const Spectrum *spectrum, double place) {
  for (int k = WEAK_FUNDAMENTALS; k > 1; k--) {
    double slow = place / k;
    if (slow >= FEWEST_TURNS * spectrum->bin && shows_near(spectrum, slow) &&
        (shows_near(spectrum, 2 * slow) || shows_near(spectrum, 3 * slow)) &&
        !belongs_to_a_cycle(spectrum, (int64_t)(slow + 0.5))) {
      // A day within a week towers over the harmonics before it.
      double before = fmax(power_at(spectrum, highest_near(spectrum, 5 * slow, 0.5)),
                           power_at(spectrum, highest_near(spectrum, 6 * slow, 0.5)));
      return k == DAYS_IN_WEEK && power_at(spectrum, (int64_t)(place + 0.5)) > 4 * before ? place
                                                                                          : slow;
    }
  }
  return place;
}

static bool is_new_peak(const Spectrum *spectrum, int64_t place) {
  double rows = (double)spectrum->explanation->trace.count;
  double price = log(rows) + SEARCH_PRICE;
  return spectrum->power[place] > price * rows / 8 && // far below any peak, and quick to see
         is_highest_around(spectrum, place) && surprise_at(spectrum, place) > price &&
         !belongs_to_a_cycle(spectrum, place);
}

// Pulses have many harmonics of one height. The slowest peak that has this one among them.
static Peak peak_beneath(const Spectrum *spectrum, double top) {
  Watch *watch = spectrum->explanation->trace.watch;
  for (int64_t place = (int64_t)(FEWEST_TURNS * spectrum->bin);
       WEAK_FUNDAMENTALS * (double)place < top && !watch_stops(watch, place); place++) {
    Peak peak = is_new_peak(spectrum, place)
                    ? sharpen(spectrum, fundamental_of(spectrum, top_of(spectrum, place)))
                    : (Peak){0};
    double slow = peak.frequency * (double)(2 * spectrum->last);
    if (slow > 0 && fabs(remainder(top, slow)) < spectrum->bin / 2 &&
        shows_near(spectrum, top - 2 * slow)) {
      return peak;
    }
  }
  return sharpen(spectrum, fundamental_of(spectrum, top));
}

// The model took its wander out of the rows, which a slow cycle is part of.
static double power_before_model(const Spectrum *spectrum, int64_t place) {
  const Model *model = fitted_model(&spectrum->explanation->fit);
  double fall = square(PI * (double)place / (double)spectrum->last); // of a difference, roughly
  return spectrum->power[place] * (1 + (model->walk + model->bend / fall) / fall +
                                   fmax(model->rho, 0) / (square(1 - model->rho) + fall));
}

Peak strongest_peak(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Spectrum spectrum;
  int64_t top = 0;
  double highest = 0;
  bool has_spectrum = has_room(explanation, spectrum_of(&spectrum, explanation));
  for (int64_t place = (int64_t)(FEWEST_TURNS * spectrum.bin);
       has_spectrum && place <= spectrum.last && !watch_stops(trace->watch, place); place++) {
    if (is_new_peak(&spectrum, place) && power_before_model(&spectrum, place) > highest) {
      top = place;
      highest = power_before_model(&spectrum, place);
    }
  }
  Peak peak = top > 0 ? peak_beneath(&spectrum, top_of(&spectrum, top)) : (Peak){0};
  memory_free(spectrum.power);
  return peak.frequency * trace->covered < FEWEST_TURNS ? (Peak){0} : peak;
}
