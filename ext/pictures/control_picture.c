// An individuals chart: the values against their mean and three times diffsd, and under it a lane
// for each of the Western Electric rules, with a tick at each row that completes it.
#include "base/memory.h"
#include "base/real_text.h"
#include "pictures/timeline.h"
#include "statistics/diffvar.h"
#include "statistics/run_rules.h"

#include <stdio.h>

static const struct {
  int rule;
  const char *meaning;
} RULE_LANES[] = {{RULE_BEYOND, "outside the limits (3σ)"},
                  {RULE_TWO_OF_THREE, "2 of 3 past 2σ, one side"},
                  {RULE_FOUR_OF_FIVE, "4 of 5 past 1σ, one side"},
                  {RULE_RUN, "8 in a row on one side"}};

enum { SUM_FOR_CENTRE, SUM_FOR_SIGMA };

typedef struct {
  Timeline timeline;
  double centre, sigma;
  ThinLine lanes[COUNT_OF(RULE_LANES)]; // the first has the rows outside
  ThinLine warnings;                    // the others that complete a rule
} ControlPicture;

static void gather_chart(ControlPicture *picture, const Series *series) {
  Chart chart = {series->start, .end = series->start};
  double sigma = picture->sigma == 0 ? DBL_MIN : picture->sigma; // the rules need it positive
  for (int64_t row = series->start; row < series->end && !watch_stops(series->rows->watch, row);
       row++) {
    double share = timeline_add_row(&picture->timeline, row);
    double x = row_value(series->rows, row).high;
    chart_add_row(&chart, series->rows, number_of(picture->centre), sigma);
    int rules = chart_rules(&chart, USUAL_RUN_ROWS) & WESTERN_ELECTRIC;
    for (size_t i = 0; i < COUNT_OF(RULE_LANES); i++) {
      thin_line_add(&picture->lanes[i], share, rules & RULE_LANES[i].rule ? x : NAN);
    }
    if (rules & RULE_BEYOND) {
      timeline_name_row(&picture->timeline, row);
    } else if (rules) {
      thin_line_add(&picture->warnings, share, x);
    }
  }
}

static double sigmas_from_centre(const ControlPicture *picture, int sigmas) {
  return sigmas ? picture->centre + sigmas * picture->sigma : picture->centre;
}

typedef struct {
  char text[sizeof "upper limit " + sizeof(RealText)];
} LineName;

// With digits enough to tell the lines apart. The side is -1, 0 or 1.
static LineName name_of_line(const ControlPicture *picture, int side) {
  static const char *const names[] = {"lower limit", "mean", "upper limit"};
  double digits = 4 + floor(log10(fmax(fabs(picture->centre) / picture->sigma, 1)));
  LineName name;
  (void)snprintf(
      name.text, sizeof name.text, "%s %s", names[side + 1],
      rounded_text(sigmas_from_centre(picture, 3 * side), (int)fmin(digits, DBL_DIG)).text);
  return name;
}

// One wild value can put the lines off the plot. Their names then stay, at its edge.
static void plot_limits(ControlPicture *picture) {
  Plot *plot = &picture->timeline.plot;
  double middle =
      clamp(plot_y(plot, picture->centre), plot->top + SVG_LINE, plot->bottom - SVG_LINE);
  for (int sigmas = 1; sigmas <= 3; sigmas++) {
    plot_stripe(plot, sigmas_from_centre(picture, -sigmas), sigmas_from_centre(picture, sigmas));
  }
  for (int side = -1; side <= 1; side++) {
    Pen pen = {side ? "limit" : "mean", side ? VERMILION : INK, 1, .is_dashed = side};
    double y = plot_y(plot, sigmas_from_centre(picture, 3 * side));
    if (y > plot->top && y < plot->bottom) {
      plot_rule(plot, y, &pen);
    }
    svg_label(plot->svg, plot->right + 8, middle - side * fmax(side * (middle - y), SVG_LINE),
              ANCHOR_START, pen.colour, name_of_line(picture, side).text);
  }
}

