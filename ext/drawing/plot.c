#include "drawing/plot.h"

#include "base/real_text.h"

enum { PLOT_HEIGHT = 230, INSET = 8 }; // the data keep so far from the edges
enum { MOST_DOTS = STRIPS / 4 };

double plot_x(const Plot *plot, double share) {
  return plot->left + INSET + share * (plot->right - plot->left - 2 * INSET);
}

double plot_y(const Plot *plot, double value) {
  Range range = plot->up.range;
  if (value < range.low || value > range.high) {
    return value < range.low ? plot->bottom : plot->top;
  }
  return plot->bottom - INSET - axis_share(&plot->up, value) * (PLOT_HEIGHT - 2 * INSET);
}

void plot_start(Plot *plot, double free_pixels) {
  axis_widen(&plot->up);
  axis_ticks(&plot->up, PLOT_HEIGHT - 2 * INSET, false, &plot->up_ticks);
  double widest = SVG_LINE;
  for (int i = 0; i < plot->up_ticks.count; i++) {
    widest = fmax(widest, svg_label_width(plot->up_ticks.list[i].label.text));
  }
  plot->left = ceil(SVG_MARGIN + widest + 6);
  plot->right = SVG_WIDTH - SVG_MARGIN - ceil(free_pixels);
  plot->top = plot->svg->y + SVG_LINE + 2;
  plot->bottom = plot->top + PLOT_HEIGHT;
  axis_ticks(&plot->across, plot->right - plot->left - 2 * INSET, true, &plot->across_ticks);
  bool has_days = plot->across_ticks.count > 0 && plot->across_ticks.list[0].day.text[0];
  plot->svg->y = plot->bottom + 6 + SVG_LINE * (1 + has_days);
}

// Moved, if it must be, to stay on the page. Returns the pixels that it takes.
static Range place_centred(double x, const char *words) {
  double half = svg_label_width(words) / 2;
  x = clamp(x, 4 + half, SVG_WIDTH - 4 - half);
  return (Range){x - half, x + half};
}

static void write_centred(Svg *svg, double x, double y, const char *colour, const char *words) {
  Range place = place_centred(x, words);
  svg_label(svg, (place.low + place.high) / 2, y, ANCHOR_MIDDLE, colour, words);
}

void plot_axes(Plot *plot) {
  Svg *svg = plot->svg;
  for (int i = 0; i < plot->up_ticks.count; i++) {
    const Tick *tick = &plot->up_ticks.list[i];
    double y = plot_y(plot, tick->value);
    svg_write(svg, "<path class='up' d='M% %H%' stroke='" INK "' opacity='0.1'/>", plot->left, y,
              plot->right);
    svg_label(svg, plot->left - 6, y, ANCHOR_END, INK, tick->label.text);
  }
  svg_write(svg, "<path d='M% %V%H%' fill='none' stroke='" FAINT_INK "'/>\n", plot->left, plot->top,
            plot->bottom, plot->right);
  for (int i = 0; i < plot->across_ticks.count; i++) {
    const Tick *tick = &plot->across_ticks.list[i];
    double x = plot_x(plot, axis_share(&plot->across, tick->value));
    svg_write(svg, "<path class='across' d='M% %v4' stroke='" FAINT_INK "'/>", x, plot->bottom);
    write_centred(svg, x, plot->bottom + 14, INK, tick->label.text);
    if (tick->day.text[0]) {
      write_centred(svg, x, plot->bottom + 14 + SVG_LINE, INK, tick->day.text);
    }
  }
}

static void open_stroke(Svg *svg, const Pen *pen, const char *name, const char *cap) {
  svg_write(svg, "<path class='$' fill='none' stroke='$' stroke-width='%' ", name, pen->colour,
            pen->width);
  svg_write(svg, pen->is_dashed ? "stroke-dasharray='5 3' d='" : "stroke-linecap='$' d='", cap);
}

static void open_fill(Svg *svg, const Pen *pen, const char *name) {
  svg_write(svg, "<path class='$' fill='$' d='", name, pen->colour);
}

static void close_path(Svg *svg) {
  svg_write(svg, "'/>\n");
}

static void write_spot(const Plot *plot, const char *command, Spot spot) {
  svg_write(plot->svg, "$% %", command, plot_x(plot, spot.share), plot_y(plot, spot.value));
}

static bool is_same_spot(Spot a, Spot b) {
  return a.share == b.share && a.value == b.value;
}

// A piece starts with a step of no length, so that a lone point shows as a dot.
void plot_line(Plot *plot, const ThinLine *line, const Pen *pen) {
  open_stroke(plot->svg, pen, pen->name, "round");
  bool has_begun = false;
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    bool rises = strip->lowest.share < strip->highest.share;
    const Spot spots[] = {strip->first, rises ? strip->lowest : strip->highest,
                          rises ? strip->highest : strip->lowest, strip->last};
    for (size_t i = 0; strip->is_used && i < COUNT_OF(spots); i++) {
      bool starts = i == 0 && !(strip->is_joined && has_begun);
      if (i == 0 || !is_same_spot(spots[i], spots[i - 1])) {
        write_spot(plot, starts ? "M" : "L", spots[i]);
        svg_write(plot->svg, starts ? "h0" : "");
      }
      has_begun = true;
    }
  }
  close_path(plot->svg);
}

static bool band_has_strip(const ThinLine *lower, const ThinLine *upper, int strip) {
  return lower->strips[strip].is_used && upper->strips[strip].is_used;
}

