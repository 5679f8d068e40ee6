#include "pictures/allan_picture.h"

#include "base/memory.h"
#include "drawing/plot.h"

typedef struct {
  Plot plot;
  ThinLine deviation, lower, upper;
} AllanPicture;

// NaN for what has no place on such an axis, as a deviation of 0.
static double logarithm_of_field(const Records *curve, int field) {
  double value = json_number(&curve->record[field]);
  return value > 0 && value < INFINITY ? log10(value) : NAN;
}

static Range range_of_taus(Cursor json, Watch *watch) {
  Range range = EMPTY_RANGE;
  Records curve;
  records_start(&curve, &LAYOUT_OF_CURVE, json);
  for (int64_t i = 0; curve.record && !watch_stops(watch, i); records_next(&curve), i++) {
    range_include(&range, logarithm_of_field(&curve, CURVE_TAU));
  }
  return range;
}

static void gather_curve(AllanPicture *picture, Cursor json, Records *curve, Watch *watch) {
  Axis *across = &picture->plot.across;
  *across = (Axis){range_of_taus(json, watch), .is_logarithmic = true};
  if (across->range.low <= across->range.high) {
    axis_widen(across);
  }
  records_start(curve, &LAYOUT_OF_CURVE, json);
  for (int64_t i = 0; curve->record && !watch_stops(watch, i); records_next(curve), i++) {
    double tau = logarithm_of_field(curve, CURVE_TAU);
    if (!isnan(tau)) {
      double share = axis_share(across, tau);
      thin_line_add(&picture->deviation, share, logarithm_of_field(curve, CURVE_DEV));
      thin_line_add(&picture->lower, share, logarithm_of_field(curve, CURVE_LOWER));
      thin_line_add(&picture->upper, share, logarithm_of_field(curve, CURVE_UPPER));
    }
  }
}

static void plot_curve(AllanPicture *picture) {
  static const Pen limits = {"limits", PALE_BLUE, .width = 7};
  static const Pen dots = {"dev", BLUE, .shape = LARGE_DOT};
  Plot *plot = &picture->plot;
  plot->up = (Axis){EMPTY_RANGE, .is_logarithmic = true};
  range_include_line(&plot->up.range, &picture->deviation);
  range_include_line(&plot->up.range, &picture->lower);
  range_include_line(&plot->up.range, &picture->upper);
  plot_start(plot, 0);
  plot_band(plot, &picture->lower, &picture->upper, &limits);
  plot_axes(plot);
  plot_line(plot, &picture->deviation, &(Pen){"curve", BLUE, .width = 1.5});
  plot_marks(plot, &picture->deviation, &dots);
  plot_key(plot, &dots, "deviation, against the averaging time");
  plot_key(plot, &limits, "confidence limits");
}

void draw_allan_curve(Text *text, const Text *title, Cursor json, Records *curve, Watch *watch) {
  AllanPicture *picture = memory_zeroed(1, sizeof *picture);
  if (!picture) {
    text->out_of_memory = true;
    return;
  }
  Svg svg = svg_open(text, title);
  picture->plot.svg = &svg;
  gather_curve(picture, json, curve, watch);
  if (picture->deviation.count > 0) {
    plot_curve(picture);
  } else {
    svg_remark(&svg, "Too few values, or no noise: the curve has no deviation above 0.");
  }
  svg_close(&svg);
  memory_free(picture);
}