static void plot_lanes(ControlPicture *picture) {
  Plot *plot = &picture->timeline.plot;
  Svg *svg = plot->svg;
  svg->y += 4;
  for (size_t i = 0; i < COUNT_OF(RULE_LANES); i++) {
    svg->y += SVG_LINE;
    double y = svg->y - SVG_LINE / 2.0;
    plot_rule(plot, y, &(Pen){"lane", FAINT_INK, .width = 0.5});
    plot_uprights(plot, &picture->lanes[i], y - 5, y + 5,
                  &(Pen){rule_names_of(RULE_LANES[i].rule), i ? ORANGE : VERMILION, .width = 3});
    svg_label(svg, plot->right + 8, y, ANCHOR_START, INK, RULE_LANES[i].meaning);
  }
  svg_remark(svg, "Diamonds and large dots are signs of a change. Each shaded band is σ wide: the "
                  "noise from row to row.");
}

static void plot_chart(ControlPicture *picture) {
  Timeline *timeline = &picture->timeline;
  Plot *plot = &timeline->plot;
  bool has_limits = !isnan(picture->sigma);
  Range usual = EMPTY_RANGE;
  double free_pixels = 0;
  range_include_usual(&usual, &timeline->values);
  plot->up.range = usual;
  range_include_tame(&plot->up.range, &timeline->values, usual);
  for (int side = -1; has_limits && side <= 1; side++) {
    double line = sigmas_from_centre(picture, 3 * side);
    range_include(&plot->up.range, is_tame(line, usual) ? line : NAN);
    free_pixels = fmax(free_pixels, fmax(svg_label_width(name_of_line(picture, side).text),
                                         svg_label_width(RULE_LANES[1].meaning)));
  }
  timeline_place(timeline, free_pixels);
  plot_axes(plot);
  if (has_limits) {
    plot_limits(picture);
  }
  plot_series(plot, &timeline->values);
  plot_marks(plot, &picture->warnings, &(Pen){"warning", ORANGE, .shape = LARGE_DOT});
  plot_marks(plot, &picture->lanes[0], &(Pen){"outside", VERMILION, .shape = DIAMOND});
  timeline_annotate(timeline, VERMILION);
  if (has_limits) {
    plot_lanes(picture);
  }
}

static double control_svg_formula(Series *series) {
  const Sum *sums = series->totals.sums;
  Spacing spacing;
  ControlPicture *picture = memory_zeroed(1, sizeof *picture);
  if (!picture || !spacing_of_rows(series->rows, series->start, series->end, &spacing)) {
    memory_free(picture);
    return series_out_of_memory(series);
  }
  picture->centre = scaled_value(sum_mean(&sums[SUM_FOR_CENTRE], 1));
  picture->sigma = diffsd_of(&sums[SUM_FOR_SIGMA], 1);
  Svg svg = svg_open(series->text, series->arguments->title);
  if (sums[SUM_FOR_CENTRE].count > 0) {
    timeline_start(&picture->timeline, series, &spacing, &svg);
    gather_chart(picture, series);
  }
  if (picture->timeline.values.count > 0) {
    plot_chart(picture);
  }
  if (isnan(picture->sigma)) {
    svg_remark(&svg, "Too few values for limits: they take two in a row.");
  }
  svg_close(&svg);
  memory_free(picture);
  return 0;
}

static Needs control_svg_needs(const Arguments *arguments) {
  (void)arguments;
  return (Needs){
      .sums = {
          [SUM_FOR_CENTRE] = sum_of(SUM_OF_TERMS, 0), [SUM_FOR_SIGMA] = sum_of(SUM_OF_SQUARES, 1)}};
}

INTERNAL const Statistic control_svg = {.of_rows = control_svg_formula, .needs = control_svg_needs};
