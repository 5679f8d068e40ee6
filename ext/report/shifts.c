#include "report/shifts.h"

#include <string.h>

enum { FEWEST_AROUND = 32, MOST_AROUND = 250 }; // rows on each side of a shift
#define SHIFT_PRICE 5.5                         // in the deviance, beyond that of its place
#define FITTING_PRICE 14                        // of a fitted model, if these rows alone decided it
// Shares of its price, under the fitted model: to be heard at all, and to be sure of.
#define SCREEN 0.7
#define SURE 1.5
#define CLEAR_EVIDENCE 1500 // a large jump is heard among as few rows as would give it this
#define LASTING_PRICE 6     // by which it must beat a jolt that fades

// What else the rows may do, with speeds for a mean step, and the price of each in the deviance.
// The first two give way to the court's.
enum { RIVALS = 3 * MODELS_AT_ONCE };
static const struct {
  Model model;
  double price;
} RIVAL[RIVALS] = {{{.rho = 0}, 1},         {{.rho = 0}, 1},        {{.rho = 0}, 0},
                   {{.rho = 0.4}, 1},       {{.rho = 0.75}, 1},     {{.walk = 0.006}, 5},
                   {{.walk = 0.1}, 5},      {{.walk = 2}, 5},       {{0, 0, 0, true}, 4},
                   {{0, 1e-3, 0, true}, 6}, {{0, 0, 0.5, true}, 5}, {{3, 1, 0, true}, 6}};

// A shift among the rows around it.
typedef struct {
  Trace part;
  Smoothed *rows;
  int64_t row, before, after; // its own and its neighbours', or the ends
} Hearing;

static Hearing hearing_of(const Explanation *explanation, int64_t row, int64_t reach) {
  const Trace *trace = &explanation->trace;
  int64_t before = row - 1;
  int64_t after = row + 1;
  while (before > greater(row - reach, 0) && trace->marks[before] != MARK_SHIFT) {
    before--;
  }
  while (after < lesser(row + reach, trace->count) && trace->marks[after] != MARK_SHIFT) {
    after++;
  }
  int64_t start = greater(lesser(before, row - FEWEST_AROUND), 0);
  int64_t end = lesser(greater(after, row + FEWEST_AROUND), trace->count);
  Hearing hearing = {trace_part(trace, start, end), explanation->rows + start, row - start,
                     before - start, after - start};
  hearing.part.resolution = fmax(trace->resolution, trace->grid / sqrt(12));
  return hearing;
}

typedef struct {
  Model model;
  double cost, sigma;
} Account;

// The cost is the deviance, as if a difference that is left out were a typical one. The search
// ends at one that is low enough.
static Account best_account(const Trace *part, const Court *court, double enough) {
  Account best = {.cost = INFINITY};
  double differences = (double)(kept_rows(part) - 1);
  double span = fmax(part->time[part->count - 1] - part->time[0], 1);
  double step = fmin(span, LONGEST_GAP) / (double)(part->count - 1);
  for (int first = 0; first < RIVALS && best.cost > enough; first += MODELS_AT_ONCE) {
    Model models[MODELS_AT_ONCE];
    for (int i = 0; i < MODELS_AT_ONCE; i++) {
      models[i] = RIVAL[first + i].model;
      models[i].walk /= step;
      models[i].bend /= step * step * step;
    }
    if (first == 0) {
      memcpy(models, court->fitted, sizeof court->fitted);
    }
    Likelihood likelihoods[MODELS_AT_ONCE];
    likelihoods_of(part, models, likelihoods, NULL);
    for (int i = 0; i < MODELS_AT_ONCE; i++) {
      // As in the fit, the slope is taken to be about one sigma over all rows.
      double cost = differences * log_unexplained(&likelihoods[i]) + RIVAL[first + i].price +
                    (first + i < 2) * FITTING_PRICE * (double)part->count / court->rows -
                    models[i].sloped * 2 * log(span);
      best = cost < best.cost ? (Account){models[i], cost, sqrt(noise_variance(&likelihoods[i]))}
                              : best;
    }
  }
  return best;
}

// Of each of the shifts in a part, if they all go at once. A ramp looks like a stair to each alone.
static double shared_gain(const Trace *part, const Court *court, double cost) {
  uint8_t marks[2 * MOST_AROUND];
  Trace bare = *part;
  bare.marks = marks;
  double shifts = 0;
  for (int64_t row = 0; row < part->count; row++) {
    shifts += row > 0 && part->marks[row] == MARK_SHIFT;
    marks[row] = part->marks[row] & MARK_SPIKE;
  }
  return shifts > 1 ? (best_account(&bare, court, -INFINITY).cost - cost) / shifts : INFINITY;
}

// Twice the logarithm of the odds against its place. A gap has the chance of all its steps, and a
// change in the noise that of as many rows as its factor.
static double price_of_place(const Explanation *explanation, int64_t row, double shifts) {
  const Trace *trace = &explanation->trace;
  double steps = trace->time[row] - trace->time[greater(next_kept(trace, row, -1), 0)];
  double places = fmin((double)trace->count, 2 * trace->covered / fmax(steps, 1));
  if (explanation->passages > 1 && trace->loudness) {
    double change = loudness_at(trace, greater(row - FEWEST_AROUND / 2, 0)) /
                    loudness_at(trace, lesser(row + FEWEST_AROUND / 2, trace->count - 1));
    places /= fmin(fmax(change, 1 / change), (double)trace->count / 2 / explanation->passages);
  }
  return 2 * log(fmax(places / shifts, HABITUAL)) + SHIFT_PRICE;
}

