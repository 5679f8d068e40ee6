// The run rules of a control chart that the last row of a frame completes. Each row is looked at
// once, and leaves a bit in a few short histories; a rule is a pattern in those.
#include "statistics/control_rules.h"

#include "statistics/statistic.h"

#include <string.h>

static const char *const rule_names[] = {"beyond",       "run",          "trend",   "alternating",
                                         "two_of_three", "four_of_five", "hugging", "mixture"};

// How many rows each rule looks at.
enum { TREND_ROWS = 6, ALTERNATING_ROWS = 14, HUGGING_ROWS = 15, MIXTURE_ROWS = 8 };
enum { USUAL_RUN_ROWS = 8, NELSONS_RUN_ROWS = 9 };

// Whether the text is this name, in any case and with any blanks around it.
static bool spells_name(const char *text, const char *end, const char *name) {
  static const char blanks[] = " \t\r\n";
  text += strspn(text, blanks);
  for (; *name; name++, text++) {
    if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *name) {
      return false;
    }
  }
  return text + strspn(text, blanks) == end;
}

int control_rules_decode(const char *text) {
  if (spells_name(text, text + strlen(text), "western electric")) {
    return WESTERN_ELECTRIC;
  }
  if (spells_name(text, text + strlen(text), "nelson")) {
    return NELSON;
  }
  int rules = 0;
  for (bool more = true; more;) {
    const char *end = text + strcspn(text, ",");
    size_t rule = 0;
    while (!spells_name(text, end, rule_names[rule])) {
      if (++rule == COUNT_OF(rule_names)) {
        return -1;
      }
    }
    rules |= 1 << rule;
    more = *end == ',';
    text = end + 1;
  }
  return rules;
}

typedef struct {
  Number x, centre, sigma;
} ChartPoint;

// How far a number may be from the decimal that was meant. An integer is exact.
static inline double decimal_rounding(Number x) {
  return is_whole(x.high) && fabs(x.high) <= 0x1p63 ? 0 : DBL_EPSILON * fabs(x.high);
}

// A difference, and how much of it rounding could explain: that of both ends, of the subtraction,
// and of a sigma that it is measured in.
typedef struct {
  double value, doubt;
} Rise;

// Half of it, which cannot overflow.
static inline Rise half_rise(Number from, Number to) {
  double half = number_minus(number_scale(to, 0.5), number_scale(from, 0.5));
  return (Rise){half,
                (decimal_rounding(from) + decimal_rounding(to)) / 2 + 2 * DBL_EPSILON * fabs(half)};
}

static inline bool is_same_number(Number a, Number b) {
  return a.high == b.high && a.low == b.low;
}

// Has the sign of the change in z. Under the same limits that is x's, which loses no digits.
static inline Rise rise_of_z(const ChartPoint *from, const ChartPoint *to) {
  if (is_same_number(from->centre, to->centre) && is_same_number(from->sigma, to->sigma)) {
    return half_rise(from->x, to->x);
  }
  Rise before = half_rise(from->centre, from->x);
  Rise after = half_rise(to->centre, to->x);
  return (Rise){after.value / to->sigma.high - before.value / from->sigma.high,
                after.doubt / to->sigma.high + before.doubt / from->sigma.high};
}

// A bit for each of the last rows; the lowest is the newest.
typedef uint32_t History;

static inline History last_rows(int64_t count) {
  return count < 32 ? (UINT32_C(1) << count) - 1 : UINT32_MAX;
}

static inline bool holds_for(History history, int rows) {
  return (history & last_rows(rows)) == last_rows(rows);
}

// What the rows have done on one side of the centre, or in that direction.
typedef struct {
  int64_t run;
  History beyond_one, beyond_two, beyond_three, moved;
} ChartSide;

typedef struct {
  int64_t start, end; // of the last rows that have no gap among them
  ChartPoint last;
  ChartSide above, below;
} Chart;

