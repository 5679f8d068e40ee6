#include "pictures/timeline.h"

void timeline_start(Timeline *timeline, const Series *series, const Spacing *spacing, Svg *svg) {
  const Frame *frame = series->frame;
  TimeKind kind = series->rows->time_kind;
  bool passes_midnight = kind == TIME_OF_DAY && frame->clock.count > 0; // and wraps round like UTC
  timeline->series = series;
  timeline->spacing = spacing;
  timeline->plot.svg = svg;
  timeline->plot.across = (Axis){
      {row_time(series->rows, series->start).high, row_time(series->rows, series->end - 1).high},
      kind,
      frame->has_zones || passes_midnight,
      .is_whole = !spacing->rounded,
      .step = isnan(spacing->usual) ? 0 : spacing->usual};
  axis_widen(&timeline->plot.across);
}

static double share_of_row(const Timeline *timeline, int64_t row) {
  return axis_share(&timeline->plot.across, row_time(timeline->series->rows, row).high);
}

double timeline_add_row(Timeline *timeline, int64_t row) {
  const Rows *rows = timeline->series->rows;
  double share = share_of_row(timeline, row);
  if (row > timeline->series->start && row_follows_dropout(timeline->spacing, rows, row)) {
    timeline->values.goes_on = false;
  }
  thin_line_add(&timeline->values, share, row_value(rows, row).high);
  return share;
}

// The axis is in time as it passed, so after summer time the ticks move to where the clock showed
// their labels.
void timeline_place(Timeline *timeline, double free_pixels) {
  Plot *plot = &timeline->plot;
  plot_start(plot, free_pixels);
  Ticks *ticks = &plot->across_ticks;
  for (int i = 0; i < ticks->count && plot->across.kind == TIME_DATE; i++) {
    Number time = number_of(ticks->list[i].value);
    ticks->list[i].value +=
        number_minus(time, clock_shown_time(&timeline->series->frame->clock, time));
    ticks->count = ticks->list[i].value > plot->across.range.high ? i : ticks->count;
  }
}

void timeline_annotate(Timeline *timeline, const char *colour) {
  Plot *plot = &timeline->plot;
  for (int i = 0; i < timeline->named_count && timeline->named_count <= MOST_CAPTIONS; i++) {
    int64_t row = timeline->named_rows[i];
    TimeText time = brief_time_text(&plot->across, frame_shown_time(timeline->series->frame, row));
    plot_caption(plot, share_of_row(timeline, row), colour, time.text);
  }
  plot_strays(plot, &timeline->values);
}
