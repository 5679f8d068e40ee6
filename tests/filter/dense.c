// The report's filter and smoother against generalised least squares on the values themselves, with
// their whole covariance matrix, and a column for the level, the slope and each shift.
#include "base/select.h"
#include "report/fit.h"
#include "report/smoother.h"

#include <stdio.h>

enum { ROWS = 36, TRIALS = 60 };
#define TOLERANCE 1e-7
#define FLOAT_TOLERANCE 1e-5

bool host_is_interrupted(void *host) {
  return host != NULL;
}

static double uniform(uint64_t *scatter) {
  *scatter = next_scatter(*scatter);
  return (double)(*scatter >> 32) / 0x1p32;
}

// Over the rows that are no spikes.
typedef struct {
  int count;
  int rows[ROWS];
  double time[ROWS], value[ROWS];
  double noise[ROWS][ROWS];      // its covariance
  double projection[ROWS][ROWS]; // the inverse of the values' covariance, less the columns' part
  double logs; // of the determinants of that covariance and the columns' precision
} Dense;

static double form(const Dense *dense, const double *left, const double *right) {
  double sum = 0;
  for (int i = 0; i < dense->count; i++) {
    for (int j = 0; j < dense->count; j++) {
      sum += left[i] * dense->projection[i][j] * right[j];
    }
  }
  return sum;
}

// Gauss and Jordan's inversion.
static void invert(Dense *dense) {
  double(*a)[ROWS] = dense->projection;
  for (int k = 0; k < dense->count; k++) {
    double pivot = a[k][k];
    dense->logs += log(pivot);
    a[k][k] = 1;
    for (int j = 0; j < dense->count; j++) {
      a[k][j] /= pivot;
    }
    for (int i = 0; i < dense->count; i++) {
      double factor = i == k ? 0 : a[i][k];
      a[i][k] -= factor;
      for (int j = 0; j < dense->count; j++) {
        a[i][j] -= factor * a[k][j];
      }
    }
  }
}

static void apply(const Dense *dense, const double *column, double *product) {
  for (int i = 0; i < dense->count; i++) {
    product[i] = 0;
    for (int j = 0; j < dense->count; j++) {
      product[i] += dense->projection[i][j] * column[j];
    }
  }
}

static void project_out(Dense *dense, const double *column) {
  double product[ROWS];
  apply(dense, column, product);
  double precision = form(dense, column, column);
  dense->logs += log(precision);
  for (int i = 0; i < dense->count; i++) {
    for (int j = 0; j < dense->count; j++) {
      dense->projection[i][j] -= product[i] * product[j] / precision;
    }
  }
}

// 1 from `first` up to `end`, and otherwise 0.
static const double *indicator(double column[ROWS], int first, int end) {
  for (int i = 0; i < ROWS; i++) {
    column[i] = i >= first && i < end;
  }
  return column;
}

static double decay_between(const Dense *dense, const Model *model, int early, int late) {
  double steps = 0;
  for (int i = early + 1; i <= late; i++) {
    steps += fmax(round(dense->time[i] - dense->time[i - 1]), 1);
  }
  return pow(model->rho, steps);
}

// What each step up to the earlier row adds. A bend at the time s moves a row by its time less s.
static double level_covariance(const Dense *dense, const Trace *trace, const Model *model,
                               int early, int late) {
  double sum = 0;
  for (int i = 1; i <= early; i++) {
    double step = dense->time[i] - dense->time[i - 1];
    double middle = dense->time[i] - step / 2;
    double moves = (dense->time[early] - middle) * (dense->time[late] - middle) + square(step) / 12;
    sum += trace->loudness[dense->rows[i]] * step *
           (model->walk + model->bend * trace->unrest[dense->rows[i]] * moves);
  }
  return sum;
}

// Without a column for the shift at `unmarked`.
static void dense_of(Dense *dense, const Trace *trace, const Model *model, int unmarked) {
  *dense = (Dense){0};
  for (int row = 0; row < ROWS; row++) {
    if (trace->marks[row] != MARK_SPIKE) {
      dense->rows[dense->count] = row;
      dense->time[dense->count] = trace->time[row] - trace->time[dense->rows[0]];
      dense->value[dense->count++] = trace->value[row];
    }
  }
  double variance = 0;
  for (int i = 0; i < dense->count; i++) {
    double kept = i > 0 ? square(decay_between(dense, model, i - 1, i)) : 0;
    variance = kept * variance + (1 - kept) * trace->loudness[dense->rows[i]];
    for (int j = i; j < dense->count; j++) {
      dense->noise[i][j] = dense->noise[j][i] = variance * decay_between(dense, model, i, j);
      dense->projection[i][j] = dense->projection[j][i] =
          dense->noise[i][j] + level_covariance(dense, trace, model, i, j);
    }
  }
  invert(dense);
  double column[ROWS];
  for (int i = 0; i < dense->count; i++) {
    if (i == 0 || (trace->marks[dense->rows[i]] == MARK_SHIFT && i != unmarked)) {
      project_out(dense, indicator(column, i, ROWS));
    }
  }
  if (model->sloped) {
    project_out(dense, dense->time);
    dense->logs -= 2 * log(dense->time[1]); // the filter takes the slope from the first difference
  }
}

