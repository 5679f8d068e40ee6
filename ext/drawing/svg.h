// An SVG document of a fixed width, which is filled from the top down.
//
// It is a white card, so it reads the same on any page. It has no style sheet and no id, which
// would clash where several pictures are set in one page, as in a notebook.
#ifndef MSSD_DRAWING_SVG_H
#define MSSD_DRAWING_SVG_H

#include "base/text.h"

enum { SVG_WIDTH = 760, SVG_MARGIN = 16, SVG_LINE = 16 };

// After Okabe and Ito's palette for the colour-blind. Marks differ in shape or weight as well.
#define INK "#24292f"
#define FAINT_INK "#8c959f"
#define BLUE "#0072b2"
#define PALE_BLUE "#cfe4f3"
#define ORANGE "#e69f00"
#define VERMILION "#c44e00"

typedef struct {
  Text *text;
  double y; // where the free room begins
} Svg;

// The text must be empty. The words of a title or a paragraph may be any bytes; they are wrapped,
// and cut short if they take many lines. The title may be NULL, and its first line is set large.
INTERNAL Svg svg_open(Text *text, const Text *title);
INTERNAL void svg_paragraph(Svg *svg, const Text *words);
INTERNAL void svg_remark(Svg *svg, const char *words);
INTERNAL void svg_close(Svg *svg);

// In the markup % stands for a double in pixels, $ for a string that needs no escape, and ' for ".
INTERNAL void svg_write(Svg *svg, const char *markup, ...);

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

// One line, with its middle at the height y.
INTERNAL void svg_label(Svg *svg, double x, double y, Anchor anchor, const char *colour,
                        const char *words);

// A guess on the wide side, since the font is the reader's.
INTERNAL double svg_label_width(const char *words);

#endif
