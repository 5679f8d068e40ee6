// The trial of a shift: it must explain the rows around it better than any kind of wander does.
#include "report/explain.h"

// A shift among the rows around it.
typedef struct {
  Trace part;
  int64_t start;         // of that in the trace
  int64_t before, after; // the shifts beside it, or the ends
} Hearing;

static Hearing hearing_of(const Trace *trace, int64_t row) {
  int64_t before = row - 1;
  int64_t after = row + 1;
  while (before > greater(row - MOST_AROUND, 0) && trace->marks[before] != MARK_SHIFT) {
    before--;
  }
  while (after < lesser(row + MOST_AROUND, trace->count) && trace->marks[after] != MARK_SHIFT) {
    after++;
  }
  int64_t start = greater(lesser(before, row - FEWEST_AROUND), 0);
  Trace part = trace_part(trace, start, lesser(greater(after, row + FEWEST_AROUND), trace->count));
  part.resolution = fmax(trace->resolution, trace->grid / sqrt(12));
  return (Hearing){part, start, before, after};
}

// Unmarks it, and scores the rows around it under the fitted model.
static Hearing hearing_without(Explanation *explanation, int64_t row) {
  Hearing hearing = hearing_of(&explanation->trace, row);
  explanation->trace.marks[row] = MARK_NONE;
  smooth_scores(&hearing.part, &explanation->fit.model, explanation->rows + hearing.start);
  return hearing;
}

// Twice the logarithm of the odds against its place, if there are so many shifts. A gap has the
// chance of all its steps, and a change in the noise that of as many rows as its factor.
static double price_of_place(const Explanation *explanation, int64_t row, double shifts) {
  const Trace *trace = &explanation->trace;
  double steps = trace->time[row] - trace->time[greater(next_kept(trace, row, -1), 0)];
  double places = fmin((double)trace->count, 2 * trace->covered / fmax(steps, 1));
  if (explanation->passages > 1 && trace->loudness) {
    double change = loudness_at(trace, greater(row - FEWEST_AROUND / 2, 0)) /
                    loudness_at(trace, lesser(row + FEWEST_AROUND / 2, trace->count - 1));
    places /= fmin(fmax(change, 1 / change), (double)trace->count / 2 / explanation->passages);
  }
  return 2 * log(fmax(places / shifts, 2)) + PRICE;
}

// The fall in the deviance that a score promises.
static double evidence_of(const Explanation *explanation, float score) {
  return square(score / explanation->fit.sigma);
}

static int64_t best_place(Explanation *explanation, int64_t row) {
  Hearing hearing = hearing_without(explanation, row);
  const Smoothed *rows = explanation->rows;
  double best =
      evidence_of(explanation, rows[row].scores.shift) - price_of_place(explanation, row, 1);
  for (int64_t other = hearing.before + 1; other < hearing.after; other++) {
    float score = rows[other].scores.shift;
    if (fabsf(score) > 1.001F * fabsf(rows[row].scores.shift) &&
        evidence_of(explanation, score) - price_of_place(explanation, other, 1) > best) {
      best = evidence_of(explanation, score) - price_of_place(explanation, other, 1);
      row = other;
    }
  }
  return row;
}

// Alone, and with all other shifts around it at once, since a ramp looks like a stair to each.
static bool earns(Trace part, int64_t place, double price) {
  uint8_t marks[2 * MOST_AROUND];
  part.marks = memcpy(marks, part.marks, (size_t)part.count);
  marks[place] = MARK_SHIFT;
  double cost = rough_cost(&part, -INFINITY) + price;
  marks[place] = MARK_NONE;
  if (!(rough_cost(&part, cost) > cost)) {
    return false;
  }
  double others = 0;
  for (int64_t row = next_shift(&part, 0); row < part.count; row = next_shift(&part, row)) {
    marks[row] = MARK_NONE;
    others += price;
  }
  return others == 0 || rough_cost(&part, cost + others) > cost + others;
}

// A first look at all of them, which is quick, drops the weak and counts the sure: where shifts are
// common, one more is cheaper. When one goes, one just before it is tried again.
void try_shifts(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  smooth_scores(trace, &explanation->fit.model, explanation->rows);
  double sure = 0;
  for (int64_t row = next_shift(trace, 0); row < trace->count; row = next_shift(trace, row)) {
    double share = evidence_of(explanation, explanation->rows[row].scores.shift) /
                   price_of_place(explanation, row, 1);
    trace->marks[row] = share < MOSTLY ? MARK_NONE : MARK_SHIFT;
    sure += share > 1 / MOSTLY;
  }
  for (int64_t row = next_shift(trace, 0); row < trace->count && !has_stopped(explanation);) {
    row = best_place(explanation, row);
    Hearing hearing = hearing_of(trace, row);
    double price = price_of_place(explanation, row, fmax(sure, 1));
    bool stays = evidence_of(explanation, explanation->rows[row].scores.shift) > price &&
                 earns(hearing.part, row - hearing.start, price);
    trace->marks[row] = stays ? MARK_SHIFT : MARK_NONE;
    bool goes_back = !stays && row - hearing.before < FEWEST_AROUND;
    row = next_shift(trace, goes_back ? greater(hearing.before - 1, 0) : row);
  }
}

// The more of the evidence lies in one difference, the more it must pass the tails.
void drop_passing_shifts(Explanation *explanation) {
  Trace *trace = &explanation->trace;
  const Smoothed *rows = explanation->rows;
  int64_t shifts = 0;
  for (int64_t row = 0; (row = next_shift(trace, row)) < trace->count;) {
    shifts++;
  }
  if (shifts == 0) {
    return;
  }
  smooth_forward(trace, &explanation->fit.model, explanation->rows);
  Tails tails = {0};
  EACH_ROW(row, trace) {
    if (rows[row].precision > 0 && (shifts >= HABITUAL || !trace->marks[row]) &&
        trace->measured[row] != trace->measured[row - 1]) {
      tails_add(&tails, rows[row].error * sqrt(rows[row].precision) / explanation->fit.sigma);
    }
  }
  for (int64_t row = next_shift(trace, 0); row < trace->count && !has_stopped(explanation);
       row = next_shift(trace, row)) {
    hearing_without(explanation, row);
    Scores scores = rows[row].scores;
    double evidence = evidence_of(explanation, scores.shift);
    double price = price_of_place(explanation, row, 1);
    double sudden = evidence_of(explanation, (float)scaled_innovation(trace, rows, row)) / evidence;
    double heaviness =
        pow(tails_reach(&tails, scores.shift > 0, 0) / tails_normal_reach(&tails), HEAVINESS);
    float kink =
        fmaxf(fabsf(scores.kink), fabsf(rows[greater(next_kept(trace, row, -1), 0)].scores.kink));
    bool stays = evidence > price * fmax(heaviness * fmin(sudden, 1), MOSTLY) &&
                 fabsf(scores.shift) > kink &&
                 evidence > evidence_of(explanation, scores.jolt) + PRICE;
    trace->marks[row] = stays ? MARK_SHIFT : MARK_NONE;
  }
}
