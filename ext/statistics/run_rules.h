// The run rules of a control chart. Each row is looked at once, and leaves its mark in a few short
// histories; a rule is a pattern in those.
#ifndef MSSD_STATISTICS_RUN_RULES_H
#define MSSD_STATISTICS_RUN_RULES_H

#include "rows/rows.h"
#include "statistics/rule_names.h"

// How many rows each rule looks at.
enum { TREND_ROWS = 6, ALTERNATING_ROWS = 14, HUGGING_ROWS = 15, MIXTURE_ROWS = 8 };
enum { USUAL_RUN_ROWS = 8, NELSONS_RUN_ROWS = 9 };

// How far a number may be from the decimal that was meant. An integer is exact.
static inline double decimal_rounding(Number x) {
  return is_whole(x.high) && fabs(x.high) <= 0x1p63 ? 0 : DBL_EPSILON * fabs(x.high);
}

// A difference, and how much of it the rounding of decimals could explain.
typedef struct {
  double value, doubt;
} Rise;

// Half of it, which cannot overflow. The doubt also covers the rounding of the subtraction, and of
// a sigma that it is compared with.
static inline Rise half_rise(Number from, Number to, double rounding_of_ends) {
  double half = number_minus(number_scale(to, 0.5), number_scale(from, 0.5));
  return (Rise){half, rounding_of_ends / 2 + 2 * DBL_EPSILON * fabs(half)};
}

typedef enum { NEITHER_WAY, UPWARD, DOWNWARD } Direction;

static inline Direction direction_of(Rise rise) {
  return (Direction)((rise.value > rise.doubt) * UPWARD | (-rise.value > rise.doubt) * DOWNWARD);
}

typedef struct {
  Number x, centre;
  double sigma, rounding; // of x
  Rise height;            // half of x - centre
} ChartPoint;

// Under the same limits z moves as x does, and comparing those loses no digits.
static inline Direction move_of_z(const ChartPoint *from, const ChartPoint *to) {
  if (from->sigma == to->sigma && number_minus(from->centre, to->centre) == 0) {
    return direction_of(half_rise(from->x, to->x, from->rounding + to->rounding));
  }
  return direction_of((Rise){to->height.value / to->sigma - from->height.value / from->sigma,
                             to->height.doubt / to->sigma + from->height.doubt / from->sigma});
}

// A Direction for each of the last rows, in two bits. The lowest are the newest.
typedef uint32_t History;

// The bits of that many rows.
static inline History last_rows(int64_t rows) {
  return (UINT32_C(1) << 2 * lesser(rows, HUGGING_ROWS)) - 1;
}

static inline History all_one_way(Direction direction, int rows) {
  return direction * UINT32_C(0x55555555) & last_rows(rows);
}

// How the rows that end with the newest fall short of all going its way. It must have one.
static inline History exceptions(History history, int rows) {
  Direction newest = (Direction)(history & last_rows(1));
  return newest ? ~history & all_one_way(newest, rows) : last_rows(rows);
}

static inline bool is_at_most_one(History marks) {
  return (marks & (marks - 1)) == 0;
}

typedef struct {
  int64_t start, end; // of the last rows that have no gap among them
  ChartPoint last;
  Direction side;
  int64_t run; // rows on that side of the centre
  History beyond_one, beyond_two, beyond_three, moves;
} Chart;

// Takes the row at the chart's `end`.
static inline void chart_add_row(Chart *chart, const Rows *rows, Number centre, double sigma) {
  int64_t row = chart->end++;
  Number x = row_value(rows, row);
  if (isnan(x.high) || isnan(centre.high) || isnan(sigma)) {
    chart->start = chart->end;
    return;
  }
  if (row > chart->start && row_is_late(rows, row)) {
    chart->start = row;
  }
  double rounding = decimal_rounding(x);
  ChartPoint point = {x, centre, sigma, rounding,
                      half_rise(centre, x, rounding + decimal_rounding(centre))};
  Direction side = direction_of(point.height);
  double distance = fabs(point.height.value) - point.height.doubt;
  double unit = sigma / 2;
  chart->run = side == chart->side ? chart->run + 1 : 1;
  chart->side = side;
  chart->beyond_one = chart->beyond_one << 2 | (distance > unit) * side;
  chart->beyond_two = chart->beyond_two << 2 | (distance > 2 * unit) * side;
  chart->beyond_three = (distance > 3 * unit) * side;
  chart->moves = chart->moves << 2 | move_of_z(&chart->last, &point);
  chart->last = point;
}

static inline bool is_mixture(History outside) {
  History either_side = (outside | outside >> 1) & all_one_way(UPWARD, MIXTURE_ROWS);
  return either_side == all_one_way(UPWARD, MIXTURE_ROWS) && exceptions(outside, MIXTURE_ROWS);
}

// The histories go back past the start, so they are cut there.
static inline int chart_rules(const Chart *chart, int run) {
  int64_t length = chart->end - chart->start;
  History counted = last_rows(length);
  History outside = chart->beyond_one & counted;
  History moves = chart->moves & counted >> 2;
  History turns = last_rows(ALTERNATING_ROWS - 2);
  return (chart->beyond_three & counted ? RULE_BEYOND : 0) |
         (chart->side && lesser(chart->run, length) >= run ? RULE_RUN : 0) |
         (!exceptions(moves, TREND_ROWS - 1) ? RULE_TREND : 0) |
         (((moves ^ moves >> 2) & turns) == turns ? RULE_ALTERNATING : 0) |
         (is_at_most_one(exceptions(chart->beyond_two & counted, 3)) ? RULE_TWO_OF_THREE : 0) |
         (is_at_most_one(exceptions(outside, 5)) ? RULE_FOUR_OF_FIVE : 0) |
         (length >= HUGGING_ROWS && !outside ? RULE_HUGGING : 0) |
         (is_mixture(outside) ? RULE_MIXTURE : 0);
}

#endif
