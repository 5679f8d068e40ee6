// An Allan curve with its limits, on logarithmic axes.
#ifndef MSSD_PICTURES_ALLAN_PICTURE_H
#define MSSD_PICTURES_ALLAN_PICTURE_H

#include "base/text.h"
#include "base/watch.h"
#include "records/records.h"

// Reads the JSON into `curve`, which is left with its fault if it has one.
INTERNAL void draw_allan_curve(Text *text, const Text *title, Cursor json, Records *curve,
                               Watch *watch);

#endif