// Unmarks it, and scores the rows around it under the fitted model.
static Hearing hearing_without(const Explanation *explanation, int64_t row) {
  Hearing hearing = hearing_of(explanation, row, MOST_AROUND);
  hearing.part.marks[hearing.row] = MARK_NONE;
  smooth_scores(&hearing.part, fitted_model(&explanation->fit), hearing.rows);
  return hearing;
}

static int64_t best_place(const Explanation *explanation, const Hearing *hearing, int64_t row) {
  const Smoothed *rows = explanation->rows;
  double unit = copysign(1 / fitted_sigma(&explanation->fit), rows[row].scores.shift);
  int64_t start = row - hearing->row;
  double best = square(rows[row].scores.shift * unit) - price_of_place(explanation, row, 1) + 1e-3;
  for (int64_t other = start + hearing->before + 1; other < start + hearing->after; other++) {
    double score = rows[other].scores.shift * unit;
    if (score > fmax(rows[row].scores.shift * unit, 0) &&
        square(score) - price_of_place(explanation, other, 1) > best) {
      best = square(score) - price_of_place(explanation, other, 1);
      row = other;
    }
  }
  return row;
}

// The price is in the deviance. The more of the evidence lies in one difference, the more it must
// pass the tails.
static bool earns(Hearing *hearing, const Court *court, double price) {
  Trace *part = &hearing->part;
  part->marks[hearing->row] = MARK_SHIFT;
  Account with = best_account(part, court, -INFINITY);
  part->marks[hearing->row] = MARK_NONE;
  double without = best_account(part, court, with.cost + price).cost;
  part->marks[hearing->row] = MARK_SHIFT;
  if (!(without - with.cost > price)) {
    return false;
  }
  smooth_scores(part, &with.model, hearing->rows);
  const Smoothed *shift = &hearing->rows[hearing->row];
  double own = square(shift->scores.shift);
  double share = square(shift->error) * shift->precision / (own + DBL_MIN);
  // A level that drifts crosses the grid now and then.
  bool is_rounding = fabs(shift->error) < 1.5 * part->grid &&
                     with.sigma * sqrt(1 / shift->precision) < 2 * part->resolution;
  return !is_rounding &&
         own > price * square(with.sigma) * square(court->heaviness[shift->error > 0]) * share &&
         shared_gain(part, court, with.cost) > price;
}

double screen_shifts(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  smooth_scores(trace, fitted_model(&explanation->fit), explanation->rows);
  double sure = 0;
  for (int64_t row = next_shift(trace, 0); row < trace->count; row = next_shift(trace, row)) {
    double evidence = square(explanation->rows[row].scores.shift / fitted_sigma(&explanation->fit));
    double price = price_of_place(explanation, row, 1);
    trace->marks[row] = evidence < SCREEN * price ? MARK_NONE : MARK_SHIFT;
    sure += evidence > SURE * price;
  }
  return fmax(sure, 1);
}

void try_shifts(Explanation *explanation, const Court *court) {
  Trace *trace = &explanation->trace;
  for (int64_t row = next_shift(trace, 0); row < trace->count && !has_stopped(explanation);) {
    Hearing hearing = hearing_without(explanation, row);
    row = best_place(explanation, &hearing, row);
    double jump =
        square(scaled_innovation(trace, explanation->rows, row) / fitted_sigma(&explanation->fit));
    jump /= fmax(trace->time[row] - trace->time[row - 1], 1); // a slope could pass for it
    hearing = hearing_of(explanation, row,
                         (int64_t)clamp(CLEAR_EVIDENCE / (jump + 1), FEWEST_AROUND, MOST_AROUND));
    int64_t start = row - hearing.row;
    bool stays = earns(&hearing, court, price_of_place(explanation, row, court->sure));
    trace->marks[row] = stays ? MARK_SHIFT : MARK_NONE;
    bool retries_neighbour =
        !stays && start + hearing.before > 0 && hearing.part.marks[hearing.before] == MARK_SHIFT;
    row = retries_neighbour ? start + hearing.before : next_shift(trace, row);
  }
}

void drop_passing_shifts(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  double variance = square(fitted_sigma(&explanation->fit));
  for (int64_t row = next_shift(trace, 0); row < trace->count && !has_stopped(explanation);
       row = next_shift(trace, row)) {
    Hearing hearing = hearing_without(explanation, row);
    Scores scores = hearing.rows[hearing.row].scores;
    int64_t last = greater(next_kept(&hearing.part, hearing.row, -1), 0);
    float kink = fmaxf(fabsf(scores.kink), fabsf(hearing.rows[last].scores.kink));
    double to_beat = fmax(square(scores.jolt) / variance + LASTING_PRICE,
                          SCREEN * price_of_place(explanation, row, 1));
    bool stays = square(scores.shift) / variance > to_beat && fabsf(scores.shift) > kink;
    trace->marks[row] = stays ? MARK_SHIFT : MARK_NONE;
  }
}
