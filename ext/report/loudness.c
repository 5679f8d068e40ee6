// Gives each row its own variance, if the noise follows a cycle or changes by over a factor of 2.
#include "report/cycles.h"

// A row's size is the square of its spike score, which a level that moves fast does not raise.
// While this stage works, the rows' `error` holds it, or NaN, and `precision` the loudness so far.
#define QUIETEST 1e-4 // of the mean size: a sensor that sticks is not taken for exact
#define LARGEST 12    // times its variance, that a size counts

enum { MOST_PHASES = 48, FEWEST_AT_PHASE = 8 };
#define PHASES_DIFFER 4 // standard errors

// The variance keeps one of a ladder of values, and pays to change.
enum { RUNGS = 16, FEWEST_AT_END = 12 };
#define RUNG 3.0F
#define SWITCH_PRICE 8          // in the deviance, beyond that of its place
#define OWN_VARIANCE_PRICE 6.0F // which a wild row pays, so that a passage takes about ten

// Returns the least size, which each row gets on top of its own.
static double measure_sizes(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  smooth_scores(trace, fitted_model(&explanation->fit), rows);
  double unit = exp(-fitted_likelihood(&explanation->fit)->logs);
  double variance = square(fitted_sigma(&explanation->fit));
  double sum = DBL_MIN;
  EACH_ROW(row, trace) {
    // Beside a shift that is not marked yet, the scores are high but the differences are not.
    double differences =
        square(trace->value[row] - trace->value[row > 0 ? row - 1 : 1]) +
        square(trace->value[row] - trace->value[row + 1 < trace->count ? row + 1 : row - 1]);
    rows[row].error = fmin(square(rows[row].scores.spike) * loudness_at(trace, row),
                           differences * unit + variance);
    sum += rows[row].error;
  }
  double mean = sum / (double)trace->count;
  // Less than the grid shows cannot be called quiet.
  double least = fmax(QUIETEST, square(trace->grid / 2 / fitted_unexplained(&explanation->fit)));
  EACH_ROW_AND_BLANK(row, trace) {
    bool has_size = row < trace->count && !is_left_out(trace, row);
    rows[row].error = has_size ? rows[row].error / mean + least : NAN;
    rows[row].precision = 1;
  }
  return least;
}

typedef struct {
  double count, logs, sizes;
} Tally;

// The analysis of variance of the logarithms: the share of their spread that is no chance.
static double share_of_phases(const Tally *tallies, int phases, double squares) {
  Tally all = {0};
  double between = 0;
  double filled = 0;
  for (int i = 0; i < phases; i++) {
    all = (Tally){all.count + tallies[i].count, all.logs + tallies[i].logs, 0};
    between += square(tallies[i].logs) / fmax(tallies[i].count, 1);
    filled += tallies[i].count > 0;
  }
  double within = (squares - between) / (all.count - filled);
  double ratio = (between - square(all.logs) / all.count) / (filled - 1) / within;
  return cbrt(ratio) > 1 + PHASES_DIFFER * sqrt(2 / (9 * (filled - 1))) ? 1 - 1 / ratio : 0;
}

// Returns the loudest over the quietest.
static double follow_cycle(Explanation *explanation, const Profile *profile) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  int phases = (int)fmin(round(profile->period),
                         (double)lesser(trace->count / FEWEST_AT_PHASE, MOST_PHASES));
  if (phases < 2) {
    return 1;
  }
  set_phases(explanation, profile);
  Tally tallies[MOST_PHASES] = {0};
  double squares = 0;
  EACH_ROW(row, trace) {
    if (!isnan(rows[row].error)) {
      Tally *tally = &tallies[bin_of(explanation->phases[row], phases)];
      double logarithm = log(rows[row].error);
      *tally = (Tally){tally->count + 1, tally->logs + logarithm, 0};
      squares += square(logarithm);
    }
  }
  double share = share_of_phases(tallies, phases, squares);
  if (!(share > 0)) {
    return 1;
  }
  double factors[MOST_PHASES];
  for (int i = 0; i < phases; i++) {
    factors[i] = LARGEST * LARGEST * exp(tallies[i].logs / fmax(tallies[i].count, 1));
  }
  EACH_ROW(row, trace) {
    int64_t bin = bin_of(explanation->phases[row], phases);
    tallies[bin].sizes += isnan(rows[row].error) ? 0 : fmin(rows[row].error, factors[bin]);
  }
  Range range = {INFINITY, 0};
  for (int i = 0; i < phases; i++) {
    factors[i] = tallies[i].count > 1 ? pow(tallies[i].sizes / tallies[i].count, share) : 1;
    range_include(&range, factors[i]);
  }
  EACH_ROW_AND_BLANK(row, trace) {
    double factor = factors[bin_of(explanation->phases[row], phases)];
    rows[row].error /= factor;
    rows[row].precision *= factor;
  }
  return range.high / range.low;
}

static float rung_variance(int rung) {
  return powf(RUNG, (float)rung - 9);
}

// Of four rungs at once.
typedef float Costs __attribute__((vector_size(16)));
typedef int32_t Choices __attribute__((vector_size(16)));

static inline Costs lesser_costs(Costs costs, float most, Choices *over) {
  Costs all = {most, most, most, most};
  *over = costs > all;
  return (Costs)(((Choices)all & *over) | ((Choices)costs & ~*over));
}