// The distance is in units of half a sigma, like a half_rise.
static inline void side_add(ChartSide *side, double distance, double unit, bool has_moved) {
  side->run = distance > 0 ? side->run + 1 : 0;
  side->beyond_one = side->beyond_one << 1 | (distance > unit);
  side->beyond_two = side->beyond_two << 1 | (distance > 2 * unit);
  side->beyond_three = distance > 3 * unit;
  side->moved = side->moved << 1 | has_moved;
}

static inline void chart_add_row(Chart *chart, const Rows *rows) {
  int64_t row = chart->end++;
  ChartPoint point = {row_value(rows, row), row_further(rows, row, 0), row_further(rows, row, 1)};
  if (isnan(point.x.high) || isnan(point.centre.high) || isnan(point.sigma.high)) {
    chart->start = chart->end;
    return;
  }
  if (row > chart->start && row_is_late(rows, row)) {
    chart->start = row;
  }
  Rise height = half_rise(point.centre, point.x);
  Rise step = rise_of_z(&chart->last, &point);
  double unit = point.sigma.high / 2;
  side_add(&chart->above, height.value - height.doubt, unit, step.value > step.doubt);
  side_add(&chart->below, -height.value - height.doubt, unit, -step.value > step.doubt);
  chart->last = point;
}

// Whether the newest row is marked, and all but one of the `rows` that end with it.
static inline bool all_but_one(History history, int rows) {
  History unmarked = ~history & last_rows(rows);
  return history & 1 && (unmarked & (unmarked - 1)) == 0;
}

// Only the last `length` rows count. The histories go further back.
static inline int side_rules(const ChartSide *side, int64_t length, int run) {
  History counted = last_rows(length);
  return (side->beyond_three & counted ? RULE_BEYOND : 0) |
         (side->run >= run && length >= run ? RULE_RUN : 0) |
         (length >= TREND_ROWS && holds_for(side->moved, TREND_ROWS - 1) ? RULE_TREND : 0) |
         (all_but_one(side->beyond_two & counted, 3) ? RULE_TWO_OF_THREE : 0) |
         (all_but_one(side->beyond_one & counted, 5) ? RULE_FOUR_OF_FIVE : 0);
}

static inline int chart_rules(const Chart *chart, int run) {
  const ChartSide *above = &chart->above;
  const ChartSide *below = &chart->below;
  int64_t length = chart->end - chart->start;
  History turned = (above->moved & below->moved >> 1) | (below->moved & above->moved >> 1);
  History outside = above->beyond_one | below->beyond_one;
  bool is_mixed = holds_for(outside, MIXTURE_ROWS) && !holds_for(above->beyond_one, MIXTURE_ROWS) &&
                  !holds_for(below->beyond_one, MIXTURE_ROWS);
  return side_rules(above, length, run) | side_rules(below, length, run) |
         (length >= ALTERNATING_ROWS && holds_for(turned, ALTERNATING_ROWS - 2) ? RULE_ALTERNATING
                                                                                : 0) |
         (length >= HUGGING_ROWS && holds_for(~outside, HUGGING_ROWS) ? RULE_HUGGING : 0) |
         (length >= MIXTURE_ROWS && is_mixed ? RULE_MIXTURE : 0);
}

static double broken_rules(Series *series) {
  const Arguments *arguments = series->arguments;
  int usual_run = arguments->rules & NELSONS_RUN ? NELSONS_RUN_ROWS : USUAL_RUN_ROWS;
  int run = arguments->run ? arguments->run : usual_run;
  int64_t first_needed = greater(series->start, series->end - greater(run, HUGGING_ROWS));
  Chart *chart = series->state;
  chart->start = greater(chart->start, first_needed);
  chart->end = greater(chart->end, first_needed);
  while (chart->end < series->end) {
    chart_add_row(chart, series->rows);
  }
  int broken = chart_rules(chart, run) & arguments->rules;
  for (int rule = 0; broken; rule++, broken >>= 1) {
    if (broken & 1) {
      text_append(series->text, rule_names[rule]);
      if (broken > 1) {
        text_append(series->text, ",");
      }
    }
  }
  return 0;
}

INTERNAL const Statistic control_rules = {.of_rows = broken_rules, .state_size = sizeof(Chart)};
