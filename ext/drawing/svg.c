#include "drawing/svg.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// With these the height always has three digits.
enum { MOST_TITLE_LINES = 4, MOST_PARAGRAPH_LINES = 24, LEAST_HEIGHT = 100 };

enum { FONT_SIZE = 12, TITLE_SIZE = 15, REPLACEMENT_CHARACTER = 0xFFFD };

static void write_pixels(Text *text, double pixels) {
  long tenths = lround(10 * fmax(fmin(pixels, 9999), -9999));
  char number[32];
  long size = tenths < 0 ? -tenths : tenths;
  (void)snprintf(number, sizeof number, size % 10 ? "%s%ld.%ld" : "%s%ld", tenths < 0 ? "-" : "",
                 size / 10, size % 10);
  text_append(text, number);
}

void svg_write(Svg *svg, const char *markup, ...) {
  va_list values;
  va_start(values, markup);
  while (*markup) {
    size_t plain = strcspn(markup, "%$'");
    text_append_bytes(svg->text, markup, (int64_t)plain);
    markup += plain;
    if (*markup == '%') {
      write_pixels(svg->text, va_arg(values, double));
    } else if (*markup) {
      text_append(svg->text, *markup == '$' ? va_arg(values, const char *) : "\"");
    }
    markup += *markup != 0;
  }
  va_end(values);
}

typedef struct {
  const char *at, *end;
} Words;

// A byte that is no UTF-8, and a character that XML forbids, are taken as U+FFFD.
static int32_t take_character(Words *words) {
  static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
  int lead = (unsigned char)*words->at++;
  if (lead < 0x80) {
    return lead;
  }
  int further = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  int32_t character = lead & 0x7F >> further;
  int found = 0;
  for (; found < further && words->at < words->end && (*words->at & 0xC0) == 0x80; found++) {
    character = character << 6 | (*words->at++ & 0x3F);
  }
  bool is_allowed = further > 0 && found == further && character >= least[further] &&
                    character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF) &&
                    character != 0xFFFE && character != 0xFFFF;
  return is_allowed ? character : REPLACEMENT_CHARACTER;
}

static void write_escaped(Text *text, Words words) {
  while (words.at < words.end) {
    const char *start = words.at;
    int32_t character = take_character(&words);
    const char *escape = character == '<'                     ? "&lt;"
                         : character == '>'                   ? "&gt;"
                         : character == '&'                   ? "&amp;"
                         : character < ' '                    ? " "
                         : character == REPLACEMENT_CHARACTER ? "\xEF\xBF\xBD"
                                                              : NULL;
    text_append_bytes(text, escape ? escape : start,
                      escape ? (int64_t)strlen(escape) : words.at - start);
  }
}

// In units of the font's size, about as in DejaVu Sans, the widest of the usual fonts.
static double character_width(int32_t character) {
  if (character >= 0x80) {
    return character < 0x2000 ? 0.7 : 1;
  }
  if (character <= ' ' || strchr("fijlrtI.,:;'()-", character)) {
    return 0.36;
  }
  return strchr("mwMW%@", character) ? 1 : character >= 'A' && character <= 'Z' ? 0.72 : 0.64;
}

// Up to a line break, or the last space that fits, or else the last character that does.
static Words take_line(Words *words, double room) {
  Words line = *words;
  const char *last_space = NULL;
  while (words->at < words->end) {
    const char *start = words->at;
    int32_t character = take_character(words);
    room -= character_width(character);
    last_space = character == ' ' || character == '\n' ? start : last_space;
    if (character == '\n' || room < 0) {
      line.end = last_space ? last_space : start;
      words->at = line.end + (last_space != NULL);
      break;
    }
  }
  return line;
}

static void write_lines(Svg *svg, Words words, int most_lines, bool is_heading) {
  for (int count = 1; words.at < words.end && count <= most_lines; count++) {
    double size = is_heading ? TITLE_SIZE : FONT_SIZE;
    double boldness = is_heading ? 1.13 : 1;
    Words line = take_line(&words, (SVG_WIDTH - 2 * SVG_MARGIN) / size / boldness - 1);
    svg->y += size + SVG_LINE - FONT_SIZE;
    svg_write(svg, "<text x='%' y='%'", (double)SVG_MARGIN, svg->y - 4);
    svg_write(svg, is_heading ? " font-size='%' font-weight='bold'>" : ">", size);
    write_escaped(svg->text, line);
    svg_write(svg,
              count == most_lines && words.at < words.end ? "\xE2\x80\xA6</text>\n" : "</text>\n");
    is_heading = is_heading && line.end < words.end && *line.end != '\n';
  }
}

static Words words_of_text(const Text *text) {
  return text && text->length ? (Words){text->text, text->text + text->length}
                              : (Words){NULL, NULL};
}

static Words words_of_string(const char *string) {
  return (Words){string, string + strlen(string)};
}

static void write_svg_head(Svg *svg, double height) {
  double width = SVG_WIDTH;
  svg_write(svg,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%' height='%' viewBox='0 0 % %' "
            "font-family='sans-serif' font-size='%' fill='" INK "' stroke-linejoin='round'>\n"
            "<rect x='0.5' y='0.5' width='%' height='%' rx='6' fill='#fff' stroke='#d0d7de'/>\n",
            width, height, width, height, (double)FONT_SIZE, width - 1, height - 1);
}

Svg svg_open(Text *text, const Text *title) {
  Svg svg = {text, SVG_MARGIN - 4};
  write_svg_head(&svg, 999);
  write_lines(&svg, words_of_text(title), MOST_TITLE_LINES, true);
  return svg;
}

// The height is known only now, so the head is written again in its place.
void svg_close(Svg *svg) {
  svg_write(svg, "</svg>");
  int64_t length = svg->text->length;
  if (!svg->text->out_of_memory) {
    svg->text->length = 0;
    write_svg_head(svg, clamp(ceil(svg->y) + SVG_MARGIN - 4, LEAST_HEIGHT + 1, 999));
    svg->text->length = length;
  }
}

void svg_paragraph(Svg *svg, const Text *words) {
  svg->y += 8;
  write_lines(svg, words_of_text(words), MOST_PARAGRAPH_LINES, false);
  svg->text->out_of_memory |= words->out_of_memory;
}

void svg_remark(Svg *svg, const char *words) {
  svg->y += 8;
  write_lines(svg, words_of_string(words), MOST_PARAGRAPH_LINES, false);
}

void svg_label(Svg *svg, double x, double y, Anchor anchor, const char *colour, const char *words) {
  static const char *const anchors[] = {"start", "middle", "end"};
  svg_write(svg, "<text x='%' y='%' text-anchor='$' fill='$'>", x, y + 4, anchors[anchor], colour);
  write_escaped(svg->text, words_of_string(words));
  svg_write(svg, "</text>\n");
}

double svg_label_width(const char *words) {
  double width = 0;
  for (Words rest = words_of_string(words); rest.at < rest.end;) {
    width += FONT_SIZE * character_width(take_character(&rest));
  }
  return width;
}