// Viterbi's search. Each row's phase gets the rungs that switched there, and above them the rung
// they came from. Returns the last rung.
static int climb_ladder(const Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  float price = (float)(2 * log((double)trace->count) + SWITCH_PRICE);
  Costs costs[RUNGS / 4] = {0};
  Costs logs[RUNGS / 4];
  Costs precisions[RUNGS / 4];
  for (int rung = 0; rung < RUNGS; rung++) {
    logs[rung / 4][rung % 4] = logf(rung_variance(rung));
    precisions[rung / 4][rung % 4] = 1 / rung_variance(rung);
  }
  int best = 0;
  EACH_ROW(row, trace) {
    float size = (float)explanation->rows[row].error;
    float most = row < FEWEST_AT_END || row + FEWEST_AT_END > trace->count ? INFINITY : price;
    most /= trace->marks[row] == MARK_SHIFT ? 2 : 1; // whose place is paid for
    float own = isnan(size) ? -100 : logf(size) + 1 + OWN_VARIANCE_PRICE;
    float least = costs[best / 4][best % 4];
    Choices switched = {0};
    Choices over;
    for (int i = 0; i < RUNGS / 4; i++) {
      costs[i] = lesser_costs(costs[i] - least, most, &over);
      switched |= over & ((Choices){1, 2, 4, 8} << 4 * i);
      costs[i] += lesser_costs(logs[i] + (isnan(size) ? 0 : size) * precisions[i], own, &over);
    }
    explanation->phases[row] =
        (uint32_t)(best << RUNGS | switched[0] | switched[1] | switched[2] | switched[3]);
    least = costs[best / 4][best % 4];
    over = (costs[0] < least) | (costs[1] < least) | (costs[2] < least) | (costs[3] < least);
    for (int rung = 0; rung < RUNGS && (over[0] | over[1] | over[2] | over[3]); rung++) {
      best = costs[rung / 4][rung % 4] < costs[best / 4][best % 4] ? rung : best;
    }
  }
  return best;
}

static void measure_passage(Explanation *explanation, Passage passage, int rung, Range *range) {
  const Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  Tally tally = {0};
  double largest = LARGEST * rung_variance(rung);
  for (int64_t row = passage.first; row <= passage.last && !watch_stops(trace->watch, row); row++) {
    tally.count += !isnan(rows[row].error);
    tally.sizes +=
        isnan(rows[row].error) ? 0 : (rows[row].error < largest ? rows[row].error : largest);
  }
  passage.loudness = (tally.sizes + rung_variance(rung)) / (tally.count + 1);
  for (int64_t row = passage.first; row <= passage.last && !watch_stops(trace->watch, row); row++) {
    rows[row].error = passage.loudness;
  }
  explanation->loudest =
      passage.loudness > explanation->loudest.loudness ? passage : explanation->loudest;
  range_include(range, passage.loudness);
}

// Leaves each passage's loudness in its rows' `error`. Returns the loudest over the quietest.
static double follow_time(Explanation *explanation) {
  const Trace *trace = &explanation->trace;
  explanation->loudest.loudness = explanation->passages = 0;
  Range range = {INFINITY, 0};
  int rung = climb_ladder(explanation);
  for (int64_t row = trace->count - 1, last = row; row >= 0 && !has_stopped(explanation); row--) {
    if (row == 0 || explanation->phases[row] >> rung & 1) {
      measure_passage(explanation, (Passage){row, last, 0}, rung, &range);
      rung = (int)(explanation->phases[row] >> RUNGS);
      last = row - 1;
      explanation->passages++;
    }
  }
  return range.high / range.low;
}

// A blank is as loud as the row before it. The geometric mean becomes 1, so that the model fits
// about as it did.
static void set_loudness(Explanation *explanation, double least) {
  Trace *trace = &explanation->trace;
  Smoothed *rows = explanation->rows;
  double logs = 0;
  int64_t before = 0;
  EACH_ROW_AND_BLANK(row, trace) {
    before = row < trace->count ? row : before * (row > trace->count);
    while (row >= trace->count && before + 1 < trace->count &&
           trace->time[before + 1] <= trace->time[row]) {
      before++;
    }
    rows[row].precision *= rows[before].error;
    trace->silent +=
        row < trace->count && least == QUIETEST ? fmin(least / rows[row].precision, 1) : 0;
    logs += row < trace->count ? log(rows[row].precision) : 0;
  }
  trace->silent = fmin(trace->silent, 0.9 * ((double)trace->count - trace->spent));
  double unit = exp(-logs / (double)trace->count);
  EACH_ROW_AND_BLANK(row, trace) {
    trace->loudness[row] = (float)clamp(rows[row].precision * unit, 1e-8, 1e8);
  }
}

void find_loudness(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  if (explanation->idling.share > 0 || fit_is_exact(&explanation->fit, trace) ||
      has_stopped(explanation)) {
    return;
  }
  double least = measure_sizes(explanation);
  double by_cycle = 1;
  for (int i = 0; i < explanation->cycle_count; i++) {
    by_cycle *= follow_cycle(explanation, &explanation->cycles[i]);
  }
  double by_time = follow_time(explanation);
  bool had_loudness = trace->loudness;
  bool changes = by_cycle * by_time > NOISIER * NOISIER && !has_stopped(explanation);
  explanation->loudness_range = changes ? by_cycle * by_time : 0;
  explanation->follows_cycle = by_cycle > by_time;
  memory_free(trace->loudness);
  trace->loudness = changes ? memory_zeroed(trace->extent, sizeof(float)) : NULL;
  trace->silent = 0;
  if (changes && has_room(explanation, trace->loudness)) {
    set_loudness(explanation, least);
  }
  if ((had_loudness || trace->loudness) && !has_stopped(explanation)) {
    fit_roughly(&explanation->fit, trace);
  }
}
