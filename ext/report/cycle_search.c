#include "report/cycle_search.h"

#define FEWEST_TURNS 2.9 // three, less the error of a period
enum { MOST_PROPOSALS = 10, MOST_TUNINGS = 12, HIGHEST_DEGREE = 3 };

// A peak may be a harmonic of a weaker one, up to this multiple.
enum { HIGHEST_FIRST_HARMONIC = 12 };

// Higher multiples than this cost a long trace more time than they are worth, unless they hold this
// share of the innovations' power.
enum { LOW_HARMONICS = 12 };
#define WORTHWHILE_SHARE 0.002

// A tuning takes the rows times the square of the waves, so a very long trace gets half as many
// waves, proposals and tunings.
static int allowance(const Trace *trace, int usual) {
  return trace->count > (int64_t)8 * LONG_TRACE ? usual / 2 : usual;
}

static double lowest_frequency(const Trace *trace) {
  return FEWEST_TURNS / (trace->covered + 1);
}

// Tunes the waves and the model in turn.
static void tune_waves(Explanation *explanation, Workspace *workspace) {
  Trace *trace = &explanation->trace;
  ModelFit *fit = &explanation->fit;
  double since_fit = 0;
  for (int i = 0; i < allowance(trace, MOST_TUNINGS) && !watch_has_stopped(trace->watch); i++) {
    double fall = waves_improve(&explanation->waves, &workspace->phasors, trace, fitted_model(fit),
                                workspace->rows, workspace->equations) /
                  square(fitted_sigma(fit));
    bool is_tuned = i > 0 && !(fall > 1 + 1e-4 * (double)trace->count);
    since_fit += fall;
    if (is_tuned || since_fit > 0.02 * (double)trace->count) {
      fit_model(fit, trace);
      since_fit = 0;
    }
    if (is_tuned) {
      return;
    }
  }
  fit_model(fit, trace);
}

// Also drops those that no longer repeat often enough.
static bool drop_weak_waves(Explanation *explanation) {
  Waves *waves = &explanation->waves;
  double least = (WAVE_PRICE + 2) * square(fitted_sigma(&explanation->fit));
  // The rounding of a slow level ripples, by less than this.
  const Trace *trace = &explanation->trace;
  double ripple = fit_is_below_grid(&explanation->fit, trace) ? trace->grid / 3 : 0;
  double largest = 0;
  for (int i = 0; i < waves->count; i++) {
    largest = fmax(largest, hypot(waves->list[i].cosine, waves->list[i].sine));
  }
  int count = waves->count;
  waves->count = 0;
  for (int i = 0; i < count && largest > ripple; i++) {
    if (waves->list[i].gain > least && waves->list[i].frequency >= lowest_frequency(trace)) {
      waves->list[waves->count++] = waves->list[i];
    }
  }
  return waves->count < count;
}

static void refit_waves(Explanation *explanation, Workspace *workspace) {
  tune_waves(explanation, workspace);
  while (drop_weak_waves(explanation)) {
    waves_subtract(&explanation->waves, &workspace->phasors, &explanation->trace);
    tune_waves(explanation, workspace);
  }
}

static bool has_wave_near(const Waves *waves, double frequency, int degree, double distance) {
  for (int i = 0; i < waves->count; i++) {
    double other = waves->list[i].frequency;
    if (waves->list[i].degree == degree && (fabs(remainder(frequency - other, 1)) < distance ||
                                            fabs(remainder(frequency + other, 1)) < distance)) {
      return true;
    }
  }
  return false;
}

// The waves leave most of the freedom to the noise.
static bool add_wave(Explanation *explanation, Wave wave) {
  Waves *waves = &explanation->waves;
  const Trace *trace = &explanation->trace;
  if (waves->count >= allowance(trace, MOST_WAVES) || waves->count >= trace->count / 4 ||
      has_wave_near(waves, wave.frequency, wave.degree, 0.5 / trace->covered)) {
    return false;
  }
  waves->list[waves->count++] =
      (Wave){wave.frequency, .family = wave.family, wave.multiple, wave.degree};
  return true;
}

// Twice the power is what a wave takes from the deviance. This is generous, since the other waves
// that are missing hide it.
static double harmonic_promise(const Periodogram *periodogram, const Trace *trace, double base,
                               int multiple) {
  double power = power_at(periodogram, multiple * base);
  bool is_worthwhile =
      multiple <= LOW_HARMONICS || power > fmax(8, WORTHWHILE_SHARE * (double)trace->count);
  return is_worthwhile && multiple * base < 1 ? fmax(2 * power - 7, 0) : 0;
}

static bool add_harmonics(Explanation *explanation, const Periodogram *periodogram, Wave wave) {
  double base = wave.frequency / wave.multiple;
  bool added = false;
  for (int multiple = 1; multiple <= 2 * MOST_WAVES; multiple++) {
    if (harmonic_promise(periodogram, &explanation->trace, base, multiple) > 0) {
      added |= add_wave(explanation,
                        (Wave){multiple * base, .family = wave.family, .multiple = multiple});
    }
  }
  return added;
}

// A wave whose size or phase changes leaves power just beside it.
static bool add_envelope(Explanation *explanation, const Periodogram *periodogram, Wave wave) {
  double beside = (0.7 + 0.4 * wave.degree) / explanation->trace.covered;
  double power = power_at(periodogram, wave.frequency - beside) +
                 power_at(periodogram, wave.frequency + beside);
  wave.degree++;
  return wave.degree <= HIGHEST_DEGREE &&
         power > fmax(5, WORTHWHILE_SHARE * (double)explanation->trace.count) &&
         add_wave(explanation, wave);
}

