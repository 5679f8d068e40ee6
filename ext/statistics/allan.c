// The overlapping Allan, Hadamard and modified Allan deviations of a rate, as in NIST Special
// Publication 1065, with means that may lack a tenth of their values.
#include "rows/slots.h"
#include "statistics/diffsd_limits.h"
#include "statistics/power_laws.h"

_Static_assert((int)SLOT_PADDING >= (int)BLOCK_TERMS, "a whole block is read at the end too");

// A series in slots, at one scale.
typedef struct {
  const Rows *rows;
  Spacing spacing;
  Slots slots;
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
static void allow_for_empty_slots(Terms *restrict terms, const Slots *slots, int64_t slot,
                                  int64_t m) {
  const double *restrict whole = slots->whole + slot;
  const double *restrict remainder = slots->remainder + slot;
  const int32_t *restrict present = slots->present + slot;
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

// m times the differences of the means that start at a block of slots and m slots later. They are
// exact where no slot is empty.
static void load_mean_steps(Terms *terms, const Scale *scale, int64_t slot) {
  const Slots *slots = &scale->slots;
  second_differences(terms->high, slots->whole + slot, scale->m);
  second_differences(terms->low, slots->remainder + slot, scale->m);
  int64_t span = 2 * scale->m + BLOCK_TERMS - 1;
  if (slots->present[slot + span] - slots->present[slot] < span) {
    allow_for_empty_slots(terms, slots, slot, scale->m);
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
    term_put(terms, i, (Number){later.high[i] - terms->high[i], later.low[i] - terms->low[i]});
  }
}

typedef struct {
  double deviation;
  int64_t terms;
} Deviation;

static Deviation deviation_at(const Scale *scale) {
  int order = scale->kind == KIND_HADAMARD ? 2 : 1;
  int64_t end = scale->slots.count - (order + 1) * scale->m + 1;
  Sum squares = {0};
  StepWindow window = {0};
  for (int64_t slot = 0; slot < end && !block_stops(scale->rows, slot); slot += BLOCK_TERMS) {
    Terms terms;
    load_mean_steps(&terms, scale, slot);
    if (scale->kind == KIND_HADAMARD) {
      difference_steps(&terms, scale, slot);
    } else if (scale->kind == KIND_MODIFIED) {
      average_steps(&terms, &window, scale, slot);
    }
    sum_add_block(&squares, &terms, SUM_OF_SQUARES, (int)lesser(end - slot, BLOCK_TERMS));
  }
  Scaled variance = sum_mean(&squares, difference_variance(order) * square((double)scale->m));
  variance.exponent += 2 * (scale->slots.unit_exponent - TERM_EXPONENT);
  return (Deviation){scaled_root_value(variance), squares.count};
}

// False if there is nothing to compute. The slots are to be freed either way.
static bool scale_start(Scale *scale, Series *series) {
  *scale = (Scale){.rows = series->rows, .kind = (AllanKind)series->arguments->kind, .m = 1};
  if (series->end - series->start < 2) {
    return false;
  }
  series->out_of_memory =
      !spacing_of_rows(series->rows, series->start, series->end, &scale->spacing) ||
      !slots_of_rows(&scale->slots, series->rows, series->start, series->end, &scale->spacing);
  return !series->out_of_memory;
}

static double allan_dev_formula(Series *series) {
  Scale scale;
  double m = scale_start(&scale, series) ? steps_in(&scale.spacing, series->arguments->tau) : 0;
  double deviation = NAN;
  if (m >= 1 && m < (double)scale.slots.count) {
    scale.m = (int64_t)m;
    deviation = deviation_at(&scale).deviation;
  }
  slots_free(&scale.slots);
  return deviation;
}

static void write_point(const Series *series, double step, PowerLaw law, Deviation point) {
  double second = series->rows->time_kind == TIME_NUMBER ? 1 : NANOSECONDS_PER_SECOND;
  double df = power_law_df(law, point.terms);
  double level = series->arguments->level;
  Json *json = series->text;
  json_open(json, NULL, "{");
  json_real(json, "tau", (double)law.m * step / second);
  json_whole(json, "count", (double)point.terms);
  json_real(json, "dev", point.deviation);
  json_real(json, "lower", point.deviation * chi_square_limit_factor(df, level, false));
  json_real(json, "upper", point.deviation * chi_square_limit_factor(df, level, true));
  json_whole(json, "alpha", law.alpha);
  json_close(json, "}");
}

static double allan_curve_formula(Series *series) {
  Scale scale;
  Deviation point = scale_start(&scale, series) ? deviation_at(&scale) : (Deviation){0};
  int alpha = 0;
  json_open(series->text, NULL, "[");
  while (point.terms >= 2 && !watch_has_stopped(series->rows->watch)) {
    PowerLaw law = {scale.kind, alpha, scale.m};
    scale.m *= 2;
    Deviation next = deviation_at(&scale);
    if (next.terms >= 2) {
      alpha = law.alpha = identify_alpha(law, square(next.deviation / point.deviation), next.terms);
    }
    write_point(series, scale.spacing.usual, law, point);
    point = next;
  }
  json_close(series->text, "]");
  slots_free(&scale.slots);
  return 0;
}

INTERNAL const Statistic allan_dev = {.of_rows = allan_dev_formula, .distinct_times = true};
INTERNAL const Statistic allan_curve = {.of_rows = allan_curve_formula, .distinct_times = true};
