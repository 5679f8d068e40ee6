// The spellings of a time zone.
#ifndef MSSD_INPUT_ZONE_H
#define MSSD_INPUT_ZONE_H

#include "input/cursor.h"
#include "input/reading.h"

typedef struct {
  bool given;
  int minutes; // ahead of UTC
} Zone;

// Takes one if there is one, and the spaces around it. An offset needs a date before it: alone,
// 08:00-09:00 is a span.
INTERNAL Reading take_zone(Cursor *cursor, bool after_date, Zone *zone);

// +2, +02, +0200 or +02:00. READ_MISSING if there is none.
INTERNAL Reading take_offset(Cursor *cursor, Zone *zone);

#endif
