#include "report/waves.h"

#include "report/linear.h"

#include <string.h>

void phasors_start(Phasors *phasors) {
  for (int i = 0; i < PHASOR_TABLE; i++) {
    phasors->table[i][0] = cos(2 * PI * i / PHASOR_TABLE);
    phasors->table[i][1] = i == PHASOR_TABLE / 2 ? 0 : sin(2 * PI * i / PHASOR_TABLE);
  }
}

// What the wave's cosine and sine multiply.
static inline Lanes wave_parts(const Wave *wave, const Phasors *phasors, double from_middle,
                               double middle) {
  Lanes parts = phasor(phasors, wave->frequency * from_middle);
  for (int power = 0; power < wave->degree; power++) {
    parts *= clamp(from_middle / middle, -1, 1);
  }
  return parts;
}

double waves_at(const Waves *waves, const Phasors *phasors, double time) {
  Lanes sum = lanes_of(0);
  for (int i = 0; i < waves->count; i++) {
    const Wave *wave = &waves->list[i];
    sum += wave_parts(wave, phasors, time - waves->middle, waves->middle) *
           (Lanes){wave->cosine, wave->sine};
  }
  return sum[0] + sum[1];
}

// Gives each wave the place of its family among them, and returns their number.
static int place_families(const Waves *waves, int places[MOST_WAVES]) {
  int families = 0;
  for (int i = 0; i < waves->count; i++) {
    int first = 0;
    while (waves->list[first].family != waves->list[i].family) {
      first++;
    }
    places[i] = first < i ? places[first] : families++;
  }
  return families;
}

void waves_subtract(const Waves *waves, const Phasors *phasors, Trace *trace) {
  for (int64_t row = 0; row < trace->count && !watch_stops(trace->watch, row); row++) {
    trace->value[row] = trace->measured[row] - waves_at(waves, phasors, trace->time[row]);
  }
  int places[MOST_WAVES];
  trace->spent = 2 * waves->count + place_families(waves, places);
}

// How the waves' sum at this time changes with each unknown.
static inline void wave_columns(const NormalEquations *equations, const Waves *waves,
                                const Phasors *phasors, double time, Lanes *columns) {
  for (int i = waves->count; i < equations->pairs; i++) {
    columns[i] = lanes_of(0);
  }
  for (int i = 0; i < waves->count; i++) {
    const Wave *wave = &waves->list[i];
    columns[i] = wave_parts(wave, phasors, time, waves->middle);
    double turning = 2 * PI * wave->multiple * time *
                     (wave->sine * columns[i][0] - wave->cosine * columns[i][1]);
    int family = equations->families[i];
    columns[waves->count + family / 2] += family % 2 ? (Lanes){0, turning} : (Lanes){turning, 0};
  }
}

// Each column goes through the filter with the gains that the values got.
static void gather_equations(NormalEquations *equations, const Waves *waves, const Phasors *phasors,
                             const Trace *trace, const Model *model, const Smoothed *rows) {
  State states[MOST_PAIRS] = {0};
  Lanes before[MOST_PAIRS] = {0};
  Lanes columns[MOST_PAIRS] = {0};
  for (int64_t last = -1, row = next_kept(trace, last, 1);
       row < trace->count && !watch_stops_after(trace->watch, equations->pairs);
       last = row, row = next_kept(trace, row, 1)) {
    const Smoothed *here = &rows[row];
    double steps;
    Lanes decay = lanes_of(decay_before(trace, model, last, row, &steps));
    State gain = {lanes_of(here->slope_gain), lanes_of(here->noise_gain)};
    gain = here->use == DIFFERENCE_LEFT_OUT ? (State){0} : gain;
    double precision = here->use == DIFFERENCE_USED ? here->precision : 0;
    wave_columns(equations, waves, phasors, trace->time[row] - waves->middle, columns);
    for (int64_t i = 0; i < equations->pairs; i++) {
      Lanes error = prediction_error(states[i], columns[i] - before[i], steps, decay);
      states[i] = state_after(states[i], decay, gain, error);
      before[i] = columns[i];
      columns[i] = error;
      Lanes weighted = error * precision;
      equations->vector[i] += weighted * here->error;
      for (int j = 0; j <= i; j++) {
        equations->matrix[LANES * i][j] += weighted[0] * columns[j];
        equations->matrix[LANES * i + 1][j] += weighted[1] * columns[j];
      }
    }
  }
}

// From the factor L of the matrix: the sum of the squares of the wave's two entries in L' x.
static double gain_in_turn(const Waves *waves, const NormalEquations *equations, int wave) {
  Lanes entries = lanes_of(0);
  for (int64_t i = wave; i < waves->count; i++) {
    entries += equations->matrix[LANES * i][wave] * (Lanes){1, i > wave} * waves->list[i].cosine +
               equations->matrix[LANES * i + 1][wave] * waves->list[i].sine;
  }
  return square(entries[0]) + square(entries[1]);
}

double waves_improve(Waves *waves, const Phasors *phasors, Trace *trace, const Model *model,
                     Smoothed *rows, NormalEquations *equations) {
  memset(equations, 0, sizeof *equations);
  equations->pairs = waves->count + (place_families(waves, equations->families) + 1) / 2;
  smooth_forward(trace, model, rows);
  gather_equations(equations, waves, phasors, trace, model, rows);
  // Marquardt's damping, since other waves can do nearly what a change of frequency does.
  for (int i = 2 * waves->count; i < 2 * equations->pairs; i++) {
    equations->matrix[i][i / 2][i % 2] *= 1.01;
  }
  double *steps = (double *)equations->vector;
  double promise =
      solve_symmetric((double *)equations->matrix, MOST_UNKNOWNS, 2 * equations->pairs, steps);
  // Further than a quarter turn over the trace, the step means nothing.
  double furthest = 0.25 / (2 * waves->middle);
  for (int i = 0; i < waves->count; i++) {
    Wave *wave = &waves->list[i];
    wave->cosine += equations->vector[i][0];
    wave->sine += equations->vector[i][1];
    wave->frequency += wave->multiple *
                       clamp(steps[2 * waves->count + equations->families[i]], -furthest, furthest);
  }
  for (int i = 0; i < waves->count; i++) {
    waves->list[i].gain = gain_in_turn(waves, equations, i);
  }
  waves_subtract(waves, phasors, trace);
  return promise;
}