// Each piece goes out along the top and back along the bottom. Its outline gives width to a piece
// of one strip.
void plot_band(Plot *plot, const ThinLine *lower, const ThinLine *upper, const Pen *pen) {
  svg_write(plot->svg, "<path class='$' fill='$' stroke='$' d='", pen->name, pen->colour,
            pen->colour);
  for (int start = 0, end = 0; start < STRIPS; start = end) {
    bool has_begun = false;
    for (; end < STRIPS; end++) {
      if (band_has_strip(lower, upper, end)) {
        if (has_begun && !upper->strips[end].is_joined) {
          break;
        }
        write_spot(plot, has_begun ? "L" : "M", upper->strips[end].highest);
        has_begun = true;
      }
    }
    for (int i = end - 1; i >= start; i--) {
      if (band_has_strip(lower, upper, i)) {
        write_spot(plot, "L", lower->strips[i].lowest);
      }
    }
    svg_write(plot->svg, has_begun ? "z" : "");
  }
  close_path(plot->svg);
}

static void write_mark(const Plot *plot, Spot spot, const char *shape) {
  write_spot(plot, "M", spot);
  svg_write(plot->svg, shape);
}

static void mark_strip(const Plot *plot, const Strip *strip, const char *shape) {
  write_mark(plot, strip->lowest, shape);
  if (!is_same_spot(strip->lowest, strip->highest)) {
    write_mark(plot, strip->highest, shape);
  }
}

void plot_marks(Plot *plot, const ThinLine *line, const Pen *pen) {
  open_fill(plot->svg, pen, pen->name);
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    if (strip->is_used) {
      mark_strip(plot, strip, pen->shape);
    }
  }
  close_path(plot->svg);
}

void plot_rule(Plot *plot, double y, const Pen *pen) {
  open_stroke(plot->svg, pen, pen->name, "butt");
  svg_write(plot->svg, "M% %H%", plot->left, y, plot->right);
  close_path(plot->svg);
}

void plot_stripe(Plot *plot, double low, double high) {
  svg_write(plot->svg, "<path fill='" BLUE "' opacity='0.06' d='M% %H%V%H%z'/>\n", plot->left,
            plot_y(plot, low), plot->right, plot_y(plot, high), plot->left);
}

void plot_uprights(Plot *plot, const ThinLine *line, double top, double bottom, const Pen *pen) {
  open_stroke(plot->svg, pen, pen->name, "butt");
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    if (strip->is_used) {
      svg_write(plot->svg, "M% %V%", plot_x(plot, strip->first.share), top, bottom);
    }
  }
  close_path(plot->svg);
}

// The sign is 1 for those above the plot, and -1 for those below. The furthest shows its value.
static void point_off_plot(Plot *plot, const ThinLine *line, double sign) {
  static const Pen arrow = {"off", .colour = INK};
  double edge = sign > 0 ? plot->up.range.high : plot->up.range.low;
  Spot furthest = {0, edge};
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    Spot spot = sign > 0 ? strip->highest : strip->lowest;
    if (strip->is_used && sign * spot.value > sign * edge) {
      if (furthest.value == edge) {
        open_fill(plot->svg, &arrow, arrow.name);
      }
      write_mark(plot, spot, sign > 0 ? "m-4 15l4-8 4 8z" : "m-4-15l4 8 4-8z");
      furthest = sign * spot.value > sign * furthest.value ? spot : furthest;
    }
  }
  if (furthest.value != edge) {
    close_path(plot->svg);
    bool is_left = furthest.share < 0.5;
    svg_label(plot->svg, plot_x(plot, furthest.share) + (is_left ? 8 : -8),
              plot_y(plot, furthest.value) + sign * 11, is_left ? ANCHOR_START : ANCHOR_END, INK,
              rounded_text(furthest.value, 7).text);
  }
}

// Whether no line leads to the strip or on from it.
static bool is_lone_strip(const ThinLine *line, const Strip *strip) {
  const Strip *next = strip + 1;
  while (next < line->strips + STRIPS && !next->is_used) {
    next++;
  }
  return !strip->is_joined && (next == line->strips + STRIPS || !next->is_joined);
}

void plot_series(Plot *plot, const ThinLine *line) {
  static const Pen dots = {"points", BLUE, .shape = SMALL_DOT};
  plot_line(plot, line, &(Pen){"series", BLUE, .width = 1});
  open_fill(plot->svg, &dots, dots.name);
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    if (strip->is_used && (line->count <= MOST_DOTS || is_lone_strip(line, strip))) {
      mark_strip(plot, strip, dots.shape);
    }
  }
  close_path(plot->svg);
}

void plot_strays(Plot *plot, const ThinLine *line) {
  point_off_plot(plot, line, 1);
  point_off_plot(plot, line, -1);
}

void plot_caption(Plot *plot, double share, const char *colour, const char *words) {
  Range place = place_centred(plot_x(plot, share), words);
  if (place.low >= plot->caption_end) {
    write_centred(plot->svg, plot_x(plot, share), plot->top - 11, colour, words);
    plot->caption_end = place.high + INSET;
  }
}

void plot_key(Plot *plot, const Pen *pen, const char *meaning) {
  Svg *svg = plot->svg;
  if (plot->key_x == 0) {
    plot->key_x = SVG_MARGIN;
    svg->y += SVG_LINE + 4;
  }
  double x = plot->key_x;
  double y = svg->y - SVG_LINE / 2.0;
  if (pen->shape) {
    open_fill(svg, pen, "key");
    svg_write(svg, "M% %$", x + 9, y, pen->shape);
  } else {
    open_stroke(svg, pen, "key", "butt");
    svg_write(svg, "M% %h18", x, y);
  }
  close_path(svg);
  svg_label(svg, x + 23, y, ANCHOR_START, INK, meaning);
  plot->key_x += 23 + svg_label_width(meaning) + SVG_LINE;
}
