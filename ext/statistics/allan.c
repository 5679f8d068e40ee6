// The overlapping Allan, Hadamard and modified Allan deviations of a rate, as in NIST Special
// Publication 1065, with means that may lack a tenth of their values. A phase is the running total
// of its rate, so it stands in for the totals.
#include "distributions/limits.h"
#include "distributions/power_laws.h"
#include "rows/slot_totals.h"
#include "sliding/batches.h"
#include "statistics/statistic.h"

_Static_assert((int)SLOT_PADDING >= (int)BLOCK_TERMS, "a whole block is read at the end too");

// A series in slots, at one scale.
typedef struct {
  Spacing spacing;
  double step; // the usual one, in seconds for dates
  Slots slots;
  bool of_phase;
  SlotTotals totals; // of a rate
  AllanKind kind;
  int64_t m;
} Scale;

// For a mean of m to exist: 90%, rounded up.
static int32_t fewest_present(int64_t m) {
  return (int32_t)(m - m / 10);
}

static void second_differences(double *restrict differences, const double *restrict totals,
                               int64_t m) {
  for (int i = 0; i < BLOCK_TERMS; i++) {
    differences[i] = (totals[i + 2 * m] - totals[i + m]) - (totals[i + m] - totals[i]);
  }
}

// From the difference of two totals to that of the means, times m, where they lack some values.
static void allow_for_empty_slots(Terms *restrict terms, const SlotTotals *totals, int64_t slot,
                                  int64_t m) {
  const double *restrict whole = totals->whole + slot;
  const double *restrict remainder = totals->remainder + slot;
  const int32_t *restrict present = totals->present + slot;
  double fewest = fewest_present(m);
  double size = (double)m;
  for (int i = 0; i < BLOCK_TERMS; i++) {
    double earlier = present[i + m] - present[i];
    double later = present[i + 2 * m] - present[i + m];
    double total = (whole[i + m] - whole[i]) + (remainder[i + m] - remainder[i]);
    double factor = size / later + ((earlier < later ? earlier : later) >= fewest ? 0 : NAN);
    terms->high[i] *= factor;
    terms->low[i] = (terms->low[i] - (later - earlier) * total / earlier) * factor;
  }
}

static void load_phase_steps(Terms *restrict terms, const Scale *scale, int64_t slot) {
  Terms phases[3];
  for (int k = 0; k < 3; k++) {
    slots_load(&scale->slots, slot + k * scale->m, BLOCK_TERMS, TO_TERM_UNITS, phases[k].high,
               phases[k].low);
  }
  for (int i = 0; i < BLOCK_TERMS; i++) {
    Number middle = term_at(&phases[1], i);
    term_put(terms, i,
             term_difference(term_difference(term_at(&phases[2], i), middle),
                             term_difference(middle, term_at(&phases[0], i))));
  }
}

// m times the differences of the means that start at a block of slots and m slots later. They are
// exact where no slot is empty.
static void load_mean_steps(Terms *terms, const Scale *scale, int64_t slot) {
  if (scale->of_phase) {
    load_phase_steps(terms, scale, slot);
    return;
  }
  const SlotTotals *totals = &scale->totals;
  second_differences(terms->high, totals->whole + slot, scale->m);
  second_differences(terms->low, totals->remainder + slot, scale->m);
  int64_t span = 2 * scale->m + BLOCK_TERMS - 1;
  if (totals->present[slot + span] - totals->present[slot] < span) {
    allow_for_empty_slots(terms, totals, slot, scale->m);
  }
}

// A moving sum of those steps, for the modified deviation.
typedef struct {
  Number total;
  int64_t present;
} StepWindow;

static inline void window_change(StepWindow *window, Number step, int sign) {
  if (!isnan(step.high)) {
    number_accumulate(&window->total, number_scale(step, sign));
    window->present += sign;
  }
}

// Each step becomes the mean of the m that end with it.
static void average_steps(Terms *terms, StepWindow *window, const Scale *scale, int64_t slot) {
  int64_t m = scale->m;
  int64_t leaving_slot = greater(slot - m, 0);
  Terms leaving;
  load_mean_steps(&leaving, scale, leaving_slot);
  int64_t fewest = fewest_present(m);
  StepWindow moving = *window;
  for (int i = 0; i < BLOCK_TERMS; i++) {
    window_change(&moving, term_at(terms, i), 1);
    if (slot + i >= m) {
      window_change(&moving, term_at(&leaving, (int)(slot + i - m - leaving_slot)), -1);
    }
    bool exists = slot + i >= m - 1 && moving.present >= fewest;
    term_put(terms, i,
             number_of(exists ? number_value(moving.total) / (double)moving.present : NAN));
  }
  *window = moving;
}

static void difference_steps(Terms *terms, const Scale *scale, int64_t slot) {
  Terms later;
  load_mean_steps(&later, scale, slot + scale->m);
  for (int i = 0; i < BLOCK_TERMS; i++) {
    term_put(terms, i, term_difference(term_at(&later, i), term_at(terms, i)));
  }
}

typedef struct {
  double deviation;
  int64_t terms;
  BatchTotal scatter;
} Deviation;

// A phase's terms reach across any dropout. All others lie in ranges that are mostly filled.
static bool spans_dropouts(const Scale *scale) {
  return scale->of_phase && scale->kind != KIND_MODIFIED;
}

static int order_of(const Scale *scale) {
  return scale->kind == KIND_HADAMARD ? 2 : 1;
}

static double deviation_of(const Sum *squares, const Scale *scale) {
  Scaled root = scaled_root(
      sum_mean(squares, difference_variance(order_of(scale)) * square((double)scale->m)));
  if (!scale->of_phase) {
    root.exponent += scale->totals.unit_exponent - TERM_EXPONENT;
    return scaled_value(root);
  }
  int exponent;
  root = scaled_over(root, frexp(scale->step, &exponent));
  root.exponent -= exponent;
  return scaled_value(root);
}