// The multiple that a peak is of the frequency whose harmonics promise most.
static int likeliest_multiple(const Periodogram *periodogram, const Trace *trace, double peak) {
  int best = 1;
  double most = 0;
  for (int multiple = 1;
       multiple <= HIGHEST_FIRST_HARMONIC && peak / multiple >= lowest_frequency(trace);
       multiple++) {
    double base = peak / multiple;
    double promise = 0;
    for (int k = 1; k <= LOW_HARMONICS && k * base < 0.5 + base / 2; k++) {
      promise += harmonic_promise(periodogram, trace, base, k);
    }
    if (promise > most + WAVE_PRICE && harmonic_promise(periodogram, trace, base, 1) > 0) {
      most = promise;
      best = multiple;
    }
  }
  return best;
}

// A harmonic that was not worth its time.
static bool is_passed_over(const Explanation *explanation, double frequency, double power) {
  const Trace *trace = &explanation->trace;
  for (int i = 0; i < explanation->waves.count && power < WORTHWHILE_SHARE * (double)trace->count;
       i++) {
    const Wave *wave = &explanation->waves.list[i];
    double base = wave->frequency / wave->multiple;
    if (frequency > LOW_HARMONICS * base &&
        fabs(remainder(frequency, base)) < fmin(4 / trace->covered, base / 4)) {
      return true;
    }
  }
  return false;
}

// The peak that chance explains least, or 0. There are fewer slow cycles to choose from, and the
// level hides them better, so they need less power.
static double likeliest_peak(const Explanation *explanation, const Periodogram *periodogram) {
  const Trace *trace = &explanation->trace;
  const float *power = periodogram->power;
  int64_t last = periodogram->size / 2;
  double best = 0;
  double most = 2;
  for (int64_t entry = greater((int64_t)(lowest_frequency(trace) * (double)periodogram->size), 1);
       entry <= last && !watch_stops(trace->watch, entry); entry++) {
    if (!(power[entry] > most + 1) || power[entry] < power[entry - 1] ||
        (entry < last && power[entry] < power[entry + 1])) {
      continue;
    }
    double frequency = peak_frequency(periodogram, entry);
    double turns = frequency * trace->covered;
    double choice = log(turns) + fmin(turns / 50, 3);
    if (power[entry] - choice > most && !is_passed_over(explanation, frequency, power[entry]) &&
        !has_wave_near(&explanation->waves, frequency, 0, 0.5 / trace->covered)) {
      double excess = power[entry] / background_at(periodogram, frequency) - choice;
      best = excess > most ? frequency : best;
      most = fmax(most, excess);
    }
  }
  return best;
}

// Keeps the trial if what it gains, against the background, exceeds what it costs.
static bool keep_if_better(Explanation *explanation, Workspace *workspace, double background) {
  Explanation *trial = &workspace->trial;
  refit_waves(trial, workspace);
  double gain = explanation->fit.cost - trial->fit.cost;
  double price = explanation_cost(trial) - explanation_cost(explanation) + gain;
  if (!(gain > background * price) || trial->waves.count <= explanation->waves.count) {
    return false;
  }
  explanation_copy(explanation, trial);
  return true;
}

static bool try_relatives(Explanation *explanation, Workspace *workspace) {
  bool added = false;
  if (explanation->waves.count > 0) {
    explanation_copy(&workspace->trial, explanation);
  }
  for (int i = 0; i < explanation->waves.count; i++) {
    added |= add_harmonics(&workspace->trial, &workspace->periodogram, explanation->waves.list[i]);
    added |= add_envelope(&workspace->trial, &workspace->periodogram, explanation->waves.list[i]);
  }
  return added && keep_if_better(explanation, workspace, 1);
}

// A correlation near -1 hides a cycle of two steps, and is the same thing. The cycle is the plainer
// name for it, so it has no price.
static bool try_alternation(Explanation *explanation, Workspace *workspace) {
  if (fitted_model(&explanation->fit)->rho > -0.9) {
    return false;
  }
  Explanation *trial = &workspace->trial;
  explanation_copy(trial, explanation);
  return add_wave(trial, (Wave){0.5, .family = trial->waves.families++, .multiple = 1}) &&
         keep_if_better(explanation, workspace, 0);
}

static bool try_peak(Explanation *explanation, Workspace *workspace) {
  const Periodogram *periodogram = &workspace->periodogram;
  Explanation *trial = &workspace->trial;
  double peak = likeliest_peak(explanation, periodogram);
  if (peak == 0) {
    return false;
  }
  explanation_copy(trial, explanation);
  if (!add_wave(trial, (Wave){peak, .family = trial->waves.families++,
                              .multiple = likeliest_multiple(periodogram, &trial->trace, peak)})) {
    return false;
  }
  add_harmonics(trial, periodogram, trial->waves.list[trial->waves.count - 1]);
  return keep_if_better(explanation, workspace, background_at(periodogram, peak));
}

bool settle_cycles(Explanation *explanation, Workspace *workspace) {
  Trace *trace = &explanation->trace;
  int count = explanation->waves.count;
  if (count > 0) {
    refit_waves(explanation, workspace);
  }
  bool changed = explanation->waves.count != count;
  for (int i = 0; i < allowance(trace, MOST_PROPOSALS) && !fit_is_exact(&explanation->fit, trace);
       i++) {
    smooth_forward(trace, fitted_model(&explanation->fit), workspace->rows);
    periodogram_take(&workspace->periodogram, &workspace->phasors, trace, workspace->rows,
                     fitted_sigma(&explanation->fit));
    if (watch_has_stopped(trace->watch) ||
        !(try_relatives(explanation, workspace) || try_peak(explanation, workspace) ||
          try_alternation(explanation, workspace))) {
      break;
    }
    changed = true;
  }
  return changed;
}