static bool agree(double actual, double expected, double tolerance) {
  return fabs(actual - expected) <= tolerance * (1 + fabs(expected));
}

static bool score_agrees(float score, const Dense *dense, const double *column) {
  return agree(score, form(dense, column, dense->value) / sqrt(form(dense, column, column)),
               FLOAT_TOLERANCE);
}

static bool likelihoods_agree(const Trace *trace, const Model models[MODELS_AT_ONCE]) {
  Likelihood likelihoods[MODELS_AT_ONCE];
  likelihoods_of(trace, models, likelihoods);
  bool all = true;
  for (int i = 0; i < MODELS_AT_ONCE; i++) {
    Dense dense;
    dense_of(&dense, trace, &models[i], 0);
    all &= agree(likelihoods[i].squares, form(&dense, dense.value, dense.value), TOLERANCE) &&
           agree(likelihoods[i].logs * likelihoods[i].count, dense.logs, TOLERANCE);
  }
  return all;
}

static bool shift_agrees(const Trace *trace, const Model *model, int place, const Smoothed *row) {
  Dense without;
  dense_of(&without, trace, model, place);
  double column[ROWS];
  indicator(column, place, ROWS);
  return score_agrees(row->scores.shift, &without, column) &&
         agree(row->error, form(&without, column, without.value) / form(&without, column, column),
               TOLERANCE);
}

static bool jolt_and_kink_agree(const Dense *dense, const Model *model, int place, Scores scores) {
  double jolt[ROWS] = {0};
  double kink[ROWS] = {0};
  for (int i = place; i < dense->count; i++) {
    jolt[i] = decay_between(dense, model, place, i);
    kink[i] = dense->time[i] - dense->time[place];
  }
  bool kink_shows = place > 0 && dense->time[place] < dense->time[dense->count - 1];
  return score_agrees(scores.jolt, dense, jolt) &&
         (!kink_shows || score_agrees(scores.kink, dense, kink));
}

static bool smoother_agrees(const Trace *trace, const Model *model) {
  Smoothed rows[ROWS];
  Smoothed noises[ROWS];
  smooth_scores(trace, model, rows);
  smooth_noise(trace, model, noises);
  Dense dense;
  dense_of(&dense, trace, model, 0);
  double weights[ROWS];
  apply(&dense, dense.value, weights);
  bool all = true;
  for (int i = 0; i < dense.count; i++) {
    const Smoothed *row = &rows[dense.rows[i]];
    double noise = 0;
    for (int j = 0; j < dense.count; j++) {
      noise += dense.noise[i][j] * weights[j];
    }
    double column[ROWS];
    all &= agree(noises[dense.rows[i]].noise, noise, TOLERANCE) &&
           score_agrees(row->scores.spike, &dense, indicator(column, i, i + 1)) &&
           jolt_and_kink_agree(&dense, model, i, row->scores);
    if (trace->marks[dense.rows[i]] == MARK_SHIFT) {
      all &= shift_agrees(trace, model, i, row);
    } else if (i > 0) {
      all &= score_agrees(row->scores.shift, &dense, indicator(column, i, ROWS));
    }
  }
  return all;
}

// Even, jittered, tied and long steps. The events are apart, so that every score exists.
static void draw_trace(Trace *trace, uint64_t *scatter) {
  for (int row = 0; row < ROWS; row++) {
    double steps[] = {1, 1, 1, 0.6 + uniform(scatter), row < 4, 2 + 5 * uniform(scatter)};
    trace->time[row] = row ? trace->time[row - 1] + steps[(int)(6 * uniform(scatter))] : 0;
    trace->value[row] = 3 * uniform(scatter) + 0.1 * trace->time[row];
    trace->loudness[row] = (float)exp(3 * uniform(scatter));
    trace->unrest[row] = (float)exp(3 * uniform(scatter));
    Mark mark = row % 8 == 6 ? MARK_SHIFT : MARK_SPIKE;
    bool may_be_marked = row % 8 == 0 || (row % 8 >= 5 && row % 8 <= 6);
    trace->marks[row] = (uint8_t)(may_be_marked && uniform(scatter) < 0.5 ? mark : MARK_NONE);
  }
}

int main(void) {
  uint64_t scatter = 1992;
  double time[ROWS];
  double value[ROWS];
  uint8_t marks[ROWS];
  float loudness[ROWS];
  float unrest[ROWS];
  Trace trace = {
      ROWS, ROWS, time, .value = value, .marks = marks, .loudness = loudness, .unrest = unrest};
  for (int trial = 0; trial < TRIALS; trial++) {
    draw_trace(&trace, &scatter);
    Model models[MODELS_AT_ONCE];
    for (int i = 0; i < MODELS_AT_ONCE; i++) {
      models[i].walk = i % 2 ? uniform(&scatter) : 0;
      models[i].bend = i / 2 ? 0.01 * uniform(&scatter) : 0;
      models[i].rho = 1.8 * uniform(&scatter) - 0.9;
      models[i].sloped = trial % 3 > 0;
    }
    printf("%s: the likelihoods of trace %d\n", likelihoods_agree(&trace, models) ? "ok" : "failed",
           trial);
    printf("%s: the smoother on trace %d\n",
           smoother_agrees(&trace, &models[trial % MODELS_AT_ONCE]) ? "ok" : "failed", trial);
  }
  return 0;
}