static Deviation deviation_at(const Scale *scale) {
  const Slots *slots = &scale->slots;
  int64_t totals = slots->count + !scale->of_phase;
  int64_t end = scale->m > slots->longest_dropout ? 0 : totals - (order_of(scale) + 1) * scale->m;
  Batches squares = batches_for(lesser(end, slots_rows(slots)));
  StepWindow window = {0};
  for (int64_t slot = 0; slot < end && !watch_stops_after(slots->rows->watch, BLOCK_TERMS);) {
    Terms terms;
    load_mean_steps(&terms, scale, slot);
    if (scale->kind == KIND_HADAMARD) {
      difference_steps(&terms, scale, slot);
    } else if (scale->kind == KIND_MODIFIED) {
      average_steps(&terms, &window, scale, slot);
    }
    batches_add_block(&squares, &terms, (int)lesser(end - slot, BLOCK_TERMS));
    slot += BLOCK_TERMS;
    slot = spans_dropouts(scale) ? slots_next_filled(slots, slot) : slot;
  }
  BatchTotal total = batches_total(&squares);
  return (Deviation){deviation_of(&total.squares, scale), total.squares.count, total};
}

// False if there is nothing to compute. The scale is to be freed either way.
static bool scale_start(Scale *scale, Series *series, bool of_phase) {
  const Rows *rows = series->rows;
  *scale = (Scale){.of_phase = of_phase, .kind = (AllanKind)series->arguments->kind, .m = 1};
  if (series->end - series->start < 2) {
    return false;
  }
  bool ok =
      spacing_of_rows(rows, series->start, series->end, &scale->spacing) &&
      slots_of_rows(&scale->slots, rows, series->start, series->end, &scale->spacing) &&
      (spans_dropouts(scale) || slots_shorten_dropouts(&scale->slots)) &&
      (of_phase || slot_totals_of(&scale->totals, &scale->slots, scale->kind == KIND_HADAMARD));
  scale->step =
      scale->spacing.usual / (rows->time_kind == TIME_NUMBER ? 1 : NANOSECONDS_PER_SECOND);
  series->out_of_memory = !ok;
  return ok;
}

static void scale_free(Scale *scale) {
  slots_free(&scale->slots);
  slot_totals_free(&scale->totals);
}

static double deviation_at_tau(Series *series, bool of_phase) {
  Scale scale;
  double m =
      scale_start(&scale, series, of_phase) ? steps_in(&scale.spacing, series->arguments->tau) : 0;
  double deviation = NAN;
  if (m >= 1 && m < (double)scale.slots.count) {
    scale.m = (int64_t)m;
    deviation = deviation_at(&scale).deviation;
  }
  scale_free(&scale);
  return deviation;
}

// The power law's, unless the batches show half as much variance again, as they do for steered
// clocks and heavy tails. Theirs is then raised by about Student's t^2 / z^2, for being an
// estimate.
static double degrees_of_freedom(PowerLaw law, Deviation point) {
  double df = power_law_df(law, point.terms);
  double variance = point.scatter.relative_variance;
  return variance > 1.5 * 2 / df ? fmax(2 / variance / (1 + 3.0 / (point.scatter.batches - 1)), 1)
                                 : df;
}

static void write_point(const Series *series, double step, PowerLaw law, Deviation point) {
  double df = degrees_of_freedom(law, point);
  double level = series->arguments->level;
  Json *json = series->text;
  json_open(json, NULL, "{");
  json_real(json, "tau", (double)law.m * step);
  json_whole(json, "count", (double)point.terms);
  json_real(json, "dev", point.deviation);
  json_real(json, "lower", point.deviation * chi_square_limit_factor(df, level, false));
  json_real(json, "upper", point.deviation * chi_square_limit_factor(df, level, true));
  json_whole(json, "alpha", law.alpha);
  json_close(json, "}");
}

static double write_curve(Series *series, bool of_phase) {
  Scale scale;
  Deviation point = scale_start(&scale, series, of_phase) ? deviation_at(&scale) : (Deviation){0};
  int alpha = 0;
  json_open(series->text, NULL, "[");
  while (point.terms >= 2 && !watch_has_stopped(series->rows->watch)) {
    PowerLaw law = {order_of(&scale), scale.kind == KIND_MODIFIED, alpha, scale.m};
    scale.m *= 2;
    Deviation next = deviation_at(&scale);
    if (next.terms >= 2) {
      alpha = law.alpha = identify_alpha(law, square(next.deviation / point.deviation), next.terms);
    }
    write_point(series, scale.step, law, point);
    point = next;
  }
  json_close(series->text, "]");
  scale_free(&scale);
  return 0;
}

static double allan_dev_formula(Series *series) {
  return deviation_at_tau(series, false);
}

static double allan_curve_formula(Series *series) {
  return write_curve(series, false);
}

static double allan_phase_dev_formula(Series *series) {
  return deviation_at_tau(series, true);
}

static double allan_phase_curve_formula(Series *series) {
  return write_curve(series, true);
}

INTERNAL const Statistic allan_dev = {.of_rows = allan_dev_formula, .distinct_times = true};
INTERNAL const Statistic allan_curve = {.of_rows = allan_curve_formula, .distinct_times = true};
INTERNAL const Statistic allan_phase_dev = {.of_rows = allan_phase_dev_formula,
                                            .distinct_times = true};
INTERNAL const Statistic allan_phase_curve = {.of_rows = allan_phase_curve_formula,
                                              .distinct_times = true};
