// The report as a picture: the values, level, cycles, limits and events, and the findings beneath.
#include "base/memory.h"
#include "pictures/timeline.h"
#include "report/report.h"
#include "statistics/noise.h"

// The model goes on across a dropout that takes less than this share of the plot.
#define WIDEST_BRIDGE 0.04

typedef struct {
  Timeline timeline;
  ThinLine level, with_cycles, lower, upper, shifts, spikes;
  bool has_cycles;
} NoisePicture;

static void gather_report(NoisePicture *picture, const Report *report) {
  const Rows *rows = &report->frame->rows;
  double last_share = 0;
  for (ReportRow at = before_first_row(report); report_next_row(report, &at);) {
    double share = timeline_add_row(&picture->timeline, at.row);
    bool follows_gap = share - last_share > WIDEST_BRIDGE && at.row > report->start &&
                       row_follows_dropout(&report->spacing, rows, at.row);
    last_share = share;
    RowParts parts = report_parts(report, &at);
    ThinLine *lines[] = {&picture->level, &picture->with_cycles, &picture->lower, &picture->upper};
    const double values[] = {parts.level, parts.level + parts.cycle, parts.lower, parts.upper};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
      lines[i]->goes_on &= !follows_gap;
      thin_line_add(lines[i], share, values[i]);
    }
    picture->has_cycles |= fabs(parts.cycle) > 0;
    if (at.event == MARK_SHIFT || at.event == MARK_SPIKE) {
      thin_line_add(at.event == MARK_SHIFT ? &picture->shifts : &picture->spikes, share,
                    row_value(rows, at.row).high);
      timeline_name_row(&picture->timeline, at.row);
    }
  }
}

// The model is shown whole. The limits, which start wide and widen over a gap, get at most half its
// height more on each side.
static Range range_of_report(const NoisePicture *picture) {
  const ThinLine *values = &picture->timeline.values;
  Range usual = EMPTY_RANGE;
  range_include_usual(&usual, values);
  range_include_line(&usual, &picture->level);
  range_include_line(&usual, &picture->with_cycles);
  Range range = usual;
  range_include_tame(&range, values, usual);
  Range limits = range;
  range_include_usual(&limits, &picture->lower);
  range_include_usual(&limits, &picture->upper);
  double room = range.high / 2 - range.low / 2;
  return (Range){fmax(limits.low, range.low - room), fmin(limits.high, range.high + room)};
}

// Few values are a thin line, which the cycles would hide. Many are a band, which would hide them.
static void plot_values_and_cycles(NoisePicture *picture, const Pen *cycles) {
  Plot *plot = &picture->timeline.plot;
  bool is_band = picture->timeline.values.count > (int64_t)4 * STRIPS;
  if (picture->has_cycles && !is_band) {
    plot_line(plot, &picture->with_cycles, cycles);
  }
  plot_series(plot, &picture->timeline.values);
  if (picture->has_cycles && is_band) {
    plot_line(plot, &picture->with_cycles, &(Pen){cycles->name, cycles->colour, .width = 1});
  }
}

static void plot_report(NoisePicture *picture) {
  static const Pen limits = {"limits", PALE_BLUE, .width = 7};
  static const Pen cycles = {"cycles", ORANGE, .width = 2.5};
  static const Pen level = {"level", INK, .width = 1.5};
  static const Pen shifts = {"shifts", VERMILION, .width = 1.5, .is_dashed = true};
  static const Pen spikes = {"spikes", VERMILION, .shape = DIAMOND};
  Timeline *timeline = &picture->timeline;
  Plot *plot = &timeline->plot;
  plot->up.range = range_of_report(picture);
  timeline_place(timeline, 0);
  plot_band(plot, &picture->lower, &picture->upper, &limits);
  plot_axes(plot);
  plot_values_and_cycles(picture, &cycles);
  plot_key(plot, &(Pen){"series", BLUE, .width = 1}, "values");
  if (picture->has_cycles) {
    plot_key(plot, &cycles, "level and cycles");
  }
  if (picture->level.count > 0) {
    plot_line(plot, &picture->level, &level);
    plot_key(plot, &level, "level");
  }
  if (picture->upper.count > 0) {
    plot_key(plot, &limits, "95% limits, from earlier rows");
  }
  if (picture->shifts.count > 0) {
    plot_uprights(plot, &picture->shifts, plot->top, plot->bottom, &shifts);
    plot_key(plot, &shifts, "shift");
  }
  if (picture->spikes.count > 0) {
    plot_marks(plot, &picture->spikes, &spikes);
    plot_key(plot, &spikes, "spike");
  }
  timeline_annotate(timeline, VERMILION);
}

static void as_picture(const Series *series, const Report *report) {
  Svg svg = svg_open(series->text, series->arguments->title);
  if (report->values > 0) {
    NoisePicture *picture = memory_zeroed(1, sizeof *picture);
    if (!picture) {
      series->text->out_of_memory = true;
      return;
    }
    timeline_start(&picture->timeline, series, &report->spacing, &svg);
    gather_report(picture, report);
    if (!watch_has_stopped(series->rows->watch)) {
      plot_report(picture);
    }
    memory_free(picture);
  }
  if (!watch_has_stopped(series->rows->watch)) {
    Text words = {0};
    word_report(&words, report);
    svg_paragraph(&svg, &words);
    memory_free(words.text);
  }
  svg_close(&svg);
}

static double noise_svg_formula(Series *series) {
  return with_report(series, as_picture);
}

INTERNAL const Statistic noise_svg = {
    .of_rows = noise_svg_formula, .needs = report_needs, .most_rows = MOST_REPORT_ROWS};
